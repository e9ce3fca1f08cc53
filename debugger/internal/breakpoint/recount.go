package breakpoint

import (
	"context"
	"slices"
	"time"
)

// unnoticed is how long a move may spend on counts that are only to be shown.
const unnoticed = 60 * time.Millisecond

// AtCheckpoint implements [timeline.Observer]. A count that is known is saved,
// and one that is not is taken up if it was saved before.
func (s *Set) AtCheckpoint(step int64) {
	checkpoints := s.timeline.Checkpoints()
	for _, b := range s.all() {
		if b.count.known() {
			b.count.saved.save(step, b.count.hits)
		} else if hits := b.hitsAt(step); hits != unknown {
			b.count.hits = hits
			s.timeline.Rearm()
		}
		if len(b.count.saved) > 2*checkpoints {
			b.count.saved = slices.DeleteFunc(b.count.saved, s.lacksCheckpoint)
		}
	}
}

func (s *Set) lacksCheckpoint(c savedCount) bool { return s.timeline.CheckpointStep(c.last) < c.first }

// Restored implements [timeline.Observer].
func (s *Set) Restored(step int64) {
	for _, b := range s.all() {
		b.count.hits = b.hitsAt(step)
	}
	s.hit = nil
	for b := range s.watches() {
		b.watch.WentBack(s.timeline.Machine())
	}
}

// Counted holds the ids of the breakpoints whose counts were known at some time.
type Counted map[int]bool

// Counted returns those whose counts are known now.
func (s *Set) Counted() Counted {
	counted := make(Counted, len(s.byID))
	for _, b := range s.all() {
		if b.count.known() {
			counted[b.id] = true
		}
	}
	return counted
}

// RepairCounts makes up the counts that a move has lost, by going back past the
// making of a breakpoint or by skipping ahead. Unless where to stop depends on
// them, it counts for no longer than a person would notice.
func (s *Set) RepairCounts(ctx context.Context, beforeMove Counted) {
	now := s.timeline.Step()
	lost, needed := false, false
	toIgnore := map[*entry]int{}
	for _, b := range s.all() {
		if now < b.count.origin {
			// From now on, b counts from the start of the run.
			toIgnore[b] = b.count.toIgnore()
			b.count = hitCount{}
			if now > 0 && !b.spec.Disabled {
				b.count.hits = unknown
				lost = true
			}
		}
		if !b.count.known() {
			lost = lost || beforeMove[b.id]
			needed = needed || b.count.toIgnore() > 0 || toIgnore[b] > 0 || b.spec.picksHits()
		}
	}
	if needed {
		s.Recount(ctx)
	} else if lost && s.timeline.IsBriefToReplay(s.lastFullyCounted(now)) {
		brief, cancel := context.WithTimeout(ctx, unnoticed)
		defer cancel()
		s.Recount(brief)
	}
	for b, n := range toIgnore {
		b.count.ignoreNext(n, now)
	}
}

// Recount completes the counts that are unknown by replaying up to the present,
// and reports whether there were any. If it is interrupted they stay unknown.
// Either way, the machine ends at the step that it began at.
func (s *Set) Recount(ctx context.Context) bool {
	counted := s.Counted()
	if len(counted) == len(s.byID) {
		return false
	}
	t := s.timeline
	now := t.Step()
	release := t.InterruptOn(ctx)
	t.Restore(s.lastFullyCounted(now))
	t.MeasureProgressTo(now)
	complete := t.ReplayTo(now)
	release()
	if complete {
		return true
	}
	// Counting the rest of the way would be the very delay to avoid.
	t.Restore(now)
	for _, b := range s.all() {
		if !counted[b.id] {
			b.count.hits = unknown
		}
	}
	t.ReturnTo(now)
	return true
}

// lastFullyCounted returns the last checkpoint up to now at which every count
// is known, as they all are at step 0.
func (s *Set) lastFullyCounted(now int64) int64 {
	step := s.timeline.CheckpointStep(now)
	for slices.ContainsFunc(s.all(), func(b *entry) bool { return b.hitsAt(step) == unknown }) {
		step = s.timeline.CheckpointStep(step - 1)
	}
	return step
}
