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
	// outgrown is a step by which the data has outgrown the history limit, or 0.
	outgrown atomic.Int64

	pool pool
}

// findings never change.
type findings struct {
	extent Extent
	record *timeline.Record // the scout's, or nil
	counts interp.Counts    // good unless the extent is Unexplored
}

// New returns a run of which nothing has been replayed yet.
func New(record *timeline.Record) *Run {
	r := &Run{turn: make(chan struct{}, 1), pool: pool{sole: make(chan struct{}, 1)}}
	r.pool.onIdle = r.dropOutgrownScout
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
	f, err := r.explore(ctx, errand{step: step})
	return f.extent, err
}

// Whole looks ahead to the end of the known run.
func (r *Run) Whole(ctx context.Context) (Extent, error) { return r.Reach(ctx, timeline.Unlimited) }

// Counts is Whole, and also returns how often each part of the code runs.
func (r *Run) Counts(ctx context.Context) (interp.Counts, Extent, error) {
	f, err := r.explore(ctx, errand{step: timeline.Unlimited})
	return f.counts, f.extent, err
}

// Glance is Counts for when nobody has asked. It does not copy a program whose data
// outgrows the history limit within the recorded run, and returns ErrLarge.
func (r *Run) Glance(ctx context.Context) (interp.Counts, Extent, error) {
	f, err := r.explore(ctx, errand{step: timeline.Unlimited, modest: true})
	return f.counts, f.extent, err
}

// Vet is for a Replay that nobody has asked for. If the data may be heavy, it first has the
// scout find out, so that there are not two such copies. It fails as Glance does.
func (r *Run) Vet(ctx context.Context) error {
	if record := r.record.Load(); record.MostData <= heavyGauge(record).size {
		return nil
	}
	if _, _, err := r.Glance(ctx); err != nil {
		return err
	}
	// A question may have taken the scout where Glance would not.
	if step := r.outgrown.Load(); 0 < step && step < r.record.Load().Recorded {
		return ErrLarge
	}
	return nil
}

// Steps returns how many are known so far.
func (r *Run) Steps() int64 { return max(r.record.Load().Recorded, r.findings.Load().extent.Steps) }
