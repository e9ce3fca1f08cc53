// Hbdbg is a terminal debugger that steps through expressions, forward and
// backward. Run "hbdbg --help" for its commands and flags.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"hbdbg/cmd/hbdbg/internal/quietstart"
	"hbdbg/debugger"
	"hbdbg/debugger/console"
	"hbdbg/interp"
	"hbdbg/interp/bug"
	"hbdbg/parser"
)

const (
	exitOK      = 0
	exitFailed  = 1  // the program's uncaught error, or a script's failed command
	exitBadCall = 2  // a bad call, file or syntax
	exitBug     = 70 // a fault of hbdbg itself; EX_SOFTWARE in sysexits.h
	exitSignal  = 128
)

// errReported ends a call whose faults have already been shown.
var errReported = errors.New("already reported")

func main() {
	quietstart.Restore()
	err := bug.Guard(func() error { return rootCommand().ExecuteContext(context.Background()) })
	os.Exit(report(os.Stderr, err))
}

// report shows err, if there is anything left to say, and returns the exit status.
func report(stderr io.Writer, err error) int {
	if signal, ok := errors.AsType[signalled](err); ok {
		return exitSignal + int(signal)
	}
	if caught, ok := errors.AsType[*bug.Error](err); ok {
		fmt.Fprintln(stderr, "hbdbg:", parser.Printable(caught.Error()))
		fmt.Fprintf(stderr, "This is a bug in hbdbg %s, not in your program. Saved breakpoints are kept.\n\n%s", version(), caught.Stack)
		return exitBug
	}
	if failure, ok := errors.AsType[*interp.Failure](err); ok {
		fmt.Fprintln(stderr, parser.Printable(failure.Error()))
		return exitFailed
	}
	if diagnostics, ok := errors.AsType[parser.Diagnostics](err); ok {
		fmt.Fprintln(stderr, diagnostics)
		return exitBadCall
	}
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, console.ErrFailed):
		return exitFailed
	case errors.Is(err, debugger.ErrRecordingEnds):
		fmt.Fprintln(stderr, "hbdbg:", err)
		return exitOK
	case errors.Is(err, debugger.ErrReplayDiffers):
		fmt.Fprintln(stderr, "hbdbg:", parser.Printable(err.Error()))
		return exitFailed
	case !errors.Is(err, errReported):
		fmt.Fprintln(stderr, "hbdbg:", parser.Printable(err.Error()))
	}
	return exitBadCall
}
