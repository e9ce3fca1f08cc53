package breakpoint

import (
	"math"
	"slices"
	"sort"
)

// unknown is the count of a breakpoint whose hits the timeline has skipped.
const unknown = -1

// A hitCount is how often a breakpoint has been hit up to the present step.
//
// The count is saved at each checkpoint that the machine passes, taken up again
// when one is restored, and counted on from there. Restoring a checkpoint for
// which none was saved makes it unknown, until a replay comes to one that has it.
type hitCount struct {
	hits   int   // at the present step, or unknown
	origin int64 // hits after this step count
	base   int   // hits at the origin
	saved  savedCounts
	// The hits numbered (ignoreFrom, ignoreTo] do not stop.
	ignoreFrom, ignoreTo int
}

func (c *hitCount) known() bool { return c.hits != unknown }

// toIgnore returns how many hits are still to be passed by.
func (c *hitCount) toIgnore() int { return max(0, c.ignoreTo-max(c.hits, c.ignoreFrom)) }

// ignoreNext has the next n hits after the present step passed by.
func (c *hitCount) ignoreNext(n int, now int64) {
	if n > 0 && !c.known() {
		c.restart(now, 0)
	}
	c.ignoreFrom = max(0, c.hits)
	c.ignoreTo = c.ignoreFrom + min(n, math.MaxInt-c.ignoreFrom)
}

// restart counts afresh from step origin, where the count is base.
func (c *hitCount) restart(origin int64, base int) {
	c.origin = origin
	c.base = base
	c.hits = base
	c.saved = nil
}

// countHit adds a hit at step, and reports whether it is one to stop or log at.
func (b *entry) countHit(step int64) bool {
	c := &b.count
	if !c.known() || step <= c.origin {
		return !b.spec.picksHits() // the hit has no number
	}
	c.hits++
	ignored := c.ignoreFrom < c.hits && c.hits <= c.ignoreTo
	return !ignored && b.spec.picks(c.hits)
}

// hitsAt returns b's count at a checkpoint, which may be unknown.
func (b *entry) hitsAt(step int64) int {
	if step <= b.count.origin || b.spec.Disabled {
		return b.count.base
	}
	return b.count.saved.at(step)
}

// savedCounts are a breakpoint's counts at earlier and later steps, in order.
// A count never falls, so one that is the same at two steps holds between them.
// A breakpoint that is seldom hit thus needs few, however many checkpoints there are.
type savedCounts []savedCount

// A savedCount holds for the steps [first, last].
type savedCount struct {
	first, last int64
	hits        int
}

// search returns the index of the count that holds at step, or of the next one.
func (s savedCounts) search(step int64) (i int, found bool) {
	i = sort.Search(len(s), func(i int) bool { return s[i].last >= step })
	return i, i < len(s) && s[i].first <= step
}

func (s savedCounts) at(step int64) int {
	if i, found := s.search(step); found {
		return s[i].hits
	}
	return unknown
}

func (s *savedCounts) save(step int64, hits int) {
	list := *s
	switch i, found := list.search(step); {
	case found:
	case i > 0 && list[i-1].hits == hits:
		list[i-1].last = step
	case i < len(list) && list[i].hits == hits:
		list[i].first = step
	default:
		*s = slices.Insert(list, i, savedCount{step, step, hits})
	}
}

func (s *savedCounts) dropAfter(step int64) {
	kept, found := s.search(step)
	if found {
		(*s)[kept].last = step
		kept++
	}
	*s = (*s)[:kept]
}
