package debugger

import (
	"context"
	"math"
	"slices"
	"time"

	"hbdbg/interp"
)

// A tally keeps a breakpoint's hit count true to the timeline. Checkpoints
// store it, and replays count on from there.
type tally struct {
	hits   int   // at the present step, or uncounted
	origin int64 // hits after this step count
	base   int   // hits at the origin
	// The hits numbered (ignoreFrom, ignoreTo] do not stop.
	ignoreFrom, ignoreTo int
}

const uncounted = -1

func (t *tally) counted() bool { return t.hits != uncounted }

// ignoring returns how many hits are still to be passed by.
func (t *tally) ignoring() int { return max(0, t.ignoreTo-max(t.hits, t.ignoreFrom)) }

// count adds a hit at step, and reports whether it is to be ignored.
func (b *breakpoint) count(step int64) (ignored bool) {
	if !b.counted() || step <= b.origin {
		return b.spec.picksHits()
	}
	b.hits++
	return b.ignoreFrom < b.hits && b.hits <= b.ignoreTo || !b.spec.picks(b.hits)
}

// hitsAt returns b's count at a checkpoint.
func (b *breakpoint) hitsAt(c *checkpoint) int {
	if c.step() <= b.origin || b.spec.Disabled {
		return b.base
	}
	if hits, ok := c.hits[b.id]; ok {
		return hits
	}
	return uncounted
}

func (b *breakpoint) restoreHits(c *checkpoint) { b.hits = b.hitsAt(c) }

// stampHits shares the counts between the present and its checkpoint.
func (s *Session) stampHits(c *checkpoint) {
	for _, b := range s.breakpoints {
		if !b.counted() {
			b.restoreHits(c)
			s.driver.stale = s.driver.stale || b.counted()
			continue
		}
		if c.hits == nil {
			c.hits = map[int]int{}
		}
		c.hits[b.id] = b.hits
	}
}

// countFrom restarts b's count, which is base at step origin.
func (s *Session) countFrom(b *breakpoint, origin int64, base int) {
	b.origin, b.base, b.hits = origin, base, base
	for _, c := range s.history.checkpoints {
		delete(c.hits, b.id)
	}
}

func (s *Session) countedBreakpoints() []*breakpoint {
	return slices.DeleteFunc(slices.Clone(s.breakpoints), func(b *breakpoint) bool { return !b.counted() })
}

// settleHits makes up the counts that a move has lost, by going back past the
// making of a breakpoint or by skipping ahead. Unless where to stop depends
// on them, it counts for no longer than a person would notice.
func (s *Session) settleHits(ctx context.Context, countedBefore []*breakpoint) {
	now, lost, needed := s.machine.Step(), false, false
	toIgnore := map[*breakpoint]int{}
	for _, b := range s.breakpoints {
		if now < b.origin {
			toIgnore[b], b.tally = b.ignoring(), tally{}
			s.countFrom(b, 0, 0)
			if now > 0 && !b.spec.Disabled {
				b.hits, lost = uncounted, true
			}
		}
		if !b.counted() {
			lost = lost || slices.Contains(countedBefore, b)
			needed = needed || b.ignoring() > 0 || toIgnore[b] > 0 || b.spec.picksHits()
		}
	}
	if needed {
		s.countHits(ctx)
	} else if lost {
		const unnoticed = 60 * time.Millisecond
		ctx, cancel := context.WithTimeout(ctx, unnoticed)
		defer cancel()
		s.countHits(ctx)
	}
	for b, n := range toIgnore {
		s.ignoreNext(b, n)
	}
}

// ignoreNext makes b pass its next n hits by.
func (s *Session) ignoreNext(b *breakpoint, n int) {
	if n > 0 && !b.counted() {
		s.countFrom(b, s.machine.Step(), 0)
	}
	b.ignoreFrom = max(0, b.hits)
	b.ignoreTo = b.ignoreFrom + min(n, math.MaxInt-b.ignoreFrom)
}

// CountHits completes the hit counts that are -1, by replaying the run.
func (s *Session) CountHits(ctx context.Context) {
	s.startDriving()
	if s.countHits(ctx) {
		s.refresh(context.WithoutCancel(ctx))
	}
}

// countHits reports whether there was anything to count.
func (s *Session) countHits(ctx context.Context) bool {
	counted := s.countedBreakpoints()
	if len(counted) == len(s.breakpoints) {
		return false
	}
	h, now := &s.history, s.machine.Step()
	i := h.latest(now)
	for slices.ContainsFunc(s.breakpoints, func(b *breakpoint) bool { return b.hitsAt(h.checkpoints[i]) == uncounted }) {
		i--
	}
	release := s.interruptOn(ctx)
	s.restore(h.checkpoints[i])
	s.configure(false, interp.Traps{})
	s.driver.progress = fractionOf(s.machine.Step(), now)
	complete := s.runTo(now)
	release()
	if !complete {
		// Counting the rest of the way would be the very delay to avoid.
		s.restore(h.checkpoints[h.latest(now)])
		for _, b := range s.breakpoints {
			if !slices.Contains(counted, b) {
				b.hits = uncounted
			}
		}
		s.returnTo(now)
	}
	return true
}
