package debugger

import (
	"fmt"
	"testing"
	"time"

	"hbdbg/parser"
)

const records = `{
  rows = [];
  for (i = 0; i < %d; i = i + 1)
    rows = rows + [{"id" : i, "name" : "n" + String(i), "score" : i * 2}];
  total = 0;
  for (i = 0; i < len(rows); i = i + 1) {
    rows[i]["score"] = rows[i]["score"] + 1;
    total = total + rows[i]["score"]
  };
  print(total)
}`

// largePrograms each hold much data when they stop: at a line, or else by themselves.
var largePrograms = []struct {
	name, file, text string
	line             int
}{
	{"1M records", "p.hnb", fmt.Sprintf(records, 1_000_000), 10},
	{"3M records", "p.hnb", fmt.Sprintf(records, 3_000_000), 10},
	{"sieve", "p.hnb", `{ prime = [true];
		while len(prime) < 4000000 { prime = prime + prime };
		for (i = 2; i < 2048; i = i + 1)
			if prime[i] then for (j = i * i; j < len(prime); j = j + i) prime[j] = false;
		print(prime[97]) }`, 5},
	{"map", "p.bud", "m := {}\nloop for i := 0 to 3000000\n m.insert(i * 7, i)\nend\nprint(m.count())", 5},
	{"deep", "p.hnb", "{ down = fun n : if n == 0 then\n print(0)\n else 1 + down(n - 1);\n down(900000) }", 2},
	{"unwound", "p.hnb", "{ down = fun n : if n == 0 then 0 else 1 + down(n - 1);\n total = down(900000);\n print(total) }", 3},
	{"limit by growing", "p.hnb", `{ rows = []; while true { rows = rows + [[1, 2, 3]] } }`, 0},
	{"limit by doubling", "p.hnb", `{ a = [1]; while true { a = a + a } }`, 0},
}

// forLargePrograms runs each to its stop, and tells measure how long that took.
func forLargePrograms(b *testing.B, measure func(b *testing.B, r rig, run time.Duration)) {
	for _, p := range largePrograms {
		b.Run(p.name, func(b *testing.B) {
			r := debugWith(b, parser.NewSource(p.file, p.text), Options{})
			if p.line > 0 {
				r.add(onLine(p.line))
			}
			start := time.Now()
			r.move(Continue)
			measure(b, r, time.Since(start))
		})
	}
}

// BenchmarkStepBackInLargeData goes back three statements from the stop, and on to it
// again. Its worst case includes the first step back after the run.
func BenchmarkStepBackInLargeData(b *testing.B) {
	forLargePrograms(b, func(b *testing.B, r rig, _ time.Duration) {
		stop := r.Stop().Step
		var worst time.Duration
		for b.Loop() {
			for range 3 {
				start := time.Now()
				r.move(ReverseStep)
				worst = max(worst, time.Since(start))
			}
			b.StopTimer()
			r.goTo(stop)
			b.StartTimer()
		}
		b.ReportMetric(worst.Seconds()*1000, "worst-ms")
	})
}

// BenchmarkFarMoves reports a move's time over that of the run.
func BenchmarkFarMoves(b *testing.B) {
	forLargePrograms(b, func(b *testing.B, r rig, run time.Duration) {
		stop := r.Stop().Step
		moves := map[string]func(){
			"goto/run":             func() { r.goTo(stop / 4 * 3) },
			"reverse-continue/run": func() { r.move(ReverseContinue) },
		}
		for b.Loop() {
			for name, move := range moves {
				start := time.Now()
				move()
				b.ReportMetric(time.Since(start).Seconds()/run.Seconds(), name)
				r.goTo(stop)
			}
		}
	})
}
