package known

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/parser"
)

// heavyRun holds 16 MiB at its end, which is half of its history limit.
func heavyRun(t *testing.T) (run *Run, toEnd func(*timeline.Timeline) error) {
	src := parser.NewSource("p.hnb", "{ a = [1]; while len(a) < 1000000 { a = a + a }; 0 }")
	session, err := timeline.New(src, timeline.Options{HistoryLimit: 32 << 20})
	if err != nil {
		t.Fatal(err)
	}
	session.BeginMove()
	session.ReplayTo(timeline.Unlimited)
	return New(session.Record()), func(t *timeline.Timeline) error {
		t.SeekStep(t.Recorded() - 1)
		return nil
	}
}

func TestHeavyCopyIsKeptUntilIdle(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		run, toEnd := heavyRun(t)
		if err := run.Replay(t.Context(), toEnd); err != nil {
			t.Fatal(err)
		}
		idleAfter := func(wait time.Duration) int {
			time.Sleep(wait)
			run.pool.mu.Lock()
			defer run.pool.mu.Unlock()
			return len(run.pool.idle)
		}
		if early, late := idleAfter(linger/2), idleAfter(linger); early != 1 || late != 0 {
			t.Errorf("%d copies were kept at first, and %d once idle", early, late)
		}
	})
}

func TestSecondHeavyCopyWaits(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		run, toEnd := heavyRun(t)
		if err := run.Replay(t.Context(), toEnd); err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		err := run.Replay(t.Context(), func(*timeline.Timeline) error { return run.Replay(ctx, toEnd) })
		if err != context.DeadlineExceeded {
			t.Errorf("the second replay ended with %v", err)
		}
	})
}
