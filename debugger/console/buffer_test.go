package console

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestBufferedTextShowsWithoutAFlush(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		b := newTimedBuffer(&screen)
		shown := func() string {
			b.mu.Lock() // the timer writes from its own goroutine
			defer b.mu.Unlock()
			return screen.String()
		}
		for _, text := range []string{"first", "second"} {
			b.write(text)
			if strings.Contains(shown(), text) {
				t.Errorf("%q was not buffered", text)
			}
			time.Sleep(flushDelay) // on the bubble's clock
			synctest.Wait()
			if !strings.HasSuffix(shown(), text) {
				t.Errorf("%q does not show in %q", text, shown())
			}
		}
	})
}
