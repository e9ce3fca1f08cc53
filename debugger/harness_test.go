package debugger

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/view"
	"hbdbg/debugger/internal/words"
	"hbdbg/parser"
)

const noteWidth = words.NoteWidth

// A rig drives a session, and fails the test on any error it does not expect.
type rig struct {
	*Session
	t testing.TB
}

func debug(t testing.TB, text string, input ...string) rig {
	t.Helper()
	return debugWith(t, parser.NewSource("test.hnb", text), Options{Input: input})
}

func debugWith(t testing.TB, src *parser.Source, opts Options) rig {
	t.Helper()
	s, err := New(src, opts)
	if err != nil {
		t.Fatal(err)
	}
	return rig{s, t}
}

func (r rig) ok(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r rig) stopped(stop Stop, err error) Stop {
	r.t.Helper()
	r.ok(err)
	return stop
}

func (r rig) move(motion Motion) Stop {
	r.t.Helper()
	return r.stopped(r.Move(r.t.Context(), motion, 1))
}

func (r rig) goTo(step int64) Stop {
	r.t.Helper()
	return r.stopped(r.Goto(r.t.Context(), step))
}

func (r rig) until(line int) Stop {
	r.t.Helper()
	return r.stopped(r.Until(r.t.Context(), Location{Line: line}))
}

func (r rig) add(spec Spec) Breakpoint {
	r.t.Helper()
	b, err := r.AddBreakpoint(spec)
	r.ok(err)
	return b
}

func onLine(line int) Spec { return Spec{Location: Location{Line: line}} }

func watching(target string) Spec { return Spec{Kind: KindWatch, Target: target} }

func (r rig) set(assignment string) []string {
	r.t.Helper()
	notes, err := r.Set(r.t.Context(), assignment)
	r.ok(err)
	return notes
}

// print returns the value of an expression, or its error.
func (r rig) print(text string) string {
	v, err := r.Evaluate(r.t.Context(), text)
	if err != nil {
		return err.Error()
	}
	return v.Text(noteWidth)
}

// find follows a target from the selected frame, to a value or to an item that
// may have had one.
func (r rig) find(text string) (expr.Found, error) {
	target, err := r.view.Env().ParseTarget(r.t.Context(), text)
	if err != nil {
		return expr.Found{}, err
	}
	found, err := r.view.Env().Find(target)
	if err == nil && !found.Value.Valid() && !found.Container.Valid() {
		err = found.Missing()
	}
	return found, err
}

func (r rig) over() bool {
	stop := r.Stop()
	return stop.Reason == ReasonFinished || stop.Exception != nil && stop.Exception.Uncaught
}

func (r rig) outputLines() []string {
	var lines []string
	for line, end := r.OutputLines(); line < end; line++ {
		lines = append(lines, r.Output(line))
	}
	return lines
}

func (r rig) hits() []int {
	r.CountHits(r.t.Context())
	var hits []int
	for _, b := range r.Breakpoints() {
		hits = append(hits, b.Hits)
	}
	return hits
}

// state describes the program as a front end would show it, but for the output.
func (r rig) state() string {
	var b strings.Builder
	stop := r.Stop()
	fmt.Fprintln(&b, "step", stop.Step, stop.Position, stop.Exception, "lines read", r.machine().LinesRead())
	for n := range r.Depth() {
		fmt.Fprintln(&b, r.Frame(n), JoinPieces(r.Expression(n).Reduced))
		for _, v := range r.Scope(n) {
			identity, _ := view.Unwrap(v.Value).Contents()
			fmt.Fprintln(&b, " ", v.Name, v.Value.Text(noteWidth), identity.Born(), v.Shadowed, v.Resolves)
		}
	}
	return b.String()
}

// brief gives a stop as "LINE (CAUSE); NOTE; NOTE".
func brief(stop Stop) string {
	return strings.Join(append([]string{fmt.Sprintf("%d (%s)", stop.Position.Line, stop.Cause())}, stop.Notes...), "; ")
}

// expect makes a motion once for each stop that it should reach.
func (r rig) expect(motion Motion, stops ...string) {
	r.t.Helper()
	for _, want := range stops {
		equal(r.t, brief(r.move(motion)), want)
	}
}

func equal[T comparable](t testing.TB, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("\n got: %v\nwant: %v", got, want)
	}
}

func equalAll[T comparable](t testing.TB, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("\n got: %#v\nwant: %#v", got, want)
	}
}

func failsWith(t testing.TB, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Fatalf("got the error %v, want one with %q", err, want)
	}
}

func errorOf[T any](_ T, err error) error { return err }
