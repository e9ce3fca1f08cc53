// Package fused runs a program quickly when no one is looking between steps.
//
// Fused instructions are laid over the plain ones. They read variables and
// constants in place, so one does the work of several plain ones.
//
// A group of them stands for a stretch of plain code, and changes nothing that
// the stretch's start can see until its last instruction. So anything unusual,
// be it an error, a trap or the end of the budget, is handled by falling back:
// going to that start and letting the plain instructions run.
//
// A run is the groups up to the next jump, call or return. Its steps are taken
// from the budget on entering it, and the unused ones given back on leaving.
package fused

import (
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

type register = machine.Register

// An instr is a fused instruction.
type instr struct {
	op       opcode
	negate   bool
	branches bool  // it is a test that jumps on its outcome
	last     bool  // of its group
	final    bool  // nothing after it can make its group fall back
	ahead    int32 // the steps from the start of its group to the end of its run
	// entered is how often a run has begun here, less how often one has been left here.
	entered int64

	dst, a, b    *register
	next, target *instr

	args      []*register
	variables []*register // those of a call's args that may have no value; the Formers of an opClear's
	count     int32
	start     int32 // the plain address of its group
	pc        int32 // the plain instruction that it performs
	begun     int32 // the steps of its group that have begun by then
	kinds     value.Kinds
	native    rules.Native
	member    *rules.Member
	apply     rules.Operation
	field     value.FieldCache
	detour    *instr
	tally     *tally

	slowPaths, fallbacks int64 // as in Stats
}

// A function is what a fused call needs of its callee.
type function struct {
	entry    *instr // nil until the function is translated
	params   int
	locals   []*register
	replaces bool // as in ReplacesCaller

	// For an expression, once tested is set: what IsFalse runs, or nil if it cannot.
	test   []instr
	tested bool
}

// A group is a stretch of plain code and the fused code for it.
type group struct {
	code         []instr
	op           opcode // of the first, which a trap replaces
	start, end   int32
	next, target int32 // the plain addresses where it goes on
	steps        int32 // that begin in it
	borrowed     int32 // the address of a jump or a Return of another group that it performs too, or 0
}

// Code is the fused form of the functions that have been called or have looped.
// It points into one machine's registers.
type Code struct {
	m      *machine.State
	traits rules.Traits

	entries []*instr // by plain address, where a group starts
	calls   []*instr // by the address of a plain Call
	funcs   []function
	groups  [][]group // by function

	trapsLaid bool // the groups reflect the machine's traps

	// For the Run in progress.
	minFrames int   // a return must leave this many
	fuel      int64 // the fast loop's; in a variable it would be spilled for each instruction
	lastStep  int64 // the last that may begin

	tallied int64 // as in TakeTally
	stats   Stats
}

// Stats tell how well fused code has served.
type Stats struct {
	Steps     int64 // that it ran
	SlowPaths int64 // instructions that the fast loop left to the slow path, which did them
	Fallbacks int64 // groups that both left to plain code
}

// New returns the fused code of a machine, which is none yet.
func New(m *machine.State) *Code { return &Code{m: m, traits: m.Language.Traits()} }

// Stats returns the counts so far.
func (c *Code) Stats() Stats { return c.stats }

// FitProgram must follow each addition to the program. If the machine's registers
// have moved, all is translated afresh.
func (c *Code) FitProgram(registersMoved bool) {
	if registersMoved {
		c.AddCounts(c.m.Counts)
		*c = Code{m: c.m, traits: c.traits, tallied: c.tallied, stats: c.stats}
	}
	p := c.m.Program
	c.entries = machine.Extend(c.entries, len(p.Code))
	c.calls = machine.Extend(c.calls, len(p.Code))
	c.funcs = machine.Extend(c.funcs, len(p.Funcs))
	c.groups = machine.Extend(c.groups, len(p.Funcs))
}
