package interp

import (
	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
)

// Fused instructions are laid over the plain ones, for when no one is looking
// between steps. They read variables and constants in place, so one does the
// work of several plain ones.
//
// A group of them stands for a stretch of plain code, and changes nothing that
// the stretch's start can see until its last instruction. So anything unusual,
// be it an error, a trap or the end of the budget, is handled by going back to
// that start and letting the plain instructions run.
//
// A run is the groups up to the next jump, call or return. Its steps are taken
// from the budget on entering it, and the unused ones given back on leaving.

type fusedOp uint8

const (
	opLeave    fusedOp = iota // go back to plain code
	opSkip                    // nothing
	opMove                    // dst = a
	opClear                   // dst has no value
	opUnbox                   // dst = what is in the cell a
	opLexical                 // the plain instruction, which makes or writes a cell or makes a closure
	opAdd                     // dst = a + b
	opSubtract                // dst = a - b
	opMultiply                // dst = a * b
	opLess                    // dst = (a < b) != negate
	opEqual                   // dst = (a == b) != negate
	opAnd                     // dst = a & b
	opOr                      // dst = a | b
	opNot                     // dst = !a
	opLen                     // dst = len(a)
	opIndex                   // dst = a[b]
	opField                   // dst = a.b
	opSetField                // a.b = args[2]; dst = a
	opSetItem                 // a[b] = args[2]; dst = a
	opApply                   // dst = any primitive of args
	opDetour                  // go to detour, which tests a breakpoint's condition
	opUnless                  // leave unless a is false
	opCallable                // leave unless a is a function of count parameters

	// These end a run.
	opJump     // go to next
	opIf       // go to target if a, and else to next
	opIfLess   // likewise if a < b
	opIfEqual  // likewise if a == b
	opCall     // call a with args, keeping count operands; dst awaits the result
	opTailCall // likewise, in place of the call in progress
	opReturn   // return a, restoring the variables in args
)

type fused struct {
	op     fusedOp
	negate bool
	last   bool  // of its group
	ahead  int32 // the steps from the start of its group to the end of its run

	dst, a, b    *register
	next, target *fused

	args   []*register
	count  int32
	start  int32 // the plain address of its group
	pc     int32 // the plain instruction that it performs
	begun  int32 // the steps of its group that have begun by then
	field  value.FieldCache
	detour *fused
}

// A fusedFunc is what a fused call needs of a function.
type fusedFunc struct {
	entry  *fused // nil until the function is fused
	params int
	locals []*register
}

// A group is a stretch of plain code and the fused code for it.
type group struct {
	first      *fused
	op         fusedOp // of first, which a trap replaces
	start, end int32
	returns    int32 // the address of the Return that it jumps to, or 0
}

// fusedCode is the fused form of the functions that have run more than once.
// It points into the machine's registers.
type fusedCode struct {
	entries []*fused // by plain address, where a group starts
	calls   []*fused // by the address of a plain Call
	funcs   []fusedFunc
	groups  [][]group // by function
	trapped bool      // the groups reflect the machine's traps

	// For the sprint in progress.
	depth    int   // a return must leave this many frames
	lastStep int64 // the step that runs when the budget is spent
}

func (c *fusedCode) grow(p *bytecode.Program) {
	c.entries, c.calls = extend(c.entries, len(p.Code)), extend(c.calls, len(p.Code))
	c.funcs, c.groups = extend(c.funcs, len(p.Funcs)), extend(c.groups, len(p.Funcs))
}
