// Package interp runs programs on a resumable machine.
//
// Frames, operands and the program counter are data, so a [Machine] can stop
// between any two steps, be inspected, saved and restored. Its state is a
// function of the source, the input and the edits made with [Machine.Assign],
// so a step number names a moment. [Run] runs a program straight through on
// the same machine.
//
// Calls are numbered by level: the program is level 0, and the innermost call
// is level Depth()-1.
package interp

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// DefaultMemoryLimit is how many bytes of data a program may hold.
const DefaultMemoryLimit = 2 << 30

// maxCalls is how deep calls may nest.
const maxCalls = 1_000_000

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

// A Machine runs one program. It is not safe for concurrent use.
type Machine struct {
	language    rules.Language
	lexical     bool
	program     *bytecode.Program
	console     Console
	env         rules.Env
	memoryLimit int64
	ownNames    int // variables below this are the program's, not an expression's

	control
	variables []register
	operands  []register
	frames    []frame
	// trail holds, for each call, the caller's operands and then the former
	// contents of the variables that the call binds.
	trail []register

	fused    fusedCode
	traps    traps
	returned Returned
	scopes   *scopeIndex // built when first needed after a change
	compiled map[exprKey]*Expr
	args     []value.Value
	aside    bool // an Expr is running, not the program
	floor    int  // exceptions do not unwind the frames below this
}

// control is the part of the state that is not a register or a frame.
type control struct {
	pc        int
	step      int64
	linesRead int
	thrown    *Exception
	result    value.Value // set once the program has ended
}

// A register holds a variable or an operand. A call starts with its caller's
// value in each variable that it may bind, which is what a read should find;
// bound tells a debugger whether the call has written it since.
type register struct {
	value.Value
	bound bool
}

type frame struct {
	fn       int32 // in program.Funcs
	call     int32 // the address of the instruction that made it
	entered  int64 // the step that made it
	replaced int64 // how many calls have had it and made a tail call
}

// New compiles a program and returns a machine stopped before its first
// statement. A syntax error is a parser.Diagnostics.
func New(src *parser.Source, console Console, opts Options) (*Machine, error) {
	language, err := languageOf(src, opts)
	if err != nil {
		return nil, err
	}
	tree, err := language.Parse(src)
	if err != nil {
		return nil, err
	}
	m := &Machine{
		language:    language,
		lexical:     language.Traits().Lexical,
		program:     bytecode.NewProgram(language),
		console:     console,
		memoryLimit: cmp.Or(opts.MemoryLimit, DefaultMemoryLimit),
		control:     control{step: -1},
		frames:      []frame{{entered: -1}},
		compiled:    map[exprKey]*Expr{},
	}
	m.env = rules.Env{Print: m.print, ReadLine: m.readLine, Function: m.treeOf, SourceOf: m.sourceOf}
	m.env.Live = m.measure
	m.compile(src, tree)
	m.ownNames = len(m.variables)
	m.start()
	return m, nil
}

// start runs up to the first point, which is step 0.
func (m *Machine) start() {
	if m.program.Code[0].Starts {
		m.step = 0
	} else {
		m.Run(Limits{Steps: 1})
	}
}

func (m *Machine) compile(src *parser.Source, unit *parser.Function) int32 {
	index := m.program.Compile(src, unit)
	if len(m.program.Variables) > cap(m.variables) || m.program.Operands > cap(m.operands) {
		// The registers move, and fused code points at them.
		const spare = 64
		m.variables = slices.Grow(m.variables, len(m.program.Variables)-len(m.variables)+spare)
		m.operands = slices.Grow(m.operands, m.program.Operands-len(m.operands)+spare)
		m.fused = fusedCode{}
	}
	m.variables, m.operands = m.variables[:len(m.program.Variables)], m.operands[:m.program.Operands]
	m.fused.grow(m.program)
	m.traps.variables = extend(m.traps.variables, len(m.variables))
	m.traps.points = extend(m.traps.points, len(m.program.Points))
	return int32(index)
}

func extend[T any](s []T, length int) []T { return append(s, make([]T, length-len(s))...) }

// InterruptOn makes Run and Evaluate give up promptly once ctx is done, until
// release is called.
func (m *Machine) InterruptOn(ctx context.Context) (release func()) {
	outer, flag := m.env.Interrupt, new(atomic.Bool)
	flag.Store(ctx.Err() != nil)
	m.env.Interrupt = flag
	stop := context.AfterFunc(ctx, func() { flag.Store(true) })
	return func() {
		stop()
		m.env.Interrupt = outer
	}
}

// Step returns how many steps have been run.
func (m *Machine) Step() int64 { return m.step }

// Depth returns the number of frames, the program's included.
func (m *Machine) Depth() int { return len(m.frames) }

// LinesRead returns how many lines of input the program has taken.
func (m *Machine) LinesRead() int { return m.linesRead }

// Result returns the program's value, if it has ended.
func (m *Machine) Result() (Value, bool) { return m.wrap(m.result), !m.result.IsNone() }

// Source returns the program's text.
func (m *Machine) Source() *parser.Source { return m.program.Funcs[0].Source }

// Highlight classifies text in the program's language.
func (m *Machine) Highlight(src *parser.Source) []parser.Token { return m.language.Highlight(src) }

func (m *Machine) print(text string) {
	m.env.Work += int64(len(text))
	if !m.aside {
		m.console.Print(text)
	}
}

var errReadsInput = errors.New("an expression in the debugger cannot read the program's input")

func (m *Machine) readLine() (string, error) {
	if m.aside {
		return "", errReadsInput
	}
	line, err := m.console.ReadLine(m.linesRead)
	if err == nil {
		m.linesRead++
		_ = m.env.Reserve(int64(len(line))) // a line cannot be put back; the next allocation is refused instead
	}
	return line, err
}

func (m *Machine) treeOf(v value.Value) *parser.Function { return m.funcOf(v).Tree }

// liveOperands returns the operands that hold values.
func (m *Machine) liveOperands() []register { return m.operands[:m.program.Code[m.pc].Live] }
