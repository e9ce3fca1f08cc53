package known

import (
	"context"

	"hbdbg/debugger/internal/timeline"
)

// Replay lends work a timeline of the run, which it may move to any step that is
// recorded or has been Reached. The timeline may be at any step, in a move that ctx
// interrupts. Calls may be concurrent, or nested: each gets a machine of its own.
//
// Replay returns the error of ctx if that is done, and else work's.
func (r *Run) Replay(ctx context.Context, work func(*timeline.Timeline) error) error {
	t, err := r.borrow()
	if err != nil {
		return err
	}
	t.BeginMove()
	release := t.InterruptOn(ctx)
	err = work(t)
	release()
	t.SetPass(timeline.Pass{})
	r.giveBack(t)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

// Extend lets a timeline from Replay go on to the end of the known run. It reports
// whether that is past where the timeline is.
func (r *Run) Extend(ctx context.Context, t *timeline.Timeline) (more bool, err error) {
	if _, err := r.Whole(ctx); err != nil {
		return false, err
	}
	t.Adopt(r.bestRecord())
	return t.Step() < t.Recorded(), nil
}

// bestRecord has the checkpoints of the session and of the scout.
func (r *Run) bestRecord() *timeline.Record {
	record := r.record.Load()
	if ahead := r.findings.Load().record; ahead != nil {
		return record.Joined(ahead)
	}
	return record
}

func (r *Run) borrow() (t *timeline.Timeline, err error) {
	record := r.bestRecord()
	r.mu.Lock()
	if last := len(r.idle) - 1; last >= 0 {
		t = r.idle[last]
		r.idle[last] = nil
		r.idle = r.idle[:last]
	}
	r.mu.Unlock()
	if t == nil {
		if t, err = record.Open(); err != nil {
			return nil, err
		}
	}
	t.Adopt(record)
	return t, nil
}

// giveBack keeps a timeline for the next question, unless that takes too much memory.
// Where it stands is often near where that will want it.
func (r *Run) giveBack(t *timeline.Timeline) {
	const maxIdle = 2
	if t.Machine().HoldsMoreThan(r.record.Load().HistoryLimit() / maxIdle) {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(r.idle) < maxIdle {
		r.idle = append(r.idle, t)
	}
}
