package machine

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
)

// A Place is somewhere a value is kept: one call's binding of a variable, or a
// part of a container. It holds no pointer into the heap, so it means the same
// after a restore, and on another machine that runs the same program.
type Place struct {
	variable int32 // its slot, from 1; 0 for a container
	Level    int
	Entered  int64
	Cell     value.Cell
}

// IsBinding reports whether p is a call's binding of a variable.
func (p Place) IsBinding() bool { return p.variable != 0 }

// Slot returns the variable of a binding.
func (p Place) Slot() int32 { return p.variable - 1 }

// IsCell reports whether p is the cell in which closures share a variable.
func (p Place) IsCell() bool { return p.Cell.Key == value.CellKey() }

// ItemPlace returns the place of one item of a container.
func ItemPlace(container value.Value, key value.Key) Place {
	return Place{Cell: value.Cell{Object: container.Object().ID(), Key: key}}
}

// BindingPlace returns the place of a variable in the call at level.
func (m *State) BindingPlace(level int, slot int32) Place {
	return Place{variable: slot + 1, Level: level, Entered: m.Frames[level].Entered}
}

// storedPlace returns the binding that a Store to a variable writes.
func (m *State) storedPlace(slot int32) Place {
	if m.Program.Variables[slot].Storage == bytecode.Global {
		return m.BindingPlace(0, slot)
	}
	return m.BindingPlace(m.Top(), slot)
}

// InProgress reports whether the call that a step made is at level now.
func (m *State) InProgress(level int, entered int64) bool {
	return level < len(m.Frames) && m.Frames[level].Entered == entered
}

// Holds reports whether p is a binding of a call in progress.
func (m *State) Holds(p Place) bool { return p.IsBinding() && m.InProgress(p.Level, p.Entered) }

// Declares reports whether p is a cell, or a binding that its call's code makes.
func (m *State) Declares(p Place) bool {
	return p.IsCell() || m.Holds(p) && slices.Contains(m.FuncAt(p.Level).Locals, p.Slot())
}

// IsParameter reports whether a variable is a parameter of the call at level.
func (m *State) IsParameter(level int, slot int32) bool {
	fn := m.FuncAt(level)
	return slices.Contains(fn.Locals[:len(fn.Tree.Params)], slot)
}

// Read returns the value of a binding, or the zero Value unless its call is in
// progress and has assigned it.
func (m *State) Read(p Place) value.Value {
	if !m.Holds(p) {
		return value.Value{}
	}
	return m.SeenBy(p.Level, p.Slot()).own()
}

// own returns the variable's value if its call has bound it.
func (r *Register) own() value.Value {
	if !r.Bound {
		return value.Value{}
	}
	return r.Unboxed()
}

// Find returns the container with an ID, or the zero Value if the program does
// not have it now. It searches all of the program's data, the nearest first.
func (m *State) Find(id value.ID) value.Value {
	values, _ := m.roots()
	return value.Find(values, id)
}

// Assign writes a cell or a binding from outside the program. inherited says
// that the calls above see the binding too, until they make their own.
func (m *State) Assign(p Place, v value.Value, inherited bool) {
	if p.IsCell() {
		m.writeCell(m.Find(p.Cell.Object), v)
		return
	}
	r := m.SeenBy(p.Level, p.Slot())
	if r.Kind() == value.KindCell {
		m.writeCell(r.Value, v)
		return
	}
	old := r.own()
	m.keepVersion(p.Level, p.Slot())
	r.Set(v)
	if inherited {
		m.forgetUnassigned(p.Slot())
		m.passUp(p.Level, p.Slot(), v)
	}
	if m.Traps(p.Slot()) {
		m.reportStore(p, old, v)
	}
}

// SetOperand writes one of OperandsAt(level) from outside the program.
func (m *State) SetOperand(level int, slot int32, v value.Value) {
	if level < m.Top() {
		m.keepSaved(int(m.index().calls[level+1].base + slot))
	}
	m.OperandsAt(level)[slot].Value = v
	if m.wantsActs() {
		a := m.actAt(level, ActEdit)
		a.First = int(slot)
		a.Value = v
		m.acts = append(m.acts, a)
	}
}

// SetItem writes an item of a container from outside the program.
func (m *State) SetItem(container value.Value, key value.Key, v value.Value) {
	limit := m.Env.Limit
	m.Env.Limit = 0
	m.Env.WillEdit(container.Object())
	_ = m.Env.Set(container.Object(), key, v) // only the limit could refuse it
	m.Env.Limit = limit
	m.reportChanges()
}
