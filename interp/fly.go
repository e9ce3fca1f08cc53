package interp

import (
	"hbdbg/interp/internal/value"
)

// flightSteps bounds one flight, so that an interrupt is soon noticed.
const flightSteps = 1 << 17

// entry returns the fused code to go on with, if there is any.
func (m *Machine) entry() *fused {
	if m.program.Code[m.pc].Repeats {
		if fn := int(m.frames[len(m.frames)-1].fn); m.fused.groups[fn] == nil {
			m.fuse(fn)
		}
	}
	if !m.fused.trapped {
		m.layTraps()
	}
	if in := m.fused.entries[m.pc]; in != nil && in.op != opLeave {
		return in
	}
	return nil
}

// fly runs fused code from in, beginning no step after the one before last.
// It leaves the machine where plain code would have been, perhaps in the
// middle of a step.
func (m *Machine) fly(in *fused, last int64, depth int, workLimit int64) {
	last = min(last, m.step+flightSteps)
	m.fused.depth, m.fused.lastStep = max(1, depth), last-1
	// Fuel is how many more steps may begin.
	fuel := last - m.step - m.underway() - int64(in.ahead)
	for fuel >= 0 {
		if in, fuel = m.sprint(in, fuel); fuel < 0 {
			break
		}
		m.pc, m.step = int(in.start), last-1-fuel-int64(in.ahead-in.begun)
		next := m.assist(in)
		if next == nil {
			break
		}
		if in.op > opJump {
			fuel -= int64(next.ahead)
		}
		ended := in.last
		if in = next; ended && (len(m.traps.writes) > 0 || m.env.Work > workLimit) {
			break
		}
	}
	m.pc = int(in.start)
	m.step = last - fuel - int64(in.ahead) - m.underway()
}

// underway returns 1 if a step has begun and not ended, and else 0.
func (m *Machine) underway() int64 {
	if m.program.Code[m.pc].Starts {
		return 0
	}
	return 1
}

// assist does what sprint could not, and returns the next instruction. It
// returns nil if that is a job for plain code.
func (m *Machine) assist(in *fused) *fused {
	switch {
	case opAdd <= in.op && in.op <= opApply, in.op == opIfLess, in.op == opIfEqual:
		return m.applyFused(in)
	case in.op == opCall, in.op == opTailCall:
		return m.callFused(in)
	case in.op == opLexical:
		if m.pc = int(in.pc); m.executeLexical(&m.program.Code[in.pc], &in.dst.Value) == nil {
			return in.next
		}
	}
	return nil
}

// readArgs puts in's operands in m.args, and reports whether all have a value.
func (m *Machine) readArgs(in *fused) bool {
	m.args = m.args[:0]
	for _, arg := range in.args {
		if arg.IsNone() {
			return false
		}
		m.args = append(m.args, arg.Value)
	}
	return true
}

// callFused makes a tail call, or a call of a closure.
func (m *Machine) callFused(in *fused) *fused {
	if !in.a.IsCallable() || !m.readArgs(in) {
		return nil
	}
	index, cells := in.a.Code()
	fn, plain := &m.fused.funcs[index], m.program.Funcs[index]
	replaces := in.op == opTailCall && takesOver(plain)
	switch {
	case fn.entry == nil || fn.params != len(in.args) || m.outgrowsTrail(plain, in.count, replaces):
		return nil
	case replaces && len(m.frames) > m.fused.depth:
		m.replace(int32(index))
	case !replaces && len(m.frames) < maxCalls:
		m.pc = int(in.pc)
		m.enter(int32(index), in.count)
	default:
		return nil
	}
	for i, v := range m.args {
		fn.locals[i].set(v)
	}
	for i, cell := range cells {
		fn.locals[fn.params+i].set(cell)
	}
	return fn.entry
}

// applyFused has the language apply a primitive.
func (m *Machine) applyFused(in *fused) *fused {
	// A join takes over its left side's spare room, so it must not be made in
	// a group that may yet be run again.
	if in.op == opAdd && !in.last && in.a.Kind() >= value.KindString {
		return nil
	}
	if !m.readArgs(in) {
		return nil
	}
	v, err := m.apply(int(in.pc))
	switch {
	case err != nil:
		return nil
	case in.op == opField || in.op == opSetField:
		in.field.Learn(m.args[0], m.args[1])
	case in.op > opJump && v.Bool() != in.negate:
		return in.target
	case in.op > opJump:
		return in.next
	}
	*in.dst = register{v, true}
	return in.next
}
