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

func TestAHotBreakpointIsCountedInFusedCode(t *testing.T) {
	const program = `{ total = 0; odd = fun n : n - Int(n / 2) * 2 == 1;
  for (i = 0; i < 20000; i = i + 1) {
    total = total + i;
    total = total - 1
  };
  print(total) }`
	for _, c := range []struct {
		conditions []string // of breakpoints on line 3
		hits       []int
		fused      bool
	}{
		{[]string{""}, []int{20000}, true},
		{[]string{"i >= 1000"}, []int{19000}, true},
		{[]string{"odd(i)"}, []int{10000}, false},
		{[]string{"", "i < 3000"}, []int{20000, 3000}, false},
	} {
		r := debug(t, program)
		r.timeline.CheckpointEvery(10_007)
		r.until(6)
		for _, condition := range c.conditions {
			spec := onLine(3)
			spec.Condition = condition
			r.add(spec)
		}
		before := r.machine().Stats()
		r.move(ReverseExpr)
		r.CountHits(t.Context())
		equal(t, fmt.Sprint(r.hits()), fmt.Sprint(c.hits))
		if fallbacks := r.machine().Stats().Fallbacks - before.Fallbacks; c.fused && fallbacks > 5000 {
			t.Errorf("%q: it fell back %d times", c.conditions, fallbacks)
		}
	}
}
