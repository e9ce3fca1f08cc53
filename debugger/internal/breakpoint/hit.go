package breakpoint

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/track"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A Hit is a request to stop, by the breakpoints that fired on one step.
type Hit struct {
	ID    int // of the first of them
	Kind  Kind
	Notes []string // of them all

	parts []hitPart // by id
}

// A hitPart is what one breakpoint has to say.
type hitPart struct {
	*entry
	notes []string
}

func newHit(parts []hitPart) *Hit {
	if len(parts) == 0 {
		return nil
	}
	slices.SortStableFunc(parts, func(a, b hitPart) int { return cmp.Compare(a.id, b.id) })
	h := &Hit{ID: parts[0].id, Kind: parts[0].spec.Kind, parts: parts}
	for _, part := range parts {
		for _, note := range part.notes {
			if !slices.Contains(h.Notes, note) { // two watches may see one write
				h.Notes = append(h.Notes, note)
			}
		}
	}
	return h
}

func (h *Hit) allParts() []hitPart {
	if h == nil {
		return nil
	}
	return h.parts
}

// IDs returns the ids of the breakpoints that fired, in order.
func (h *Hit) IDs() (ids []int) {
	for _, part := range h.allParts() {
		ids = append(ids, part.id)
	}
	return slices.Compact(ids)
}

// WatchesBeyond returns the part of h that watches have which are not part of
// known, or nil. Both may be nil.
func (h *Hit) WatchesBeyond(known *Hit) *Hit {
	return newHit(slices.DeleteFunc(slices.Clone(h.allParts()), func(p hitPart) bool {
		return p.watch == nil || slices.ContainsFunc(known.allParts(), func(k hitPart) bool { return k.entry == p.entry })
	}))
}

// With returns the hit of all the breakpoints of two, either of which may be nil.
func (h *Hit) With(other *Hit) *Hit { return newHit(slices.Concat(h.allParts(), other.allParts())) }

// Hit returns the hit of the step that the timeline last advanced to, or nil.
func (s *Set) Hit() *Hit { return s.hit }

// MayHaveHit reports false only if arriving at the present step can have hit nothing.
func (s *Set) MayHaveHit() bool {
	point, resting := s.timeline.Machine().Point()
	return !resting || slices.ContainsFunc(s.all(), func(b *entry) bool {
		return b.spec.Kind == KindWatch || slices.Contains(b.points, point)
	})
}

// Spend deletes the temporary breakpoints of a hit that a move has taken. A
// search also finds hits that it does not take. h may be nil.
func (s *Set) Spend(h *Hit) {
	for _, part := range h.allParts() {
		if part.spec.Temporary {
			s.remove(part.entry)
		}
	}
}

// AfterRun implements [timeline.Observer].
func (s *Set) AfterRun(events []interp.Event) {
	m := s.timeline.Machine()
	s.addTallied()
	if m.Step() == s.armed.wakeAt {
		s.timeline.Rearm()
	}
	for _, b := range s.armed.candidates(m) {
		switch b.spec.Kind {
		case KindBreak:
			s.fire(b, nil)
			s.noteHit(b.entry)
		case KindCatch:
			if b.spec.Target == "" || b.spec.Target == m.Exception().Name {
				s.fire(b, nil)
			}
		case KindWatch:
			s.checkWatch(b, events)
		}
	}
}

// fire handles what b waits for: it tests the condition, counts the hit, and
// then stops or logs. change is nil unless b is a watch.
func (s *Set) fire(b trigger, change *track.Change) {
	holds, err := s.test(b, change)
	if err != nil {
		s.conditionFailed(b, err, s.describeChange(change))
	}
	if !holds {
		return
	}
	stops := b.countHit(s.timeline.Step())
	switch {
	case !stops:
	case b.log == nil:
		s.requestStop(b.entry, s.describeChange(change))
	case s.armed.pass.Live && s.armed.pass.Stoppable:
		s.printLog(b)
	}
}

func (s *Set) conditionFailed(b trigger, err error, notes []string) {
	if s.timeline.Interrupted() {
		// Whether this is a hit is unknown, and so is the count from here.
		b.count.hits = unknown
		s.timeline.Rearm()
	} else if !s.meantForInner(b, b.spec.Condition) {
		s.requestStop(b.entry, append(notes, fmt.Sprintf("the condition %s failed: %v", words.Quoted(b.spec.Condition), err)))
	}
}

func (s *Set) requestStop(b *entry, notes []string) {
	s.hit = newHit(append(s.hit.allParts(), hitPart{b, notes}))
}

// running returns the frame that conditions and log messages are evaluated in.
func (s *Set) running() expr.Env { return expr.Innermost(s.timeline.Machine()) }

// test reports whether b's condition holds, as it does if there is none.
func (s *Set) test(b trigger, change *track.Change) (holds bool, err error) {
	switch {
	case b.conditions == nil:
		return true, nil
	case b.spec.Kind == KindWatch:
		return b.watch.test(s.timeline.Machine(), b.conditions[0], change)
	case b.spec.Kind == KindCatch:
		condition, err := s.running().Compile(b.spec.Condition)
		if err != nil {
			return false, err
		}
		return s.running().Test(condition)
	case b.conditions[b.nth] == nil:
		return false, nil
	}
	return s.running().Test(b.conditions[b.nth])
}

// meantForInner reports whether text has failed at this point of b only because
// it speaks of a function written on the same line. In f = fun n : n + 1, the
// condition n > 2 is not about the assignment.
func (s *Set) meantForInner(b trigger, text string) bool {
	return b.nth < len(b.points)-1 && len(s.running().UnknownNames(text)) > 0
}

// atEntry yields the breakpoints that are hit at the program's first statement,
// where no step arrives. It yields none unless the machine is there.
func (s *Set) atEntry() iter.Seq[trigger] {
	return func(yield func(trigger) bool) {
		point, resting := s.timeline.Machine().Point()
		if s.timeline.Step() > 0 || !resting {
			return
		}
		for _, e := range s.all() {
			b := trigger{e, slices.Index(e.points, point)}
			if b.nth < 0 || b.spec.Disabled || b.count.toIgnore() > 0 || !b.spec.picks(1) {
				continue
			}
			if holds, _ := s.test(b, nil); holds && !yield(b) {
				return
			}
		}
	}
}

// HitAtEntry returns the hit of the breakpoints on the program's first statement,
// or nil if there is none or the machine is elsewhere.
func (s *Set) HitAtEntry() *Hit {
	var parts []hitPart
	for b := range s.atEntry() {
		if b.log == nil {
			parts = append(parts, hitPart{entry: b.entry})
		}
	}
	return newHit(parts)
}

// LogAtEntry prints the log points of the first statement, as a move leaves it.
func (s *Set) LogAtEntry() {
	for b := range s.atEntry() {
		s.printLog(b)
	}
}
