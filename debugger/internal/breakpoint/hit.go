package breakpoint

import (
	"fmt"
	"iter"
	"slices"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A Hit is a request to stop, by the breakpoints that fired on one step.
type Hit struct {
	ID    int // of the first of them
	Kind  Kind
	Notes []string // of them all

	temporary []*entry
}

func (h *Hit) add(b *entry, notes []string) {
	if b.spec.Temporary {
		h.temporary = append(h.temporary, b)
	}
	for _, note := range notes {
		if !slices.Contains(h.Notes, note) { // two watches may see one write
			h.Notes = append(h.Notes, note)
		}
	}
}

// Hit returns the hit of the step that the timeline last advanced to, or nil.
func (s *Set) Hit() *Hit { return s.hit }

// Spend deletes the temporary breakpoints of a hit that a move has taken. A
// search also finds hits that it does not take. h may be nil.
func (s *Set) Spend(h *Hit) {
	if h == nil {
		return
	}
	for _, b := range h.temporary {
		s.remove(b)
	}
}

// AfterRun implements [timeline.Observer].
func (s *Set) AfterRun() {
	m := s.timeline.Machine()
	for _, b := range s.armed.candidates(m) {
		switch b.spec.Kind {
		case KindBreak:
			s.fire(b, nil)
		case KindCatch:
			if b.spec.Target == "" || b.spec.Target == m.Exception().Name {
				s.fire(b, nil)
			}
		case KindWatch:
			s.checkWatch(b)
		}
	}
}

func (s *Set) checkWatch(b trigger) {
	seen := b.watch.check(s.timeline.Machine())
	if seen.rearm {
		s.timeline.Rearm()
	}
	if seen.rerouted {
		s.armed.rerouted = true
	}
	if seen.ended != "" {
		s.requestStop(b.entry, []string{fmt.Sprintf("watch %d on %s has ended: %s", b.id, b.watch.name(), seen.ended)})
	}
	if seen.change != "" {
		s.fire(b, []string{seen.change})
	}
}

// fire handles what b waits for: it tests the condition, counts the hit, and
// then stops or logs.
func (s *Set) fire(b trigger, notes []string) {
	holds, err := s.test(b)
	if err != nil {
		s.conditionFailed(b, err, notes)
	}
	if !holds {
		return
	}
	stops := b.countHit(s.timeline.Step())
	switch {
	case !stops:
	case b.log == nil:
		s.requestStop(b.entry, notes)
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
	if s.hit == nil {
		s.hit = &Hit{ID: b.id, Kind: b.spec.Kind}
	}
	s.hit.add(b, notes)
}

// running returns the frame that conditions and log messages are evaluated in.
func (s *Set) running() expr.Env { return expr.Innermost(s.timeline.Machine()) }

// test reports whether b's condition holds, as it does if there is none.
func (s *Set) test(b trigger) (holds bool, err error) {
	var v interp.Value
	switch {
	case b.conditions == nil:
		return true, nil
	case b.spec.Kind != KindBreak:
		v, err = s.running().RunText(b.spec.Condition)
	case b.conditions[b.nth] == nil:
		return false, nil
	default:
		v, err = s.running().Run(b.conditions[b.nth])
	}
	if err != nil {
		return false, err
	}
	holds, err = v.Holds()
	if err != nil {
		return false, fmt.Errorf("it is %s, not true or false", v.Text(words.NoteWidth))
	}
	return holds, nil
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
			if holds, _ := s.test(b); holds && !yield(b) {
				return
			}
		}
	}
}

// HitAtEntry returns the hit of a breakpoint on the program's first statement,
// or nil if there is none or the machine is elsewhere.
func (s *Set) HitAtEntry() *Hit {
	for b := range s.atEntry() {
		if b.log == nil {
			hit := &Hit{ID: b.id, Kind: KindBreak}
			hit.add(b.entry, nil)
			return hit
		}
	}
	return nil
}

// LogAtEntry prints the log points of the first statement, as a move leaves it.
func (s *Set) LogAtEntry() {
	for b := range s.atEntry() {
		s.printLog(b)
	}
}
