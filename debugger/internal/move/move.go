// Package move steps and continues through a run, forward and back, and says
// where each move stopped and why.
package move

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"hbdbg/debugger/internal/breakpoint"
	"hbdbg/debugger/internal/timeline"
)

// A Motion is a way of moving through the run.
type Motion uint8

// The motions. Each stops early at a breakpoint, except that ReverseExpr and
// ReverseFinish always land on their goal.
const (
	Expr     Motion = iota // one sub-expression
	Step                   // one statement, into calls
	Next                   // one statement, over calls
	Finish                 // out of the selected call
	Continue               // to a breakpoint, or the end
	ReverseExpr
	ReverseStep
	ReverseNext
	ReverseFinish // to where the selected call was made
	ReverseContinue
)

func (m Motion) backward() bool {
	switch m {
	case ReverseExpr, ReverseStep, ReverseNext, ReverseFinish, ReverseContinue:
		return true
	}
	return false
}

// maxUndo is about how many moves Last can undo.
const maxUndo = 1000

// A Viewer is whoever shows the stopped machine.
type Viewer interface {
	// BeforeChange is called while the machine is still at the old stop.
	BeforeChange()
	// AfterMove is called once it is at the new one.
	AfterMove(ctx context.Context)
	// AfterNoMove is called instead if it has come back, and the old stop stands.
	AfterNoMove(ctx context.Context)
}

// A Mover makes the user's moves on one timeline.
type Mover struct {
	timeline    *timeline.Timeline
	breakpoints *breakpoint.Set
	viewer      Viewer

	stop     Stop
	reported report
	waiting  *plan   // the move that stopped for input
	starts   []int64 // of recent moves, for Last
}

// New returns a Mover. Enter must be its first move.
func New(t *timeline.Timeline, breakpoints *breakpoint.Set, viewer Viewer) *Mover {
	return &Mover{timeline: t, breakpoints: breakpoints, viewer: viewer}
}

// Enter makes the first stop of a new run, with the given notes.
func (mv *Mover) Enter(notes []string) Stop {
	mv.starts = nil
	mv.reported = report{}
	return mv.arrive(context.Background(), cause{reason: ReasonEntry, notes: notes})
}

// EnterMidway is Enter for a run that has been brought to some step already.
func (mv *Mover) EnterMidway(ctx context.Context, notes []string) Stop {
	c := cause{reason: ReasonStep, notes: notes}
	if mv.timeline.Step() == 0 {
		c.reason = ReasonEntry
	}
	return mv.arrive(ctx, c)
}

// Reenter is Enter for a run that takes the place of another, and goes silently to a step
// of it. With ReasonInput it waits there for a line, as the last move of the other did.
func (mv *Mover) Reenter(ctx context.Context, step int64, reason Reason, notes []string) Stop {
	resumed := &plan{motion: Step, count: 1, from: step}
	if mv.waiting != nil && mv.waiting.motion == Continue {
		resumed.motion = Continue
	}
	mv.Enter(nil)
	return mv.travelWithoutUndo(ctx, func() cause {
		c := mv.jump(step, cause{reason: reason})
		if c.reason == ReasonInput {
			c = mv.forward(resumed)
		}
		c.notes = slices.Concat(notes, c.notes)
		return c
	})
}

// Stop returns the present stop.
func (mv *Mover) Stop() Stop { return mv.stop }

// Move makes a motion count times. Finish and ReverseFinish start from the call
// at level.
func (mv *Mover) Move(ctx context.Context, motion Motion, count, level int) (Stop, error) {
	if count < 1 {
		return mv.stop, fmt.Errorf("a count must be at least 1, not %d", count)
	}
	m := mv.timeline.Machine()
	depth := m.Depth()
	if motion == Finish || motion == ReverseFinish {
		if level == 0 {
			return mv.stop, errors.New("there is no call to leave: the selected frame is the program itself")
		}
		// Leaving several calls is leaving the outermost of them, once.
		outermost := max(1, level-(count-1))
		depth = outermost + 1
		count = 1
	}
	if motion.backward() {
		return mv.moveBack(ctx, motion, count, depth)
	}
	p := &plan{motion: motion, count: count, depth: depth}
	if motion == Next {
		p.startRepeat(m)
	}
	return mv.follow(ctx, p)
}

// travel makes a move that Last can undo.
func (mv *Mover) travel(ctx context.Context, move func() cause) Stop {
	from := mv.timeline.Step()
	stop := mv.travelWithoutUndo(ctx, move)
	if stop.Step != from {
		mv.starts = append(mv.starts[max(0, len(mv.starts)-maxUndo):], from)
	}
	return stop
}

// travelWithoutUndo wraps every move: it lets ctx interrupt it, and makes a
// stop of where it ends.
func (mv *Mover) travelWithoutUndo(ctx context.Context, move func() cause) Stop {
	t := mv.timeline
	mv.forgetDiscardedStarts()
	counted := mv.breakpoints.Counted()
	mv.viewer.BeforeChange()
	t.BeginMove()
	release := t.InterruptOn(ctx)
	c := move()
	release()
	t.EndMove()
	mv.breakpoints.RepairCounts(ctx, counted)
	if c.stays {
		mv.viewer.AfterNoMove(ctx)
		return mv.stop
	}
	return mv.arrive(ctx, c)
}

// forgetDiscardedStarts drops the steps of a future that an edit or new input
// has replaced. Only a move makes the record longer, so until the next one they
// are just those past its end.
func (mv *Mover) forgetDiscardedStarts() {
	recorded := mv.timeline.Recorded()
	mv.starts = slices.DeleteFunc(mv.starts, func(step int64) bool { return step > recorded })
}
