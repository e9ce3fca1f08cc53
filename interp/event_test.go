package interp_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"hbdbg/interp"
)

var kindNames = map[interp.EventKind]string{
	interp.StatementBegan: "statement", interp.GuardDecided: "guard", interp.Called: "call",
	interp.CallReturned: "return", interp.Thrown: "throw", interp.Caught: "catch",
	interp.VariableRead: "read", interp.VariableSet: "set", interp.ItemSet: "item",
	interp.ItemAdded: "add", interp.ItemRemoved: "remove", interp.ItemsCopied: "copy",
	interp.Printed: "print", interp.LineRead: "line",
}

// describeEvent writes an event's kind, source and level, and the fields it fills.
func (m *machine) describeEvent(e interp.Event) string {
	text := fmt.Sprintf("%s `%s` L%d", kindNames[e.Kind], m.Source().Text[e.Span.Start:e.Span.End], e.Level)
	field := func(filled bool, format string, args ...any) {
		if filled {
			text += " " + fmt.Sprintf(format, args...)
		}
	}
	holder, isBinding := e.Place.Level()
	from, _ := e.From.Key().Index()
	field(e.Text != "", "%q", e.Text)
	field(isBinding, "of L%d", holder)
	field(e.Place.Captured(), "captured")
	if e.Container.Valid() {
		field(true, "in %s at %s", e.Container.Text(width), e.Container.Label(e.Place.Key()))
	}
	field(e.Old.Valid(), "old %s", e.Old.Text(width))
	field(e.New.Valid(), "new %s", e.New.Text(width))
	field(e.Holds, "holds")
	field(e.Shifts, "shifts")
	field(e.Reorders, "reorders")
	field(e.Count > 0, "%d from %d", e.Count, from)
	return text
}

func (m *machine) describeEvents(events []interp.Event) (texts []string) {
	for _, e := range events {
		texts = append(texts, m.describeEvent(e))
	}
	return texts
}

func requireLines(t *testing.T, when string, got, want []string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s:\n%s\nwant:\n%s", when, strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestEventFields(t *testing.T) {
	const (
		calls     = interp.Called | interp.CallReturned
		throws    = interp.Thrown | interp.Caught
		variables = interp.VariableRead | interp.VariableSet
		items     = interp.ItemChanges | interp.ItemsCopied
		console   = interp.Printed | interp.LineRead
		honu      = "#lang honu\n"
	)
	tests := []struct {
		file, text string
		kinds      interp.EventKind
		want       []string
	}{
		{"t.hnb", `{ x = 1; print(x) }`, interp.StatementBegan, []string{"statement `x = 1` L0", "statement `print(x)` L0"}},
		{"t.bud", "x := 1\nprint(x)", interp.StatementBegan, []string{"statement `x := 1` L0", "statement `print(x)` L0"}},
		{"t.honu", honu + "var x = 1\nprint(x)", interp.StatementBegan, []string{"statement `var x = 1` L0", "statement `print(x)` L0"}},

		{"t.hnb", `{ x = 1; while x < 2 { x = 2 } }`, interp.GuardDecided, []string{"guard `x < 2` L0 new true holds", "guard `x < 2` L0 new false"}},
		{"t.bud", "x := [7]\nif x\n1\nend", interp.GuardDecided, []string{"guard `x` L0 new [7] holds"}},
		{"t.honu", honu + "var x = 0\nif (x) 1 else 2", interp.GuardDecided, []string{"guard `x` L0 new 0 holds"}},

		{"t.hnb", `{ f = fun n : n + 1; f(2) }`, calls, []string{"call `f(2)` L0 new fun n : n + 1", "return `n + 1` L1 \"f\" new 3"}},
		{"t.bud", "function f(n)\nn + 1\nend\nf(2)", interp.CallReturned, []string{
			"return `n + 1\nend` L1 \"f\" new 3",
		}},
		{"t.honu", honu + "function f(n) { n + 1 }\nvar x = f(2)", calls, []string{
			"call `f(2)` L0 new #<procedure:f>",
			"return `{ n + 1 }` L1 \"f\" new 3",
		}},

		{"t.hnb", `{ f = fun n : Except("E", n); try { f(1) } catch "E": 0 }`, throws, []string{
			"throw `Except(\"E\", n)` L1 \"E\"",
			"catch `0` L0 \"E\"",
		}},
		{"t.bud", `1 < "a"`, throws, []string{"throw `1 < \"a\"` L0 \"TypeMismatch\""}},
		{"t.honu", honu + "first([])", throws, []string{
			"throw `first([])` L0 \"TypeError\"",
		}},

		{"t.hnb", `{ x = 1; f = fun n : x = x + n; f(2) }`, variables, []string{
			"set `x = 1` L0 \"x\" of L0 new 1",
			"set `f = fun n : x = x + n` L0 \"f\" of L0 new fun n : x = x + n",
			"read `f` L0 \"f\" of L0 new fun n : x = x + n",
			"read `x` L1 \"x\" of L0 new 1",
			"read `n` L1 \"n\" of L1 new 2",
			"set `x = x + n` L1 \"x\" of L1 new 3",
		}},
		{"t.bud", "x := 1\nx := x + 2", variables, []string{"set `x := 1` L0 \"x\" of L0 new 1", "read `x` L0 \"x\" of L0 new 1", "set `x := x + 2` L0 \"x\" of L0 old 1 new 3"}},
		{"t.honu", honu + "function f(n) { function() { n = n + 1 } }\nvar x = f(1)()", variables, []string{
			"set `function f(n) { function() { n = n + 1 } }` L0 \"f\" of L0 new #<procedure:f>",
			"read `f` L0 \"f\" of L0 new #<procedure:f>",
			"read `n` L1 \"n\" captured new 1",
			"set `n = n + 1` L1 captured old 1 new 2",
			"set `var x = f(1)()` L0 \"x\" of L0 new #<void>",
		}},

		{"t.hnb", `{ a = [1, 2]; a[1] = 5; a + [3] }`, items, []string{
			"item `a[1] = 5` L0 in [1, 5] at [1] old 2 new 5",
			"copy `a + [3]` L0 in [1, 5, 3] at [0] 2 from 0",
			"copy `a + [3]` L0 in [1, 5, 3] at [2] 1 from 0",
		}},
		{"t.hnb", `{ d = {"a" : 1}; d["b"] = 2; d["a"] = 3 }`, items, []string{
			"add `d[\"b\"] = 2` L0 in {\"b\" : 2, \"a\" : 1} at [\"b\"] new 2",
			"item `d[\"a\"] = 3` L0 in {\"a\" : 3, \"b\" : 2} at [\"a\"] old 1 new 3 reorders",
		}},
		{"t.bud", "a := [1]\na.push(2)\na.push_front(0)\na.pop_front()\na.pop()", items, []string{
			"add `a.push(2)` L0 in [1, 2] at [1] new 2",
			"add `a.push_front(0)` L0 in [0, 1, 2] at [0] new 0 shifts",
			"remove `a.pop_front()` L0 in [1, 2] at [0] old 0 shifts",
			"remove `a.pop()` L0 in [1] at [1] old 2",
		}},
		{"t.bud", "m := {1: 2}\nm.insert(1, 3)\nm.insert(4, 5)\nm.remove(1)", items, []string{
			"item `m.insert(1, 3)` L0 in {1: 3} at [1] old 2 new 3",
			"add `m.insert(4, 5)` L0 in {1: 3, 4: 5} at [4] new 5",
			"remove `m.remove(1)` L0 in {4: 5} at [1] old 3",
		}},
		{"t.honu", honu + "struct p { x }\nvar a = p(1)\na.x = 2\nvar h = mutable_hash()\nhash_update(h, 1, 2)\nappend([1], [2])", items, []string{
			"item `a.x = 2` L0 in (p 2) at .x old 1 new 2",
			"add `hash_update(h, 1, 2)` L0 in '#hash((1 . 2)) at [1] new 2",
			"copy `append([1], [2])` L0 in '(1 2) at [0] 1 from 0",
		}},

		{"t.hnb", `print(readline())`, console, []string{"line `readline()` L0 \"typed\"", "print `print(readline())` L0 \"typed\\n\""}},
		{"t.bud", `print(readline())`, console, []string{"line `readline()` L0 \"typed\"", "print `print(readline())` L0 \"typed\\n\""}},
		{"t.honu", honu + `printf("a~a", 1)`, console, []string{"print `printf(\"a~a\", 1)` L0 \"a1\""}},
	}
	for _, test := range tests {
		for _, slice := range []int64{1, forever} {
			m := open(t, test.file, test.text)
			m.input = []string{"typed"}
			m.SetTraps(interp.Traps{Kinds: test.kinds})
			var got []string
			for !m.over() {
				m.Run(interp.Limits{Steps: slice})
				got = append(got, m.describeEvents(m.Events())...)
			}
			requireLines(t, fmt.Sprintf("%q in slices of %d", test.text, slice), got, test.want)
		}
	}
}

// listenToEnd runs to the end, and returns every event in full.
func (m *machine) listenToEnd(t *testing.T, slice func() int64) (log []string) {
	for !m.over() {
		outcome := m.Run(interp.Limits{Steps: slice()})
		for _, e := range m.Events() {
			if e.Step != m.Step()-1 || outcome == interp.Yielded {
				t.Fatalf("step %d has outcome %d, and an event of step %d", m.Step()-1, outcome, e.Step)
			}
			log = append(log, fmt.Sprint(e.Step, " ", m.describeEvent(e), e.Place, e.From))
		}
	}
	return log
}

func singly() int64 { return 1 }

func TestEventsDoNotDependOnHowTheMachineRuns(t *testing.T) {
	forPrograms(t, 13, func(t *testing.T, p program, r *rand.Rand) {
		end := p.start(t).finishIn(func() int64 { return forever })
		slow, fast := p.start(t), p.start(t)
		slow.stepTo(sliceOf(r))
		fast.runTo(slow.Step())
		traps := interp.Traps{Places: randomTraps(r, p, slow).Places}
		for range r.IntN(5) {
			traps.Kinds |= 1 << r.IntN(len(kindNames))
		}
		slow.SetTraps(traps)
		fast.SetTraps(traps)
		snapshot, output := fast.Snapshot(), fast.output
		want := strings.Join(slow.listenToEnd(t, singly), "\n")
		for _, when := range []string{"in slices", "after Restore"} {
			got := strings.Join(fast.listenToEnd(t, func() int64 { return 20 * sliceOf(r) }), "\n")
			if got != want {
				t.Fatalf("%s, with %+v:\n%s", when, traps, difference(got, want))
			}
			if got := fast.state(); got != end {
				t.Fatalf("listening changed the run:\n%s", difference(got, end))
			}
			fast.Restore(snapshot)
			fast.output = output
		}
		if got := slow.state(); got != end {
			t.Fatalf("listening changed the single steps:\n%s", difference(got, end))
		}
	})
}

func TestWriteConditionsMissNoWrite(t *testing.T) {
	conditions := []string{"@new > @old", "@new < 3", "@old + 1 < @new", "@new * 2 > 9"}
	forPrograms(t, 20, func(t *testing.T, p program, r *rand.Rand) {
		start, text, seed := sliceOf(r), pick(r, append(conditions, p.Conditions...)), r.Uint64()
		trueWrites := func(conditional bool) (steps []int64) {
			m, r := p.start(t), rand.New(rand.NewPCG(seed, 1))
			m.runTo(start)
			expr, err := m.CompileWith(text, m.Frame(0).Site, "@old", "@new")
			if err != nil {
				return nil // where scope is lexical, its names may be out of sight
			}
			var traps interp.Traps
			for _, b := range m.Bindings(0) {
				place := pick(r, placesIn(r, b))
				if conditional {
					traps.WriteConditions = append(traps.WriteConditions, interp.WriteCondition{Place: place, Expr: expr, Entered: m.Entered(0)})
				} else {
					traps.Places = append(traps.Places, place)
				}
			}
			m.SetTraps(traps)
			for !m.over() {
				m.Run(interp.Limits{Steps: forever})
				for _, e := range m.Events() {
					v, err := m.EvaluateWith(expr, 0, forever, e.Old, e.New)
					holds, guardErr := v.Holds()
					if holds || err != nil || guardErr != nil {
						steps = append(steps, e.Step)
					}
				}
			}
			return steps
		}
		if got, want := trueWrites(true), trueWrites(false); !slices.Equal(got, want) {
			t.Fatalf("%s from step %d is heard at %v, want %v", text, start, got, want)
		}
	})
}

func TestWriteConditionsPassFalseWrites(t *testing.T) {
	for name := range hotLoops {
		for _, test := range []struct {
			text   string
			params []string
			stops  int
		}{
			{"@new > 9994", []string{"@old", "@new"}, 3},
			{"sum > 9994", []string{"@old", "@new"}, 3},
		} {
			_, stops := runHot(t, name, func(m *machine) interp.Traps {
				c := interp.WriteCondition{Place: m.variable(t, "sum").Place, Expr: m.compile(t, test.text, test.params...), Entered: m.Entered(0)}
				return interp.Traps{WriteConditions: []interp.WriteCondition{c}}
			})
			if stops != test.stops {
				t.Errorf("%s stops %d times for %s, want %d", name, stops, test.text, test.stops)
			}
		}
	}
}
