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

// ReplayTo runs silently through every step up to the given one, skipping to no
// checkpoint. It reports whether it got that far.
func (t *Timeline) ReplayTo(step int64) bool {
	t.SetPass(Pass{})
	for t.Step() < step {
		outcome, _ := t.Advance(interp.Limits{Steps: step - t.Step()})
		if Halts(outcome) {
			break
		}
	}
	return t.Step() == step
}
