// Package interp runs programs on a resumable machine.
//
// Frames, operands and the program counter are data, so a [Machine] can stop
// between any two steps, be inspected, saved and restored. Its state is a
// function of the source, the input and the edits made to it, so a step number
// names a moment. On request it reports what each step did, as [Event] values.
// [Run] runs a program straight through on the same machine.
//
// Calls are numbered by level: the program is level 0, and the innermost call
// is level Depth()-1.
package interp

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"

	"hbdbg/interp/internal/engine"
	"hbdbg/interp/internal/fused"
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/names"
	"hbdbg/interp/internal/profiler"
	"hbdbg/interp/internal/show"
	"hbdbg/parser"
)

// DefaultMemoryLimit is how many bytes of data a program may hold.
const DefaultMemoryLimit = 2 << 30

// Options choose how a program is read and run.
type Options struct {
	Language    string // one of Languages; "" picks by the file's extension
	MemoryLimit int64  // in bytes; 0 means DefaultMemoryLimit
}

// A Console is a program's input and output.
type Console interface {
	// Print receives what the program prints.
	Print(text string)
	// ReadLine returns line n of the input, counting from 0 and without its
	// line end. Its error is io.EOF past the end, or else ErrNoInput.
	ReadLine(n int) (string, error)
}

// ErrNoInput is how a Console suspends the machine until a line is there.
var ErrNoInput = errors.New("no input yet")

// A Machine runs one program. It is not safe for concurrent use, but see
// [Machine.Recipe].
type Machine struct {
	options Options
	engine  *engine.Engine
	state   *machine.State
	names   *names.Resolver
	viewer  *show.Viewer

	profiler *profiler.Profiler // nil until StartProfiling
}

// New compiles a program and returns a machine stopped before its first
// statement. A syntax error is a parser.Diagnostics.
func New(src *parser.Source, console Console, opts Options) (*Machine, error) {
	return newMachine(src, console, opts, machine.Traps{})
}

// newMachine is New with traps for the code that runs before step 0.
func newMachine(src *parser.Source, console Console, opts Options, traps machine.Traps) (*Machine, error) {
	language, err := languageOf(src, opts)
	if err != nil {
		return nil, err
	}
	e, err := engine.New(src, language, console, cmp.Or(opts.MemoryLimit, DefaultMemoryLimit), traps)
	if err != nil {
		return nil, err
	}
	return &Machine{options: opts, engine: e, state: e.State, names: e.Names, viewer: show.New(e.State, e.Names)}, nil
}

// Limits bound one call of [Machine.Run]. It runs at most Steps steps. It stops
// once fewer than Depth frames remain, or a tail call replaces the last of them.
// Replay lifts the memory limit, for steps that have been run before.
type Limits = engine.Limits

// An Outcome is why [Machine.Run] returned.
type Outcome = engine.Outcome

// After WantsInput and OutOfMemory, and perhaps after Interrupted, the step is
// still to be run, and Run tries it again.
const (
	Yielded     = engine.Yielded     // the steps were used up, or were slow enough to report back early
	Hooked      = engine.Hooked      // a trap fired, or Limits.Depth was reached
	Ended       = engine.Ended       // the program has its result
	Failed      = engine.Failed      // an exception has nothing to catch it
	WantsInput  = engine.WantsInput  // the Console has no line yet
	OutOfMemory = engine.OutOfMemory // the step would pass the memory limit
	Interrupted = engine.Interrupted // see InterruptOn
)

// Run runs at least one step, if it can, and returns why it stopped. Whatever
// the outcome, traps may have fired on the last step.
func (m *Machine) Run(limits Limits) Outcome {
	if m.profiler != nil {
		return m.profiler.Run(limits)
	}
	return m.engine.Run(limits)
}

// InterruptOn makes Run and Evaluate give up promptly once ctx is done, until
// release is called.
func (m *Machine) InterruptOn(ctx context.Context) (release func()) {
	heap := &m.state.Env.Heap
	outer, flag := heap.Interrupt, new(atomic.Bool)
	flag.Store(ctx.Err() != nil)
	heap.Interrupt = flag
	stop := context.AfterFunc(ctx, func() { flag.Store(true) })
	return func() {
		stop()
		heap.Interrupt = outer
	}
}

// Step returns how many steps have been run.
func (m *Machine) Step() int64 { return m.state.Step }

// MidStep reports whether the machine has begun a step that it could not
// finish, for want of input or memory or because it was interrupted.
func (m *Machine) MidStep() bool { return m.state.MidStep() }

// Work returns how many bytes the machine has allocated, copied or compared so far.
func (m *Machine) Work() int64 { return m.state.Env.Work }

// HoldsMoreThan reports whether the program's data takes more than so many bytes. It
// may take as long as measuring that many.
func (m *Machine) HoldsMoreThan(bytes int64) bool { return m.state.HoldsMoreThan(bytes) }

// LinesRead returns how many lines of input the program has taken.
func (m *Machine) LinesRead() int { return m.state.LinesRead }

// Result returns the program's value, if it has ended.
func (m *Machine) Result() (Value, bool) { return m.wrap(m.state.Result), !m.state.Result.IsNone() }

// An Exception is an error of the running program, with a Name and a Message.
// Throwing one is a step, after which every frame is still there; unwinding to
// its handler is the next, unless it is Uncaught.
type Exception = machine.Exception

// Exception returns the exception that has just been thrown, or nil.
func (m *Machine) Exception() *Exception { return m.state.Thrown }

// Handler returns where in the program's text the Exception is going to be caught.
func (m *Machine) Handler() (offset int, caught bool) { return m.state.Handler() }

// Source returns the program's text.
func (m *Machine) Source() *parser.Source { return m.state.Program.Source() }

// Highlight classifies text in the program's language.
func (m *Machine) Highlight(src *parser.Source) []parser.Token {
	return m.state.Language.Highlight(src)
}

// Stats count the Steps that fused code ran, the instructions that took its
// SlowPaths, and its Fallbacks to plain code.
type Stats = fused.Stats

// Stats tell how well the faster form of the code has served so far.
func (m *Machine) Stats() Stats { return m.engine.Fused.Stats() }
