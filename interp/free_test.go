package interp_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"hbdbg/interp"
)

// hearFreeReads returns where a description of each will be put.
func (m *machine) hearFreeReads(names []string) *[]string {
	var heard []string
	m.SetTraps(interp.Traps{FreeReads: interp.FreeReads{Names: names, Hear: func(r interp.FreeRead) {
		heard = append(heard, fmt.Sprintln(m.Step(), r.Name, r.Reader, r.Supplier, r.Value.Text(width)))
	}}})
	return &heard
}

// Single steps test every read, and fused code only those that the compiler finds may be free.
func TestFusedCodeHearsTheFreeReadsThatSingleStepsDo(t *testing.T) {
	total := 0
	forPrograms(t, 10, func(t *testing.T, p program, r *rand.Rand) {
		slow, sliced := p.start(t), p.start(t)
		want, got := slow.hearFreeReads(slow.VariableNames()), sliced.hearFreeReads(sliced.FreeNames())
		slow.stepTo(forever)
		sliced.finishIn(func() int64 { return 4 * sliceOf(r) })
		if !slices.Equal(*got, *want) {
			t.Fatalf("heard\n%v, want\n%v", *got, *want)
		}
		total += len(*want)
	})
	if total == 0 {
		t.Error("no program has a free read")
	}
}

func TestReadsOfOwnVariablesStayFused(t *testing.T) {
	m := open(t, "p.hnb", `{ n = 1000; sum = 0; peek = fun : n + sum;
		add = fun n : { sum = 0; while sum < n { sum = sum + 1 }; peek() };
		add(n) }`)
	heard := m.hearFreeReads(m.CapturableNames())
	m.runTo(forever)
	if plain := m.Step() - m.Stats().Steps; len(*heard) != 2 || plain > 30 {
		t.Errorf("heard %v, with %d of %d steps in plain code", *heard, plain, m.Step())
	}
}

func TestLookupPassesCallsThatHaveYetToAssign(t *testing.T) {
	m := openAt(t, "p.hnb", `{ x = 0;
		f = fun n : { if n == 3 then x = 3; if n > 0 then f(n - 1) else print(n); x = n };
		f(6) }`, "print(n)")
	// The second round uses what the first has noted.
	for range 2 {
		for level := m.top(); level >= 0; level-- {
			b, _ := m.Lookup(level, "x")
			if got, _ := b.Place.Level(); got != level/4*4 {
				t.Errorf("level %d finds the x of level %d", level, got)
			}
		}
	}
}
