package engine

import (
	"slices"

	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
)

// An Edit is a change to the program's state from outside: some evaluations, whose
// effects stay only if it is committed.
type Edit struct {
	engine      *Engine
	outerEvents []machine.Event
	overwritten []overwrite
	ended       bool
}

// An overwrite is a variable that an evaluation assigned, as it was before.
type overwrite struct {
	place machine.Place
	was   machine.Register
}

// BeginEdit starts an edit. The machine must not run until it has ended.
func (e *Engine) BeginEdit() *Edit {
	edit := &Edit{engine: e, outerEvents: e.State.Events}
	e.State.Events = nil
	e.State.Env.BeginEdit()
	return edit
}

// Evaluate runs an expression's function, seeing what the call at level sees.
func (d *Edit) Evaluate(fn int32, level int, limits Limits) (value.Value, error) {
	m := d.engine.State
	v, assigned, err := d.engine.evaluate(fn, level, limits, nil)
	if err != nil {
		return value.Value{}, err
	}
	m.ReportEvaluation()
	for _, a := range assigned {
		place := m.BindingPlace(m.Binder(level, a.Slot), a.Slot)
		d.overwritten = append(d.overwritten, overwrite{place, *m.SeenBy(place.Level, a.Slot)})
		m.Assign(place, a.Value, false)
	}
	return v, nil
}

// Cancel ends the edit and undoes all that it did, unless it has ended already.
func (d *Edit) Cancel() {
	if d.ended {
		return
	}
	d.ended = true
	m := d.engine.State
	for _, o := range slices.Backward(d.overwritten) {
		*m.SeenBy(o.place.Level, o.place.Slot()) = o.was
	}
	m.Env.UndoTrial(value.Value{})
	m.Events = d.outerEvents
}

// Commit ends the edit with one more write, and returns the events of all of it.
func (d *Edit) Commit(write func()) []machine.Event {
	m := d.engine.State
	d.ended = true
	m.Env.KeepTrial() // first, so that the write does not have its container copied
	write()
	m.Env.EndEdit()
	events := m.Events
	m.Events = d.outerEvents
	return events
}
