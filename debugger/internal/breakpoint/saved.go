package breakpoint

import (
	"cmp"
	"context"
	"slices"

	"hbdbg/debugger/internal/expr"
)

// Saved is all that it takes to make a breakpoint again, in a replay of the same run.
type Saved struct {
	ID   int
	Spec Spec // but for its Ignore
	// A watch's target is looked up at this step, in the call at this level.
	Step  int64
	Level int

	CountsFrom           int64
	HitsBefore           int
	IgnoreFrom, IgnoreTo int // the hits numbered (from, to] are passed by
}

// Saved returns the breakpoints by id.
func (s *Set) Saved() (all []Saved) {
	for _, b := range s.all() {
		c := b.count
		saved := Saved{ID: b.id, Spec: b.spec, CountsFrom: c.origin, HitsBefore: c.base, IgnoreFrom: c.ignoreFrom, IgnoreTo: c.ignoreTo}
		saved.Spec.Ignore = 0
		if b.watch != nil {
			saved.Step = b.watch.step
			saved.Level = b.watch.level
		}
		all = append(all, saved)
	}
	return all
}

// Reinstate adds a saved breakpoint, whose id must be free. The machine is at its Step.
// Once all are added and the machine is at the present, Settle must follow.
func (s *Set) Reinstate(ctx context.Context, saved Saved) error {
	m := s.timeline.Machine()
	lastID := s.lastID
	defer func() { s.lastID = max(s.lastID, lastID) }()
	s.lastID = saved.ID - 1
	if _, err := s.Add(ctx, saved.Spec, expr.Env{Machine: m, Level: min(saved.Level, m.Depth()-1)}); err != nil {
		return err
	}
	// An unknown count needs no traps, so the rest of the replay runs at full speed.
	s.byID[saved.ID].count = hitCount{hits: unknown, origin: saved.CountsFrom, base: saved.HitsBefore, ignoreFrom: saved.IgnoreFrom, ignoreTo: saved.IgnoreTo}
	return nil
}

// sortByID restores the order that Reinstate may have upset.
func (s *Set) sortByID() {
	slices.SortFunc(s.all(), func(a, b *entry) int { return cmp.Compare(a.id, b.id) })
}

// Settle puts reinstated breakpoints in order, and counts their hits up to the present.
func (s *Set) Settle(ctx context.Context) {
	s.sortByID()
	for _, b := range s.all() {
		b.count.saved = nil
		b.count.hits = b.hitsAt(s.timeline.Step())
	}
	s.timeline.Rearm()
	s.Recount(ctx)
}
