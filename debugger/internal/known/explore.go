package known

import (
	"context"

	"hbdbg/debugger/internal/timeline"
)

// An errand is what the scout is wanted for.
type errand struct {
	step     int64 // to reach
	modest   bool  // see Glance
	inReplay bool  // whoever wants it has a machine, and so must not wait for one
}

func (r *Run) explore(ctx context.Context, e errand) (*findings, error) {
	v := r.pool.enter()
	defer v.leave()
	for {
		f := r.findings.Load()
		if f.extent.Steps >= e.step || f.complete(r.record.Load().Recorded) {
			return f, nil
		}
		// A heavy scout keeps its place between turns, or another copy would be made beside it.
		if !e.inReplay {
			if err := v.waitIfHeavy(ctx); err != nil {
				return f, err
			}
		}
		// Turns are short, so that one who needs little does not wait for one who needs much.
		select {
		case <-ctx.Done():
			return f, ctx.Err()
		case r.turn <- struct{}{}:
		}
		if err := r.takeTurn(ctx, e.modest); err != nil {
			return f, err
		}
		report(ctx, Progress{Step: r.findings.Load().extent.Steps, Fraction: -1})
	}
}

// complete reports whether f is the whole known run, when so many steps are recorded.
func (f *findings) complete(recorded int64) bool {
	switch e := f.extent; e.Bound {
	case Unexplored:
		return false
	case FarAhead:
		return e.Steps >= recorded+MaxAhead
	default:
		return e.Bound.isFinal() || e.Steps >= recorded
	}
}

func (r *Run) takeTurn(ctx context.Context, modest bool) (err error) {
	defer func() { <-r.turn }()
	record := r.record.Load()
	switch {
	case r.findings.Load().complete(record.Recorded):
		return nil
	case modest && r.outgrown.Load() > 0:
		return ErrLarge
	case r.scout == nil:
		if r.scout, err = r.newScout(record); err != nil {
			return err
		}
	}
	s := r.scout
	r.scout = nil // so that a panic does not leave it half way
	defer func() {
		if r.scout == nil || s.excess.passed { // that one is dropped once the pool is idle
			r.pool.noteDropped(s.timeline)
		}
	}()
	f := s.advance(ctx, record.Recorded)
	if s.timeline.HasGoneBack() {
		return ctx.Err() // an edit was interrupted, and the counts would be wrong
	}
	r.findings.Store(f)
	r.weigh(s, f.extent, record)
	switch bound := f.extent.Bound; {
	case modest && bound == Unexplored && f.extent.Steps < record.Recorded && s.excess.passed:
		return ErrLarge
	case !bound.isFinal() && bound != LargeData:
		r.scout = s
	}
	return ctx.Err()
}

// weigh takes note of how much data the scout has come to hold.
func (r *Run) weigh(s *scout, reached Extent, record *timeline.Record) {
	m := s.timeline.Machine()
	if s.weight.hasPassed(m) {
		r.pool.heavy.Store(true)
	}
	// Past the recorded run, the machine's own limit does the measuring.
	stopped := reached.Bound == LargeData && !record.HasRoomForAnyData()
	if stopped || reached.Steps <= record.Recorded && s.excess.hasPassed(m) {
		r.outgrown.CompareAndSwap(0, max(1, reached.Steps))
	}
}

// dropOutgrownScout is for when no question is running. A scout that fits stays, as each
// step past the recorded run would otherwise need a new one.
func (r *Run) dropOutgrownScout() {
	select {
	case r.turn <- struct{}{}:
		defer func() { <-r.turn }()
	default:
		return
	}
	if r.scout != nil && r.scout.excess.passed {
		r.pool.noteDropped(r.scout.timeline)
		r.scout = nil
	}
}
