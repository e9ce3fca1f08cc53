package debugger

import (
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
