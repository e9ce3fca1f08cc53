package dap

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-dap"
)

func TestSteppingBothWays(t *testing.T) {
	c := atLine(t, summing, 9)
	c.setBreakpoints()
	c.move("stepIn", "step", 3)
	c.move("next", "step", 4)
	c.move("stepBack", "step", 3)
	c.move("stepOut", "step", 9)
	c.has(c.output["console"], "add returned 1")
	c.move("next", "step", 8)
	c.move("stepBack", "step", 9)
	c.is("total", "0")
	c.move("reverseContinue", "entry", 2)
	c.move("stepBack", "entry", 2)
	c.has(c.output["console"], "this is the start")
	c.move("stepOut", "finished", 12)
}

func TestInstructionsAreSubExpressions(t *testing.T) {
	const program = "{ x = 2;\n  y = (x * 3) +\n    (x * 4)\n}"
	c := atLine(t, program, 2)
	step := func(command string) string {
		c.call(command, object{"granularity": "instruction"})
		c.stops("step")
		f := c.top()
		return fmt.Sprintf("%d:%d-%d:%d", f.Line, f.Column, f.EndLine, f.EndColumn)
	}
	c.same("the end of the statement", []int{c.top().EndLine, c.top().EndColumn}, []int{3, 12})
	var spans []string
	for _, command := range []string{"next", "stepIn", "next", "next", "stepBack"} {
		spans = append(spans, step(command))
	}
	c.same("the spans", strings.Join(spans, " "), "2:8-2:13 3:6-3:7 3:6-3:11 2:7-3:12 3:6-3:11")
	c.has(c.output["console"], "= y = 6 + 8\n")
}

func TestPause(t *testing.T) {
	c := whileRunning(t)
	c.same("threads", bodyOf[dap.ThreadsResponseBody](c, c.call("threads", nil)).Threads, []dap.Thread{{Id: 1, Name: "program"}})
	c.refused("stackTrace", nil, "running")
	c.refused("continue", nil, "running")
	c.call("pause", nil)
	c.stops("pause")
	c.is("turns > 0", "true")
	c.call("pause", nil)
	c.quiet()

	for range 20 { // a pause may come before its move has begun
		resume, pause := c.send("continue", nil), c.send("pause", nil)
		c.response(resume)
		c.response(pause)
		c.stops("pause")
	}
	c.call("next", nil)
	c.stops("step")
}

func TestTheEndIsAStop(t *testing.T) {
	for name, reach := range map[string]func(*testing.T) *client{
		"when stepped to": func(t *testing.T) *client {
			c := atLine(t, summing, 11)
			c.move("next", "finished", 12)
			return c
		},
		"with stopOnExit": func(t *testing.T) *client {
			c := launched(t, summing, object{"stopOnExit": true})
			c.move("configurationDone", "finished", 12)
			return c
		},
		"for a client that stays after terminated": func(t *testing.T) *client {
			c := launched(t, summing, nil)
			c.call("configurationDone", nil)
			c.exits(0)
			return c
		},
	} {
		t.Run(name, func(t *testing.T) {
			c := reach(t)
			c.is("total", "21")
			c.setBreakpoints(object{"line": 4})
			c.move("reverseContinue", "breakpoint", 4)
			c.is("i", "6")
			c.has(c.output["console"], "went back past 1 line of output")
			c.enterMove("continue", "finished", 12)
			c.same("the output", c.output["stdout"], "21\n21\n")
			c.call("continue", nil)
			c.exits(0)
		})
	}
}

func TestAnUncaughtExceptionIsAStop(t *testing.T) {
	c := launched(t, throwing, nil)
	c.has(c.move("configurationDone", "exception", 5).Text, "Fatal: no luck")
	info := bodyOf[dap.ExceptionInfoResponseBody](c, c.call("exceptionInfo", nil))
	c.same("the exception", fmt.Sprintf("%s %s %s", info.ExceptionId, info.Description, info.BreakMode), "Fatal no luck unhandled")
	c.is("why", `"no luck"`)
	c.move("stepBack", "step", 5)
	c.move("stepBack", "step", 6)
	c.move("continue", "exception", 5)
	c.call("continue", nil)
	c.exits(1)
}

func TestOutputIsGatheredAndComplete(t *testing.T) {
	c := launched(t, `for (i = 0; i < 20000; i = i + 1) print("é" + String(i))`, nil)
	c.call("configurationDone", nil)
	c.exits(0)
	var want strings.Builder
	for i := range 20000 {
		fmt.Fprintf(&want, "é%d\n", i)
	}
	if c.output["stdout"] != want.String() || c.outputEvents > 2000 {
		t.Errorf("got %d bytes in %d events, want %d in few", len(c.output["stdout"]), c.outputEvents, want.Len())
	}
}

func TestALongLineIsSplitBetweenCharacters(t *testing.T) {
	c := launched(t, `{ s = "€"; for (i = 0; i < 16; i = i + 1) s = s + s; print(s) }`, nil)
	c.call("configurationDone", nil)
	c.exits(0)
	c.same("intact", c.output["stdout"] == strings.Repeat("€", 1<<16)+"\n", true)
}

func TestAFloodIsHeldBackAndCanBePaused(t *testing.T) {
	c := launched(t, `{ s = "x"; for (i = 0; i < 12; i = i + 1) s = s + s; while true { print(s) } }`, nil)
	c.call("configurationDone", nil)
	c.awaitOutput("console", "held back")
	c.same("within the limit", len(c.output["stdout"]) <= maxOutputPerMove, true)
	delete(c.output, "stdout")
	c.call("pause", nil)
	c.stops("pause")
	c.same("lines of the tail", strings.Count(c.output["stdout"], "x\n"), tailLines)
}
