// Package query answers questions about a run, by replaying parts of it.
package query

import (
	"context"
	"fmt"
	"math"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/parser"
)

// A Change is one value that a variable, element or field has had.
type Change struct {
	Step     int64 // just before the write
	Position parser.Position
	Value    string
}

// An Answer is a step to go to, and what to say there.
type Answer struct {
	Step  int64
	Notes []string
}

// A Subject is a variable or item that is asked about. It is good for one
// question, at the step where it was found.
type Subject struct {
	timeline *timeline.Timeline
	found    expr.Found
}

// About finds a target that has a value, or is an item that may have had one.
func About(t *timeline.Timeline, env expr.Env, text string) (Subject, error) {
	target, err := env.ParseTarget(context.Background(), text)
	if err != nil {
		return Subject{}, err
	}
	found, err := env.Find(target)
	if err != nil {
		return Subject{}, err
	}
	if !found.Value.Valid() && !found.Container.Valid() {
		return Subject{}, found.Missing()
	}
	return Subject{t, found}, nil
}

// Exists reports whether the subject has a value now.
func (s Subject) Exists() bool { return s.found.Value.Valid() }

// Why finds the write that gave a subject that Exists its value. It is part of
// a move that the caller has begun, and leaves the machine anywhere. If it is
// interrupted it reports false, from the step that it began at.
func (s Subject) Why() (Answer, bool) {
	found, from := s.found, s.timeline.Step()
	value, item := found.Value.Text(words.NoteWidth), ""
	if found.Value.Len() > 0 {
		key, _ := found.Value.At(0)
		item = found.Label + found.Value.Label(key)
	}
	writes, complete := s.writes(1)
	if !complete || !s.fillIn(&writes[len(writes)-1], from) {
		s.timeline.ReturnTo(from)
		return Answer{}, false
	}
	last := writes[len(writes)-1]
	notes := []string{fmt.Sprintf("%s got the value %s %s", found.Label, last.Value, last.how)}
	if last.Value != value && item != "" {
		notes = append(notes, fmt.Sprintf("its items were written later, making it %s; `last` goes back to ask about one, as in `why %s`", value, item))
	}
	return Answer{last.Step, notes}, true
}

// WhyMissing finds where an item was removed, and fails if it never was there.
// Like History, it leaves the machine at the present step.
func (s Subject) WhyMissing(ctx context.Context) (Answer, error) {
	changes, _, err := s.History(ctx, 1)
	if err != nil {
		return Answer{}, err
	}
	return Answer{changes[0].Step, []string{s.found.Label + " was removed here"}}, nil
}

// History returns the subject's latest values, at most limit, oldest first.
// more reports that there were earlier ones. It brings the machine back to the
// present step, but values read from it before are no longer good.
func (s Subject) History(ctx context.Context, limit int) (changes []Change, more bool, err error) {
	t := s.timeline
	from, missing := t.Step(), s.found.Missing()
	t.BeginMove()
	release := t.InterruptOn(ctx)
	writes, complete := s.writes(min(limit, math.MaxInt-1) + 1)
	for i := range writes {
		complete = complete && s.fillIn(&writes[i], from)
	}
	release()
	t.ReturnTo(from)
	if !complete {
		return nil, false, fmt.Errorf("interrupted while looking for the history of %s", s.found.Label)
	}
	if len(writes) == 0 {
		return nil, false, missing
	}
	for _, w := range writes[max(0, len(writes)-limit):] {
		changes = append(changes, w.Change)
	}
	return changes, len(writes) > limit, nil
}
