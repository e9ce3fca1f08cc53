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
	indexes  []interp.Value // the path from the variable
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
	return Subject{t, found, env.SpellOut(target).Indexes, t.Step()}, nil
}

// Exists reports whether the subject has a value now.
func (s Subject) Exists() bool { return s.found.Value.Valid() }

// lastWrite returns the latest write to the subject, described, or nil if there is none.
// It reports false if it is interrupted.
func (s Subject) lastWrite() (last *write, complete bool) {
	if s.found.Container.Valid() {
		last, complete = s.itemWrite()
	} else {
		last, complete = s.variableWrite()
	}
	if !complete || last == nil {
		return nil, complete
	}
	if !s.fillIn(last) {
		return nil, false
	}
	return last, true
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
	w, _ := s.lastWrite()
	if w == nil {
		s.timeline.ReturnTo(s.now)
		return Answer{}, false
	}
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
	missing := s.found.Missing()
	var removal *write
	err := s.lookBack(ctx, func() (complete bool) {
		removal, complete = s.lastWrite()
		return complete
	})
	if err != nil {
		return Answer{}, err
	}
	if removal == nil {
		return Answer{}, missing
	}
	return Answer{removal.step, []string{s.found.Label + " was removed here"}}, nil
}

// History returns the subject's latest values, at most limit, oldest first.
// more reports that there were earlier ones. It brings the machine back to the
// present step, but values read from it before are no longer good.
func (s Subject) History(ctx context.Context, limit int) (changes []Change, more bool, err error) {
	missing := s.found.Missing()
	find := s.variableChanges
	if s.found.Container.Valid() {
		find = s.pathChanges
	}
	err = s.lookBack(ctx, func() (complete bool) {
		changes, complete = find(min(limit, math.MaxInt/4) + 1)
		return complete
	})
	if err != nil {
		return nil, false, err
	}
	if len(changes) == 0 {
		return nil, false, missing
	}
	return lastOf(changes, limit), len(changes) > limit, nil
}

// lookBack makes a search as a move of its own, which ends at the present step.
func (s Subject) lookBack(ctx context.Context, search func() (complete bool)) error {
	t := s.timeline
	t.BeginMove()
	release := t.InterruptOn(ctx)
	complete := search()
	release()
	t.ReturnTo(s.now)
	if !complete {
		return fmt.Errorf("interrupted while looking for the history of %s", s.found.Label)
	}
	return nil
}

func (s Subject) machine() *interp.Machine { return s.timeline.Machine() }

// lastOf returns the last count elements of a list, or all if it has fewer.
func lastOf[T any](list []T, count int) []T { return list[max(0, len(list)-count):] }
