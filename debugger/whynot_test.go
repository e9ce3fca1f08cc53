package debugger

import (
	"context"
	"strings"
	"testing"
	"time"

	"hbdbg/parser"
	"hbdbg/testprogs/generate"
)

func TestWhyNotExplainsEveryLine(t *testing.T) {
	for _, l := range generate.Languages() {
		for seed := range uint64(2 * *scale) {
			p := l.Program(seed)
			r := debugWith(t, parser.NewSource(p.File, p.Text), Options{Input: p.Input})
			end := r.move(Continue).Step
			for line := 1; line < r.Source().LineCount(); line++ {
				r.goTo(end)
				found, err := r.WhyNot(t.Context(), Location{Line: line})
				if err != nil && strings.Contains(err.Error(), "no code") {
					break
				}
				r.ok(err)
				if strings.Contains(found.Notes[0], "cannot tell") {
					t.Fatalf("%s\n%s", found.Notes[0], p.Text)
				}
			}
		}
	}
}

// neverLow takes over 100 million steps between the decisions on lines 3 and 4 and its end.
const neverLow = `{ sum = 0; warn = fun :
    print("warned");
  if sum > 0 then
    print("early"); if sum > 1 then warn();
  for (i = 0; i < 12500000; i = i + 1) {
    sum = sum + i;
  };
  for (j = 0; j < 3; j = j + 1) if sum < 0 then
    print("low") }`

func TestWhyNotCanBeInterrupted(t *testing.T) {
	r := debug(t, neverLow)
	before := r.goTo(100_000)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	failsWith(t, errorOf(r.WhyNot(ctx, Location{Line: 4})), "interrupted while looking for why line 4 did not run")
	equal(t, r.timeline.Step(), before.Step)
}

// BenchmarkWhyNot reports the time for an answer at the end of a long run, over that of the run.
func BenchmarkWhyNot(b *testing.B) {
	hot := strings.Replace(neverLow, "sum = sum + i;", "if i < 0 then\nsum = 1;", 1)
	cases := map[string]struct {
		text string
		line int
	}{"early": {neverLow, 4}, "uncalled": {neverLow, 2}, "late": {neverLow, 9}, "hot": {hot, 7}}
	for name, c := range cases {
		b.Run(name, func(b *testing.B) {
			r := debug(b, c.text)
			start := time.Now()
			end := r.move(Continue).Step
			run := time.Since(start)
			for b.Loop() {
				if found, err := r.WhyNot(b.Context(), Location{Line: c.line}); err != nil || found.Stop == nil {
					b.Fatalf("%v, error %v", found.Notes, err)
				}
				r.goTo(end)
			}
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/run.Seconds(), "runs")
			b.ReportMetric(float64(end), "steps")
		})
	}
}
