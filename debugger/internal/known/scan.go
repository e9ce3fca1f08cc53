package known

import (
	"context"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// Follow takes t to one step, and has a listener follow it from there to another, or
// until enough, which may be nil, reports true. It fails only if it is interrupted.
func Follow(t *timeline.Timeline, from, to int64, l timeline.Listener, enough func() bool) error {
	if !t.SeekStep(from) {
		return context.Canceled
	}
	t.SetPass(timeline.Pass{Listener: l})
	for t.Step() < to && (enough == nil || !enough()) {
		if outcome, moved := t.Advance(interp.Limits{Steps: to - t.Step()}); outcome == interp.Interrupted || !moved {
			return context.Canceled
		}
	}
	return nil
}
