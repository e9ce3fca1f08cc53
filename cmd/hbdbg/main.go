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
	"hbdbg/debugger/console"
	"hbdbg/interp"
	"hbdbg/parser"
)

const (
	exitOK      = 0
	exitFailed  = 1 // the program's uncaught error, or a script's failed command
	exitBadCall = 2 // a bad call, file or syntax
	exitSignal  = 128
)

// errReported ends a call whose faults have already been shown.
var errReported = errors.New("already reported")

func main() {
	quietstart.Restore()
	os.Exit(report(os.Stderr, rootCommand().ExecuteContext(context.Background())))
}

// report shows err, if there is anything left to say, and returns the exit status.
func report(stderr io.Writer, err error) int {
	if signal, ok := errors.AsType[signalled](err); ok {
		return exitSignal + int(signal)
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
	case !errors.Is(err, errReported):
		fmt.Fprintln(stderr, "hbdbg:", parser.Printable(err.Error()))
	}
	return exitBadCall
}
