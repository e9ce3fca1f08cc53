package dap

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-dap"

	"hbdbg/debugger/command"
)

func TestInputIsTypedInTheConsole(t *testing.T) {
	c := launched(t, asking, nil)
	c.same("the description", c.move("configurationDone", "input", 2).Description, "Waiting for input")
	c.has(c.output["console"], "`input TEXT`")
	c.move("continue", "input", 2)
	c.enterMove("input  x = 1 ", "input", 4)
	c.same("the output", c.output["stdout"], "got  x = 1 \n")
	c.enter("eof")
	c.expect("continued")
	c.exits(0)
}

func TestInputCompletesTheStepThatWantedIt(t *testing.T) {
	c := atEntry(t, asking)
	c.move("next", "input", 2)
	c.enterMove("input = 1", "step", 3)
	c.is("first", `"= 1"`)
	c.enter("input ahead")
	c.quiet()
}

func TestCommandsThatMove(t *testing.T) {
	c := atLine(t, summing, 10)
	c.has(c.enter("history total"), "15")
	c.quiet()
	c.enterMove("why total", "write", 9)
	c.is("total", "15")
	c.enterMove("last", "step", 10)
	c.enterMove("n", "step", 11)
	c.same("the output", c.output["stdout"], "21\n")
	c.enterMove("run", "breakpoint", 10)
	c.refused("evaluate", typed("goto nowhere"), "nowhere")
	c.quiet()
	c.enter("quit")
	c.expect("terminated")
}

func TestALongCommandCanBePaused(t *testing.T) {
	c := atEntry(t, endless)
	run := c.send("evaluate", typed("continue"))
	c.expect("continued")
	pause := c.send("pause", nil)
	c.has(string(c.response(run).Body), "(pause)")
	c.response(pause)
	c.stops("pause")
}

func TestEveryCommandIsRecognized(t *testing.T) {
	for _, cmd := range command.Table() {
		for _, word := range append(cmd.Aliases, cmd.Name) {
			for _, line := range []string{word, " " + word + " 1"} {
				if _, name := commandOf(line); name != cmd.Name {
					t.Errorf("%q is taken for %q, not %s", line, name, cmd.Name)
				}
			}
		}
	}
}

func TestVariablesNamedLikeCommands(t *testing.T) {
	c := atLine(t, "{ n = 1; c = 2; b = [3]; i = 4; x = [5];\n 0;\n 0;\n 0 }", 2)
	for line, want := range map[string]string{
		"n": "1", "c": "2", "b": "[3]", "i": "4", "n + c": "3", "n -1": "0", "n-1": "0", "n/2": "0.5", "b[0]": "3",
		"p n": "1", "print(c)": "2", "x b": "[0] = 3", "n = 7": "7",
	} {
		c.same(line, c.enter(line), want)
	}
	for _, line := range []string{"x[9]", "x [9]", "c + nope", "s[0]", "cont"} {
		c.refused("evaluate", typed(line), "Exception")
	}
	c.quiet()
	c.has(c.output["console"], "`set n = 7` does")
	c.enterMove(":n", "step", 3)
	c.has(c.enter("b 4"), "breakpoint 2")
}

func TestTheConsoleFollowsTheEditorsFrameUntilToldOtherwise(t *testing.T) {
	c := atLine(t, summing, 4)
	frames := c.stack(nil).StackFrames
	in := func(frame int, line string) string {
		return c.evaluate(object{"expression": line, "context": "repl", "frameId": frames[frame].Id}).Result
	}
	c.has(in(1, "locals"), "add")
	c.has(in(0, "locals"), "sum ")
	in(0, "up")
	c.evaluate(object{"expression": "sum", "context": "watch", "frameId": frames[0].Id})
	c.has(in(0, "locals"), "add")
	c.move("stepOut", "step", 9)
}

func TestTypedBreakpointsReachTheEditor(t *testing.T) {
	c := atEntry(t, summing)
	c.enter("break 3 if i == 4")
	b := c.breakpointEvent("new")
	c.same("the breakpoint", []any{b.Verified, b.Line, b.Source.Path}, []any{true, 3, c.path})
	got := c.setBreakpoints(object{"line": 3}, object{"line": 10})
	c.same("its id when the editor gives it back", got[0].Id, b.Id)
	c.move("continue", "breakpoint", 3)
	c.is("i", "4")

	c.enter("disable 1")
	c.same("verified", c.breakpointEvent("changed").Verified, false)
	c.enter("enable 1")
	c.same("verified", c.breakpointEvent("changed").Verified, true)
	c.enter("clear 10")
	c.same("the id", c.breakpointEvent("removed").Id, got[1].Id)

	c.call("restart", nil)
	c.expect("continued")
	c.stops("entry")
	c.enter("tbreak 6")
	once := c.breakpointEvent("new")
	c.call("continue", nil)
	c.breakpointEvent("removed")
	c.same("the ids hit", c.stopsAt("breakpoint", 6).HitBreakpointIds, []int{once.Id})
	c.move("continue", "breakpoint", 3)
	c.is("i", "4")
}

func TestReloadMovesBreakpoints(t *testing.T) {
	c := atLine(t, summing, 10)
	c.save("\n\n" + summing)
	c.enter("reload")
	c.expect("continued")
	c.same("the line", c.breakpointEvent("changed").Line, 12)
	c.stops("entry")
	c.call("restart", nil)
	c.expect("continued")
	c.stopsAt("breakpoint", 12)
}

func TestRerunReturnsToTheSameCode(t *testing.T) {
	c := atLine(t, summing, 10)
	c.save("\n\n" + summing)
	c.enter("rerun")
	c.expect("continued")
	c.same("the line", c.breakpointEvent("changed").Line, 12)
	c.stopsAt("step", 12)
	c.call("restart", nil)
	c.expect("continued")
	c.stopsAt("breakpoint", 12)
}

func TestCompletions(t *testing.T) {
	c := atLine(t, summing, 4)
	for text, want := range map[string]string{ // | is the cursor
		"su|":          "sum@1+2",
		"to|xyz":       "total@1+2",
		`"😀" + to|`:    "total@8+2",
		`"to|`:         "",
		"1 + le|":      "len@5+2",
		"p Fl|":        "Float@3+2",
		"a|":           "add@1+1",
		"reverse-c|":   "reverse-continue@1+9",
		":wh|":         "why@2+2 when@2+2 whynot@2+2",
		"why to|":      "total@5+2",
		"p i+to|":      "total@5+2",
		"break a|":     "add@7+1",
		"input to|":    "",
		"help rev-zz|": "",
	} {
		before, after, _ := strings.Cut(text, "|")
		var got []string
		m := c.call("completions", object{"text": before + after, "column": units(before) + 1, "frameId": c.top().Id})
		for _, item := range bodyOf[dap.CompletionsResponseBody](c, m).Targets {
			got = append(got, fmt.Sprintf("%s@%d+%d", item.Label, item.Start, item.Length))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestAnEndlessExpressionCanBePaused(t *testing.T) {
	c := atLine(t, "{ a = [1]; spin = fun n : while true { n };\n0 }", 2)
	for _, line := range []string{"%s", "print %s", "why %s", "watch %s", "history %s", "expand %s", "set %s = 1"} {
		asked := c.send("evaluate", typed(strings.Replace(line, "%s", "a[spin(0)]", 1)))
		pause := c.send("pause", nil)
		c.has(c.response(asked).Message, "interrupted")
		c.response(pause)
	}
}

func TestRerunMovesBreakpointsAndRenewsHitConditions(t *testing.T) {
	const printing = "{ for (i = 1; i <= 6; i = i + 1)\n print(i);\n 0 }"
	c := launched(t, printing, object{"stopOnExit": true})
	c.setBreakpoints(object{"line": 2, "hitCondition": ">= 5"})
	c.move("configurationDone", "breakpoint", 2)
	c.save("\n" + strings.Replace(printing, "print(i)", "print(i * i)", 1))
	c.enter("rerun")
	c.expect("continued")
	c.same("the line", c.breakpointEvent("changed").Line, 3)
	c.expect("stopped")
	c.is("i", "2")
	c.move("continue", "breakpoint", 3)
	c.is("i", "5")
}
