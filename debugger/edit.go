package debugger

import (
	"context"
	"errors"
	"fmt"

	"hbdbg/interp"
)

// An edit is a Set, kept so that a replay can make it again.
type edit struct {
	step   int64
	level  int
	target target
	value  *interp.Expr

	place interp.Place
	old   interp.Value
	shown string
}

// Set carries out "TARGET = EXPR" in the selected frame. It changes the binding
// that the frame sees, or an item through every alias. In the past it starts a
// new future. The notes say what was done.
func (s *Session) Set(ctx context.Context, assignment string) (notes []string, err error) {
	t, rest, err := s.parseTarget(ctx, assignment)
	if err != nil {
		return nil, err
	}
	text, ok := cutAssignment(rest)
	if !ok {
		return nil, errors.New("an assignment is TARGET = EXPR, such as x = 1 or a[2] = x")
	}
	found, err := s.find(t, s.level())
	if err != nil {
		return nil, err
	}
	if len(t.indexes) > 0 && found.container.Immutable() {
		return nil, fmt.Errorf("%s cannot be set, because its %s is immutable: set what holds it to a new one", found.label, found.container.Type())
	}
	if len(t.indexes) > 0 && !found.container.Accepts(found.key) {
		return nil, found.missing()
	}
	// A trial shows that the expression succeeds before anything is changed.
	if _, err := s.Evaluate(ctx, text); err != nil {
		return nil, err
	}
	expr, err := s.compile(text, s.site())
	if err != nil {
		return nil, err
	}

	s.rememberValues()
	if s.machine.MidStep() {
		// A replay will make the edit at the start of the step, so do the same.
		s.startDriving()
		s.returnTo(s.machine.Step())
	}
	notes = s.discardFuture()
	if ahead := s.input.replayed - s.machine.LinesRead(); ahead > 0 {
		notes = append(notes, keptInput(ahead))
	}
	h := &s.history
	h.edits = append(h.edits, edit{step: s.machine.Step(), level: s.level(), target: t, value: expr})
	s.applyEdits()
	s.refresh(ctx)
	return append([]string{fmt.Sprintf("%s = %s", found.label, h.edits[len(h.edits)-1].shown)}, notes...), nil
}

// applyEdits makes the edits that belong to the present step.
func (s *Session) applyEdits() {
	h, m := &s.history, s.machine
	for ; h.applied < len(h.edits) && h.edits[h.applied].step == m.Step(); h.applied++ {
		e := &h.edits[h.applied]
		// Both succeeded in this very state when the edit was first made.
		found, _ := s.find(e.target, e.level)
		v, _ := m.Perform(e.value, e.level)
		if len(e.target.indexes) == 0 {
			m.Assign(found.place, v)
		} else {
			found.container.Set(found.key, v)
		}
		e.place, e.old, e.shown = found.place, found.value, v.Text(noteWidth)
		s.driver.stale = true
	}
}
