package known

import (
	"context"
	"sync"
	"time"

	"hbdbg/debugger/internal/timeline"
)

// Progress tells how far a question has come.
type Progress = timeline.Progress

const progressEvery = 50 * time.Millisecond

type reporterKey struct{}

type reporter struct {
	mu   sync.Mutex
	hear func(Progress)
	last time.Time
}

// WithProgress returns a context whose questions call hear about every 50 ms while
// they work. The calls may come from any goroutine, but one at a time, and none comes
// after the question has returned.
func WithProgress(ctx context.Context, hear func(Progress)) context.Context {
	return context.WithValue(ctx, reporterKey{}, &reporter{hear: hear, last: time.Now()})
}

func report(ctx context.Context, p Progress) {
	r, ok := ctx.Value(reporterKey{}).(*reporter)
	if !ok {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if time.Since(r.last) >= progressEvery {
		p.Replaying = true
		r.hear(p)
		r.last = time.Now()
	}
}
