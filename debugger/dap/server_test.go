package dap

import (
	"errors"
	"fmt"
	"go/build"
	"io"
	"slices"
	"strings"
	"testing"
)

func TestEveryCapabilityHasItsRequest(t *testing.T) {
	requests := map[string]string{
		"supportsConfigurationDoneRequest": "configurationDone", "supportsRestartRequest": "restart",
		"supportsTerminateRequest": "terminate", "supportsFunctionBreakpoints": "setFunctionBreakpoints",
		"supportsConditionalBreakpoints": "setBreakpoints", "supportsHitConditionalBreakpoints": "setBreakpoints",
		"supportsLogPoints": "setBreakpoints", "supportsDataBreakpoints": "dataBreakpointInfo",
		"exceptionBreakpointFilters": "setExceptionBreakpoints", "supportsExceptionFilterOptions": "setExceptionBreakpoints",
		"supportsExceptionInfoRequest": "exceptionInfo", "supportsStepBack": "stepBack", "supportsSteppingGranularity": "next",
		"supportsDelayedStackTraceLoading": "stackTrace", "supportsSetVariable": "setVariable",
		"supportsEvaluateForHovers": "evaluate", "supportsClipboardContext": "evaluate", "supportsCompletionsRequest": "completions",
		"supportsBreakpointLocationsRequest": "breakpointLocations", "supportsRestartFrame": "restartFrame", "supportsCancelRequest": "cancel",
	}
	c := connect(t, summing)
	capabilities := bodyOf[object](c, c.call("initialize", nil))
	c.same("the number of capabilities", len(capabilities), len(requests))
	for name := range capabilities {
		if m := c.response(c.send(requests[name], nil)); strings.Contains(m.Message, "does not support") {
			t.Errorf("%s: %s", name, m.Message)
		}
	}
}

func TestBadRequestsAreAnsweredAndTheServerGoesOn(t *testing.T) {
	c := connect(t, summing)
	c.initialize(nil)
	c.refused("teleport", object{"to": 1}, `does not support the request "teleport"`)
	c.refused("attach", nil, "does not support")
	c.refused("stackTrace", nil, "no program has started")
	c.refused("restart", nil, "no program has been launched")
	c.refused("launch", object{"program": 7}, `"program" cannot be this number`)
	c.refused("launch", []int{1}, "must be an object")
	c.call("launch", c.config(object{"stopOnEntry": true}))
	c.refused("launch", c.config(nil), "launched already")
	c.move("configurationDone", "entry", 2)
	c.call("configurationDone", nil)
	c.refused("exceptionInfo", nil, "not stopped at an exception")
	c.quiet()
}

func TestStaleReferencesAreRefused(t *testing.T) {
	c := atLine(t, summing, 3)
	frame, scope := c.top().Id, c.scopes(0)[0].VariablesReference
	c.refused("variables", object{"variablesReference": frame}, "stale or unknown")
	c.move("next", "step", 4)
	c.scopes(0)
	for _, id := range []int{scope, -1, 1 << 30} {
		c.refused("variables", object{"variablesReference": id}, "stale or unknown")
		c.refused("setVariable", object{"variablesReference": id, "name": "i", "value": "1"}, "stale or unknown")
		c.refused("dataBreakpointInfo", object{"variablesReference": id, "name": "i"}, "stale or unknown")
	}
	for _, command := range []string{"scopes", "evaluate", "completions"} {
		c.refused(command, object{"frameId": frame}, "stale or unknown")
	}
	c.is("sum", "1")
}

func framed(content string) string {
	return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(content), content)
}

func TestABrokenStreamEndsTheServer(t *testing.T) {
	for stream, want := range map[string]string{
		"hello\n":                            "lacks a Content-Length header",
		"Content-Length: 50\r\n\r\n{":        "ends within a message",
		"Content-Length: x\r\n\r\n{}":        "header format",
		"Content-Length: 9999999999\r\n\r\n": "content length over",
		framed("{oops"):                      "not a request in JSON",
	} {
		var out strings.Builder
		err := Serve(strings.NewReader(framed(`{"seq":1,"type":"request","command":"threads"}`)+stream), &out)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(out.String(), `"success":true`) {
			t.Errorf("%q: got %v after %q, want %q after a response", stream, err, out.String(), want)
		}
	}
}

func TestClosingTheStreamEndsARunningProgram(t *testing.T) {
	c := whileRunning(t)
	c.in.Close()
	for range c.messages {
	}
	c.same("the error", <-c.served, nil)
}

// A fullWriter fails once it has taken a number of bytes.
type fullWriter struct{ room int }

func (w *fullWriter) Write(p []byte) (int, error) {
	if w.room -= len(p); w.room < 0 {
		return 0, io.ErrClosedPipe
	}
	return len(p), nil
}

func TestAFailedWriteEndsARunningProgram(t *testing.T) {
	path := connect(t, `while true { print("more") }`).path
	in, w := io.Pipe()
	defer w.Close()
	go io.WriteString(w, framed(fmt.Sprintf(`{"seq":1,"type":"request","command":"launch","arguments":{"program":%q}}`, path))+
		framed(`{"seq":2,"type":"request","command":"configurationDone"}`))
	if err := Serve(in, &fullWriter{1000}); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v, want the writer's error", err)
	}
}

func TestTheServerCannotOpenASocket(t *testing.T) {
	pkg, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range pkg.Imports {
		if slices.Contains([]string{"net", "net/http", "net/rpc", "syscall", "os/exec"}, path) {
			t.Errorf("the package imports %s", path)
		}
	}
}
