package timeline

import (
	"context"
	"iter"
	"slices"

	"hbdbg/interp"
)

// An Edit is a change that the user makes to the program's state.
type Edit interface {
	// Apply makes the change, or fails and changes nothing. Each replay calls it again
	// in the same state, and it may then fail only for an interrupt.
	Apply(m *interp.Machine) ([]interp.Event, error)
}

// Edits yields the edits of the recorded run in order, each with its step.
func (t *Timeline) Edits() iter.Seq2[int64, Edit] {
	return func(yield func(int64, Edit) bool) {
		for _, e := range t.edits.list {
			if !yield(e.step, e.edit) {
				return
			}
		}
	}
}

type loggedEdit struct {
	edit Edit
	step int64
}

// An editLog holds the edits of a run, by step. Those of a step are made on
// arriving there, so the machine never rests at a step without them. A checkpoint
// has the edits of its step too, except the one at step 0.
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

// Edited reports whether an edit was made at a step.
func (t *Timeline) Edited(step int64) bool {
	return slices.ContainsFunc(t.edits.list, func(e loggedEdit) bool { return e.step == step })
}

// EditSteps returns the steps from first to last that have edits, in order.
func (t *Timeline) EditSteps(first, last int64) (steps []int64) {
	for _, e := range t.edits.list {
		if first <= e.step && e.step <= last {
			steps = append(steps, e.step)
		}
	}
	return slices.Compact(steps)
}

// EditsMade returns how many edits the machine's present state has had.
func (t *Timeline) EditsMade() int { return t.edits.applied }

// EditsDue returns how many edits of the present step are not finished. Only a Listener
// can find any.
func (t *Timeline) EditsDue() (count int) {
	for _, e := range t.edits.list[t.edits.applied:] {
		if e.step != t.Step() {
			break
		}
		count++
	}
	return count
}

// Edit makes an edit at the present step. In the past that starts a new future,
// which the notes tell of. If it fails, nothing has changed.
func (t *Timeline) Edit(ctx context.Context, e Edit) (notes []string, err error) {
	now := t.Step()
	t.BeginMove()
	if t.machine.MidStep() {
		t.ReturnTo(now) // a replay will make the edit at the start of the step, so do the same
	}
	t.SetPass(Pass{Stoppable: true})
	defer t.SetPass(Pass{})
	release := t.InterruptOn(ctx)
	defer release()
	if err := t.apply(e); err != nil {
		return nil, err
	}
	notes = append(t.discardFuture(), t.noteInputAhead()...)
	t.checkpoints.dropAfter(max(0, now-1))
	t.observer.Editing(now)
	t.changes++
	t.edits.list = append(t.edits.list, loggedEdit{e, now})
	t.edits.applied++
	t.saveAfterHeavyStep() // in place of any savepoint that lacks the edit
	return notes, nil
}

// applyEdits makes the edits that belong to the present step. It fails only if it
// is interrupted, and the machine must then be restored.
func (t *Timeline) applyEdits() error {
	for e := t.edits.next(); e != nil && e.step == t.Step(); e = t.edits.next() {
		if err := t.apply(e.edit); err != nil {
			return err
		}
		if t.Interrupted() {
			return t.move.ctx.Err() // a listener may have given up on it
		}
		t.edits.applied++
	}
	return nil
}

func (t *Timeline) apply(e Edit) error {
	t.arm()
	defer t.Rearm()
	for _, l := range t.move.listeners {
		l.BeforeEdit()
	}
	// The functions that an edit calls may write millions of items, so it yields no
	// more events than a question needs.
	var traps interp.Traps
	if l := t.move.pass.Listener; l != nil {
		l.AddTraps(&traps)
	}
	t.machine.SetTraps(interp.Traps{Places: traps.Places, Kinds: traps.Kinds, Acts: traps.Acts})
	events, err := e.Apply(t.machine)
	if err != nil {
		return err
	}
	for _, l := range t.move.listeners {
		l.AfterEdit(events)
	}
	return nil
}
