// Package known replays a run on machines of its own, so that a question never moves
// the session.
//
// The known run is the recorded run and what follows it, up to the end, the next
// missing input, MaxAhead more steps, or data that outgrows the history limit. One
// machine, the scout, finds that by running from the start. It leaves checkpoints, from
// which others replay any stretch.
package known

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

const (
	// MaxAhead is how many steps past the recorded run are looked at.
	MaxAhead = 100_000_000
	// MaxWorkAhead is how many bytes those may allocate, copy or compare.
	MaxWorkAhead = 40 * MaxAhead
)

// ErrLarge is how Glance declines a program that holds too much.
var ErrLarge = errors.New("the program's data is larger than the history limit")

// A Run is one Edition of a run. It is safe for concurrent use.
type Run struct {
	record atomic.Pointer[timeline.Record] // the session's latest
	// findings are the scout's latest. They are stored with turn held.
	findings atomic.Pointer[findings]
	profile  atomic.Pointer[interp.Profile] // the latest that was asked for

	// turn is held to use the scout. It is a channel so that waiting can be cancelled.
	turn  chan struct{}
	scout *scout // nil until needed, and once it is of no more use
	large bool   // Glance has declined

	mu   sync.Mutex
	idle []*timeline.Timeline
}

// findings never change.
type findings struct {
	extent Extent
	record *timeline.Record // the scout's, or nil
	counts interp.Counts    // good unless the extent is Unexplored
}

// New returns a run of which nothing has been replayed yet.
func New(record *timeline.Record) *Run {
	r := &Run{turn: make(chan struct{}, 1)}
	r.record.Store(record)
	r.findings.Store(&findings{})
	return r
}

// Edition returns which run this is.
func (r *Run) Edition() timeline.Edition { return r.record.Load().Edition }

// Update gives the run a later record of the same Edition.
func (r *Run) Update(record *timeline.Record) { r.record.Store(record) }

// Reach looks ahead until step is known, or all of the known run is.
func (r *Run) Reach(ctx context.Context, step int64) (Extent, error) {
	f, err := r.explore(ctx, step, false)
	return f.extent, err
}

// Whole looks ahead to the end of the known run.
func (r *Run) Whole(ctx context.Context) (Extent, error) { return r.Reach(ctx, timeline.Unlimited) }

// Counts is Whole, and also returns how often each part of the code runs.
func (r *Run) Counts(ctx context.Context) (interp.Counts, Extent, error) {
	f, err := r.explore(ctx, timeline.Unlimited, false)
	return f.counts, f.extent, err
}

// Glance is Counts for when nobody has asked. It does not copy a program whose data
// outgrows the history limit within the recorded run, and returns ErrLarge.
func (r *Run) Glance(ctx context.Context) (interp.Counts, Extent, error) {
	f, err := r.explore(ctx, timeline.Unlimited, true)
	return f.counts, f.extent, err
}

func (r *Run) explore(ctx context.Context, step int64, modest bool) (*findings, error) {
	for {
		f := r.findings.Load()
		if f.extent.Steps >= step || f.complete(r.record.Load().Recorded) {
			return f, nil
		}
		// Turns are short, so that one who needs little does not wait for one who needs much.
		select {
		case <-ctx.Done():
			return f, ctx.Err()
		case r.turn <- struct{}{}:
		}
		if err := r.takeTurn(ctx, modest); err != nil {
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
	case modest && r.large:
		return ErrLarge
	case r.scout == nil:
		if r.scout, err = newScout(record); err != nil {
			return err
		}
	}
	s := r.scout
	r.scout = nil // so that a panic does not leave it half way
	f := s.advance(ctx, record.Recorded)
	if s.timeline.HasGoneBack() {
		return ctx.Err() // an edit was interrupted, and the counts would be wrong
	}
	r.findings.Store(f)
	bounded := f.extent.Bound != Unexplored
	switch {
	case modest && !bounded && f.extent.Steps < record.Recorded && s.hasGrownLarge():
		r.large = true
		return ErrLarge
	case !f.extent.Bound.isFinal() && f.extent.Bound != LargeData:
		r.scout = s
	}
	return ctx.Err()
}
