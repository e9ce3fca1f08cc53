package main

import (
	"io"
	"strings"
	"testing"

	"hbdbg/interp"
	"hbdbg/interp/bug"
	"hbdbg/parser"
)

type faultyStream struct{}

func (faultyStream) Read([]byte) (int, error)  { panic("boom") }
func (faultyStream) Write([]byte) (int, error) { panic("boom") }

func TestAPanicInARunIsAnInternalError(t *testing.T) {
	// Input is read on a goroutine of its own, and output is written on the caller's.
	for program, out := range map[string]io.Writer{"readline()": io.Discard, "print(1)": faultyStream{}} {
		err := bug.Guard(func() error {
			return interp.Run(t.Context(), parser.NewSource("prog.hnb", program), interp.Options{}, faultyStream{}, out)
		})
		var stderr strings.Builder
		if status := report(&stderr, err); status != exitBug || !strings.HasPrefix(stderr.String(), "hbdbg: internal error: boom") {
			t.Errorf("%s exits with %d and %q", program, status, &stderr)
		}
	}
}
