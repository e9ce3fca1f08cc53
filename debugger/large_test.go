package debugger

import (
	"fmt"
	"runtime"
	"testing"
)

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// It measures the whole process, and so must not run in parallel.
func TestGoingBackLetsGoOfTheOldData(t *testing.T) {
	r := debug(t, fmt.Sprintf(records, 100_000))
	_, err := r.AddDisplay(t.Context(), "rows")
	r.ok(err)
	empty := liveBytes()
	r.move(Continue)
	r.Scope(0)
	full := liveBytes()
	r.goTo(0)
	history := r.timeline.Usage().CheckpointBytes
	if kept, data := liveBytes()-empty-history, full-empty-history; kept > data/4 {
		t.Errorf("%d bytes of the run's %d are still held", kept, data)
	}
	runtime.KeepAlive(r)
}

func TestSteppingBackPastANewBreakpointReplaysNoLongRun(t *testing.T) {
	r := debug(t, fmt.Sprintf(records, 400_000))
	r.until(10)
	r.add(onLine(7))
	stepsBefore := r.machine().Stats().Steps
	r.move(ReverseExpr)
	if replayed := r.machine().Stats().Steps - stepsBefore; replayed > r.Stop().Step/2 {
		t.Errorf("it replayed %d steps of %d", replayed, r.Stop().Step)
	}
	r.CountHits(t.Context())
	equal(t, r.Breakpoints()[0].Hits, 400_000)
}
