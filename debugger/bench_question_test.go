package debugger

import (
	"runtime"
	"testing"
	"time"

	"hbdbg/debugger/internal/known"
	"hbdbg/interp"
	"hbdbg/parser"
)

// hotLine runs its line 3 twenty million times.
const hotLine = `{ sum = 0;
  for (i = 0; i < 20000000; i = i + 1)
    sum = sum + i;
  print(sum) }`

// afterHotLine returns a session that has run hotLine, and how long that took.
func afterHotLine(b *testing.B) (rig, time.Duration) {
	r := debugWith(b, parser.NewSource("p.hnb", hotLine), Options{})
	start := time.Now()
	r.move(Continue)
	return r, time.Since(start)
}

// BenchmarkCounts reports the time to count every line, over that of the run.
func BenchmarkCounts(b *testing.B) {
	r, run := afterHotLine(b)
	var counts interp.Counts
	for b.Loop() {
		var err error
		if counts, _, err = known.New(r.timeline.Record()).Counts(b.Context()); err != nil {
			b.Fatal(err)
		}
	}
	if got, _ := counts.Line(3); got != 20_000_000 {
		b.Fatalf("line 3 ran %d times", got)
	}
	b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/run.Seconds(), "runs")
}

// BenchmarkHits reports the time for the total and a far page, over that of the run, and
// then the time for another page. Compare -cpu 1 with -cpu 2.
func BenchmarkHits(b *testing.B) {
	for name, condition := range map[string]string{"all": "", "if": "i > 5000000"} {
		b.Run(name, func(b *testing.B) {
			r, run := afterHotLine(b)
			var first, again time.Duration
			var kept int64
			for b.Loop() {
				r.known = nil
				before := liveBytes()
				all, _, err := r.Hits(HitsQuery{Location: Location{Line: 3}, Condition: condition})
				if err != nil {
					b.Fatal(err)
				}
				first = timePage(b, all, 14_000_000)
				again = timePage(b, all, 9_040_000)
				kept = liveBytes() - before
				runtime.KeepAlive(all)
			}
			b.ReportMetric(first.Seconds()/run.Seconds(), "runs")
			b.ReportMetric(again.Seconds()*1000, "again-ms")
			b.ReportMetric(float64(kept)/1024, "kept-KiB")
		})
	}
}

func timePage(b *testing.B, all Moments, from int64) time.Duration {
	start := time.Now()
	if _, err := all.Total(b.Context()); err != nil {
		b.Fatal(err)
	}
	if rows, err := all.Rows(b.Context(), from, 20); err != nil || len(rows) != 20 {
		b.Fatalf("%d rows, error %v", len(rows), err)
	}
	return time.Since(start)
}

// BenchmarkSuspects reports the time to find them, over that of the run.
func BenchmarkSuspects(b *testing.B) {
	for name, text := range map[string]string{
		"hot": `{ step = 1; next = fun n : n + step; leap = fun step : next(0);
			for (i = 0; i < 5000000; i = next(i)) 0; leap(5) }`,
		"deep": `{ total = 1; f = fun n : if n > 0 then total = f(n - 1) + total else 0;
			g = fun total : f(1); f(500000); g(2) }`,
	} {
		b.Run(name, func(b *testing.B) {
			r := debugWith(b, parser.NewSource("p.hnb", text), Options{})
			start := time.Now()
			r.move(Continue)
			run := time.Since(start)
			for b.Loop() {
				r.known = nil
				all, _ := r.Suppliers("")
				if total, err := all.Total(b.Context()); err != nil || total.Rows != 2 {
					b.Fatalf("%+v, error %v", total, err)
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/run.Seconds(), "runs")
		})
	}
}
