// Package machine holds the state of a running program, and runs its plain
// instructions one at a time. They alone define what a program does.
//
// Calls are numbered by level: the program is level 0. Each variable has one
// register, which holds what the innermost call sees. A call saves the registers
// of the variables that it binds, and its return restores them.
package machine

import (
	"cmp"
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// A State is a program and how far it has run.
type State struct {
	Control
	Frames    []Frame
	Variables []Register
	Operands  []Register
	// Saved holds, for each call, its caller's operands and then the former
	// contents of the variables that the call binds.
	Saved []Register

	Env      rules.Env
	Language rules.Language
	Program  *bytecode.Program

	// Events are those of the latest step that someone listens for.
	Events []Event
	// Returned is the latest return that a plain instruction made.
	Returned Returned
	// Args is room for the arguments of a call or a primitive.
	Args []value.Value
	// IsFalse reports whether it can cheaply tell that an expression's function, given
	// an old value and a new, is false.
	IsFalse func(fn int32, old, now value.Value) bool
	// OnGuard, if set, hears how each guard that plain code tests at PC is decided.
	OnGuard func(holds bool)

	// Counts holds, by address, how often each of the program's instructions has been
	// done. It is nil unless someone wants them.
	Counts []int64

	// Restores counts the times that all containers have been replaced by a snapshot's.
	Restores int

	acts       []Act
	console    Console
	listener   listener
	bindings   bindingIndex
	history    history
	evaluation *Evaluation // in progress, or nil
	// spareEvaluation is what evaluation points at. It saves an allocation for each
	// test of a condition.
	spareEvaluation Evaluation
}

// Control is the part of the state that is not a register or a frame.
type Control struct {
	PC        int
	Step      int64
	LinesRead int
	Thrown    *Exception
	Result    value.Value // set once the program has ended
}

// A Register holds a variable or an operand. A call starts with its caller's
// value in each variable that it may bind, which is what a read should find;
// Bound tells a debugger whether the call has written it since.
type Register struct {
	value.Value
	Bound bool
}

// Set binds r to v. Like Copy, it writes a field at a time, which needs no call
// to the runtime.
func (r *Register) Set(v value.Value) {
	r.Value = v
	r.Bound = true
}

// Copy makes r the same as from.
func (r *Register) Copy(from *Register) {
	r.Value = from.Value
	r.Bound = from.Bound
}

// Keep binds r to the value of a variable, if its call has given it one.
func (r *Register) Keep(variable *Register) {
	if v := variable.own(); !v.IsNone() {
		r.Set(v)
	}
}

// A Frame is a call in progress.
type Frame struct {
	Func    int32 // in Program.Funcs
	Call    int32 // the address of the instruction that made it
	Entered int64 // the step that made it, which identifies it
	// Replaced counts the calls that had the frame before and ended in a tail
	// call. If there were any, opened is the step that made the first.
	Replaced, opened int64
}

// Opened returns the step that made the first call to have the frame.
func (f *Frame) Opened() int64 {
	if f.Replaced > 0 {
		return f.opened
	}
	return f.Entered
}

// Replace gives the frame to the call of fn that step makes.
func (f *Frame) Replace(fn int32, step int64) {
	f.opened = f.Opened()
	f.Replaced++
	f.Func = fn
	f.Entered = step
}

// New returns a state with no code yet.
func New(language rules.Language, console Console) *State {
	m := &State{
		Control:  Control{Step: -1},
		Frames:   []Frame{{Entered: -1}},
		Language: language,
		Program:  bytecode.NewProgram(language),
		console:  console,
	}
	m.Env = rules.Env{Print: m.print, ReadLine: m.readLine}
	m.Env.Function = func(v value.Value) *parser.Function { return m.FuncOf(v).Tree }
	m.Env.Live = m.measure
	m.DropSavepoints()
	return m
}

// FitProgram makes registers for code that has been added to the program. It
// reports whether the old ones had to move.
func (m *State) FitProgram() (moved bool) {
	variables, operands := len(m.Program.Variables), m.Program.Operands
	moved = variables > cap(m.Variables) || operands > cap(m.Operands)
	if moved {
		const spare = 64
		m.Variables = slices.Grow(m.Variables, variables-len(m.Variables)+spare)
		m.Operands = slices.Grow(m.Operands, operands-len(m.Operands)+spare)
	}
	m.Variables = m.Variables[:variables]
	m.Operands = m.Operands[:operands]
	m.listener.variables = Extend(m.listener.variables, variables)
	m.listener.points = Extend(m.listener.points, int(m.Program.Points.Len()))
	return moved
}

// Extend lengthens s with zero values.
func Extend[T any](s []T, length int) []T {
	if s == nil {
		// Unlike append, this touches no page. The room is for a debugger's expressions.
		return make([]T, length, length+length/64)
	}
	return append(s, make([]T, length-len(s))...)
}

// Top returns the level of the innermost call.
func (m *State) Top() int { return len(m.Frames) - 1 }

// FuncAt returns the function of the call at level.
func (m *State) FuncAt(level int) *bytecode.Func { return m.Program.Funcs[m.Frames[level].Func] }

// FuncOf returns the function of a callable value.
func (m *State) FuncOf(callable value.Value) *bytecode.Func {
	index, _ := callable.Code()
	return m.Program.Funcs[index]
}

// NameAt returns what the call at level is called.
func (m *State) NameAt(level int) string {
	if level == 0 {
		return "program"
	}
	return cmp.Or(m.FuncAt(level).Tree.Name, "anonymous")
}

// PCAt returns the instruction that the call at level is waiting on.
func (m *State) PCAt(level int) int {
	if level == m.Top() {
		return m.PC
	}
	return int(m.Frames[level+1].Call)
}

// InProgramText reports whether the function at level is neither built in nor
// typed in the debugger.
func (m *State) InProgramText(level int) bool { return m.FuncAt(level).Source == m.Program.Source() }

// Point returns the point of the step that is next or under way. It reports
// false at the end of the program and while an exception is being thrown.
func (m *State) Point() (int32, bool) {
	return m.Program.Code[m.PC].Point, m.Thrown == nil && m.Result.IsNone()
}

// MidStep reports whether a step has begun and not ended.
func (m *State) MidStep() bool {
	_, running := m.Point()
	return running && !m.Program.Code[m.PC].Starts
}

// AtStatement reports whether the next step begins a statement of the
// program's text.
func (m *State) AtStatement() bool {
	point, running := m.Point()
	return running && m.Program.Points.Begins(point) && m.InProgramText(m.Top())
}

// OperandsAt returns the operands that hold values for the call at level.
func (m *State) OperandsAt(level int) []Register {
	if level == m.Top() {
		return m.Operands[:m.Program.Code[m.PC].Live()]
	}
	base := m.index().calls[level+1].base
	return m.Saved[base : base+m.Program.Code[m.PCAt(level)].Slot]
}
