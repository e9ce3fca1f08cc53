package dap

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-dap"
)

func TestBreakpointsAreAnsweredWithTheirRealLine(t *testing.T) {
	c := launched(t, summing, nil)
	got := c.setBreakpoints(object{"line": 7}, object{"line": 99}, object{"line": 3, "condition": "i =="},
		object{"line": 3, "hitCondition": "often"}, object{"line": 3, "logMessage": "{i"})
	c.same("the first", []any{got[0].Verified, got[0].Line, got[0].Source.Path}, []any{true, 8, c.path})
	for i, why := range []string{"no line 99", "cannot read", "no hit condition", "not closed"} {
		c.same("verified", got[i+1].Verified, false)
		c.has(got[i+1].Message, why)
	}
	c.same("the ids hit", c.move("configurationDone", "breakpoint", 8).HitBreakpointIds, []int{got[0].Id})
	c.same("the id at the line it was told", c.setBreakpoints(object{"line": 8})[0].Id, got[0].Id)
	c.same("no breakpoints", c.setBreakpoints(), []dap.Breakpoint{})
	c.call("continue", nil)
	c.exits(0)
}

func TestBreakpointsSetBeforeLaunch(t *testing.T) {
	c := connect(t, summing)
	c.initialize(nil)
	early := c.setBreakpoints(object{"line": 7})[0]
	c.same("verified", early.Verified, false)
	c.call("configurationDone", nil)
	c.call("launch", c.config(nil))
	b := c.breakpointEvent("changed")
	c.same("the breakpoint", []any{b.Id, b.Verified, b.Line}, []any{early.Id, true, 8})
	c.stopsAt("breakpoint", 8)
}

func TestBreakpointsSetWhileRunning(t *testing.T) {
	c := whileRunning(t)
	c.same("verified", c.setBreakpoints(object{"line": 5})[0].Verified, true)
	c.stopsAt("breakpoint", 5)
}

func TestBreakpointsOnTheFirstStatement(t *testing.T) {
	atLine(t, summing, 2)
	c := launched(t, summing, nil)
	c.setBreakpoints(object{"line": 2, "condition": "1 > 2"}, object{"line": 2, "hitCondition": "2"}, object{"line": 2, "logMessage": "first"})
	c.call("configurationDone", nil)
	c.exits(0)
	c.has(c.output["console"], "first\n")
}

func TestPathsToTheProgram(t *testing.T) {
	c := launched(t, summing, nil)
	link := filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(filepath.Dir(c.path), link); err != nil {
		t.Skip(err)
	}
	linked := filepath.Join(link, filepath.Base(c.path))
	b := c.set("setBreakpoints", object{"source": object{"path": linked}, "lines": []int{10}})[0]
	c.same("through the link", []any{b.Verified, b.Source.Path}, []any{true, linked})
	other := c.set("setBreakpoints", object{"source": object{"path": filepath.Join(link, "other.hnb")}, "lines": []int{3}})[0]
	c.has(other.Message, "not the program")
	c.move("configurationDone", "breakpoint", 10)
}

func TestAClientThatCountsFrom0AndUsesURIs(t *testing.T) {
	c := connect(t, "{ x = 1;\nprint(x) }")
	c.initialize(object{"linesStartAt1": false, "columnsStartAt1": false, "pathFormat": "uri"})
	uri := (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(c.path), "/")}).String()
	c.call("launch", object{"program": uri})
	m := c.call("setBreakpoints", object{"source": object{"path": uri}, "breakpoints": []object{{"line": 0}, {"line": 1, "column": 0}}})
	c.has(string(m.Body), `"line":0}`)
	c.has(string(m.Body), `"line":1,"column":0}`)
	c.move("configurationDone", "breakpoint", 0)
	c.has(string(c.call("stackTrace", nil).Body), `"line":0,"column":2,"endLine":0,"endColumn":7`)
	c.move("continue", "breakpoint", 1)
	c.same("the frame", []any{c.top().Column, c.top().Source.Path}, []any{0, uri})
}

func TestColumnsAreUTF16Units(t *testing.T) {
	c := launched(t, `{ a = "😀😀😀😀"; b = 1; c = 2 }`, nil)
	c.same("the column", c.setBreakpoints(object{"line": 1, "column": 18})[0].Column, 19)
	c.move("configurationDone", "breakpoint", 1)
	c.same("the span", []int{c.top().Column, c.top().EndColumn}, []int{19, 24})
}

func TestConditionsAndHitCounts(t *testing.T) {
	for want, b := range map[string]object{
		"2 5":     {"condition": "i == 2 | i == 5"},
		"3":       {"hitCondition": "3"},
		"4":       {"hitCondition": "== 4"},
		"5 6":     {"hitCondition": ">4"},
		"4 5 6":   {"hitCondition": ">= 4"},
		"2 4 6":   {"hitCondition": "% 2"},
		"3 4 5 6": {"condition": "i > 1", "hitCondition": "> 1"},
	} {
		c := launched(t, summing, object{"stopOnEntry": true, "stopOnExit": true})
		b["line"] = 3
		c.setBreakpoints(b)
		c.move("configurationDone", "entry", 2)
		hits := strings.Fields(want)
		for range 2 {
			for _, i := range hits {
				c.move("continue", "breakpoint", 3)
				c.is("i", i)
				c.setBreakpoints(b, object{"line": 99}) // which leaves b's count alone
			}
			c.move("continue", "finished", 12)
			for n := range hits {
				c.move("reverseContinue", "breakpoint", 3)
				c.is("i", hits[len(hits)-1-n])
			}
			c.move("reverseContinue", "entry", 2)
			c.move("continue", "breakpoint", 3)
			c.enterMove("restart", "entry", 2)
		}
	}
}

func TestLogPoints(t *testing.T) {
	c := launched(t, summing, nil)
	c.setBreakpoints(object{"line": 4, "logMessage": "{i} makes {sum}", "condition": "i > 4"})
	c.call("configurationDone", nil)
	c.exits(0)
	c.same("the log", c.output["console"], "5 makes 15\n6 makes 21\nfinished: 21\n")
}

func TestFunctionBreakpoints(t *testing.T) {
	c := launched(t, summing, nil)
	got := c.set("setFunctionBreakpoints", object{"breakpoints": []object{{"name": "add", "condition": "i == 2"}, {"name": "addd"}}})
	c.same("the first", []any{got[0].Verified, got[0].Line}, []any{true, 3})
	c.has(got[1].Message, "did you mean add?")
	c.setBreakpoints()
	c.move("configurationDone", "function breakpoint", 3)
	c.is("i", "2")
}

func TestExceptionBreakpoints(t *testing.T) {
	c := launched(t, throwing, nil)
	got := c.set("setExceptionBreakpoints", object{"filters": []string{"uncaught", "some", "all"}})
	c.same("verified", []bool{got[0].Verified, got[1].Verified, got[2].Verified}, []bool{true, false, true})
	for _, filter := range got {
		c.same("a filter has a source", filter.Source != nil, false)
	}
	c.move("configurationDone", "exception", 3)
	info := bodyOf[dap.ExceptionInfoResponseBody](c, c.call("exceptionInfo", nil))
	c.same("the exception", info.ExceptionId+" "+string(info.BreakMode), "OutOfBoundsException always")

	c.move("reverseContinue", "entry", 2)
	c.call("setExceptionBreakpoints", object{"filterOptions": []object{{"filterId": "all", "condition": "Mine if a[0] == 1"}}})
	c.move("continue", "exception", 4)
	c.call("continue", nil)
	c.exits(1)
}

func TestDataBreakpoints(t *testing.T) {
	c := atLine(t, `{
  a = [1, 2];
  f = fun b, a : {
    a = 5;
    b[0] = 6;
    b[1] = 7;
    0
  };
  f(a, 0);
  a = [1, 7]
}`, 4)
	c.setBreakpoints()
	info := func(reference int, name string) any {
		args := object{"variablesReference": reference, "name": name}
		return bodyOf[dap.DataBreakpointInfoResponseBody](c, c.call("dataBreakpointInfo", args)).DataId
	}
	scopes := c.scopes(0)
	inner := object{"dataId": info(scopes[0].VariablesReference, "a")}
	item := object{"dataId": info(c.variable(scopes[1].VariablesReference, "a (shadowed)").VariablesReference, "[1]")}
	c.same("the id of a temporary", info(c.evaluate(object{"expression": "[1]"}).VariablesReference, "[0]"), nil)
	c.refused("setDataBreakpoints", object{"breakpoints": []object{{"dataId": "junk"}}}, "not a dataId")

	got := c.set("setDataBreakpoints", object{"breakpoints": []object{inner, item}})
	c.call("continue", nil)
	stop := c.stops("data breakpoint")
	c.same("the stop", []any{stop.Text, stop.HitBreakpointIds}, []any{"a: 0 → 5", []int{got[0].Id}})
	c.call("continue", nil)
	c.same("the change", c.stops("data breakpoint").Text, "a[1]: 2 → 7")
	c.call("reverseContinue", nil)
	c.same("the change", c.stops("data breakpoint").Text, "a: 0 → 5")

	c.call("setDataBreakpoints", object{"breakpoints": []object{}})
	c.enterMove("until 10", "step", 10)
	c.has(c.set("setDataBreakpoints", object{"breakpoints": []object{inner}})[0].Message, "not in progress")
}

func BenchmarkSetBreakpoints(b *testing.B) {
	for _, count := range []int{500, 5000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			c := launched(b, "{\n"+strings.Repeat("i = 0;\n", count)+"i }", nil)
			var lines []object
			for i := range count {
				lines = append(lines, object{"line": 2 + i})
			}
			for b.Loop() {
				c.setBreakpoints(lines...)
				slices.Reverse(lines)
				c.setBreakpoints(lines...)
				c.setBreakpoints()
			}
		})
	}
}
