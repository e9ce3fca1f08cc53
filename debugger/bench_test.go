package debugger

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

// smallHeap runs for ever on a few variables, a short array and a call.
const smallHeap = `{
  recent = [0, 0, 0, 0, 0, 0, 0, 0];
  mix = fun a, b : a * 31 + b;
  sum = 0;
  while true {
    for (i = 0; i < 8; i = i + 1) {
      sum = mix(sum, recent[i]);
      recent[i] = sum + i
    }
  }
}`

const longRun = 1_000_000_000 // steps

func afterLongRun(b *testing.B) rig {
	r := debug(b, smallHeap)
	equal(b, r.goTo(longRun).Step, longRun)
	return r
}

// measure times a move, and reports the slowest and what history holds.
func (r rig) measure(b *testing.B, move func()) {
	var worst time.Duration
	for b.Loop() {
		start := time.Now()
		move()
		worst = max(worst, time.Since(start))
	}
	b.ReportMetric(worst.Seconds()*1000, "worst-ms")
	usage := r.timeline.Usage()
	b.ReportMetric(float64(usage.CheckpointBytes+usage.SavepointBytes+usage.OutputBytes)/(1<<20), "history-MiB")
}

func BenchmarkStepBack(b *testing.B) {
	r := afterLongRun(b)
	r.measure(b, func() { r.move(ReverseStep) })
}

func BenchmarkGoto(b *testing.B) {
	r, random := afterLongRun(b), rand.New(rand.NewPCG(1, 0))
	r.measure(b, func() { r.goTo(random.Int64N(longRun)) })
}

func sieved(b *testing.B) rig {
	s, err := Open("../testprogs/bench/sieve.hnb", Options{})
	r := rig{s, b}
	r.ok(err)
	equal(b, r.move(Continue).Reason, ReasonFinished)
	return r
}

func BenchmarkStepBackInSieve(b *testing.B) {
	r := sieved(b)
	r.measure(b, func() { r.move(ReverseStep) })
}

func BenchmarkGotoInSieve(b *testing.B) {
	r, random := sieved(b), rand.New(rand.NewPCG(1, 0))
	r.measure(b, func() { r.goTo(random.Int64N(r.Recorded())) })
}

// manyLines has a loop on line 2, and then count lines that never run.
func manyLines(count int) string {
	return "{ i = 0; while true {\n i = i + 1 };\n" + strings.Repeat("i = 0;\n", count) + "i }"
}

func BenchmarkSetBreakpoints(b *testing.B) {
	for _, count := range []int{500, 5000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			r := debug(b, manyLines(count))
			for b.Loop() {
				for i := range count {
					_, err := r.AddBreakpoint(onLine(3 + i))
					r.ok(err)
				}
				for _, added := range r.Breakpoints() {
					r.ok(r.DeleteBreakpoint(added.ID))
				}
			}
		})
	}
}

func BenchmarkReload(b *testing.B) {
	var body strings.Builder
	for i := range 80_000 {
		fmt.Fprintf(&body, "x = %d;\n", i%150)
	}
	versions := []string{"{ a = 1;\n" + body.String() + "a }", "{ b = 1;\nc = 2;\n" + body.String() + "b }"}
	r, write := openFile(b, versions[0])
	b.Run("open", func(b *testing.B) {
		for b.Loop() {
			r.ok(errorOf(Open(r.Path(), Options{})))
		}
	})
	b.Run("reload", func(b *testing.B) {
		for b.Loop() {
			slices.Reverse(versions)
			write(versions[0])
			r.stopped(r.Reload())
		}
	})
}

func BenchmarkHotBreakpoint(b *testing.B) {
	for _, others := range []int{0, 1000} {
		b.Run(fmt.Sprint("beside ", others), func(b *testing.B) {
			r := debug(b, manyLines(others))
			r.add(onLine(2))
			for i := range others {
				r.add(onLine(3 + i))
			}
			for b.Loop() {
				r.stopped(r.Move(b.Context(), Continue, 100_000))
			}
		})
	}
}

// BenchmarkFalseCondition compares a watch with a breakpoint that has the same
// condition, over a million writes.
func BenchmarkFalseCondition(b *testing.B) {
	for _, target := range []string{"s", "a[0]", `d["k"]`} {
		program := `{ s = 0; a = [0]; d = {"k": 0}; f = fun x : x + 1;
			for (i = 0; i < 1000000; i = i + 1)
				` + target + " = f(" + target + ") }"
		for name, spec := range map[string]Spec{"break": onLine(3), "watch": watching(target)} {
			b.Run(name+" "+target, func(b *testing.B) {
				for b.Loop() {
					r := debug(b, program)
					r.until(2)
					spec.Condition = target + " == -5"
					r.add(spec)
					equal(b, r.move(Continue).Reason, ReasonFinished)
				}
			})
		}
	}
}
