package interp_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"hbdbg/interp"
)

func TestTrappedJumpsAreThoseOfSingleSteps(t *testing.T) {
	type jump struct {
		site  interp.Site
		step  int64
		holds bool
	}
	forPrograms(t, 20, func(t *testing.T, p program, r *rand.Rand) {
		var traps interp.Traps
		m := p.start(t)
		for range 3 {
			for _, d := range m.Flow().To(m.SiteOf(pick(r, m.StatementPoints()))).Decisions {
				traps.Jumps = append(traps.Jumps, d.Site)
				if d.Kind == interp.DecisionLoopTest {
					traps.Jumps = append(traps.Jumps, d.Entry)
				}
			}
		}
		from := sliceOf(r) // so that some code is fused before it is trapped
		jumps := func(steps int64) (all []jump) {
			m := p.start(t)
			m.runTo(from)
			for m.SetTraps(traps); !m.over(); {
				m.Run(interp.Limits{Steps: steps})
				for _, e := range m.Events() {
					all = append(all, jump{e.Site, e.Step, e.Holds})
				}
			}
			return all
		}
		if got, want := jumps(1<<20), jumps(1); !slices.Equal(got, want) {
			t.Fatalf("the jumps are\n%v, want\n%v", got, want)
		}
	})
}

func TestEveryCallComesOfAUse(t *testing.T) {
	forPrograms(t, 20, func(t *testing.T, p program, _ *rand.Rand) {
		m := p.start(t)
		flow := m.Flow()
		for m.SetTraps(interp.Traps{Kinds: interp.Called}); !m.over(); {
			m.Run(interp.Limits{Steps: 1 << 20})
			for _, e := range m.Events() {
				callee := m.Frame(m.top())
				explains := func(u interp.Use) bool { return !u.Calls || u.Site == e.Site }
				if !callee.Builtin && !slices.ContainsFunc(flow.Uses(flow.To(callee.Site)), explains) {
					t.Fatalf("no use leads to the call of %s at step %d, line %d", callee.Name, e.Step, callee.Source.LineAt(callee.Offset))
				}
			}
		}
	})
}
