package interp

import (
	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
)

// executeLexical runs the instructions for cells and closures.
func (m *Machine) executeLexical(in *bytecode.Instr, r *value.Value) (err error) {
	m.dateHeap()
	var made value.Value
	switch in.Op {
	case bytecode.Box:
		if made, err = m.env.NewCell(m.variables[in.Arg].Value); err == nil {
			m.variables[in.Arg].set(made)
		}
	case bytecode.LoadCell:
		err = m.load(r, in.Arg, m.variables[in.Arg].Unboxed())
	case bytecode.StoreCell:
		if cell := m.variables[in.Arg].Value; cell.Kind() == value.KindCell {
			m.env.SetCell(cell.Object(), *r)
			m.noteItemWrites()
		}
	case bytecode.Closure:
		m.args = append(m.args[:0], value.Function(int(in.Arg)))
		for _, slot := range m.program.Funcs[in.Arg].Captures {
			m.args = append(m.args, m.variables[slot].Value)
		}
		if made, err = m.env.NewClosure(m.args); err == nil {
			*r = made
		}
	}
	return err
}
