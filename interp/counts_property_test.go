package interp_test

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"hbdbg/interp"
)

func TestFusedCodeCountsAsSingleStepsDo(t *testing.T) {
	forPrograms(t, 20, func(t *testing.T, p program, r *rand.Rand) {
		slow, sliced := p.start(t), p.start(t)
		slow.StartCounting()
		sliced.StartCounting()
		for !slow.over() {
			target := slow.Step() + 4*sliceOf(r)
			slow.stepTo(target)
			sliced.runTo(target)
			// An evaluation is no part of the run.
			if expr, err := sliced.Compile(pick(r, p.Expressions), sliced.Frame(0).Site); err == nil {
				_, _ = sliced.Evaluate(expr, 0, 1000)
			}
			if got, want := sliced.Counts(), slow.Counts(); !reflect.DeepEqual(got, want) {
				t.Fatalf("at step %d the counts are\n%v, want\n%v", slow.Step(), got, want)
			}
		}
	})
}

func TestTalliesCountEachHitOnce(t *testing.T) {
	var passed int64
	forPrograms(t, 33, func(t *testing.T, p program, r *rand.Rand) {
		text, line := pick(r, append([]string{"", ""}, p.Conditions...)), 1+r.IntN(strings.Count(p.Text, "\n"))
		hits := func(slice func() int64) (count int64) {
			m, exprs := p.start(t), map[interp.Point]*interp.Expr{}
			var traps interp.Traps
			for _, point := range append(m.LinePoints(line), m.LinePoints(line/2+1)...) {
				if text == "" {
					exprs[point] = nil
				} else if expr, err := m.Compile(text, m.SiteOf(point)); err == nil {
					exprs[point] = expr
				}
			}
			for point, expr := range exprs {
				traps.Tallies = append(traps.Tallies, interp.Condition{Point: point, Expr: expr})
			}
			for m.SetTraps(traps); !m.over(); {
				m.Run(interp.Limits{Steps: slice()})
				point, resting := m.Point()
				if expr, tallied := exprs[point]; resting && tallied && (expr == nil || !isFalse(m, expr)) {
					count++
				}
				tally := m.TakeTally()
				count += tally
				passed += tally
			}
			return count
		}
		if got, want := hits(func() int64 { return 8 * sliceOf(r) }), hits(func() int64 { return 1 }); got != want {
			t.Fatalf("%q on line %d has %d hits, want %d", text, line, got, want)
		}
	})
	if passed == 0 {
		t.Error("the machine stopped at every hit")
	}
}
