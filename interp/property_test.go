package interp_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"hbdbg/interp"
)

// The reference for every property here is the machine run one step at a time.

func TestPausingChangesNothing(t *testing.T) {
	forPrograms(t, 50, func(t *testing.T, p program, r *rand.Rand) {
		want := p.start(t).finishIn(func() int64 { return 1 })
		for name, slice := range map[string]func() int64{
			"straight through": func() int64 { return forever },
			"in slices":        func() int64 { return sliceOf(r) },
		} {
			if got := p.start(t).finishIn(slice); got != want {
				t.Fatalf("%s:\n%s", name, difference(got, want))
			}
		}
	})
}

func TestRunningToAStepGivesTheStateOfSingleSteps(t *testing.T) {
	forPrograms(t, 27, func(t *testing.T, p program, r *rand.Rand) {
		slow, sliced := p.start(t), p.start(t)
		for !slow.over() {
			target := slow.Step() + sliceOf(r)
			slow.stepTo(target)
			sliced.runTo(target)
			requireSame(t, "in slices", sliced, slow)
			if r.IntN(8) == 0 {
				fresh := p.start(t)
				fresh.runTo(target)
				requireSame(t, "in one go", fresh, slow)
			}
		}
	})
}

func TestRestoreResumesTheSameRun(t *testing.T) {
	forPrograms(t, 20, func(t *testing.T, p program, r *rand.Rand) {
		type saved struct {
			snapshot      *interp.Snapshot
			output, state string
		}
		m := p.start(t)
		var past []saved
		for !m.over() {
			m.runTo(m.Step() + 5*sliceOf(r))
			past = append(past, saved{m.Snapshot(), m.output, m.state()})
		}
		for range 10 {
			i := r.IntN(len(past))
			for n, want := range past[i:min(i+2, len(past))] {
				if n == 0 {
					m.Restore(want.snapshot)
					m.output = want.output
				}
				m.runTo(want.snapshot.Step())
				if got := m.state(); got != want.state {
					t.Fatalf("restored to step %d:\n%s", past[i].snapshot.Step(), difference(got, want.state))
				}
			}
		}
	})
}

func TestRollBackResumesTheSameRun(t *testing.T) {
	forPrograms(t, 20, func(t *testing.T, p program, r *rand.Rand) {
		type saved struct {
			*interp.Savepoint
			output, state string
		}
		m, plain := p.start(t), p.start(t)
		var past []saved
		for rollBacks := 0; !m.over(); {
			past = append(past, saved{m.Save(), m.output, m.state()})
			m.runTo(m.Step() + 5*sliceOf(r))
			if r.IntN(8) == 0 && len(past) > 1 {
				m.DropOldestSavepoint()
				past = past[1:]
			}
			if rollBacks == 12 || r.IntN(4) > 0 && !m.over() {
				continue
			}
			rollBacks++
			past = past[:1+r.IntN(len(past))]
			want := past[len(past)-1]
			m.RollBack(want.Savepoint)
			m.output = want.output
			if got := m.state(); got != want.state {
				t.Fatalf("rolled back to step %d:\n%s", want.Step(), difference(got, want.state))
			}
		}
		plain.runTo(m.Step())
		requireSame(t, "after rolling back", m, plain)
	})
}

func TestEvaluateLeavesNoTrace(t *testing.T) {
	forPrograms(t, 20, func(t *testing.T, p program, r *rand.Rand) {
		probed, plain := p.start(t), p.start(t)
		for !plain.over() {
			target := plain.Step() + 2*sliceOf(r)
			probed.runTo(target)
			plain.runTo(target)
			text, level := pick(r, p.Expressions), r.IntN(probed.Depth())
			expr, err := probed.Compile(text, probed.Frame(level).Site)
			if err != nil && strings.Contains(err.Error(), "did not capture") {
				continue // a parameter further out has the name of the global that was meant
			} else if err != nil {
				t.Fatal(err)
			}
			// Failing or running out of steps must leave no trace either.
			_, _ = probed.Evaluate(expr, level, sliceOf(r))
			requireSame(t, "after "+text, probed, plain)
		}
	})
}

func TestTrapsStopWhereSingleStepsSay(t *testing.T) {
	forPrograms(t, 40, func(t *testing.T, p program, r *rand.Rand) {
		slow, fast := p.start(t), p.start(t)
		for !slow.over() {
			traps, depth := randomTraps(r, p, slow), r.IntN(2)*r.IntN(slow.Depth()+1)
			slow.SetTraps(traps)
			fast.SetTraps(traps)
			for stops := 1 + r.IntN(6); stops > 0 && !slow.over(); stops-- {
				limits := interp.Limits{Steps: pick(r, []int64{forever, 10 * sliceOf(r)}), Depth: depth}
				want := stepToTrap(t, slow, traps, limits)
				if got := fast.Run(limits); got != want || fast.Step() != slow.Step() {
					t.Fatalf("with %+v and %+v: outcome %d at step %d, want %d at step %d", traps, limits, got, fast.Step(), want, slow.Step())
				}
				if got, want := events(fast, depth), events(slow, depth); got != want {
					t.Fatalf("step %d reports %s, want %s", slow.Step(), got, want)
				}
				requireSame(t, "at a trap", fast, slow)
			}
		}
	})
}

func randomTraps(r *rand.Rand, p program, m *machine) interp.Traps {
	traps := interp.Traps{Throws: r.IntN(2) == 0}
	for range r.IntN(3) {
		traps.Points = append(traps.Points, m.LinePoints(1+r.IntN(m.Source().LineCount()))...)
		traps.Points = append(traps.Points, m.OffsetPoints(r.IntN(len(p.Text)))...)
	}
	// The present point is likely to be reached again, and may be mid-statement.
	if point, ok := m.Point(); ok && r.IntN(3) == 0 {
		traps.Points = append(traps.Points, point)
	}
	for range r.IntN(4) {
		level := r.IntN(m.Depth())
		if names := m.Names(level); len(names) > 0 {
			b, _ := m.Lookup(level, pick(r, names))
			traps.Places = append(traps.Places, pick(r, placesIn(r, b)))
		}
	}
	return traps
}

func placesIn(r *rand.Rand, b interp.Binding) []interp.Place {
	if b.Value.Len() == 0 {
		return []interp.Place{b.Place}
	}
	key, _ := b.Value.At(r.IntN(b.Value.Len()))
	contents, _ := b.Value.Contents()
	return []interp.Place{b.Place, b.Value.Place(key), contents}
}

// stepToTrap is Run by single steps, each checked against what traps ask for.
func stepToTrap(t *testing.T, m *machine, traps interp.Traps, limits interp.Limits) interp.Outcome {
	for range limits.Steps {
		var before []interp.Value
		for _, place := range traps.Places {
			before = append(before, m.Read(place))
		}
		depth, step := m.Depth(), m.Step()
		outcome := m.Run(interp.Limits{Steps: 1, Depth: limits.Depth})
		replaced := depth == limits.Depth && m.Depth() == depth && m.Entered(depth-1) == step
		for i, place := range traps.Places {
			reported := slices.ContainsFunc(m.Writes(), func(w interp.Write) bool { return w.Place == place })
			// Entering its scope again leaves a variable without a value, which is no write.
			if now := m.Read(place); now.Valid() && !reported && !now.Same(before[i]) {
				t.Fatalf("step %d changed a trapped variable unreported", m.Step())
			}
		}
		point, resting := m.Point()
		due := resting && slices.Contains(traps.Points, point) || traps.Throws && m.Exception() != nil ||
			len(m.Writes()) > 0 || m.Depth() < limits.Depth || replaced
		if !m.over() && due != (outcome == interp.Hooked) {
			t.Fatalf("step %d has outcome %d, but a stop is due: %v", m.Step(), outcome, due)
		}
		if outcome != interp.Yielded {
			return outcome
		}
	}
	return interp.Yielded
}

// events describes what the last Run reported.
func events(m *machine, depth int) string {
	text := "events:"
	for _, w := range m.Writes() {
		text += fmt.Sprintf(" %v at %d, %s to %s;", w.Place, w.Offset, w.Old.Text(width), w.New.Text(width))
	}
	if r, ok := m.Returned(); ok && m.Depth() < depth {
		text += " " + r.Function + " returned " + r.Value.Text(width)
	}
	return text
}

// The machine may pass a condition by, but only where it is false.
func TestConditionsMissNoStop(t *testing.T) {
	forPrograms(t, 27, func(t *testing.T, p program, r *rand.Rand) {
		text, line := pick(r, p.Conditions), 1+r.IntN(strings.Count(p.Text, "\n"))
		stops := func(slice int64) (steps []int64) {
			m, exprs := p.start(t), map[interp.Point]*interp.Expr{}
			var traps interp.Traps
			for _, point := range append(m.LinePoints(line), m.LinePoints(line/2+1)...) {
				// Where scope is lexical, the condition's names may be out of sight.
				if expr, err := m.Compile(text, m.SiteOf(point)); err == nil {
					exprs[point], traps.Conditions = expr, append(traps.Conditions, interp.Condition{Point: point, Expr: expr})
				}
			}
			for m.SetTraps(traps); !m.over(); {
				m.Run(interp.Limits{Steps: slice})
				if point, resting := m.Point(); resting && exprs[point] != nil && !isFalse(m, exprs[point]) {
					steps = append(steps, m.Step())
				}
			}
			return steps
		}
		if got, want := stops(forever), stops(1); !slices.Equal(got, want) {
			t.Fatalf("%s on line %d stops at %v, want %v", text, line, got, want)
		}
	})
}

func isFalse(m *machine, expr *interp.Expr) bool {
	v, err := m.Evaluate(expr, m.Depth()-1, forever)
	if err != nil {
		return false
	}
	holds, err := v.Holds()
	return err == nil && !holds
}
