package known

import (
	"context"

	"hbdbg/interp"
)

// Profile is Whole, and also returns where the steps go. The profile must not be changed.
func (r *Run) Profile(ctx context.Context) (*interp.Profile, Extent, error) {
	extent, err := r.Whole(ctx)
	if err != nil {
		return nil, extent, err
	}
	if p := r.profile.Load(); p != nil && p.Steps == extent.Steps {
		return p, extent, nil
	}

	// The machine is not lent by Replay, as it must start at step 0 and is of no use after.
	v := r.pool.enter()
	defer v.leave()
	if err := v.waitIfHeavy(ctx); err != nil {
		return nil, extent, err
	}
	record := r.bestRecord()
	t, err := r.open(record)
	if err != nil {
		return nil, extent, err
	}
	defer r.pool.noteDropped(t)
	t.Adopt(record)
	t.OnlyForward()
	t.Machine().StartProfiling()
	defer t.InterruptOn(ctx)()
	for t.Step() < extent.Steps {
		if _, moved := t.Advance(interp.Limits{Steps: extent.Steps - t.Step()}); !moved || ctx.Err() != nil {
			return nil, extent, context.Canceled
		}
		report(ctx, Progress{Step: t.Step(), Fraction: float64(t.Step()) / float64(extent.Steps)})
	}
	p := t.Machine().Profile()
	r.profile.Store(p)
	return p, extent, nil
}
