package debugger

import (
	"testing"
	"time"

	"hbdbg/parser"
	"hbdbg/testprogs"
)

// openAll opens a list and then each of its rows, down to a depth. It returns the
// longest that one node took.
func openAll(b *testing.B, list Moments, depth int) (worst time.Duration) {
	if list == nil || depth == 0 {
		return 0
	}
	start := time.Now()
	rows, err := list.Rows(b.Context(), 0, 20)
	if err != nil {
		b.Fatal(err)
	}
	worst = time.Since(start)
	for _, row := range rows {
		worst = max(worst, openAll(b, row.Children, depth-1))
	}
	return worst
}

func worstNode(b *testing.B, r rig, target string) (worst time.Duration) {
	for b.Loop() {
		tree, err := r.Origin(b.Context(), target)
		r.ok(err)
		worst = max(worst, openAll(b, tree, 5))
	}
	return worst
}

func BenchmarkOriginInTicTacToe(b *testing.B) {
	game, _ := testprogs.Find("tictactoe")
	r := debugWith(b, parser.NewSource(game.File, game.Text), Options{Input: []string{"0", "3", "1", "4", "2"}})
	r.move(Continue)
	b.ReportMetric(worstNode(b, r, "board").Seconds()*1000, "worst-ms")
}

// BenchmarkOriginAfterLongRun reports the slowest node's time over that of the run,
// which has some 100 million steps.
func BenchmarkOriginAfterLongRun(b *testing.B) {
	programs := map[string]string{
		"sum":        `{ x = 0; for (i = 0; i < 9000000; i = i + 1) x = x + i }`,
		"old values": `{ a = 1; b = [2, 3]; c = 4; s = 0; for (i = 0; i < 9000000; i = i + 1) s = s + i; x = a + b[0] + b[1] + c }`,
		"once hot":   `{ y = 0; for (i = 0; i < 4500000; i = i + 1) y = y + i; s = 0; for (j = 0; j < 4500000; j = j + 1) s = s + j; x = y * 2 }`,
		"long call":  `{ fib = fun n : if n < 2 then n else fib(n - 1) + fib(n - 2); x = fib(32) }`,
	}
	for name, text := range programs {
		b.Run(name, func(b *testing.B) {
			r := debugWith(b, parser.NewSource("p.hnb", text), Options{})
			start := time.Now()
			r.move(Continue)
			run := time.Since(start)
			b.ReportMetric(worstNode(b, r, "x").Seconds()/run.Seconds(), "worst/run")
			b.ReportMetric(float64(r.Stop().Step), "steps")
		})
	}
}
