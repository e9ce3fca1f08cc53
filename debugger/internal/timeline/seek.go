package timeline

import (
	"context"
	"sort"

	"hbdbg/interp"
)

// nearby is how many steps before its target a long seek leaves a savepoint, so that
// stepping back from there is quick.
const nearby = 1 << 13

// SeekStep goes to a step of the recorded run. It reports false, from some earlier
// step, if it is interrupted.
func (t *Timeline) SeekStep(step int64) bool {
	t.SetPass(Pass{})
	now := t.Step()
	past := now > step || now == step && t.machine.MidStep()
	if past && !t.mayGoBackTo(step) {
		return false
	}
	if past || t.worthSkipping(t.checkpoints.latest(step)) {
		t.Restore(step)
	}
	if t.Step() < step-2*nearby {
		if !t.ReplayTo(step - nearby) {
			return false
		}
		t.save()
	}
	return t.ReplayTo(step)
}

// SkipWhile goes ahead to the last checkpoint that still holds for, if that saves time.
// Once it is false of one, it must be false of all that are later.
func (t *Timeline) SkipWhile(still func(*interp.Snapshot) bool) {
	ahead := t.checkpoints.list[t.checkpoints.countUpTo(t.Step()):]
	count := sort.Search(len(ahead), func(i int) bool { return !still(ahead[i].snapshot) })
	if count > 0 && t.worthSkipping(ahead[count-1]) {
		t.Restore(ahead[count-1].step())
	}
}

// worthSkipping reports whether c is ahead, and quicker to restore than to run to.
// A step takes about as long as restoring a few bytes.
func (t *Timeline) worthSkipping(c *checkpoint) bool {
	if t.foray.quick {
		return false // it would lose the savepoints that lead back
	}
	ahead := c.step() - t.Step()
	return ahead > 0 && (c.snapshot.Data() < smallData || ahead > c.snapshot.Data()/4)
}

// Jump is a SeekStep that reports its own progress, unless it ends a longer piece
// of work that already does.
func (t *Timeline) Jump(step int64) bool {
	if t.move.fraction == nil {
		t.move.fraction = fractionOf(t.CheckpointStep(step), step)
	}
	return t.SeekStep(step)
}

// ReturnTo is a SeekStep that cannot be interrupted.
func (t *Timeline) ReturnTo(step int64) {
	release := t.InterruptOn(context.Background())
	defer release()
	t.SeekStep(step)
}

// PlayTo runs through every step up to the given one, and gives their output to print.
// It returns the outcome that it ended with, which Halts if it could not go on.
func (t *Timeline) PlayTo(step int64, print func(text string)) interp.Outcome {
	listener := t.OnOutput
	defer func() { t.OnOutput = listener }()
	t.OnOutput = print
	t.SetPass(Pass{Live: true})
	defer t.SetPass(Pass{})
	for t.Step() < step {
		if outcome, _ := t.Advance(interp.Limits{Steps: step - t.Step()}); Halts(outcome) {
			return outcome
		}
	}
	return t.Ending()
}

// Ending returns Ended or Failed if the program is over at the present step, and else Yielded.
func (t *Timeline) Ending() interp.Outcome {
	if _, ended := t.machine.Result(); ended {
		return interp.Ended
	}
	if e := t.machine.Exception(); e != nil && e.Uncaught {
		return interp.Failed
	}
	return interp.Yielded
}

// ReplayTo runs silently through every step up to the given one, skipping to no
// checkpoint. It reports whether it got that far.
func (t *Timeline) ReplayTo(step int64) bool {
	t.SetPass(Pass{})
	t.move.replayEnd = step
	for t.Step() < step {
		outcome, _ := t.Advance(interp.Limits{Steps: step - t.Step()})
		if Halts(outcome) {
			break
		}
	}
	return t.Step() == step
}
