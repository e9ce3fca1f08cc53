package debugger

import (
	"context"

	"hbdbg/debugger/internal/whynot"
)

// An Omission is what [Session.WhyNot] found.
type Omission struct {
	Place string   // as in "line 7"
	Notes []string // printable sentences
	Stop  *Stop    // at the decision, with the Notes; nil if there is none to go to
	// Uses are the places that could have called a function, if there are several, each
	// with what became of it.
	Uses []Moment
}

// WhyNot goes back to the latest decision that kept a location from running. One in the
// selected call comes before any other. It stays where it is if the location ran at its
// latest chance, has had no chance yet, or is in a function that several places failed to call.
func (s *Session) WhyNot(ctx context.Context, loc Location) (Omission, error) {
	found, err := whynot.Ask(ctx, s.timeline, s.knownRun(), loc, s.view.Env().Level)
	s.view.Refresh(ctx)
	if err != nil {
		return Omission{}, err
	}
	omission := Omission{Place: found.Place, Notes: found.Notes, Uses: found.Uses}
	if found.Decided {
		stop := s.mover.GotoFound(ctx, ReasonDecision, func() (int64, []string, bool) { return found.Step, found.Notes, true })
		omission.Stop = &stop
	}
	return omission, nil
}
