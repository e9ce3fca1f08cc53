// Package query answers questions about a run, by replaying parts of it.
package query

import (
	"context"
	"fmt"
	"math"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// A Change is one value that a variable, element or field has had.
type Change struct {
	Step     int64 // just before the write
	Position parser.Position
	Value    string
	// Detail is set for a change within the value, and says what was done to which item.
	Detail string
}

// Text returns the Value, and any Detail.
func (c Change) Text() string {
	if c.Detail == "" {
		return c.Value
	}
	return c.Value + "  (" + c.Detail + ")"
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
	now      int64
}

// About finds a target that has a value, or is an item that may have had one.
func About(ctx context.Context, t *timeline.Timeline, env expr.Env, text string) (Subject, error) {
	target, err := env.ParseTarget(ctx, text)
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
	return Subject{t, found, t.Step()}, nil
}

// Exists reports whether the subject has a value now.
func (s Subject) Exists() bool { return s.found.Value.Valid() }

// writes returns the latest count writes to the subject, or all if there are fewer,
// oldest first and described. It reports false if it is interrupted.
func (s Subject) writes(count int) (writes []write, complete bool) {
	if s.found.Container.Valid() {
		writes, complete = s.itemWrites(count)
	} else {
		writes, complete = s.variableWrites(count)
	}
	if !complete {
		return nil, false
	}
	return s.describe(writes)
}

// Why finds the write that gave a subject that Exists its value. It is part of
// a move that the caller has begun, and leaves the machine anywhere. If it is
// interrupted it reports false, from the step that it began at.
func (s Subject) Why() (Answer, bool) {
	found := s.found
	value, item := found.Value.Text(words.NoteWidth), ""
	if found.Value.Len() > 0 {
		key, _ := found.Value.At(0)
		item = found.Label + found.Value.Label(key)
	}
	writes, complete := s.writes(1)
	if !complete || len(writes) == 0 {
		s.timeline.ReturnTo(s.now)
		return Answer{}, false
	}
	w := writes[0]
	notes := []string{fmt.Sprintf("%s got the value %s %s", found.Label, w.text, w.how())}
	if w.moved {
		notes = append(notes, "it has only been copied or shifted since")
	}
	if w.plainText != value && item != "" {
		notes = append(notes, fmt.Sprintf("its items were written later, making it %s; `last` goes back to ask about one, as in `why %s`", value, item))
	}
	return Answer{w.step, notes}, true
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
	missing := s.found.Missing()
	t.BeginMove()
	release := t.InterruptOn(ctx)
	changes, complete := s.changes(min(limit, math.MaxInt/4) + 1)
	release()
	t.ReturnTo(s.now)
	if !complete {
		return nil, false, fmt.Errorf("interrupted while looking for the history of %s", s.found.Label)
	}
	if len(changes) == 0 {
		return nil, false, missing
	}
	return lastOf(changes, limit), len(changes) > limit, nil
}

func (s Subject) machine() *interp.Machine { return s.timeline.Machine() }

// lastOf returns the last count elements of a list, or all if it has fewer.
func lastOf[T any](list []T, count int) []T { return list[max(0, len(list)-count):] }
