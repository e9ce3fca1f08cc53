package breakpoint

import (
	"cmp"
	"slices"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// A trigger is a breakpoint and, for a KindBreak, one of its points.
type trigger struct {
	*entry
	nth int // of its points
}

// armed indexes the breakpoints that the present pass must heed. Each list is
// in order of id.
type armed struct {
	pass    timeline.Pass
	atPoint map[interp.Point][]trigger
	watches []trigger
	catches []trigger

	fixed  interp.Traps // those of all but the watches
	merged []trigger    // reused by candidates

	hits    map[*entry]int // in this pass, until one is tallied
	tallied *entry

	wakeAt int64 // the next step at which a watch begins to count
}

// Arm implements [timeline.Observer]. In a pass that nothing can stop, only the
// breakpoints whose hits are being counted need to be tested.
func (s *Set) Arm(pass timeline.Pass) {
	s.armed = armed{pass: pass, atPoint: map[interp.Point][]trigger{}, hits: map[*entry]int{}, wakeAt: timeline.Unlimited}
	for _, b := range s.all() {
		// A watch may slow a replay tenfold, so it waits until its hits count.
		waits := b.watch != nil && s.timeline.Step() < b.count.origin
		if waits {
			s.armed.wakeAt = min(s.armed.wakeAt, b.count.origin)
		}
		if !b.spec.Disabled && (pass.Stoppable || b.count.known() && !waits) {
			s.armed.add(b, s.timeline.Machine())
		} else if b.spec.Disabled || s.timeline.Machine().MidStep() {
			// In the middle of a step, a watch would never hear of the writes made so far.
			b.release()
		}
	}
}

func (a *armed) add(b *entry, m *interp.Machine) {
	switch b.spec.Kind {
	case KindBreak:
		for nth := range b.points {
			a.addPoint(b, nth)
		}
	case KindWatch:
		b.watch.Keep(m, nil)
		a.watches = append(a.watches, trigger{entry: b})
	case KindCatch:
		a.fixed.Throws = true
		a.catches = append(a.catches, trigger{entry: b})
	}
}

func (a *armed) addPoint(b *entry, nth int) {
	point := b.points[nth]
	switch {
	case b.conditions == nil:
		a.fixed.Points = append(a.fixed.Points, point)
	case b.conditions[nth] != nil:
		a.fixed.Conditions = append(a.fixed.Conditions, interp.Condition{Point: point, Expr: b.conditions[nth].Code})
	}
	// A point that b lists twice is still one hit.
	if others := a.atPoint[point]; len(others) == 0 || others[len(others)-1].entry != b {
		a.atPoint[point] = append(others, trigger{b, nth})
	}
}

// AddTraps implements [timeline.Observer].
func (s *Set) AddTraps(traps *interp.Traps) {
	fixed := &s.armed.fixed
	traps.Throws = traps.Throws || fixed.Throws
	traps.Points = append(traps.Points, fixed.Points...)
	traps.Conditions = append(traps.Conditions, fixed.Conditions...)
	traps.Tallies = append(traps.Tallies, fixed.Tallies...)
	for _, b := range s.armed.watches {
		b.watch.AddTraps(traps, b.writeCondition())
	}
}

// candidates returns, by id, the breakpoints that the last step may have hit.
// The result is good until the next call.
func (a *armed) candidates(m *interp.Machine) []trigger {
	var here []trigger
	if point, resting := m.Point(); resting {
		here = a.atPoint[point]
	}
	var catches []trigger
	if len(a.catches) > 0 && m.Exception() != nil {
		catches = a.catches
	}
	if len(a.watches) == 0 && len(catches) == 0 {
		return here
	}
	a.merged = append(a.merged[:0], here...)
	a.merged = append(a.merged, a.watches...)
	a.merged = append(a.merged, catches...)
	slices.SortFunc(a.merged, func(x, y trigger) int { return cmp.Compare(x.id, y.id) })
	return a.merged
}

// BeforeRun implements [timeline.Observer].
func (s *Set) BeforeRun(limits interp.Limits) interp.Limits {
	s.hit = nil
	limits.Steps = min(limits.Steps, s.armed.wakeAt-s.timeline.Step())
	for _, b := range s.armed.watches {
		limits = b.watch.Limit(s.timeline.Step(), limits)
	}
	return limits
}
