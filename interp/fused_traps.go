package interp

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/rules"
)

// layTraps makes the groups that a trap could fire in leave for plain code.
func (m *Machine) layTraps() {
	for fn := range m.fused.groups {
		m.layTrapsIn(fn)
	}
	m.fused.trapped = true
}

func (m *Machine) layTrapsIn(fn int) {
	for _, g := range m.fused.groups[fn] {
		g.first.op = g.op
		covered := m.program.Code[g.start:g.end:g.end]
		if g.returns != 0 {
			covered = append(covered, m.program.Code[g.returns])
		}
		for _, in := range covered {
			if in.Op == bytecode.Store && m.trapsStore(fn, in.Arg) {
				g.first.op = opLeave
			} else if in.Starts && m.traps.points[in.Point] {
				m.trapPoint(g.first, Point(in.Point))
			}
		}
	}
}

// trapsStore tells the program's own bindings from those of calls, so that
// watching its i does not slow the loops of its functions.
func (m *Machine) trapsStore(fn int, slot int32) bool {
	return m.traps.variables[slot] && slices.ContainsFunc(m.traps.Places, func(p Place) bool {
		return p.variable == slot+1 && (m.lexical || (p.level == 0) == (fn == 0))
	})
}

// trapPoint traps a point in the group that starts with first. A group changes
// no variable before its end, so a condition can be tested at its start.
func (m *Machine) trapPoint(first *fused, point Point) {
	if slices.Contains(m.traps.Points, point) {
		first.op = opLeave
	}
	for _, c := range m.traps.Conditions {
		if c.Point != point || first.op == opLeave {
			continue
		}
		test := m.fuseCondition(c.Expr)
		if test == nil {
			first.op = opLeave
			continue
		}
		test = append(test, *first)
		for i := range len(test) - 1 {
			test[i].start, test[i].ahead, test[i].next = first.start, first.ahead, &test[i+1]
		}
		first.op, first.detour = opDetour, &test[0]
	}
}

// fuseCondition returns code that goes on only if e is false, or nil if e does
// more than read variables and apply native operations to them.
func (m *Machine) fuseCondition(e *Expr) []fused {
	fn := m.program.Funcs[e.fn]
	var code []fused
	var stack []*register
	for pc := fn.Entry; pc < fn.End; pc++ {
		in := m.program.Code[pc]
		switch {
		case int(in.Live) != len(stack):
			return nil
		case in.Op == bytecode.Nop:
		case in.Op == bytecode.Const:
			stack = append(stack, &register{Value: m.program.Constants[in.Arg]})
		case in.Op == bytecode.Load:
			stack = append(stack, &m.variables[in.Arg])
		case in.Op == bytecode.LoadCell:
			out := fused{op: opUnbox, dst: new(register), a: &m.variables[in.Arg]}
			code, stack = append(code, out), append(stack, out.dst)
		case in.Op == bytecode.End:
			return append(code, fused{op: opUnless, a: stack[0]})
		case in.Op != bytecode.Apply:
			return nil
		default:
			primitive := &m.program.Primitives[in.Arg]
			if primitive.Native == rules.NativeNone || primitive.Effect {
				return nil
			}
			out := native(primitive.Native, slices.Clone(stack[in.Slot:]))
			out.dst, out.pc = new(register), int32(pc)
			code, stack = append(code, out), append(stack[:in.Slot], out.dst)
		}
	}
	return nil
}
