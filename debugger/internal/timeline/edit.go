package timeline

import "hbdbg/interp"

// An Edit is a change that the user makes to the program's state.
type Edit interface {
	// Apply makes the change. Each replay calls it again, in the same state.
	Apply(m *interp.Machine) Effect
}

// An Effect is what an edit did.
type Effect struct {
	Step  int64
	Place interp.Place
	Old   interp.Value
	Shown string // the new value
}

type loggedEdit struct {
	edit   Edit
	effect Effect // when it was last applied
}

// An editLog holds the edits of a run, by step. Those of a step are made on
// arriving there, so the machine never rests at a step without them.
type editLog struct {
	list    []loggedEdit
	applied int // how many of them the machine's present state has had
}

// next returns the first edit that is still ahead, or nil.
func (l *editLog) next() *loggedEdit {
	if l.applied == len(l.list) {
		return nil
	}
	return &l.list[l.applied]
}

func (l *editLog) dropUnapplied() { l.list = l.list[:l.applied] }

// Edit makes an edit at the present step. In the past that starts a new future,
// which the notes tell of.
func (t *Timeline) Edit(e Edit) (effect Effect, notes []string) {
	if t.machine.MidStep() {
		// A replay will make the edit at the start of the step, so do the same.
		t.BeginMove()
		t.ReturnTo(t.Step())
	}
	notes = append(t.discardFuture(), t.noteInputAhead()...)
	t.edits.list = append(t.edits.list, loggedEdit{edit: e, effect: Effect{Step: t.Step()}})
	t.applyEdits()
	return t.edits.list[len(t.edits.list)-1].effect, notes
}

// applyEdits makes the edits that belong to the present step.
func (t *Timeline) applyEdits() {
	for e := t.edits.next(); e != nil && e.effect.Step == t.Step(); e = t.edits.next() {
		e.effect = e.edit.Apply(t.machine)
		t.edits.applied++
		t.Rearm()
	}
}

// Effects returns what the edits up to the present did, in order.
func (t *Timeline) Effects() []Effect {
	effects := make([]Effect, t.edits.applied)
	for i := range effects {
		effects[i] = t.edits.list[i].effect
	}
	return effects
}
