package dap

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-dap"
)

// helixHello is what Helix 25.07 says in initialize.
var helixHello = object{
	"clientID": "hx", "clientName": "helix", "adapterID": "hbdbg", "locale": "en-us",
	"pathFormat": "path", "linesStartAt1": true, "columnsStartAt1": true,
	"supportsVariableType": true, "supportsRunInTerminalRequest": true,
	"supportsVariablePaging": false, "supportsInvalidatedEvent": false,
	"supportsMemoryReferences": false, "supportsProgressReporting": false,
}

// inHelix starts a program as the documented templates do.
func inHelix(t *testing.T, program string, breakpoints ...object) *client {
	t.Helper()
	c := connect(t, program)
	c.initialize(helixHello)
	c.call("launch", c.config(object{"stopOnExit": true}))
	c.setBreakpoints(breakpoints...)
	c.call("configurationDone", nil)
	return c
}

// shows requires the next message to put text on Helix's status line.
func (c *client) shows(text string) {
	c.Helper()
	c.same("the status line", bodyOf[dap.OutputEventBody](c, c.receive()).Output, text+"\n")
}

// debugEval is Helix's :debug-eval, which names no context.
func (c *client) debugEval(line string) string {
	c.Helper()
	return c.evaluate(object{"expression": line, "frameId": c.top().Id}).Result
}

func TestHelixIsShownOutputAfterTheStop(t *testing.T) {
	c := inHelix(t, asking)
	c.stops("input")
	c.shows(`waiting for :debug-eval ":input TEXT"`)
	c.debugEval(":input bob")
	c.expect("continued")
	c.stops("input")
	c.shows(`waiting for :debug-eval ":input TEXT" | output: got bob`)
	c.debugEval(":eof")
	c.expect("continued")
	c.stops("finished")
	c.shows(`finished with "no more"`)
}

func TestHelixIsShownTheEndOfLongOutput(t *testing.T) {
	c := inHelix(t, `{ print("`+strings.Repeat("é", 200)+`"); print("last"); 0 }`)
	c.stops("finished")
	c.shows("finished with 0 | output: …" + strings.Repeat("é", 26) + " | last")
}

func TestHelixIsShownErrorsAndRepliesAsOneLine(t *testing.T) {
	c := inHelix(t, summing, object{"line": 3})
	c.stops("breakpoint")
	c.refused("evaluate", object{"expression": "nope"}, "Undefined var")
	c.shows("ValueException: Undefined var nope")
	c.refused("evaluate", object{"expression": ":frame 9"}, "")
	c.same("the event after a refused command", c.receive().Event, "output")
	c.setBreakpoints(object{"line": 12})
	c.shows("there is no code at or after line 12")
	c.has(c.debugEval(":backtrace"), " | ")
	c.debugEval(":set i = 2")
	c.quiet()
}

func TestHelixKeepsTheReasonOfAFailedLaunchOnShow(t *testing.T) {
	c := connect(t, "{ x = ; }")
	c.initialize(helixHello)
	c.refused("launch", c.config(nil), "expected an expression")
	c.shows(c.path + ":1:7: expected an expression, found `;`")
	shown := c.outputEvents
	c.setBreakpoints(object{"line": 1})
	c.call("configurationDone", nil)
	c.same("the count of output events", c.outputEvents, shown)
}

func TestHelixHasTimeToTakeInAStep(t *testing.T) {
	c := inHelix(t, summing, object{"line": 3})
	c.stops("breakpoint")
	start := time.Now()
	c.move("next", "step", 4)
	if took := time.Since(start); took < helixStepDelay {
		t.Errorf("the stop came after %v, want at least %v", took, helixStepDelay)
	}
}

func TestHelixMayPickTheThreadWhileItRuns(t *testing.T) {
	c := inHelix(t, endless)
	c.awaitOutput("stdout", "started")
	c.same("the stack", c.stack(object{"threadId": threadID}).StackFrames, []dap.StackFrame{})
	c.expect("continued")
	c.call("pause", object{"threadId": threadID})
	c.stops("pause")
}

func TestHelixLosesTypedConditionsBeforeTheEnd(t *testing.T) {
	c := inHelix(t, summing, object{"line": 3})
	c.stops("breakpoint")
	c.debugEval(":break 4 if i == 3")
	c.breakpointEvent("new")
	c.call("terminate", object{"restart": false})
	c.breakpointEvent("removed")
	c.expect("terminated")
}

func TestHelixIsGivenNoBreakpointSourceWithoutAFile(t *testing.T) {
	recording := filepath.Join(t.TempDir(), "saved.hbrec")
	atLine(t, summing, 3).enter("save " + recording)
	c := connect(t, summing)
	c.initialize(helixHello)
	c.call("launch", object{"program": recording})
	if source := c.breakpointEvent("new").Source; source != nil {
		t.Errorf("got the source %+v, want none", source)
	}
}
