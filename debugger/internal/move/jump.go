package move

import (
	"context"
	"errors"
	"fmt"
)

// jump goes to a recorded step for the given cause.
func (mv *Mover) jump(step int64, c cause) cause {
	if !mv.timeline.Jump(step) {
		return cause{reason: ReasonPause}
	}
	if step == 0 && c.reason == ReasonStep {
		c.reason = ReasonEntry
	}
	return c
}

// Goto goes to a step, passing breakpoints by. Past the recorded run, it runs
// on until it gets there or the program stops.
func (mv *Mover) Goto(ctx context.Context, step int64) (Stop, error) {
	t := mv.timeline
	if step < 0 {
		return mv.stop, fmt.Errorf("there is no step %d: steps count from 0", step)
	}
	if end, reached := t.End(); reached && step > end {
		return mv.stop, fmt.Errorf("there is no step %d: the program ends at step %d", step, end)
	}
	return mv.travel(ctx, func() cause { return mv.runTo(step) }), nil
}

// runTo jumps as far as the run is recorded, and runs the rest of the way.
func (mv *Mover) runTo(step int64) cause {
	t := mv.timeline
	c := mv.jump(min(step, t.Recorded()), cause{reason: ReasonStep})
	if c.reason == ReasonPause || t.Step() == step {
		return c
	}
	t.MeasureProgressTo(step)
	return mv.forward(&plan{motion: Continue, count: 1, goal: step, from: mv.stop.Step})
}

// GotoIfFound is Goto for the step that find returns. find runs as part of the move, so
// it may replay the run. If it fails, the stop stays as it was.
func (mv *Mover) GotoIfFound(ctx context.Context, find func() (step int64, err error)) (Stop, error) {
	from := mv.timeline.Step()
	var err error
	stop := mv.travel(ctx, func() cause {
		var step int64
		if step, err = find(); err != nil {
			mv.timeline.ReturnTo(from)
			return cause{stays: true}
		}
		return mv.runTo(step)
	})
	return stop, err
}

// GotoOutput goes to just before the print that began a line of output, anywhere
// in the recorded run.
func (mv *Mover) GotoOutput(ctx context.Context, line int) (Stop, error) {
	if line < 0 || line >= mv.timeline.RecordedLines() {
		return mv.stop, fmt.Errorf("there is no line %d of output in the run so far", line+1)
	}
	return mv.GotoFound(ctx, ReasonOutput, func() (int64, []string, bool) {
		step, ok := mv.timeline.FindOutput(line)
		return step, nil, ok
	}), nil
}

// GotoFound goes to the recorded step that find returns, and stops there with
// its notes. find runs as part of the move, so it may replay the run. It reports
// false if it is interrupted, and the move then pauses where find has left it.
func (mv *Mover) GotoFound(ctx context.Context, reason Reason, find func() (step int64, notes []string, ok bool)) Stop {
	return mv.travel(ctx, func() cause {
		step, notes, ok := find()
		if !ok {
			return cause{reason: ReasonPause}
		}
		return mv.jump(step, cause{reason: reason, notes: notes})
	})
}

// Last undoes the last move. Repeating it undoes the ones before.
func (mv *Mover) Last(ctx context.Context) (Stop, error) {
	mv.forgetDiscardedStarts()
	n := len(mv.starts)
	if n == 0 {
		return mv.stop, errors.New("there is no move to undo")
	}
	step := mv.starts[n-1]
	mv.starts = mv.starts[:n-1]
	return mv.travelWithoutUndo(ctx, func() cause { return mv.jump(step, cause{reason: ReasonStep}) }), nil
}
