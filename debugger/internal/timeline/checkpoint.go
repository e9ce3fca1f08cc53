package timeline

import (
	"context"
	"time"
)

// Checkpoints are at least minInterval apart in running time, and far enough
// that taking them is a small share of it. Where that would make a step back
// wait for longer than slowReplay, they may take a larger share.
const (
	minInterval = 2 * time.Millisecond
	slowReplay  = 80 * time.Millisecond
	smallShare  = 25 // one part in so many
	largerShare = 8
)

// A pace decides when a checkpoint is worth its cost.
type pace struct {
	cost       time.Duration // of the latest checkpoint
	replayTime time.Duration // from the checkpoint before the present, as of lastTick
	lastTick   time.Time     // when the clock was last read
}

func (p *pace) interval() time.Duration {
	return max(minInterval, min(smallShare*p.cost, slowReplay), largerShare*p.cost)
}

// measure returns how long it would take to get here from the checkpoint before.
func (p *pace) measure() time.Duration {
	now := time.Now()
	p.replayTime += now.Sub(p.lastTick)
	p.lastTick = now
	return p.replayTime
}

// restart notes that the machine is at a checkpoint.
func (p *pace) restart() {
	p.replayTime = 0
	p.lastTick = time.Now()
}

// CheckpointEvery adds a checkpoint at every multiple of steps, whatever the
// clock says. It lets a test of a short program cross many.
func (t *Timeline) CheckpointEvery(steps int64) { t.spacing = steps }

// CheckpointStep returns the step of the last checkpoint at or before step.
// There is always one at step 0.
func (t *Timeline) CheckpointStep(step int64) int64 { return t.checkpoints.latest(step).step() }

func (t *Timeline) checkpointIfDue() {
	if t.pace.measure() >= t.pace.interval() {
		t.checkpoint()
	}
}

// checkpoint saves the present, unless it is saved already or does not fit.
func (t *Timeline) checkpoint() {
	now := t.Step()
	if t.CheckpointStep(now) == now || t.machine.MidStep() {
		return
	}
	start := time.Now()
	snapshot := t.machine.SnapshotWithin(t.checkpoints.room())
	t.pace.restart()
	t.pace.cost = t.pace.lastTick.Sub(start)
	if snapshot == nil {
		return
	}
	t.checkpoints.add(&checkpoint{snapshot: snapshot, output: t.output.cursor, edits: t.edits.applied}, t.recorded)
	t.observer.AtCheckpoint(now)
}

// Restore puts the machine at the last checkpoint at or before step.
func (t *Timeline) Restore(step int64) {
	c := t.checkpoints.latest(step)
	t.machine.Restore(c.snapshot)
	t.output.cursor = c.output
	t.edits.applied = c.edits
	t.due = 0
	t.move.tickAt = c.step() + tickSteps
	t.pace.restart()
	t.Rearm()
	t.observer.Restored(c.step())
	if c.step() == 0 && t.Edited(0) {
		release := t.InterruptOn(context.Background())
		defer release()
		_ = t.applyEdits() // only an interrupt could make it fail
	}
}
