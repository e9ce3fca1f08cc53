package timeline

import (
	"runtime"
	"sync/atomic"
)

// muchData is worth a collection of its own once it is garbage.
const muchData = 64 << 20

// dataBound returns at least as many bytes as the program holds, without measuring them.
// It is close unless checkpoints are far apart, which they are only for much data.
func (t *Timeline) dataBound() int64 {
	c := t.checkpoints.latest(t.Step())
	return c.snapshot.Data() + t.work - c.work
}

// MostData returns at least as many bytes as the program has held at any step so far.
func (t *Timeline) MostData() int64 { return max(t.mostData, t.dataBound()) }

var collecting atomic.Bool

// collectSoon is for when a restore has made garbage of all the data. Go would not notice
// until the heap had doubled, and so would put the new data beside the old.
func collectSoon() {
	if collecting.CompareAndSwap(false, true) {
		go func() {
			defer collecting.Store(false)
			runtime.GC()
		}()
	}
}
