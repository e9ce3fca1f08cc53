// Package bug turns a panic, which is always a fault of hbdbg and never of the
// program that it runs, into an error that a front end can report.
package bug

import (
	"fmt"
	"path"
	"runtime"
	"runtime/debug"
	"strings"
)

// An Error is a panic that was caught.
type Error struct {
	Cause string // the panic's value
	Place string // the Go file and line that raised it, if known
	Stack string // of the goroutine, if known
}

// Error returns the cause and the place, without the stack.
func (e *Error) Error() string {
	if e.Place == "" {
		return "internal error: " + e.Cause
	}
	return fmt.Sprintf("internal error: %s (%s)", e.Cause, e.Place)
}

// Guard returns the error of work, or an *Error if work panics. Whatever work
// was changing may then be half changed, and must not be trusted.
func Guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &Error{Cause: fmt.Sprint(cause), Place: panicPlace(), Stack: string(debug.Stack())}
		}
	}()
	return work()
}

// panicPlace finds the innermost call outside Go's runtime. It must be called
// directly by the deferred function that recovers.
func panicPlace() string {
	const ownFrames = 3 // runtime.Callers, panicPlace and the deferred function
	var pcs [16]uintptr
	frames := runtime.CallersFrames(pcs[:runtime.Callers(ownFrames, pcs[:])])
	for {
		frame, more := frames.Next()
		if !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s/%s:%d", path.Base(path.Dir(frame.File)), path.Base(frame.File), frame.Line)
		}
		if !more {
			return ""
		}
	}
}
