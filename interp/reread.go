package interp

import (
	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
)

// Reread gives v to each statement in progress that has evaluated the expression
// text to old and has yet to use it, so that none of them keeps old in memory. It
// reports whether there was one. A value that takes no memory is left alone.
func (m *Machine) Reread(text string, old, v Value) (reread bool) {
	if old.v.IsScalar() {
		return false
	}
	for level := range m.Depth() {
		operands := m.state.OperandsAt(level)
		src := m.state.FuncAt(level).Source
		for done := range m.state.Program.DoneAt(m.state.PCAt(level)) {
			if done.Slot == bytecode.NoSlot || int(done.Slot) >= len(operands) {
				continue
			}
			if value.Same(operands[done.Slot].Value, old.v) && src.Slice(done.Span) == text {
				m.state.SetOperand(level, done.Slot, v.v)
				reread = true
			}
		}
	}
	return reread
}
