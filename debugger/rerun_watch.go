package debugger

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"hbdbg/debugger/internal/breakpoint"
	"hbdbg/debugger/internal/rerun"
)

// followWatches returns the watches whose calls the new run is sure to make, in order of
// the steps at which to set them again.
func (s *Session) followWatches(ctx context.Context, c *rerun.Comparison) (watches []breakpoint.Saved, err error) {
	for _, w := range s.breakpoints.WatchesInCalls() {
		step, sure, err := c.FollowCall(ctx, w.Step, w.Level)
		if err != nil {
			return nil, err
		}
		if sure {
			w.Step = step
			watches = append(watches, w)
		}
	}
	slices.SortStableFunc(watches, func(a, b breakpoint.Saved) int { return cmp.Compare(a.Step, b.Step) })
	return watches, nil
}

// liftWatches takes watches out of the old run, so that loading the new one has nothing
// to say of them.
func (s *Session) liftWatches(watches []breakpoint.Saved) {
	for _, w := range watches {
		_ = s.breakpoints.Delete(w.ID) // it exists
	}
}

// setWatchesAgain runs the new program to the step of each watch, and sets it there. It
// returns a note on each that is lost.
func (s *Session) setWatchesAgain(ctx context.Context, watches []breakpoint.Saved) (notes []string) {
	s.timeline.BeginMove()
	release := s.timeline.InterruptOn(ctx)
	defer release()
	for _, w := range watches {
		if !s.timeline.SeekStep(w.Step) {
			notes = append(notes, breakpoint.DeletedWithCall(w.ID, w.Spec.Target))
		} else if err := s.breakpoints.SetAgain(ctx, w); err != nil {
			notes = append(notes, fmt.Sprintf("watch %d on %s was deleted: %v", w.ID, w.Spec.Target, err))
		}
	}
	return notes
}
