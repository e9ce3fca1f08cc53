package debugger

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// forms returns the trail and then the reduced statement.
func (r rig) forms() []string {
	var forms []string
	for _, row := range r.Trail(r.t.Context()) {
		forms = append(forms, JoinPieces(row))
	}
	return append(forms, JoinPieces(r.Expression(r.Selected()).Reduced))
}

func TestTrailIsWhatSteppingShowed(t *testing.T) {
	r := debug(t, `{
  twice = fun n : { m = n + n; m };
  grid = [[1, 2], [3, 4]];
  for (i = 0; i < 2; i = i + 1)
    grid[i][1 - i] = twice(grid[i][i] + 1) * (if i == 0 then i + 5 else 7);
  try { 1 + grid[i - 1] } catch "TypeException": grid[0][0] + 1
}`)
	r.timeline.CheckpointEvery(7)
	seen := map[string][]string{} // by the statement as written
	want := map[int64][]string{}
	for ; r.Stop().Reason != ReasonFinished; r.move(Expr) {
		e := r.Expression(0)
		written := JoinPieces(e.Written)
		if seen[written] == nil || r.machine().AtStatement() || r.machine().Frame(r.Depth()-1).Returning {
			seen[written] = []string{written}
		}
		seen[written] = slices.Compact(append(slices.Clone(seen[written]), JoinPieces(e.Reduced)))
		want[r.Stop().Step] = seen[written][max(0, len(seen[written])-17):]
	}
	for step := r.Stop().Step - 1; step >= 0; step-- {
		r.goTo(step)
		before := r.state()
		equalAll(t, r.forms(), want[step]...)
		equal(t, r.state(), before)
	}
}

func TestTrailAfterALongCall(t *testing.T) {
	r := debug(t, `{
  slow = fun n : { for (i = 0; i < n; i = i + 1) 0; n };
  a = [5, 6];
  x = a[1] + slow(1000) * 2
}`)
	r.until(4)
	r.move(Step)
	r.goTo(r.Stop().Step + 2000)
	r.ok(r.Select(t.Context(), 1))
	equalAll(t, r.forms(), "x = a[1] + slow(1000) * 2", "x = 6 + slow(1000) * 2")
	r.move(Continue)
	r.move(ReverseExpr)
	equalAll(t, r.forms(), "x = a[1] + slow(1000) * 2", "x = 6 + slow(1000) * 2", "x = 6 + 1000 * 2", "x = 6 + 2000", "x = 2006")
}

func TestContainersKeepTheirNames(t *testing.T) {
	const long = "[1000, 2000, 3000, 4000, 5000, 6000]"
	for statement, want := range map[string]string{
		"short[i] = 9":          "short[1] = 9",
		"len(short)":            "len([1, 2])",
		"i + len(long) + i":     "1 + len(long) + i",
		"grid[i][i - 1] = 9":    "grid[1][0] = 9",
		"len(long + long)":      "len([1000, 2000, 3000, 4000, 5000,…])",
		"[i, i][i]":             "[1, 1][1]",
		"short[{short = 0; i}]": "[1, 2][1]",
	} {
		r := debug(t, "{ i = 1; short = [1, 2]; long = "+long+"; grid = [[1], [2]];\n"+statement+"\n}")
		r.move(Continue)
		r.move(ReverseExpr)
		if forms := r.forms(); !slices.Contains(forms, want) {
			t.Errorf("%s never reads %s: %q", statement, want, forms)
		}
	}
}

// tags lists the variables that have one, from the innermost frame out.
func (r rig) tags() string {
	var tagged []string
	for frame := range r.Depth() {
		for _, b := range r.Scope(frame) {
			if tag := b.Value.Tag(); tag != "" {
				tagged = append(tagged, fmt.Sprint(b.Name, tag))
			}
		}
	}
	return strings.Join(tagged, " ")
}

func TestTagsAreSteady(t *testing.T) {
	r := debug(t, `{
  a = []; equal = []; row = [0];
  grid = [row, row];
  b = a;
  row = 0;
  f = fun p :
    p;
  f(equal)
}`)
	r.until(3)
	equal(t, r.tags(), "")
	r.until(4)
	equal(t, r.tags(), "row#1")
	r.until(5)
	equal(t, r.tags(), "a#2 row#1 b#2")
	at := r.Stop().Step
	r.until(7)
	equal(t, r.tags(), "p#3 a#2 equal#3 b#2")
	item, err := r.Evaluate(t.Context(), "grid[1]")
	r.ok(err)
	equal(t, item.Tagged(20), "#1 [0]")
	r.goTo(at)
	equal(t, r.tags(), "a#2 row#1 b#2")
}

func TestTagsInADeepStack(t *testing.T) {
	r := debug(t, `{
  all = [1];
  dive = fun a, n : if n == 0 then
    0 else dive(a, n - 1);
  dive(all, 1000)
}`)
	r.until(4)
	r.move(Continue)
	r.goTo(r.Stop().Step / 2)
	equal(t, strings.Count(r.tags(), "#1"), r.Depth())
}
