package console

import (
	"errors"
	"io"
	"strings"
	"testing"

	"hbdbg/debugger"
	"hbdbg/interp/bug"
	"hbdbg/parser"
)

// A faultyWriter panics on any text with "boom" in it.
type faultyWriter struct{ strings.Builder }

func (w *faultyWriter) Write(p []byte) (int, error) {
	if strings.Contains(string(p), "boom") {
		panic("boom")
	}
	return w.Builder.Write(p)
}

func sessionOf(t *testing.T, program string) *debugger.Session {
	t.Helper()
	s, err := debugger.New(parser.NewSource("prog.hnb", program), debugger.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAPanicEndsAScript(t *testing.T) {
	// The loop gives time for the output to be written by the timer's goroutine.
	s, out := sessionOf(t, `{ print("bo" + "om"); for (i = 0; i < 10000000; i = i + 1) 0 }`), new(faultyWriter)
	err := Script(t.Context(), s, strings.NewReader("continue\nprint 6 * 7"), out, io.Discard)
	if _, ok := errors.AsType[*bug.Error](err); !ok || strings.Contains(out.String(), "42") {
		t.Errorf("got %v after %q", err, out)
	}
}

func TestAPromptGoesOnAfterAPanic(t *testing.T) {
	var out strings.Builder
	s := sessionOf(t, "{ print(1);\n2 }")
	c := newConsole(s, newPrinter(&out, &out))
	c.recovers = true
	s.Listen(debugger.Listener{Output: func(string) { panic("boom") }})
	_, ok := c.run(t.Context(), "continue")
	c.out.flush()
	if ok || c.fatal != nil || !strings.Contains(out.String(), "internal error: boom") || !strings.Contains(out.String(), "(entry)") {
		t.Errorf("ok = %v, fatal = %v, after %q", ok, c.fatal, &out)
	}
}
