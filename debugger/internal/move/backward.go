package move

import (
	"context"
	"errors"

	"hbdbg/debugger/internal/breakpoint"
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
		mv.noteReported(c)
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
//
// A watch stops just after a write, so one that hits at the present step tells of
// the past too. ReverseContinue stops for it first, unless it has been reported.
func (mv *Mover) searchBack(motion Motion) cause {
	t := mv.timeline
	now := t.Step()
	depth, atGoal := backwardGoal(motion, t.Machine())
	hitAt := func() *breakpoint.Hit {
		if t.Step() == now {
			return mv.breakpoints.Hit().WatchesBeyond(mv.reported.at(now))
		}
		return mv.breakpoints.Hit()
	}
	var step int64
	var isHit bool
	// Each window is scanned forward, so the last find in it is the one to keep.
	visit := func() {
		if hit := hitAt(); hit != nil || atGoal() {
			step, isHit = t.Step(), hit != nil
			t.MayReturnHere()
		}
	}
	last := now - 1
	if motion == ReverseContinue {
		last = now
	}
	scan := timeline.Scan{Pass: timeline.Pass{Stoppable: true, Searching: true}, Depth: depth, Visit: visit}
	scan.Uneventful = func() bool { return !atGoal() && !mv.breakpoints.MayHaveHit() }
	from, complete := t.Search(scan, 0, last, func(int64) bool { return step > 0 })
	switch {
	case !complete:
		// Going on from here will neither miss a stop nor repeat the work.
		t.ReturnTo(min(now, from+1))
		return cause{reason: ReasonPause}
	case !isHit:
		return mv.jump(step, cause{reason: ReasonStep})
	case !t.Revisit(step, timeline.Pass{Stoppable: true}) || hitAt() == nil:
		return cause{reason: ReasonPause}
	}
	c := causeOf(hitAt())
	c.backward = true
	return c
}

// A report is the hits that the user has been told of at a step.
type report struct {
	step int64
	hit  *breakpoint.Hit
}

func (r report) at(step int64) *breakpoint.Hit {
	if step != r.step {
		return nil
	}
	return r.hit
}

// noteReported must be given the cause of each stop. A hit that the end of the
// program outranked was no stop of its own, and going back finds it again.
func (mv *Mover) noteReported(c cause) {
	m := mv.timeline.Machine()
	known := mv.reported.at(m.Step())
	if _, ended := m.Result(); !ended || c.backward {
		known = known.With(c.hit)
	}
	mv.reported = report{m.Step(), known}
}

// NoteEdit must follow an edit, whose hits the user has been told of.
func (mv *Mover) NoteEdit() {
	mv.noteReported(cause{hit: mv.breakpoints.LastEditHit(), backward: true})
}

// backwardGoal returns the test for the goal of a motion that starts where m is,
// and the greatest depth of calls at which that can be.
func backwardGoal(motion Motion, m *interp.Machine) (depth int, atGoal func() bool) {
	switch motion {
	case ReverseStep:
		return timeline.EveryStatement, m.AtStatement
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
