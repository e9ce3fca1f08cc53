package debugger

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"hbdbg/parser"
)

// sumOfSquares runs for several stretches. Its line 5 is reached 200,000 times.
const sumOfSquares = `{
  square = fun n : n * n;
  total = 0;
  all = fun count : { for (i = 0; i < count; i = i + 1)
    total = total + square(i);
    count };
  all(200000)
}`

func (r rig) hitsOf(line int, condition string, print ...string) Moments {
	list, _, err := r.Hits(HitsQuery{Location: Location{Line: line}, Condition: condition, Print: print})
	r.ok(err)
	return list
}

func (r rig) texts(list Moments, from int64, count int) (texts []string) {
	rows, err := list.Rows(r.t.Context(), from, count)
	r.ok(err)
	for _, row := range rows {
		texts = append(texts, row.Text)
	}
	return texts
}

func (r rig) total(list Moments) string {
	total, err := list.Total(r.t.Context())
	r.ok(err)
	return total.Text
}

func TestHitsAcrossStretches(t *testing.T) {
	t.Parallel()
	r := debug(t, sumOfSquares)
	list := r.hitsOf(5, "", "i")
	equal(t, r.total(list), "200000 hits, to the end of the run")
	for _, from := range []int64{199_998, 0, 77_777} {
		equalAll(t, r.texts(list, from, 2), fmt.Sprint("i = ", from), fmt.Sprint("i = ", from+1))
	}
	equalAll(t, r.texts(list, 200_000, 2))
	equalAll(t, r.texts(r.hitsOf(5, "i > 199997", "i", "[0][i]"), 1, 5), "i = 199999  [0][i] = <OutOfBoundsException: Out of bounds 199999.>")
	equal(t, r.Stop().Step, 0)
	equal(t, r.Recorded(), 0)
}

func TestCallsAcrossStretches(t *testing.T) {
	t.Parallel()
	r := debug(t, sumOfSquares)
	tree, outline := r.CallsUnder(0)
	equal(t, r.total(outline), "200001 calls, to the end of the run")
	roots, err := tree.Rows(t.Context(), 0, 5)
	r.ok(err)
	equal(t, len(roots), 1)
	equal(t, roots[0].Text, "all(200000) → 200000")
	equalAll(t, r.texts(roots[0].Children, 150_000, 1), "square(150000) → 22500000000")
	list, err := r.Calls("square", "@result == n + 90")
	r.ok(err)
	equalAll(t, r.texts(list, 0, 1), "square(10) → 100")
}

func TestConditionOnAResultSeesArgumentsAsTheyWere(t *testing.T) {
	r := debug(t, "{ f = fun a, n : { a[0] = 9; n = 0; 5 }; f([1], 1); f([2], 1); f([2], 7) }")
	list, err := r.Calls("f", "a[0] + n + @result == 8")
	r.ok(err)
	equalAll(t, r.texts(list, 0, 9), "f([2], 1) → 5")
}

func TestShortcutDownADeepRecursion(t *testing.T) {
	r := debug(t, "{ down = fun n : if n == 0 then\n 0 else 1 + down(n - 1);\n down(5000) }")
	tree, _ := r.CallsUnder(0)
	fold, ok, err := tree.(DeepMoments).Shortcut(t.Context(), r.until(2).Step)
	r.ok(err)
	equal(t, ok, true)
	equal(t, fold.Text, "… 4998 calls deeper")
	equalAll(t, r.texts(fold.Children, 0, 9), "down(2) → 2")
}

func TestKnownRunSaysHowFarItGoes(t *testing.T) {
	t.Parallel()
	for program, want := range map[string]string{
		"{ x = 1;\n x = readline();\n x }":                 "where the program waits for input",
		"{ x = 1;\n x = [x][1];\n x }":                     "to the uncaught exception at step ",
		"{ x = 1;\n x = 2;\n while true { x = x + 1 } }":   "to step 100000000; the run goes on",
		"{ x = [1];\n x = x;\n while true { x = x + x } }": "where the data outgrows",
	} {
		r := debugWith(t, parser.NewSource("", program), Options{HistoryLimit: 8 << 20})
		if got := r.total(r.hitsOf(2, "")); !strings.HasPrefix(got, "1 hit, ") || !strings.Contains(got, want) {
			t.Errorf("%s\ngives %q, which lacks %q", program, got, want)
		}
	}
}

func TestAnswersFollowEditsAndInput(t *testing.T) {
	r := debug(t, "{ n = 2;\n for (i = 0; i < n; i = i + 1)\n print(readline()) }")
	before, edition := r.hitsOf(3, "", "i"), r.Edition()
	equalAll(t, r.texts(before, 0, 9), "i = 0")
	for _, line := range []string{"a", "b", "c"} {
		r.ok(errorOf(r.Input(line)))
	}
	equal(t, r.Edition() == edition, false)
	equal(t, r.total(r.hitsOf(3, "")), "2 hits, to the end of the run")
	r.until(2)
	r.set("n = 3")
	equal(t, r.total(r.hitsOf(3, "")), "3 hits, to the end of the run")
	r.Restart()
	equalAll(t, r.texts(r.hitsOf(3, "", "i"), 0, 9), "i = 0")
	equalAll(t, r.texts(before, 0, 9), "i = 0")
}

func TestCancelledQuestionCanBeAskedAgain(t *testing.T) {
	r := debug(t, sumOfSquares)
	list := r.hitsOf(5, "i > 199990")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := list.Total(ctx)
	equal(t, errors.Is(err, context.Canceled), true)
	equal(t, r.total(list), "9 hits, to the end of the run")
}

func TestCancelledProfileCanBeAskedAgain(t *testing.T) {
	program := strings.Replace(sumOfSquares, "200000", "20000", 1)
	r, undisturbed := debug(t, program), debug(t, program)
	r.total(r.Throws("")) // so that what is cancelled is not the looking ahead
	list := r.Profile(3)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := list.Total(ctx)
	equal(t, errors.Is(err, context.Canceled), true)
	equalAll(t, r.texts(list, 0, 9), r.texts(undisturbed.Profile(3), 0, 9)...)
}

func TestConcurrentSuspectsCanBeCancelledAndAskedAgain(t *testing.T) {
	r := debug(t, `{ k = 1; get = fun : k; other = fun k : get();
		for (i = 0; i < 60000; i = i + get()) 0;
		other(2) }`)
	r.total(r.Throws("")) // so that what is cancelled is not the looking ahead
	list, err := r.Suppliers("")
	equal(t, err, nil)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = list.Total(ctx)
	equal(t, errors.Is(err, context.Canceled), true)
	equalAll(t, r.texts(list, 0, 9), "k in get: 60000 reads from program  (first 1)", "k in get: 1 read from other  (2)")

	rows, err := list.Rows(t.Context(), 0, 1)
	equal(t, err, nil)
	equalAll(t, r.texts(rows[0].Children, 59_998, 9), "k = 1", "k = 1")
}

func TestConcurrentQuestionsAndMoves(t *testing.T) {
	r := debug(t, strings.Replace(sumOfSquares, "200000", "40000", 1))
	list := r.hitsOf(5, "i > 39990", "total")
	tree, _ := r.CallsUnder(0)
	var askers sync.WaitGroup
	for _, asked := range []Moments{list, list, tree} {
		askers.Go(func() {
			if rows, err := asked.Rows(t.Context(), 0, 20); err != nil || len(rows) == 0 {
				t.Errorf("got %v, %v", rows, err)
			}
		})
	}
	r.move(Continue)
	r.move(ReverseStep)
	r.set("total = 0")
	askers.Wait()
	equal(t, r.total(list), "9 hits, to the end of the run")
}
