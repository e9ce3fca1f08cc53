package console

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestBufferedTextShowsWithoutAFlush(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var shown strings.Builder
		b := newTimedBuffer(&shown)
		for _, text := range []string{"first", "second"} {
			b.write(text)
			if strings.Contains(shown.String(), text) {
				t.Errorf("%q was not buffered", text)
			}
			time.Sleep(flushDelay) // on the bubble's clock
			synctest.Wait()
			if !strings.HasSuffix(shown.String(), text) {
				t.Errorf("%q does not show in %q", text, shown.String())
			}
		}
	})
}
