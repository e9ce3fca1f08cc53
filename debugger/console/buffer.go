package console

import (
	"bufio"
	"io"
	"sync"
	"time"

	"hbdbg/interp/bug"
)

// flushDelay is the longest that text waits in a timedBuffer.
const flushDelay = 50 * time.Millisecond

// A timedBuffer gathers writes and flushes them soon after, so that what a
// program has printed shows even while it is stuck in one slow step.
type timedBuffer struct {
	mu     sync.Mutex
	writer *bufio.Writer
	timer  *time.Timer // nil while nothing waits
	err    error       // of the first flush that failed, perhaps on the timer's goroutine
}

func newTimedBuffer(w io.Writer) *timedBuffer { return &timedBuffer{writer: bufio.NewWriter(w)} }

// write leaves a failure for the next flush to report.
func (b *timedBuffer) write(text string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.writer.WriteString(text)
	if b.timer == nil {
		b.timer = time.AfterFunc(flushDelay, func() { b.flush() })
	}
}

func (b *timedBuffer) flush() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.timer != nil {
		b.timer.Stop()
		b.timer = nil
	}
	if b.err == nil {
		b.err = bug.Guard(b.writer.Flush)
	}
	return b.err
}
