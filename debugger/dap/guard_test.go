package dap

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"hbdbg/interp/bug"
)

// A faultyWriter panics on the first message that has its trigger.
type faultyWriter struct {
	io.Writer
	trigger string
	header  []byte // held back until the content is known to be harmless
}

func (w *faultyWriter) Write(p []byte) (int, error) {
	if bytes.HasPrefix(p, []byte("Content-Length")) {
		w.header = bytes.Clone(p)
		return len(p), nil
	}
	if w.trigger != "" && strings.Contains(string(p), w.trigger) {
		w.trigger = ""
		panic("boom")
	}
	_, err := w.Writer.Write(append(w.header, p...))
	return len(p), err
}

func connectFaulty(t *testing.T, program, trigger string) *client {
	return connectThrough(t, program, func(w io.Writer) io.Writer { return &faultyWriter{Writer: w, trigger: trigger} })
}

func TestDebuggingGoesOnAfterAPanic(t *testing.T) {
	c := connectFaulty(t, "{ x = 1;\n x }", "4242")
	c.initialize(nil)
	c.call("launch", c.config(nil))
	c.setBreakpoints(object{"line": 2})
	c.move("configurationDone", "breakpoint", 2)
	c.refused("evaluate", typed("4241 + x"), "internal error: boom")
	c.expect("continued")
	c.stopsAt("entry", 1)
	c.move("continue", "breakpoint", 2)
	c.is("x", "1")
}

func TestAPanicBeforeTheStartEndsTheDebugging(t *testing.T) {
	c := connectFaulty(t, "1", "supportsStepBack")
	c.refused("initialize", nil, "internal error: boom")
	c.expect("terminated")
	if _, ok := errors.AsType[*bug.Error](<-c.served); !ok {
		t.Error("Serve did not return the bug")
	}
}
