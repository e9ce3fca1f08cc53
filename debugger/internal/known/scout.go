package known

import (
	"context"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// turnSteps is how far the scout goes in one turn.
const turnSteps = 8 * stretchSteps

// A scout runs a program once from its start, counting what it runs. It goes by steps
// and work and never by the clock, so it always finds the same extent.
type scout struct {
	timeline *timeline.Timeline
	// These have passed once its copy is heavy, and larger than the history limit.
	weight, excess gauge

	workAtRecorded int64 // the machine's Work when it left the recorded run
}

func (r *Run) newScout(record *timeline.Record) (*scout, error) {
	t, err := r.open(record)
	if err != nil {
		return nil, err
	}
	t.OnlyForward()
	t.Machine().StartCounting()
	return &scout{timeline: t, weight: heavyGauge(record), excess: gauge{size: record.HistoryLimit()}}, nil
}

// advance takes one turn, which ctx may cut short.
func (s *scout) advance(ctx context.Context, recorded int64) *findings {
	t := s.timeline
	t.Extend(recorded)
	t.BeginMove()
	defer t.InterruptOn(ctx)()
	horizon := recorded + MaxAhead
	bound := s.runTo(min(horizon, t.Step()+turnSteps-t.Step()%turnSteps), recorded)
	if bound == Unexplored && t.Step() == horizon {
		bound = FarAhead
	}
	f := &findings{extent: Extent{t.Step(), bound}, record: t.Record()}
	if bound != Unexplored {
		f.counts = t.Machine().Counts()
	}
	return f
}

func (s *scout) runTo(step, recorded int64) Bound {
	t, m := s.timeline, s.timeline.Machine()
	for t.Step() < step {
		if t.Step() <= recorded {
			s.workAtRecorded = m.Work()
		}
		switch outcome, _ := t.Advance(interp.Limits{Steps: step - t.Step()}); {
		case outcome == interp.Ended:
			return Finished
		case outcome == interp.Failed:
			return Uncaught
		case outcome == interp.WantsInput:
			return WantsInput
		case outcome == interp.OutOfMemory:
			return LargeData
		case outcome == interp.Interrupted:
			return Unexplored
		case t.Step() > recorded && m.Work()-s.workAtRecorded > MaxWorkAhead:
			return MuchWork
		}
	}
	return Unexplored
}
