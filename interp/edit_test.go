package interp_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
)

var unlimited = interp.Limits{Steps: forever}

func (m *machine) beginEdit(t *testing.T, text string) (*interp.Edit, interp.Value) {
	t.Helper()
	expr := m.compile(t, text)
	edit := m.BeginEdit()
	v, err := edit.Evaluate(expr, m.top(), unlimited)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return edit, v
}

func (m *machine) finish() string { return m.finishIn(func() int64 { return forever }) }

func TestEditKeepsAllOrNothing(t *testing.T) {
	// Each gives x the value of bump(), which writes something else too.
	tests := []struct {
		name, file, text, output string
		events                   []string
	}{
		{"array", "t.hnb", `{ a = [1]; x = 0; bump = fun n : { a[0] = a[0] + n; 7 }; print([a, x]) }`, "[[2], 7]\n",
			[]string{"item `a` L0 in [2] at [0] old 1 new 2", "set `a` L0 \"x\" of L0 old 0 new 7"}},
		{"list", "t.bud", "function bump(a)\na.push(2)\n7\nend\na := [1]\nx := 0\nprint([a, x])", "[[1, 2], 7]\n",
			[]string{"add `a` L0 in [1, 2] at [1] new 2", "set `a` L0 \"x\" of L0 old 0 new 7"}},
		{"global", "t.honu", "#lang honu\nvar a = 1; var x = 0\nfunction bump(n) { a = a + n; 7 }\nprint([a, x])", "'(2 7)",
			[]string{"set `a` L0 \"a\" of L0 old 1 new 2", "set `a` L0 \"x\" of L0 old 0 new 7"}},
		{"captured", "t.honu", "#lang honu\nfunction f(a) { var x = 0; var bump = function(n) { a = a + n; 7 }\nprint([a, x]) }\nf(1)", "'(2 7)",
			[]string{"set `a` L1 captured old 1 new 2", "set `a` L1 \"x\" of L1 old 0 new 7"}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			call := "bump(1)"
			if test.file == "t.bud" {
				call = "bump(a)"
			}
			m, untouched := openAt(t, test.file, test.text, "print"), openAt(t, test.file, test.text, "print")
			before := m.Snapshot()
			m.SetTraps(interp.Traps{Kinds: interp.VariableSet | interp.ItemChanges})
			edit, _ := m.beginEdit(t, call)
			edit.Cancel()
			requireSame(t, "after Cancel", m, untouched)
			requireLines(t, "after Cancel", m.describeEvents(m.Events()), nil)
			m.finish()
			untouched.finish()
			requireSame(t, "at the end", m, untouched)

			m.Restore(before)
			m.output = ""
			edit, v := m.beginEdit(t, call)
			events := edit.Assign(m.variable(t, "x").Place, v)
			edit.Cancel() // too late to matter
			requireLines(t, "the edit's events", m.describeEvents(events), test.events)
			for _, e := range events {
				if e.Step != m.Step() {
					t.Errorf("an edit before step %d has an event at %d", m.Step(), e.Step)
				}
			}
			m.finish()
			if m.output != test.output {
				t.Errorf("the program prints %q, want %q", m.output, test.output)
			}
		})
	}
}

func TestCancelLeavesNoTrace(t *testing.T) {
	forPrograms(t, 8, func(t *testing.T, p program, r *rand.Rand) {
		edited, plain := p.start(t), p.start(t)
		for !plain.over() {
			target := plain.Step() + 4*sliceOf(r)
			edited.runTo(target)
			plain.runTo(target)
			level := r.IntN(edited.Depth())
			edit := edited.BeginEdit()
			for range 3 {
				expr, err := edited.Compile(pick(r, p.Expressions), edited.Frame(level).Site)
				if err == nil {
					_, err = edit.Evaluate(expr, level, interp.Limits{Steps: sliceOf(r)})
				}
				if err != nil {
					break
				}
			}
			edit.Cancel()
			requireSame(t, "after Cancel", edited, plain)
		}
	})
}

func TestEditWhileAStepWaitsForInput(t *testing.T) {
	m := open(t, "t.hnb", `{ a = [1]; x = 0; print(String(a) + readline()); print(x) }`)
	m.atEnd = interp.ErrNoInput
	if outcome := m.runTo(forever); outcome != interp.WantsInput {
		t.Fatalf("outcome %d", outcome)
	}
	m.SetTraps(interp.Traps{Kinds: interp.LineRead | interp.ItemSet})
	edit, v := m.beginEdit(t, "5")
	if events := edit.Set(m.variable(t, "a").Value, interp.IndexKey(0), v); len(events) != 1 {
		t.Errorf("the edit has events %q", m.describeEvents(events))
	}
	m.Assign(m.variable(t, "x").Place, m.valueOf(t, "a"))
	m.input = []string{"!"}
	m.Run(unlimited)
	requireLines(t, "the step's events", m.describeEvents(m.Events()), []string{"line `readline()` L0 \"!\""})
	m.finish()
	if want := "[1]!\n[5]\n"; m.output != want {
		t.Errorf("the program prints %q, want %q", m.output, want)
	}
}

func TestEditAtTheMemoryLimit(t *testing.T) {
	const text = `{ d = {"a" : 1}; spare = []; all = [];
		for (i = 0; i < 1000; i = i + 1) spare = [spare, i];
		for (i = 0; i < 1000; i = i + 1) all = [all, i];
		d }`
	m := load(t, parser.NewSource("t.hnb", text), interp.Options{MemoryLimit: 150_000})
	if outcome := m.runTo(forever); outcome != interp.OutOfMemory {
		t.Fatalf("outcome %d", outcome)
	}
	before := m.state()
	greedy := m.compile(t, `{ d["a"] = 2; s = "x"; while true { s = s + s } }`)
	edit := m.BeginEdit()
	if _, err := edit.Evaluate(greedy, 0, unlimited); err == nil || !strings.Contains(err.Error(), "memory") {
		t.Errorf("an edit without bounds has error %v", err)
	}
	edit.Cancel()
	if got := m.state(); got != before {
		t.Fatal(difference(got, before))
	}

	d := m.variable(t, "d").Value
	key, _ := d.Key(m.valueOf(t, `"b"`))
	edit, v := m.beginEdit(t, "[2]")
	edit.Set(d, key, v)
	edit, v = m.beginEdit(t, "[]")
	edit.Assign(m.variable(t, "spare").Place, v)
	outcome := m.runTo(forever)
	if result, _ := m.Result(); result.Get(key).Text(width) != "[2]" {
		t.Errorf("once mended it has outcome %d and result %s", outcome, result.Text(width))
	}
}

func TestParameters(t *testing.T) {
	// old0 is the first name that would stand in for @old.
	for file, text := range map[string]string{
		"t.hnb": "{ old0 = 100; print(0) }", "t.bud": "old0 := 100\nprint(0)", "t.honu": "#lang honu\nvar old0 = 100\nprint(0)",
	} {
		m := openAt(t, file, text, "print")
		one, five := m.valueOf(t, "1"), m.valueOf(t, "5")
		for text, plain := range map[string]string{
			"@new - @old":           "5 - 1",
			"@old+@old*@new + old0": "106",
			`"@old"`:                `"@old"`,
			`["é @new", @new]`:      `["é @new", 5]`,
		} {
			got, err := m.EvaluateWith(m.compile(t, text, "@old", "@new"), 0, forever, one, five)
			if want := m.valueOf(t, plain); err != nil || !got.Alike(want) {
				t.Errorf("%s: %s is %s, %v; want %s", file, text, got.Text(width), err, want.Text(width))
			}
		}
		for _, text := range []string{"@older", "@result"} {
			if _, err := m.CompileWith(text, m.Frame(0).Site, "@old"); err == nil {
				t.Errorf("%s: %s compiles", file, text)
			}
		}
		for _, param := range []string{"", "@", "old", "@a b", "@1"} {
			if _, err := m.CompileWith("1", m.Frame(0).Site, param); err == nil {
				t.Errorf("%s: %q passes as a parameter", file, param)
			}
		}
		for _, args := range [][]interp.Value{nil, {one, five}} {
			if _, err := m.EvaluateWith(m.compile(t, "@old", "@old"), 0, forever, args...); err == nil {
				t.Errorf("%s: one parameter takes %d values", file, len(args))
			}
		}
	}
}

func TestBudgetCountsWork(t *testing.T) {
	m := openAt(t, "t.bud", "s := \"x\" * 1000000\nprint(0)", "print")
	expr := m.compile(t, "s.len() + s.len()")
	if _, err := m.Evaluate(expr, 0, 1000); !errors.Is(err, interp.ErrBudget) {
		t.Errorf("a few long steps have error %v", err)
	}
	if v, err := m.Evaluate(expr, 0, 100_000); v.Text(width) != "2000000" {
		t.Errorf("with a larger budget it gives %s, %v", v.Text(width), err)
	}
}
