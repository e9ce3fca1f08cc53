package debugger

import (
	"context"
	"fmt"
	"runtime"
	"testing"
	"time"

	"hbdbg/parser"
)

// allocatedBy returns how many objects the whole process allocates during f.
func allocatedBy(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.Mallocs - before.Mallocs
}

// It measures the whole process, and so must not run in parallel.
func TestLargeWatchedValueIsNotLookedThroughAgain(t *testing.T) {
	const count = 40_000
	r := debug(t, fmt.Sprintf(records, count))
	r.timeline.SaveEvery(1000)
	end := r.until(10).Step
	r.goTo(end - 3000)
	r.add(watching("rows"))
	r.goTo(end)
	allocated := allocatedBy(func() {
		r.expect(ReverseStep, "6 (step)", "6 (step)", `8 (watch 1); rows[39999]["score"]: 79998 → 79999`)
		equal(t, r.set(`rows[3]["id"] = 1`)[1], `watch 1: rows[3]["id"]: 3 → 1`)
		equalAll(t, r.set("total = 1"), "total = 1")
		r.expect(ReverseStep, "7 (step)")
	})
	if allocated > count/2 {
		t.Errorf("%d objects were allocated", allocated)
	}
}

func TestWatchingALargeValueCanBeInterrupted(t *testing.T) {
	r := debug(t, fmt.Sprintf(records, 10_000))
	r.until(10)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	failsWith(t, errorOf(r.AddBreakpointContext(ctx, watching("rows"))), "interrupted while looking through rows")
	equal(t, len(r.Breakpoints()), 0)
	r.add(watching("rows"))
	r.expect(ReverseContinue, `8 (watch 1); rows[9999]["score"]: 19998 → 19999`)
}

func TestWatchShowsTheEndOfALongContainer(t *testing.T) {
	r := debugWith(t, parser.NewSource("p.bud", "m := {}\nloop for i := 0 to 2000\n m.insert(i, [i])\nend\nprint(0)"), Options{})
	r.until(5)
	r.add(watching("m"))
	equal(t, r.set("m[-1] = 3")[1], "watch 1: m: … 1999: [1999]} → … 1999: [1999], -1: 3}")
}

// watchedPrograms each stop at a line with a large container in a variable.
var watchedPrograms = []struct {
	name, file, text string
	line             int
	variable, item   string
}{
	{"records", "p.hnb", fmt.Sprintf(records, 1_000_000), 10, "rows", `rows[3]["id"]`},
	{"growing", "p.hnb", "{ total = 0; rows = [];\n while len(rows) < 1000000 { rows = rows + [[0, 1]] };\n print(0) }", 3, "rows", "rows[3][0]"},
	{"chain", "p.hnb", `{ total = 0; head = [0, 0]; last = head;
		for (i = 0; i < 700000; i = i + 1) { last[1] = [i, 0]; last = last[1] };
		print(0) }`, 3, "head", "head[0]"},
	{"map", "p.bud", "total := 0\nm := {}\nloop for i := 0 to 1000000\n m.insert([i, 1], [i])\nend\nprint(0)", 6, "m", "m[[3, 1]][0]"},
	{"list", "p.honu", `#lang honu
		struct box { v }
		function build(n, acc) { if (n == 0) acc else build(n - 1, box(n) :: acc) }
		var total = 0; var xs = build(500000, [])
		for x in xs do { total += x.v }
		print(0)`, 6, "xs", "xs[3].v"},
}

// BenchmarkWatchLargeValue reports the time to set a watch, and then the worst times of a
// step back and of a `set` outside the value and within it.
func BenchmarkWatchLargeValue(b *testing.B) {
	for _, p := range watchedPrograms {
		b.Run(p.name, func(b *testing.B) {
			r := debugWith(b, parser.NewSource(p.file, p.text), Options{})
			r.until(p.line)
			r.move(ReverseStep)
			worst := map[string]time.Duration{}
			measure := func(unit string, f func()) {
				start := time.Now()
				f()
				worst[unit] = max(worst[unit], time.Since(start))
			}
			measure("watch-ms", func() { r.add(watching(p.variable)) })
			for b.Loop() {
				for range 5 {
					measure("back-ms", func() { r.move(ReverseStep) })
				}
				measure("set-outside-ms", func() { r.set("total = 1") })
				measure("set-within-ms", func() { r.set(p.item + " = -1") })
			}
			for unit, took := range worst {
				b.ReportMetric(took.Seconds()*1000, unit)
			}
		})
	}
}
