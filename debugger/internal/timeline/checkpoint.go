package timeline

import (
	"context"
	"time"
)

// CheckpointEvery adds a checkpoint at every multiple of steps, whatever the
// clock says. It lets a test of a short program cross many.
func (t *Timeline) CheckpointEvery(steps int64) { t.forced.checkpoints = steps }

// SaveEvery is CheckpointEvery for savepoints.
func (t *Timeline) SaveEvery(steps int64) { t.forced.savepoints = steps }

// spacings are in steps, or 0.
type spacings struct{ checkpoints, savepoints int64 }

func isMultiple(step, spacing int64) bool { return spacing > 0 && step%spacing == 0 }

// CheckpointStep returns the step of the last checkpoint or savepoint at or before
// step. There is always one at step 0.
func (t *Timeline) CheckpointStep(step int64) int64 {
	last := t.checkpoints.latest(step).step()
	if s := t.savepoints.latest(step); s != nil {
		return max(last, s.Step())
	}
	return last
}

// keepIfDue makes a checkpoint and a savepoint, if they are due.
func (t *Timeline) keepIfDue() {
	t.mostData = t.MostData()
	t.pace.measure()
	if t.pace.checkpointDue() {
		t.checkpoint(t.pace.allowance())
	}
	if t.pace.replayTime >= t.pace.saveAt {
		t.save()
	}
}

// checkpoint copies the present, unless that is done already, does not fit or takes
// longer than allowed.
func (t *Timeline) checkpoint(allowed time.Duration) {
	now, room := t.Step(), t.checkpoints.room()
	if t.checkpoints.latest(now).step() == now || t.machine.MidStep() || room <= 0 {
		return
	}
	if t.foray.away || t.foray.quick {
		return
	}
	t.pace.measure()
	snapshot := t.machine.SnapshotUnless(func(size int64) bool {
		return size > room || time.Since(t.pace.lastTick) > allowed
	})
	if snapshot == nil || snapshot.Size() > room {
		t.pace.gaveUp()
		return
	}
	t.pace.checkpointCost = t.pace.skip()
	c := &checkpoint{snapshot, t.position()}
	t.checkpoints.add(c, t.recorded)
	t.passCheckpoint(c)
}

// passCheckpoint is called when the machine has run to a step that has one.
func (t *Timeline) passCheckpoint(c *checkpoint) {
	t.observer.AtCheckpoint(c.step())
	switch {
	case c.snapshot.Data() < smallData && t.forced.savepoints == 0 && !t.foray.quick:
		t.dropSavepoints()
	case len(t.savepoints.list) > 0:
		t.save() // so that a step back need not restore c
	}
	t.pace.atCheckpoint(c.snapshot.Data())
}

// Restore puts the machine at the CheckpointStep of step.
func (t *Timeline) Restore(step int64) {
	c := t.checkpoints.latest(step)
	if s := t.savepoints.latest(step); s != nil && s.Step() >= c.step() {
		t.rollBack(s)
		return
	}
	dropped := t.dataBound()
	t.mostData = max(t.mostData, dropped)
	t.dropSavepoints()
	t.machine.Restore(c.snapshot)
	if dropped > muchData {
		collectSoon()
	}
	t.pace.atCheckpoint(c.snapshot.Data())
	t.resumeFrom(c.position)
	if c.step() == 0 && t.Edited(0) {
		release := t.InterruptOn(context.Background())
		defer release()
		_ = t.applyEdits() // only an interrupt could make it fail
	}
	if t.pace.saveAt <= 0 {
		t.save()
	}
}

// A position is how far the output and the edits had come at some step.
type position struct {
	output outputCursor
	edits  int // how many had been applied
	effort effort
	work   int64
}

func (t *Timeline) position() position {
	return position{t.output.cursor, t.edits.applied, t.effort, t.work}
}

// resumeFrom follows the machine to the step that it has been put at.
func (t *Timeline) resumeFrom(p position) {
	if t.Step() <= t.recorded {
		t.rejoinRecord()
	}
	t.goneBack = true
	t.output.cursor = p.output
	t.edits.applied = p.edits
	t.effort = p.effort
	t.work = p.work
	t.due = 0
	t.move.tickAt = nextTick(t.Step())
	t.Rearm()
	t.observer.Restored(t.Step())
}
