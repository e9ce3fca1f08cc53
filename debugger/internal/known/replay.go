package known

import (
	"context"

	"hbdbg/debugger/internal/timeline"
)

// Replay lends work a timeline of the run, which it may move to any step that is
// recorded or has been Reached. The timeline may be at any step, in a move that ctx
// interrupts. Calls may be concurrent, and each gets a machine of its own unless the data
// is heavy. Then they take turns, so work may use the run only through Extend.
//
// Replay returns the error of ctx if that is done, and else work's.
func (r *Run) Replay(ctx context.Context, work func(*timeline.Timeline) error) error {
	v := r.pool.enter()
	defer v.leave()
	if err := v.waitIfHeavy(ctx); err != nil {
		return err
	}
	t, err := r.borrow()
	if err != nil {
		return err
	}
	t.BeginMove()
	release := t.InterruptOn(ctx)
	err = work(t.Timeline)
	release()
	t.SetPass(timeline.Pass{})
	r.pool.put(t)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

// Extend lets a timeline from Replay go on to the end of the known run. It reports
// whether that is past where the timeline is.
func (r *Run) Extend(ctx context.Context, t *timeline.Timeline) (more bool, err error) {
	if _, err := r.explore(ctx, errand{step: timeline.Unlimited, inReplay: true}); err != nil {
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

func (r *Run) borrow() (*replayer, error) {
	record := r.bestRecord()
	lent := r.pool.take()
	if lent == nil || !lent.isSizable() {
		r.pool.makeRoom()
	}
	if lent == nil {
		t, err := record.Open()
		if err != nil {
			return nil, err
		}
		lent = &replayer{t, heavyGauge(record)}
	}
	lent.Adopt(record)
	return lent, nil
}

func (r *Run) open(record *timeline.Record) (*timeline.Timeline, error) {
	r.pool.makeRoom()
	return record.Open()
}

func heavyGauge(record *timeline.Record) gauge {
	return gauge{size: record.HistoryLimit() / heavyShare}
}
