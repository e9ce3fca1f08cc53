package fused

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/machine"
)

// TrapsChanged must follow a change to which instructions can fire a trap.
func (c *Code) TrapsChanged() { c.trapsLaid = false }

// layTraps makes the groups that a trap could fire in fall back. Those that write,
// print or read need not: their slow path reports it.
func (c *Code) layTraps() {
	for fn := range c.groups {
		c.layTrapsIn(fn)
	}
	c.trapsLaid = true
}

func (c *Code) layTrapsIn(fn int) {
	plain := c.m.Program.Code
	c.bypassSkips(c.groups[fn])
	for _, g := range c.groups[fn] {
		first := &g.code[0]
		first.op = g.op
		first.tally = nil
		if last := plain[g.end-1]; last.Op == bytecode.Store && c.m.TrapsStore(fn, last.Arg) {
			trapStore(g)
		}
		for pc := g.start; pc < g.end; pc++ {
			c.layTrap(g, pc)
		}
		if g.borrowed != 0 {
			c.layTrap(g, g.borrowed)
		}
		if c.m.TrapsFreeRead(fn, g.start, g.end) {
			first.op = opLeave
		}
	}
}

// trapStore sends a group that ends in a Store by way of a copy, which leaves that
// to the plain instruction.
func trapStore(g group) {
	first := &g.code[0]
	code := slices.Clone(g.code)
	last := &code[len(code)-1]
	last.dst = new(register)
	last.last = false
	code = append(code, instr{op: opPlain, last: true, dst: last.dst, next: last.next, pc: g.end - 1, begun: g.steps})
	chain(code, first.start, first.ahead)
	first.op = opDetour
	first.detour = &code[0]
}

// layTrap heeds one plain instruction of a group.
func (c *Code) layTrap(g group, pc int32) {
	m, first, in := c.m, &g.code[0], c.m.Program.Code[pc]
	switch {
	case m.Listening().Kinds&c.eventsOf(in) != 0, m.TrapsJump(int(pc)):
		first.op = opLeave
	case !in.Starts || !m.TrapsPoint(in.Point):
	case first.tally != nil:
		first.op = opLeave
	default:
		if t, tallied := m.TallyAt(in.Point); tallied {
			c.layTally(first, t, first.op != g.op)
		} else {
			c.trapPoint(first, in.Point)
		}
	}
}

// eventsOf returns the kinds of event that an instruction yields only if it runs
// as plain code, or only once if it does.
func (c *Code) eventsOf(in bytecode.Instr) (kinds machine.Kind) {
	switch in.Op {
	case bytecode.JumpIfFalse, bytecode.JumpIfTrue:
		kinds = machine.GuardDecided
	case bytecode.Call, bytecode.TailCall:
		kinds = machine.Called
	case bytecode.Return:
		kinds = machine.CallReturned
	case bytecode.Load, bytecode.LoadCell:
		kinds = machine.VariableRead
	case bytecode.Apply:
		if c.m.Program.Primitives[in.Arg].Copies {
			kinds = machine.ItemsCopied
		}
	}
	if in.Starts && c.m.Program.Points.Begins(in.Point) {
		kinds |= machine.StatementBegan
	}
	return kinds
}

// trapPoint traps a point in the group that starts with first. A group changes
// no variable before its end, so a condition can be tested at its start.
func (c *Code) trapPoint(first *instr, point int32) {
	conditions := c.m.ConditionsAt(point)
	if len(conditions) == 0 {
		first.op = opLeave
	}
	for _, fn := range conditions {
		if first.op == opLeave {
			return
		}
		test := c.translateTest(fn)
		if test == nil {
			first.op = opLeave
			return
		}
		test = append(slices.Clip(test), *first)
		chain(test, first.start, first.ahead)
		first.op = opDetour
		first.detour = &test[0]
	}
}
