package debugger

import (
	"math/rand/v2"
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
	b.ReportMetric(float64(r.history.size+r.output.size)/(1<<20), "history-MiB")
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
