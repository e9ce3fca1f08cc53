package debugger

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"hbdbg/parser"
)

// standing is all that looking around must leave as it was.
func (r rig) standing() string {
	return fmt.Sprint(r.state(), r.Stop(), r.Selected(), r.Recorded(), r.Edition(), r.outputLines(), r.timeline.LinesAhead(), r.timeline.PastEndOfInput())
}

func (r rig) notesText(notes Notes) string {
	var b strings.Builder
	for line := 1; line <= r.Source().LineCount(); line++ {
		fmt.Fprintln(&b, line, notes.Text(line), notes.Skipped(r.Source().LineSpan(line)))
	}
	return b.String()
}

func (r rig) notes() Notes {
	r.t.Helper()
	flow := r.Flow()
	r.ok(flow.LookAhead(r.t.Context()))
	notes, err := flow.Notes(r.t.Context())
	r.ok(err)
	return notes
}

func TestRoundsAndNearbyNotesAreTheSameWithAnyHistory(t *testing.T) {
	forPrograms(t, 6, func(t trial) {
		r, length := t.traveller(), t.length()
		for round := range int64(6) {
			step, by := t.Int64N(length*round/5+1), pick(t, -70, -2, -1, 1, 2, 70)
			plain := t.plain()
			plain.goTo(step)
			r.goTo(step)
			frame := t.IntN(r.Depth())
			r.ok(r.Select(t.Context(), frame))
			plain.ok(plain.Select(t.Context(), frame))
			before := r.standing()

			r.ok(r.Flow().LookAhead(t.Context()))
			if nearby, ok := r.NotesNearby(t.Context()); ok && !nearby.MayGrow() {
				equal(t, r.notesText(nearby), r.notesText(plain.notes()))
			}
			equal(t, r.standing(), before)

			_, want := plain.GotoRound(t.Context(), by)
			_, err := r.GotoRound(t.Context(), by)
			equal(t, fmt.Sprint(err), fmt.Sprint(want))
			equal(t, r.state(), plain.state())
			if err != nil {
				equal(t, r.standing(), before)
			}
		}
	})
}

func TestRoundThatIsNotFoundLeavesNoTrace(t *testing.T) {
	r := debug(t, "{\n  n = 0;\n  while true {\n    n = n + 1;\n    x = readline();\n    print(x)\n  }\n}", "a", "b", "c")
	r.add(onLine(6))
	r.until(5)
	r.Listen(Listener{Output: func(text string) { t.Errorf("it printed %q", text) }})
	before := r.standing()
	failsWith(t, errorOf(r.GotoRound(t.Context(), 100)), "only 3 later rounds of this loop, to step")
	failsWith(t, errorOf(r.GotoRound(t.Context(), 4)), "where the program waits for input")
	equal(t, r.standing(), before)
	equalAll(t, r.hits(), 0)

	r.Listen(Listener{})
	r.stopped(r.GotoRound(t.Context(), 3))
	equal(t, r.print("n"), "4")
	equalAll(t, r.hits(), 3)
}

func TestRoundsAndNotesNearAStopReplayNoLongRun(t *testing.T) {
	r := debug(t, fmt.Sprintf(records, 100_000))
	r.timeline.SaveEvery(50_000)
	r.until(10)
	r.notes()
	stepsBefore := r.machine().Stats().Steps
	for range 3 {
		r.move(ReverseStep)
	}
	for _, by := range []int{-1, -1, 1} {
		r.stopped(r.GotoRound(t.Context(), by))
	}
	notes, ok := r.NotesNearby(t.Context())
	equal(t, ok, true)
	equal(t, notes.Round(), "round 99,999 of 100,000")
	if replayed := r.machine().Stats().Steps - stepsBefore; replayed > r.Stop().Step/4 {
		t.Errorf("it replayed %d steps of %d", replayed, r.Stop().Step)
	}
}

func TestOnlyAQuestionCopiesDataThatOutgrowsHistory(t *testing.T) {
	r := debugWith(t, parser.NewSource("p.hnb", fmt.Sprintf(records, 60_000)), Options{HistoryLimit: 2 << 20})
	r.until(10)
	failsWith(t, errorOf(r.Flow().Glance(t.Context())), "larger than the history limit")
	equal(t, r.notes().Text(6), "i = 60000  false  60,000 rounds")
	_, err := r.Throws("").Total(t.Context())
	r.ok(err)
	failsWith(t, errorOf(r.Flow().Glance(t.Context())), "larger than the history limit")
}

func TestConcurrentQuestionsTakeTurnsWithHeavyData(t *testing.T) {
	text := "{ build = fun n : " + fmt.Sprintf(records, 5_000) + "; build(0); build(1) }"
	r := debugWith(t, parser.NewSource("p.hnb", text), Options{HistoryLimit: 3 << 20})
	r.until(10)
	flow := r.Flow()
	_, err := flow.Glance(t.Context())
	r.ok(err)
	hits, _, err := r.Hits(HitsQuery{Location: Location{Line: 8}})
	r.ok(err)
	tree, _ := r.CallsUnder(0)
	calls, err := r.Calls("build", "")
	r.ok(err)
	var group sync.WaitGroup
	for _, list := range []Moments{hits, tree, calls, r.Profile(3)} {
		group.Go(func() {
			if _, err := list.Total(t.Context()); err != nil {
				t.Error(err)
			}
		})
	}
	_, err = flow.Notes(t.Context())
	group.Wait()
	r.ok(err)
}
