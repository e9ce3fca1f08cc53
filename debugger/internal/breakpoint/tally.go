package breakpoint

import (
	"slices"

	"hbdbg/interp"
)

// hotHits is how many hits in one pass make a breakpoint worth tallying.
const hotHits = 256

// noteHit has the machine count a hot breakpoint's hits from here on, without returning
// at each, if nothing can stop the pass. The machine keeps one count, so that serves
// one breakpoint, and only where the pass has no other use for it.
func (s *Set) noteHit(b *entry) {
	a := &s.armed
	if a.pass.Stoppable || a.pass.Listener != nil || a.tallied != nil || s.timeline.Step() <= b.count.origin {
		return
	}
	a.hits[b]++
	if a.hits[b] == hotHits {
		s.timeline.Machine().TakeTally() // any that is left from an earlier pass
		a.tally(b)
		s.timeline.Retrap()
	}
}

// tally turns b's traps into tallies. Where another breakpoint shares a point, the trap
// stays, and the machine returns there as before.
func (a *armed) tally(b *entry) {
	a.tallied = b
	for nth, point := range b.points {
		if len(a.atPoint[point]) > 1 || b.conditions != nil && b.conditions[nth] == nil {
			continue
		}
		tally := interp.Condition{Point: point}
		if b.conditions != nil {
			tally.Expr = b.conditions[nth].Code
		}
		a.fixed.Points = slices.DeleteFunc(a.fixed.Points, func(p interp.Point) bool { return p == point })
		a.fixed.Conditions = slices.DeleteFunc(a.fixed.Conditions, func(c interp.Condition) bool { return c.Point == point })
		a.fixed.Tallies = append(a.fixed.Tallies, tally)
	}
}

// addTallied counts the hits that the machine has passed.
func (s *Set) addTallied() {
	if b := s.armed.tallied; b != nil {
		b.count.hits += int(s.timeline.Machine().TakeTally())
	}
}
