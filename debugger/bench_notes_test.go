package debugger

import (
	"fmt"
	"testing"
	"time"

	"hbdbg/parser"
)

// BenchmarkNotesInLongCall takes steps in a call that has run for some 100 million, and
// gets the notes of each. It also reports how long the first took, over the run's time.
func BenchmarkNotesInLongCall(b *testing.B) {
	bodies := map[string]string{
		"loop":      `for (i = 0; true; i = i + 1) x = x + i`,
		"nested":    `for (i = 0; true; i = i + 1) for (j = 0; j < 3000; j = j + 1) x = x + j`,
		"calls":     `while true { x = next(x) }`,
		"recursion": `for (i = 0; i < n; i = i + 1) f(if n > 2 then 2 else 0)`,
		"long call": `x = fib(32); while true { x = x + 1 }`,
	}
	const functions = `next = fun n : n + 1; fib = fun n : if n < 2 then n else fib(n - 1) + fib(n - 2);`
	for name, body := range bodies {
		text := "{" + functions + " f = fun n : { x = 0; " + body + " }; f(1000000000) }"
		for direction, motion := range map[string]Motion{"on": Expr, "back": ReverseExpr} {
			b.Run(name+"/"+direction, func(b *testing.B) {
				r := debugWith(b, parser.NewSource("p.hnb", text), Options{})
				start := time.Now()
				_, err := r.Goto(b.Context(), 100_000_000)
				r.ok(err)
				run := time.Since(start)
				getNotes := func() {
					r.ok(r.Select(b.Context(), r.Depth()-2))
					_, err := r.Flow().Notes(b.Context())
					r.ok(err)
				}
				getNotes()
				first := time.Since(start) - run
				for b.Loop() {
					r.move(motion)
					getNotes()
				}
				b.ReportMetric(first.Seconds()/run.Seconds(), "first/run")
			})
		}
	}
}

// atLastRound stops in the last round of the second loop over so many records.
func atLastRound(b *testing.B, count int) rig {
	r := debug(b, fmt.Sprintf(records, count))
	r.until(10)
	for range 3 {
		r.move(ReverseStep)
	}
	return r
}

// BenchmarkRoundsInLargeData goes two rounds back and two on again.
func BenchmarkRoundsInLargeData(b *testing.B) {
	for _, count := range []int{300_000, 1_000_000, 3_000_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			r := atLastRound(b, count)
			for b.Loop() {
				for _, by := range []int{-1, -1, 1, 1} {
					r.stopped(r.GotoRound(b.Context(), by))
				}
			}
		})
	}
}

// BenchmarkNotesInLargeData steps back, and gets the notes as the screen does. It reports
// how often that took a copy of the data.
func BenchmarkNotesInLargeData(b *testing.B) {
	for _, count := range []int{300_000, 1_000_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			r := atLastRound(b, count)
			r.notes()
			copies := 0
			for b.Loop() {
				r.move(ReverseStep)
				if _, ok := r.NotesNearby(b.Context()); !ok {
					copies++
					r.notes()
				}
			}
			b.ReportMetric(float64(copies)/float64(b.N), "copies/op")
		})
	}
}
