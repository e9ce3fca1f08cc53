package dap

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-dap"
)

// stoppedFor is atLine for a client that says hello in its own way.
func stoppedFor(t *testing.T, hello object, program string, line int) *client {
	t.Helper()
	c := connect(t, program)
	c.initialize(hello)
	c.call("launch", c.config(nil))
	c.setBreakpoints(object{"line": line})
	c.move("configurationDone", "breakpoint", line)
	return c
}

func TestBreakpointLocations(t *testing.T) {
	const program = "{ a = \"😀\"; b = 2;\n\n  f = fun n : n + 1;\n  f(b) }"
	c := connect(t, program)
	c.initialize(nil)
	locations := func(args object) (list []string) {
		args["source"] = object{"path": c.path}
		for _, l := range bodyOf[dap.BreakpointLocationsResponseBody](c, c.call("breakpointLocations", args)).Breakpoints {
			list = append(list, fmt.Sprint(l.Line, ":", l.Column))
		}
		return list
	}
	all := []string{"1:3", "1:13", "3:3", "3:15", "4:3"}
	c.same("before the launch", locations(object{"line": 1, "endLine": 1 << 40}), all)
	c.call("launch", c.config(nil))
	c.same("an empty line", len(locations(object{"line": 2})), 0)
	c.same("a range", locations(object{"line": 1, "column": 4, "endLine": 3, "endColumn": 3}), all[1:3])
	for _, place := range all {
		var line, column int
		fmt.Sscanf(place, "%d:%d", &line, &column)
		b := c.setBreakpoints(object{"line": line, "column": column})[0]
		c.same("a breakpoint there", fmt.Sprint(b.Line, ":", b.Column), place)
	}
	c.save("\n" + program)
	c.same("in the saved file", locations(object{"line": 2}), []string{"2:3", "2:13"})
	c.save("{ 1 + }")
	c.same("with a syntax error", len(locations(object{"line": 1})), 0)
}

func TestRestartFrameGoesBack(t *testing.T) {
	c := atLine(t, summing, 4)
	c.move("continue", "breakpoint", 4)
	for range 2 {
		c.call("restartFrame", object{"frameId": c.top().Id})
		c.stopsAt("restart", 3)
		c.same("the call's variables", listed(c.variables(c.scopes(0)[0].VariablesReference)), "total=1 i=2")
	}
	c.refused("restartFrame", nil, "frameId")
	c.call("restartFrame", object{"frameId": c.stack(nil).StackFrames[1].Id})
	c.stopsAt("restart", 2)
}

func TestSlowRequestsCanBeCancelled(t *testing.T) {
	c := atLine(t, "{ a = [1]; spin = fun n : while true { n };\nspin(0) }", 2)
	for _, line := range []string{"spin(0)", "hits 1 if n > 0", "origin a[spin(0)]", "profile"} {
		slow, queued := c.send("evaluate", typed(line)), c.send("evaluate", typed("spin(1)"))
		cancels := []int{c.send("cancel", object{"requestId": queued}), c.send("cancel", object{"requestId": slow})}
		answers := map[int]message{}
		for len(answers) < 4 {
			if m := c.receive(); m.Type == "response" {
				answers[m.RequestSeq] = m
			}
		}
		c.same(line, []any{answers[slow].Message, answers[cancels[0]].Success, answers[cancels[1]].Success}, []any{"cancelled", true, true})
		c.same("the queued one", answers[queued].Success, false)
		if len(c.events) > 0 { // it was slow enough to be shown as running
			c.expect("continued")
			c.stops("breakpoint")
		}
		c.is("a", "[1]")
	}
}

func TestALateCancelLeavesTheProgramRunning(t *testing.T) {
	c := atEntry(t, endless)
	c.call("cancel", object{"requestId": c.call("continue", nil).RequestSeq})
	c.refused("pause", object{"threadId": 77}, "no thread 77")
	c.refused("stackTrace", nil, "running")
}

func TestABreakpointOnANewLineWaitsForARestart(t *testing.T) {
	c := atLine(t, summing, 10)
	c.save(strings.Replace(summing, "{\n", "{\n  print(\"new\");\n", 1))
	got := c.setBreakpoints(object{"line": 2}, object{"line": 99})
	c.has(got[0].Message, "restart")
	c.same("the lines asked for", []int{got[0].Line, got[1].Line}, []int{2, 99})
	c.call("restart", nil)
	c.expect("continued")
	c.same("verified", c.breakpointEvent("changed").Verified, true)
}

func TestARestartDoesNotWaitForEverForBreakpoints(t *testing.T) {
	t.Parallel()
	c := stoppedFor(t, nvimDap.hello, summing, 10)
	c.save("\n" + summing)
	c.call("restart", nil)
	c.expect("continued")
	c.breakpointEvent("changed")
	c.expect("initialized")
	c.stopsAt("breakpoint", 11)
}

func TestAnEditorDoesNotKeepHalfOfATypedBreakpoint(t *testing.T) {
	c := atEntry(t, summing)
	c.enter("b 10")
	c.breakpointEvent("new")
	c.enter("b 3 if i == 2")
	conditional := c.breakpointEvent("new")
	c.call("disconnect", nil)
	c.same("the one taken back", c.breakpointEvent("removed").Id, conditional.Id)
	c.same("other events", len(c.events), 0)
}

func TestAllBreakpointsAtAPlaceAreHit(t *testing.T) {
	for _, line := range []int{2, 3} {
		c := launched(t, summing, nil)
		got := c.setBreakpoints(object{"line": line}, object{"line": line, "condition": "1 > 2"}, object{"line": line, "condition": "2 > 1"})
		c.same("the ids", c.move("configurationDone", "breakpoint", line).HitBreakpointIds, []int{got[0].Id, got[2].Id})
	}
}

func TestDataBreakpointsChangeWhileRunning(t *testing.T) {
	c := atLine(t, endless, 5)
	c.setBreakpoints()
	id := func(name string) any {
		return bodyOf[dap.DataBreakpointInfoResponseBody](c, c.call("dataBreakpointInfo", object{"name": name})).DataId
	}
	c.same("the ids of no data", []any{id("nosuch"), id("1+"), id("")}, []any{nil, nil, nil})
	turns := id("turns")
	watch := func(conditions ...string) []dap.Breakpoint {
		var list []object
		for _, condition := range conditions {
			list = append(list, object{"dataId": turns, "condition": condition})
		}
		return c.set("setDataBreakpoints", object{"breakpoints": list})
	}
	first := watch("turns < 0")[0]
	c.call("continue", nil)
	c.same("a mistake is verified", watch("turns >")[0].Verified, false)
	got := watch("turns > 0", "turns < 0")
	c.same("the changed one", []any{got[0].Id, got[0].Verified, got[1].Verified}, []any{first.Id, true, false})
	c.same("the new one, at the stop", c.breakpointEvent("changed").Verified, true)
	c.same("the ids hit", c.stops("data breakpoint").HitBreakpointIds, []int{first.Id})
}

func TestATypedSetIsShownWithoutInvalidated(t *testing.T) {
	c := stoppedFor(t, nvimDap.hello, summing, 10)
	for _, line := range []string{"set total = 1", ":se total = 2"} {
		c.enterMove(line, "breakpoint", 10)
	}
	c.is("total", "2")
	c.refused("evaluate", typed("set total = nope"), "nope")
	c.quiet()
}

func TestCompletionsInNvimDap(t *testing.T) {
	c := stoppedFor(t, nvimDap.hello, "{ board = 1;\n board }", 2)
	for _, text := range []string{"boa", `"é" + boa`} {
		item := bodyOf[dap.CompletionsResponseBody](c, c.call("completions", object{"text": text, "column": len(text) + 1})).Targets[0]
		c.same("the line", text[:item.Start]+item.Label, text+"rd")
	}
}

func TestConsoleResultsOutlastTheirStop(t *testing.T) {
	c := atLine(t, "{ a = [[1], 2]; big = [0]; for (i = 0; i < 12; i = i + 1) big = big + big;\n a[0][0] = 5;\n 0 }", 2)
	a, temporary, big := c.evaluate(typed("a")), c.evaluate(typed("[a, 3]")), c.evaluate(typed("big"))
	inner := c.variable(a.VariablesReference, "[0]")
	c.enter("history a")
	c.same("after a command", listed(c.variables(temporary.VariablesReference)), "[0]=[[1], 2] [1]=3")
	c.move("next", "step", 3)
	c.same("after a move", listed(c.variables(a.VariablesReference)), "[0]=[1] [1]=2")
	c.same("a part opened before", listed(c.variables(inner.VariablesReference)), "[0]=1")
	c.refused("setVariable", object{"variablesReference": inner.VariablesReference, "name": "[0]", "value": "9"}, "no variable")
	last := c.page(object{"variablesReference": big.VariablesReference, "start": maxSnapshotItems - 1, "count": 5})
	c.same("past what was kept", listed(last), "[1999]=0 …=the rest was not kept; evaluate it again")

	for range maxSnapshots {
		c.enter("a")
	}
	c.move("stepBack", "breakpoint", 2)
	c.refused("variables", object{"variablesReference": a.VariablesReference}, "stale")
}

func TestWithoutAFrameNamesAreThePrograms(t *testing.T) {
	c := atLine(t, "{ x = 1; f = fun x, y :\n x;\n f(2, 3) }", 2)
	for _, context := range []string{"", "watch", "repl"} {
		c.same(context, c.evaluate(object{"expression": "x", "context": context}).Result, "1")
	}
	c.same("the id of y", bodyOf[dap.DataBreakpointInfoResponseBody](c, c.call("dataBreakpointInfo", object{"name": "y"})).DataId, nil)
	c.is("x", "2")
}

func TestTypesAreForClientsThatShowThem(t *testing.T) {
	c := stoppedFor(t, nil, summing, 4)
	c.same("a variable's", c.variables(c.scopes(0)[0].VariablesReference)[0].Type, "")
	c.same("a result's", c.evaluate(typed("1")).Type, "")
}

func TestPathsStartFromCwd(t *testing.T) {
	c := connect(t, asking)
	dir := filepath.Dir(c.path)
	if err := os.WriteFile(filepath.Join(dir, "lines"), []byte("a\nb\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	c.call("launch", object{"cwd": dir, "program": filepath.Base(c.path), "input": "lines"})
	c.call("configurationDone", nil)
	c.exits(0)
	c.same("the output", c.output["stdout"], "got a\n")
}

func TestEachKindOfErrorHasItsID(t *testing.T) {
	c := atEntry(t, summing)
	for _, test := range []struct {
		command string
		args    object
		want    failureKind
	}{
		{"evaluate", typed("nope"), failedInSession},
		{"restart", object{"arguments": object{"program": c.path + ".gone"}}, failedLaunch},
		{"teleport", nil, unsupportedRequest},
		{"next", object{"threadId": 77}, badArguments},
		{"stackTrace", object{"threadId": "one"}, badArguments},
		{"launch", c.config(nil), wrongPhase},
		{"scopes", object{"frameId": 99}, staleReference},
	} {
		m := c.response(c.send(test.command, test.args))
		c.same(test.command, bodyOf[dap.ErrorResponseBody](c, m).Error.Id, int(test.want))
	}
}
