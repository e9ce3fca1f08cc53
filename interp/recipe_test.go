package interp_test

import (
	"io"
	"math/rand/v2"
	"sync"
	"testing"

	"hbdbg/interp"
)

// A checkpoint is all that another goroutine needs to go on with a run.
type checkpoint struct {
	recipe   interp.Recipe
	snapshot *interp.Snapshot
	output   string
}

func (c checkpoint) finish(input []string) (string, error) {
	m := &machine{input: input, atEnd: io.EOF, output: c.output}
	var err error
	m.Machine, err = c.recipe.Build(m)
	if err != nil {
		return "", err
	}
	m.Restore(c.snapshot)
	m.state() // looking at values fills their caches
	return m.finishIn(func() int64 { return forever }), nil
}

// finishTogether runs m to its end. After each slice, two more machines start from
// where it is, and all must end alike.
func finishTogether(t *testing.T, m *machine, slice func() int64) {
	var others sync.WaitGroup
	var ends []*string
	for !m.over() {
		c := checkpoint{m.Recipe(), m.Snapshot(), m.output}
		for range 2 {
			end := new(string)
			ends = append(ends, end)
			others.Go(func() {
				var err error
				*end, err = c.finish(m.input)
				if err != nil {
					t.Error(err)
				}
			})
		}
		m.state()
		m.runTo(m.Step() + slice())
	}
	want := m.state()
	others.Wait()
	for i, end := range ends {
		if *end != want {
			t.Fatalf("from checkpoint %d:\n%s", i/2, difference(*end, want))
		}
	}
}

func TestConcurrentMachinesShareSnapshots(t *testing.T) {
	t.Parallel()
	// Each is stopped at its loop, and a variable is given a value that needs new code.
	tests := []struct{ file, text, loop, variable, edit string }{
		{"t.hnb", `{ f = fun n : n; s = ""; a = []; d = {"n" : 0, "m" : 1}; all = [];
			for (i = 0; i < 150; i = i + 1) {
				s = s + "piece" + String(f(i)); a = a + [s];
				d["n"] = d["n"] + len(a); d["k" + String(i)] = s; all = all + [{"x" : i, "y" : d["m"]}]
			};
			print(s); print(d); print(all) }`, "for", "f", `fun n : {"twice" : n * 2}`},
		{"t.bud", `s := ""
			m := {"n": 0}
			q := []
			loop for i := 0 to 150
				s := s + "piece" + (i as String)
				m.insert(i, s)
				m.remove(i - 5)
				q.push_front({"x": i})
			end
			print(s)
			print(m)
			print(q)`, "loop", "q", `[{"y": "long" * 40}]`},
		{"t.honu", `#lang honu
			struct point { x, y }
			var f = function(n) { n }
			var s = ""; var big = 7 ^ 90; var h = mutable_hash(); var all = []
			for i in 0 to 150 do {
				s = string_append(s, format("piece~a", f(i)))
				big = big * 3 + 1 / 7
				hash_update(h, i % 9, point(big, s))
				all = 'name :: all
			}
			print(s); print(big); print(h); print(all)`, "for", "f", `{ struct box { v }; var k = 5 ^ 40; function(n) { k = k + n; box(k) } }`},
	}
	for _, test := range tests {
		t.Run(test.file, func(t *testing.T) {
			m := openAt(t, test.file, test.text, test.loop+" ")
			m.valueOf(t, "1 + 2") // code that no value refers to still takes up numbers
			edit := m.BeginEdit()
			v, err := edit.Evaluate(m.compile(t, test.edit), m.top(), interp.Limits{Steps: forever})
			if err != nil {
				t.Fatal(err)
			}
			edit.Assign(m.variable(t, test.variable).Place, v)
			finishTogether(t, m, func() int64 { return 900 })
			if e := m.Exception(); e != nil {
				t.Fatal(e)
			}
		})
	}
}

func TestConcurrentMachinesOnRandomPrograms(t *testing.T) {
	forPrograms(t, 6, func(t *testing.T, p program, r *rand.Rand) {
		finishTogether(t, p.start(t), func() int64 { return 200 + 5*sliceOf(r) })
	})
}
