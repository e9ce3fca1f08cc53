package interp

import "hbdbg/interp/internal/engine"

// An Edit changes the program's state from outside, wholly or not at all. It is
// some evaluations and then one write, which ends it and returns the events of all
// the edit's writes that the traps ask for.
type Edit struct {
	m    *Machine
	edit *engine.Edit
}

// BeginEdit starts an edit. Until it ends the machine may be looked at, but must
// not run or evaluate anything else.
func (m *Machine) BeginEdit() *Edit { return &Edit{m, m.engine.BeginEdit()} }

// Evaluate is [Machine.Evaluate], except that what e writes to the program's
// containers and variables is part of the edit. After an error, Cancel it.
func (d *Edit) Evaluate(e *Expr, level int, limits Limits) (Value, error) {
	v, err := d.edit.Evaluate(e.fn, level, limits)
	return d.m.wrap(v), err
}

// Try writes an item that container Accepts, to see what comes of that. Cancel must follow.
func (d *Edit) Try(container Value, key Key, v Value) { d.m.state.SetItem(container.v, key.key, v.v) }

// Cancel ends the edit and undoes all that it did, unless it has ended already.
func (d *Edit) Cancel() { d.edit.Cancel() }

// Assign ends the edit by changing a binding that Lookup has found.
func (d *Edit) Assign(p Place, v Value) []Event {
	return d.m.wrapEvents(d.edit.Commit(func() { d.m.state.Assign(p.place, v.v, d.m.names.Inherits()) }))
}

// Set ends the edit by writing an item that container Accepts.
func (d *Edit) Set(container Value, key Key, v Value) []Event {
	return d.m.wrapEvents(d.edit.Commit(func() { d.m.state.SetItem(container.v, key.key, v.v) }))
}

// Assign changes a binding that Lookup has found, as the calls above it see it
// too. No trap fires.
func (m *Machine) Assign(p Place, v Value) { m.BeginEdit().Assign(p, v) }

// Set writes an item that v Accepts. No trap fires.
func (v Value) Set(key Key, item Value) {
	if v.Accepts(key) {
		v.m.BeginEdit().Set(v, key, item)
	}
}
