package interp

import (
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
)

// A Place is somewhere a value is kept: one call's binding of a variable, an
// item of a container, or all items of one. It is comparable, and means the same
// after Restore and on a machine built from this one's Recipe.
type Place struct{ place machine.Place }

// Level returns the level of the call that holds a binding. It reports false
// for a place in a container.
func (p Place) Level() (int, bool) { return p.place.Level, p.place.IsBinding() }

// Captured reports whether p is a variable that closures share. It belongs to
// no one call.
func (p Place) Captured() bool { return p.place.IsCell() }

// Born returns the step that made the call or the container. It is -1 for the
// program's own bindings.
func (p Place) Born() int64 {
	if p.place.IsBinding() {
		return p.place.Entered
	}
	return p.place.Cell.Object.Born
}

// Key returns the key of the item that p is.
func (p Place) Key() Key { return Key{p.place.Cell.Key} }

// Item returns the place of another item of the container that p is in.
func (p Place) Item(key Key) Place { return p.part(key.key, value.OneItem) }

// Contents returns the place that is all items of the container that p is in.
func (p Place) Contents() Place { return p.part(value.Key{}, value.AllItems) }

// Positions returns a place to trap for the changes that shift the items of the
// container that p is in.
func (p Place) Positions() Place { return p.part(value.Key{}, value.Positions) }

func (p Place) part(key value.Key, part value.Part) Place {
	return Place{machine.Place{Cell: value.Cell{Object: p.place.Cell.Object, Key: key, Part: part}}}
}

// InCall returns the binding of the same variable in another call that had p's
// frame, which the given step made.
func (p Place) InCall(entered int64) Place {
	p.place.Entered = entered
	return p
}

// Holds reports whether the call that p is a binding of is in progress.
func (m *Machine) Holds(p Place) bool { return m.state.Holds(p.place) }

// Declares reports whether the code of the call that p belongs to assigns it.
func (m *Machine) Declares(p Place) bool { return m.state.Declares(p.place) }

// IsParameter reports whether p is a parameter of a call in progress.
func (m *Machine) IsParameter(p Place) bool {
	return m.Holds(p) && m.state.IsParameter(p.place.Level, p.place.Slot())
}

// Read returns the value of a binding. It is not Valid unless the machine
// Holds the binding and it has been assigned.
func (m *Machine) Read(p Place) Value { return m.wrap(m.state.Read(p.place)) }

// Find returns the container that p is in, which is not Valid unless the program
// can reach it now. For a Captured place it is a cell, whose Get of p.Key is the
// variable. This may search all of the program's data.
func (m *Machine) Find(p Place) Value { return m.wrap(m.state.Find(p.place.Cell.Object)) }
