package breakpoint

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/track"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A watch is a tracker, and the frame where it was set.
type watch struct {
	*track.Tracker
	name  string // of its variable
	owner string // as in Breakpoint

	level   int
	entered int64
	chain   interp.CallChain
	locals  []string // the names of that call's variables
	site    interp.Site
	step    int64 // of this run, at which its target can be looked up again
}

func newWatch(ctx context.Context, env expr.Env, text string) (*watch, error) {
	target, err := env.ParseTarget(ctx, text)
	if err != nil {
		return nil, err
	}
	spelled := env.SpellOut(target)
	variable, err := env.Variable(spelled.Name)
	if err != nil {
		return nil, err
	}
	found, err := env.Find(target)
	if !variable.Value.Valid() {
		found = expr.Found{Label: labelBeforeValue(env.Machine, text, target)}
	} else if err != nil {
		return nil, err
	}
	w := &watch{name: spelled.Name, owner: env.Owner(variable)}
	w.Tracker = track.NewVariable(found.Label, variable, spelled.Indexes, found.Container)
	w.setIn(env)
	return w, nil
}

// CheckWatch returns the reason that target cannot be watched in env, or nil.
func CheckWatch(ctx context.Context, env expr.Env, target string) error {
	_, err := newWatch(ctx, env, target)
	return err
}

// labelBeforeValue names a target whose variable has no container yet to say how
// its keys are written. It is as it was typed, if that gives their values.
func labelBeforeValue(m *interp.Machine, text string, target expr.Target) string {
	written, _ := expr.SplitTarget(m, text)
	label, literal := target.Name, true
	for i, index := range target.Indexes {
		key := index.Text(words.NoteWidth)
		label += "[" + key + "]"
		literal = literal && key == written.Indexes[i]
	}
	if literal {
		return words.Short(text)
	}
	return words.Short(label)
}

func (w *watch) setIn(env expr.Env) {
	w.level = env.Level
	w.entered = env.Machine.Entered(env.Level)
	w.chain = env.Machine.ChainOf(env.Level)
	w.locals = nil
	if env.Level > 0 {
		for _, b := range env.Machine.Bindings(env.Level) {
			w.locals = append(w.locals, b.Name)
		}
	}
	w.site = env.Site()
	w.step = env.Machine.Step()
}

// rebind finds the variable again in a program that has been reloaded.
func (w *watch) rebind(env expr.Env) error {
	variable, err := env.Variable(w.name)
	if err != nil {
		return err
	}
	w.Tracker = w.Rebound(variable)
	w.setIn(env)
	return nil
}

// env returns the frame that the watch's condition is read in: the one where it was
// set, across tail calls. Outside that frame it is the variable's own, and outside both
// the one that writes.
func (w *watch) env(m *interp.Machine) expr.Env {
	if m.InChain(w.chain) {
		return expr.Env{Machine: m, Level: w.level}
	}
	if level, ok := w.Home(m); ok {
		return expr.Env{Machine: m, Level: level}
	}
	return expr.Innermost(m)
}

// test reports whether the watch's condition holds of a change.
func (w *watch) test(m *interp.Machine, condition *expr.Expr, change *track.Change) (holds bool, err error) {
	env := w.env(m)
	if m.InChain(w.chain) {
		return env.Test(condition, change.Old, change.New)
	}
	// Where scope is lexical, its names mean other variables in this frame.
	if here, err := expr.Compile(m, condition.Text, env.Site(), "@old", "@new"); err == nil {
		condition = here
	}
	holds, err = env.Test(condition, change.Old, change.New)
	if err == nil {
		return holds, nil
	}
	// The language would blame the program for a variable that is merely out of sight.
	for _, name := range env.UnknownNames(condition.Text) {
		if slices.Contains(w.locals, name) && strings.Contains(err.Error(), name) {
			return false, fmt.Errorf("%s belongs to the call that the watch was set in, which is not in progress", words.Short(name))
		}
	}
	return false, err
}

// envOf returns the frame that b's log message is read in.
func (s *Set) envOf(b trigger) expr.Env {
	if b.watch != nil {
		return b.watch.env(s.timeline.Machine())
	}
	return s.running()
}

// writeCondition returns a watch's condition for the machine to test, or nil.
func (b *entry) writeCondition() *interp.WriteCondition {
	if b.conditions == nil {
		return nil
	}
	return &interp.WriteCondition{Expr: b.conditions[0].Code, Level: b.watch.level, Entered: b.watch.entered, Chain: b.watch.chain}
}

// watches yields those that are armed and those that are not.
func (s *Set) watches() iter.Seq[*entry] {
	return func(yield func(*entry) bool) {
		for _, b := range s.all() {
			if b.watch != nil && !yield(b) {
				return
			}
		}
	}
}

// release lets go of what a watch holds of the run. Any other entry has nothing.
func (b *entry) release() {
	if b.watch != nil {
		b.watch.Release()
	}
}

// ReadyWatches does beforehand what arming the watches may take long over, so that ctx
// can interrupt it.
func (s *Set) ReadyWatches(ctx context.Context) error {
	for b := range s.watches() {
		if err := b.ready(ctx, s.timeline.Machine()); err != nil {
			s.timeline.Rearm()
			return err
		}
	}
	return nil
}

// ready finds the containers within the value of a watch that is enabled.
func (b *entry) ready(ctx context.Context, m *interp.Machine) error {
	if b.watch == nil || b.spec.Disabled || b.watch.Keep(m, func() bool { return ctx.Err() != nil }) {
		return nil
	}
	b.release()
	return fmt.Errorf("interrupted while looking through %s", b.watch.Label())
}

func (s *Set) checkWatch(b trigger, events []interp.Event) {
	m := s.timeline.Machine()
	result := b.watch.AfterRun(m, events)
	if result.Rerouted {
		s.timeline.Retrap()
	}
	if result.Ended {
		how := "its call returned"
		if level, _ := b.watch.Home(m); level < m.Depth() {
			how = "a tail call replaced its call"
		}
		s.requestStop(b.entry, []string{fmt.Sprintf("watch %d on %s has ended: %s", b.id, b.watch.Label(), how)})
	}
	if result.Change != nil {
		s.fire(b, result.Change)
	}
}

// describeChange returns the note on a change, unless no one is going to read it.
func (s *Set) describeChange(change *track.Change) []string {
	if pass := s.armed.pass; change == nil || !pass.Stoppable || pass.Searching {
		return nil
	}
	return []string{change.String()}
}

// BeforeEdit implements [timeline.Observer].
func (s *Set) BeforeEdit() {
	for _, b := range s.armed.watches {
		b.watch.BeforeEdit(s.timeline.Machine())
	}
}

// AfterEdit implements [timeline.Observer].
func (s *Set) AfterEdit([]interp.Event) {
	s.editHits = nil
	for _, b := range s.armed.watches {
		change, known := b.watch.AfterEdit(s.timeline.Machine())
		if known && change == nil {
			continue
		}
		earlier := s.hit
		s.hit = nil
		if known {
			s.fire(b, change)
		} else {
			b.count.hits = unknown
			s.requestStop(b.entry, []string{"interrupted before it was known whether " + b.watch.Label() + " changed"})
		}
		s.editHits = append(s.editHits, s.hit.allParts()...)
		s.hit = earlier.With(s.hit)
	}
}

// LastEditHit returns the hit of the edit that was made last, or nil.
func (s *Set) LastEditHit() *Hit { return newHit(s.editHits) }

// NotesOnEdit tells of the watches that the last edit hit.
func (s *Set) NotesOnEdit() []string {
	var notes []string
	for _, part := range s.editHits {
		for _, note := range part.notes {
			notes = append(notes, fmt.Sprintf("watch %d: %s", part.id, note))
		}
	}
	return notes
}
