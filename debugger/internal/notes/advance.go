package notes

import (
	"context"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// A halt is why the machine could make no step. It can only happen in a foray.
type halt struct{ outcome interp.Outcome }

func (halt) Error() string { return "the program cannot go on" }

// advance makes at least one step, or fails with a halt or for an interrupt.
func advance(t *timeline.Timeline, limits interp.Limits) error {
	outcome, moved := t.Advance(limits)
	switch {
	case t.Interrupted():
		return context.Canceled
	case !moved || outcome == interp.Interrupted:
		return halt{outcome}
	}
	return nil
}
