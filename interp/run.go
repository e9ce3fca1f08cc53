package interp

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// flushEvery is how many steps output may wait in its buffer, so that a slow
// program's progress shows.
const flushEvery = 10_000_000

// Run runs a program to its end and prints its value. The error is a
// parser.Diagnostics for a syntax error, a *Failure if the program fails, or
// that of ctx, stdin or stdout. It reads stdin as parser.DecodeLines does.
func Run(ctx context.Context, src *parser.Source, opts Options, stdin io.Reader, stdout io.Writer) error {
	return RunWith(ctx, src, opts, stdin, stdout, Hooks{})
}

// Hooks follow a run. Any may be nil.
type Hooks struct {
	Started func(*Machine)                // is shown the machine at step 0, if the program can be started
	Printed func(text string)             // hears all that goes to stdout
	Read    func(line string, ended bool) // hears each line of input, or its end
}

// RunWith is Run with hooks.
func RunWith(ctx context.Context, src *parser.Source, opts Options, stdin io.Reader, stdout io.Writer, hooks Hooks) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	console := &streams{ctx: ctx, fail: cancel, hooks: hooks, in: bufio.NewReader(parser.DecodeLines(stdin)), out: bufio.NewWriterSize(stdout, 64<<10)}
	m, err := New(src, console, opts)
	if err != nil {
		return err
	}
	if hooks.Started != nil {
		hooks.Started(m)
	}
	defer m.InterruptOn(ctx)()
	defer console.flush() // so that a panic loses no output

	outcome := Yielded
	for outcome == Yielded && ctx.Err() == nil {
		outcome = m.Run(Limits{Steps: flushEvery})
		console.flush()
	}
	err = m.Conclude(outcome, console.Print)
	console.flush()
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

// A Failure is a program's uncaught exception, or its running out of memory.
type Failure struct{ traceback string }

// Error returns the position, the cause, the marked line and the calls that
// led there, innermost first.
func (f *Failure) Error() string { return f.traceback }

func (m *Machine) failure(cause string) *Failure { return &Failure{m.viewer.Failure(cause)} }

// Conclude prints the last line of a run that ended with outcome, and returns the error
// that Run does for it.
func (m *Machine) Conclude(outcome Outcome, print func(text string)) error {
	language, thrown := m.state.Language, m.state.Thrown
	switch outcome {
	case Ended:
		text, err := language.Result(&m.state.Env, m.state.Result)
		if errors.Is(err, value.ErrMemory) {
			return m.failure("the program's value is too large to print: " + m.MemoryAdvice())
		}
		if err == nil {
			print(text)
		}
		return err
	case Failed:
		print(language.Uncaught(&rules.Exception{Name: thrown.Name, Message: thrown.Message}))
		return m.failure("uncaught " + thrown.Error())
	case OutOfMemory:
		return m.failure("out of memory: " + m.MemoryAdvice())
	}
	return nil
}

// MemoryAdvice explains the outcome OutOfMemory.
func (m *Machine) MemoryAdvice() string {
	limit, unit := float64(m.engine.MemoryLimit()), "bytes"
	for _, larger := range []string{"KiB", "MiB", "GiB"} {
		if limit >= 1024 {
			limit /= 1024
			unit = larger
		}
	}
	return fmt.Sprintf("this needs more than the limit of %.4g %s, which --memory raises", limit, unit)
}
