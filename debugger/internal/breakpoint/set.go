// Package breakpoint keeps a session's breakpoints, watches and catches, finds
// their hits as the machine runs, and keeps their counts true at any step.
package breakpoint

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/linemap"
	"hbdbg/debugger/internal/timeline"
)

// A Set holds the breakpoints of one timeline, and is its observer.
//
// Adding, changing or deleting one costs the same however many there are, and
// so does a hit of a KindBreak. Arming, which each move does, visits them all.
type Set struct {
	// OnLog, if set, receives the line of a log point.
	OnLog func(text string)

	timeline *timeline.Timeline
	byID     map[int]*entry
	list     []*entry // by id; read it through all, since it may hold deleted ones
	lastID   int
	alike    map[Spec][]*entry // by the identity of their specs
	byLine   map[int][]*entry  // those of KindBreak

	armed    armed
	hit      *Hit      // of the last run of the machine, and of the edits after it
	editHits []hitPart // of the last edit
}

// NewSet returns an empty set that observes t.
func NewSet(t *timeline.Timeline) *Set {
	s := &Set{timeline: t, byID: map[int]*entry{}, alike: map[Spec][]*entry{}, byLine: map[int][]*entry{}}
	t.Observe(s)
	return s
}

// all returns the entries by id. Deleting some while ranging over it is safe.
func (s *Set) all() []*entry {
	if len(s.list) > len(s.byID) {
		s.list = slices.DeleteFunc(slices.Clone(s.list), func(b *entry) bool { return b.deleted })
	}
	return s.list
}

func (s *Set) find(id int) (*entry, error) {
	b, ok := s.byID[id]
	if !ok {
		return nil, fmt.Errorf("there is no breakpoint %d", id)
	}
	return b, nil
}

// Add adds a breakpoint, watch or catch. A watch's target is looked up in env.
func (s *Set) Add(ctx context.Context, spec Spec, env expr.Env) (Breakpoint, error) {
	b := &entry{id: s.lastID + 1, count: hitCount{origin: s.timeline.Step(), ignoreTo: spec.Ignore}}
	spec.Target = strings.TrimSpace(spec.Target)
	var err error
	switch spec.Kind {
	case KindBreak:
		err = b.place(env.Machine, spec.Location)
	case KindWatch:
		b.watch, err = newWatch(ctx, env, spec.Target)
	case KindCatch:
		spec.Target = strings.Trim(spec.Target, `"`)
	}
	if err != nil {
		return Breakpoint{}, err
	}
	if b.watch != nil {
		spec.Target = b.watch.Label()
	}
	if err := b.specify(spec, env); err != nil {
		return Breakpoint{}, err
	}
	if err := b.ready(ctx, env.Machine); err != nil {
		return Breakpoint{}, err
	}
	s.lastID = b.id
	s.byID[b.id] = b
	s.index(b)
	s.list = append(s.list, b)
	s.timeline.Rearm()
	return b.describe(env.Machine), nil
}

// Change changes all but the kind, location and target of a breakpoint.
func (s *Set) Change(id int, spec Spec, env expr.Env) (Breakpoint, error) {
	b, err := s.find(id)
	if err != nil {
		return Breakpoint{}, err
	}
	old, now := b.spec, s.timeline.Step()
	spec.Kind = old.Kind
	spec.Location = old.Location
	spec.Target = old.Target
	if err := b.specify(spec, env); err != nil {
		return Breakpoint{}, err
	}
	s.index(b)
	if spec.Ignore != b.count.toIgnore() {
		b.count.ignoreNext(spec.Ignore, now)
	}
	hitsDiffer := b.spec.Condition != old.Condition || spec.Disabled != old.Disabled
	if hitsDiffer || spec.picksHits() && !b.count.known() {
		b.count.restart(now, max(0, b.count.hits))
	}
	s.timeline.Rearm()
	return b.describe(env.Machine), nil
}

// Delete deletes a breakpoint.
func (s *Set) Delete(id int) error {
	b, err := s.find(id)
	if err != nil {
		return err
	}
	s.remove(b)
	return nil
}

func (s *Set) remove(b *entry) {
	b.deleted = true
	b.release()
	delete(s.byID, b.id)
	s.unindex(b)
	s.timeline.Rearm()
}

// List returns the breakpoints by id.
func (s *Set) List() []Breakpoint {
	var list []Breakpoint
	for _, b := range s.all() {
		list = append(list, b.describe(s.timeline.Machine()))
	}
	return list
}

// Restart readies the set for a new run of the same program. The notes tell of
// the watches that cannot be kept.
func (s *Set) Restart() (notes []string) {
	for _, b := range s.all() {
		b.count = hitCount{ignoreTo: b.count.toIgnore()}
		b.release()
	}
	return s.dropWatchesFrom(0)
}

// Reload is Restart for a timeline that has loaded another version of the
// program. Breakpoints move with their code.
func (s *Set) Reload(lines linemap.Map) (notes []string) {
	notes = s.Restart()
	for _, b := range s.all() {
		was := b.position.Line
		if err := s.carryOver(b, lines); err != nil {
			s.remove(b)
			notes = append(notes, fmt.Sprintf("breakpoint %d was deleted: %v", b.id, err))
		} else if b.position.Line != was {
			notes = append(notes, fmt.Sprintf("breakpoint %d moved from line %d to line %d", b.id, was, b.position.Line))
		}
	}
	return notes
}

// carryOver sets b in the new program.
func (s *Set) carryOver(b *entry, lines linemap.Map) error {
	env, spec := expr.Env{Machine: s.timeline.Machine()}, b.spec
	var err error
	switch spec.Kind {
	case KindBreak:
		if spec.Location.Column > 0 {
			moved := lines.Position(b.position)
			spec.Location.Line = moved.Line
			spec.Location.Column = moved.Column
		} else if spec.Location.Function == "" {
			spec.Location.Line = lines.Line(b.position.Line)
		}
		err = b.place(env.Machine, spec.Location)
	case KindWatch:
		err = b.watch.rebind(env)
	}
	if err != nil {
		return err
	}
	err = b.specify(spec, env)
	s.index(b)
	return err
}

// Editing implements [timeline.Observer].
func (s *Set) Editing(step int64) {
	for _, b := range s.all() {
		b.count.saved.dropAfter(step - 1)
	}
}

// FutureDiscarded implements [timeline.Observer].
func (s *Set) FutureDiscarded(step int64) (notes []string) {
	for _, b := range s.all() {
		b.count.saved.dropAfter(step)
	}
	return s.dropWatchesFrom(step)
}

// dropWatchesFrom deletes the watches on calls made at or after step, which
// will not be made again, and returns a note on each.
func (s *Set) dropWatchesFrom(step int64) (notes []string) {
	for _, b := range s.all() {
		if b.watch != nil {
			b.watch.step = min(b.watch.step, step)
		}
		if b.watch != nil && b.watch.Born() >= step {
			s.remove(b)
			notes = append(notes, DeletedWithCall(b.id, b.watch.Label()))
		}
	}
	return notes
}

// DeletedWithCall is the note for a watch whose call is no longer part of the run.
func DeletedWithCall(id int, target string) string {
	return fmt.Sprintf("watch %d on %s was deleted with the call it belonged to", id, target)
}
