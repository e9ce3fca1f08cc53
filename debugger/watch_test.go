package debugger

import (
	"fmt"
	"testing"

	"hbdbg/parser"
)

const aliases = `{
  a = [1, 2];
  d = {"k" : a};
  poke = fun b, x : {
    b[0] = x;
    x = x + 1;
    a = 0
  };
  poke(a, 1);
  poke(d["k"], 5);
  a = [7, 2];
  d["k"][0] = 8;
  0
}`

func TestWatch(t *testing.T) {
	for target, stops := range map[string][]string{
		"a[0]":      {"3 (watch 1); a[0]: (unset) → 1", "6 (watch 1); a[0]: 1 → 5", "12 (watch 1); a[0]: 5 → 7"},
		"a[1]":      {"3 (watch 1); a[1]: (unset) → 2"},
		"a":         {"3 (watch 1); a: (unset) → [1, 2]", "6 (watch 1); a[0]: 1 → 5", "12 (watch 1); a: [5, 2] → [7, 2]"},
		`d["k"][0]`: {`4 (watch 1); d["k"][0]: (unset) → 1`, `6 (watch 1); d["k"][0]: 1 → 5`, `13 (watch 1); d["k"][0]: 5 → 8`},
	} {
		r := debug(t, aliases)
		r.add(watching(target))
		r.expect(Continue, append(stops, "14 (finished)")...)
	}
}

func TestWatchEndsWithItsCall(t *testing.T) {
	r := debug(t, aliases)
	r.until(5)
	r.add(watching("x"))
	r.expect(Continue, "7 (watch 1); x: 1 → 2", "10 (watch 1); watch 1 on x has ended: its call returned", "14 (finished)")
	equal(t, r.Breakpoints()[0].Ended, true)
	r.move(ReverseContinue)
	r.expect(ReverseContinue, "7 (watch 1); x: 1 → 2")
	equalAll(t, r.hits(), 1)
	equalAll(t, r.Restart().Notes, "watch 1 on x was deleted with the call it belonged to")
}

func TestWatchOnAnItemOutlivesTheCall(t *testing.T) {
	r := debug(t, aliases)
	r.until(5)
	r.add(watching("b[0]"))
	r.expect(Continue, "6 (watch 1); b[0]: 1 → 5", "13 (watch 1); b[0]: 5 → 8")
}

func TestBadTargets(t *testing.T) {
	r := debug(t, aliases)
	r.until(9)
	for target, want := range map[string]string{
		"":        "expected a variable",
		"a + 1":   "expected a variable",
		"a[0":     "not closed",
		"a[]":     "expected an expression",
		"pke":     "did you mean poke?",
		`a["k"]`:  "has no element or field",
		"a[0][0]": "has no element or field",
	} {
		failsWith(t, errorOf(r.AddBreakpoint(watching(target))), want)
		failsWith(t, errorOf(r.Why(t.Context(), target)), want)
	}
	failsWith(t, errorOf(r.Why(t.Context(), "a[2]")), "its Array has 2 items")
}

func TestWhy(t *testing.T) {
	for _, c := range []struct {
		line         int
		target, want string
	}{
		{13, `d["k"][0]`, `12 (write); d["k"][0] got the value 8 here`},
		{11, "a[0]", "5 (write); a[0] got the value 5 here"},
		{11, "a[1]", "2 (write); a[1] got the value 2 when its container was made here"},
		{11, "a", "2 (write); a got the value [1, 2] here; its items were written later, making it [5, 2]; " +
			"`last` goes back to ask about one, as in `why a[0]`"},
		{5, "x", "9 (write); x got the value 1 as an argument of this call"},
	} {
		r := debug(t, aliases)
		r.until(c.line)
		equal(t, brief(r.stopped(r.Why(t.Context(), c.target))), c.want)
	}
}

func (r rig) historyOf(target string) (lines []string) {
	r.t.Helper()
	changes, _, err := r.History(r.t.Context(), target, 10)
	r.ok(err)
	for _, c := range changes {
		lines = append(lines, fmt.Sprint(c.Position.Line, ": ", c.Value))
	}
	return lines
}

func TestHistory(t *testing.T) {
	r := debug(t, aliases)
	r.until(11)
	r.set("a[0] = 6")
	r.until(13)
	before := r.state()
	equalAll(t, r.historyOf(`d["k"][0]`), "2: 1", "5: 1", "5: 5", "11: 6", "12: 8")
	equalAll(t, r.historyOf(`d["k"]`), "3: [1, 2]", "5: [5, 2]", "11: [6, 2]", "12: [8, 2]")
	equal(t, r.state(), before)
	_, _, err := r.History(t.Context(), "a", -1)
	failsWith(t, err, "at least 1")
}

// This takes minutes if each write searches the scope chain.
func TestWatchInALongChainOfCalls(t *testing.T) {
	r := debug(t, `{
  cell = [0];
  down = fun n : if n > 0 then { cell[0] = n; down(n - 1) };
  down(100000)
}`)
	r.add(Spec{Kind: KindWatch, Target: "cell[0]", Condition: "cell[0] == 1"})
	r.expect(Continue, "3 (watch 1); cell[0]: 2 → 1")
	equal(t, r.Depth(), 100_001)
	r.ok(r.Select(t.Context(), 99_999))
	equal(t, r.print("n"), "100000")
	r.expect(ReverseFinish, "4 (step)")
}

func TestWatchConditionFollowsTailCalls(t *testing.T) {
	for _, text := range []string{
		"#lang honu\nvar cnt = 0\nfunction go(n) {\n cnt += 1\n if (n == 0) 0 else go(n - 1)\n}\ngo(3)",
		"#honu\nint cnt = 0;\nint go(int n) {\n cnt = cnt + 1;\n if (n == 0) return 0; else return go(n - 1);\n}\ngo(3);",
	} {
		r := debugWith(t, parser.NewSource("p.honu", text), Options{})
		r.until(4)
		r.add(Spec{Kind: KindWatch, Target: "cnt", Condition: "n == 1"})
		const stop = "5 (watch 1); cnt: 2 → 3"
		r.expect(Continue, stop)
		equal(t, r.move(Continue).Reason, ReasonFinished)
		r.expect(ReverseContinue, stop)
	}
}

func TestWatchConditionSaysThatItsCallIsGone(t *testing.T) {
	const text = "#lang honu\nvar cnt = 0\nfunction go(n) {\n other(n)\n}\nfunction other(k) {\n cnt = k\n 0 }\ngo(3)"
	r := debugWith(t, parser.NewSource("p.honu", text), Options{})
	r.until(4)
	r.add(Spec{Kind: KindWatch, Target: "cnt", Condition: "n == 1"})
	r.expect(Continue, "8 (watch 1); cnt: 0 → 3; the condition `n == 1` failed: "+
		"n belongs to the call that the watch was set in, which is not in progress")
}

func TestHistoryOfACapturedParameterRunsOnAcrossTailCalls(t *testing.T) {
	r := debugWith(t, parser.NewSource("p.honu", `#lang honu
struct box { v }
function go(n, b) {
  b.v = b.v + 1
  if (n > 0) go(n - 1, if (n == 1) b else box(10 * n)) else function() {
    n + b.v
  }
}
var f = go(2, box(0))
f()`), Options{})
	r.until(6)
	equalAll(t, r.historyOf("n"), "9: 2", "5: 1", "5: 0")
	equalAll(t, r.historyOf("b.v"), "9: 0", "4: 1", "5: 20", "4: 21", "4: 22")
}
