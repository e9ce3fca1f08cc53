package fused

import (
	"slices"

	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
)

// A tally counts a point's hits without leaving fused code. Its group begins with the
// condition's code, then an opTally, and then its own instructions.
type tally struct {
	point   int32
	test    []instr   // those before the group's own
	outcome *register // whether the group's latest start was counted
}

// TakeTally returns how many hits of the machine's Tallies have been passed since
// it was last called.
func (c *Code) TakeTally() int64 {
	count := c.tallied
	c.tallied = 0
	return count
}

// layTally traps a tallied point in the group that starts with first. A group that is
// trapped in another way too falls back.
func (c *Code) layTally(first *instr, t machine.Condition, trapped bool) {
	test := []instr{{op: opTally, a: &register{Value: value.Bool(true)}}}
	if t.Func != machine.Always {
		test = c.translateTest(t.Func)
	}
	if trapped || test == nil {
		first.op = opLeave
		return
	}
	count := &test[len(test)-1]
	count.op = opTally
	count.dst = new(register)
	outcome := count.dst
	code := append(slices.Clip(test), *first)
	chain(code, first.start, first.ahead)
	first.op = opDetour
	first.detour = &code[0]
	first.tally = &tally{point: t.Point, test: code[:len(test)], outcome: outcome}
}

// pastTally returns where to enter the group at the machine's PC. If the machine
// rests at its tallied point, that hit has been reported already.
func (c *Code) pastTally(first *instr) *instr {
	t, plain := first.tally, c.m.Program.Code[c.m.PC]
	if t == nil || first.op != opDetour || !plain.Starts || plain.Point != t.point {
		return first
	}
	t.outcome.Set(value.Bool(false))
	return t.test[len(t.test)-1].next
}

// undoTally takes back the hit of a group that fell back at in, as plain code will
// report it.
func (c *Code) undoTally(in *instr) {
	first := c.entries[in.start]
	t := first.tally
	if t == nil || in == first {
		return
	}
	for i := range t.test {
		if in == &t.test[i] {
			return
		}
	}
	if t.outcome.Bool() {
		c.tallied--
	}
}
