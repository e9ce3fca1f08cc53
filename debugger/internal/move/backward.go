package move

import (
	"context"
	"errors"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// moveBack makes a backward motion. depth is that of the call that
// ReverseFinish leaves.
func (mv *Mover) moveBack(ctx context.Context, motion Motion, count, depth int) (Stop, error) {
	m := mv.timeline.Machine()
	if m.Step() == 0 {
		return mv.stop, errors.New("this is the start of the program")
	}
	return mv.travel(ctx, func() cause {
		switch motion {
		case ReverseExpr:
			return mv.jump(max(0, m.Step()-int64(count)), cause{reason: ReasonStep})
		case ReverseFinish:
			return mv.jump(m.Entered(depth-1), cause{reason: ReasonStep})
		}
		return mv.repeatBack(motion, count)
	}), nil
}

func (mv *Mover) repeatBack(motion Motion, count int) cause {
	for {
		c := mv.searchBack(motion)
		count--
		cutShort := c.reason == ReasonPause || c.hit != nil && motion != ReverseContinue
		if count == 0 || cutShort || mv.timeline.Step() == 0 {
			return c
		}
		mv.breakpoints.Spend(c.hit)
	}
}

// searchBack makes one ReverseStep, ReverseNext or ReverseContinue. It goes to
// the latest earlier step that is a hit or the motion's goal, or to the start.
func (mv *Mover) searchBack(motion Motion) cause {
	t := mv.timeline
	depth, atGoal := backwardGoal(motion, t.Machine())
	found, step := cause{reason: ReasonStep}, int64(0)
	// Each window is scanned forward, so the last find in it is the one to keep.
	visit := func() {
		if hit := mv.breakpoints.Hit(); hit != nil {
			found, step = causeOf(hit), t.Step()
		} else if atGoal() {
			found, step = cause{reason: ReasonStep}, t.Step()
		}
	}
	scan := timeline.Scan{Pass: timeline.Pass{Stoppable: true}, Depth: depth, Visit: visit}
	covered, complete := t.Search(scan, 0, t.Step()-1, func() bool { return step > 0 })
	if !complete {
		// Going on from here will neither miss a stop nor repeat the work.
		t.ReturnTo(covered)
		return cause{reason: ReasonPause}
	}
	return mv.jump(step, found)
}

// backwardGoal returns the test for the goal of a motion that starts where m is,
// and the greatest depth of calls at which that can be.
func backwardGoal(motion Motion, m *interp.Machine) (depth int, atGoal func() bool) {
	switch motion {
	case ReverseStep:
		return timeline.AnyDepth, m.AtStatement
	case ReverseNext:
		// The statement before is in this call or in one of the nearest callers,
		// not in an earlier call at the same depth.
		calls := nearCallsOf(m)
		return m.Depth(), func() bool {
			_, near := calls[m.Entered(m.Depth()-1)]
			return near && calls.atStatement(m)
		}
	}
	return 0, func() bool { return false }
}
