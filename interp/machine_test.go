package interp_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
)

func start(t *testing.T, text string) *machine {
	t.Helper()
	return load(t, parser.NewSource("test.hnb", text), interp.Options{})
}

// result runs to the end, and returns the program's value or its exception.
func (m *machine) result() string {
	outcome := m.runTo(forever)
	if v, ok := m.Result(); ok {
		return v.Text(width)
	} else if outcome == interp.Failed {
		return m.Exception().Error()
	}
	return fmt.Sprint("outcome ", outcome)
}

func (m *machine) evaluate(t *testing.T, text string, level int) (string, error) {
	t.Helper()
	expr, err := m.Compile(text, 0)
	if err != nil {
		t.Fatal(err)
	}
	v, err := m.Evaluate(expr, level, 10_000)
	return v.Text(width), err
}

func equal[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("\n got: %v\nwant: %v", got, want)
	}
}

func TestNewRefuses(t *testing.T) {
	_, err := interp.New(parser.NewSource("a.hnb", "1 +"), &machine{}, interp.Options{})
	if _, ok := errors.AsType[parser.Diagnostics](err); !ok {
		t.Errorf("a syntax error gave %v", err)
	}
	_, err = interp.New(parser.NewSource("a.hnb", "1"), &machine{}, interp.Options{Language: "cobol"})
	if err == nil || !strings.Contains(err.Error(), "choose from honeybadger") {
		t.Errorf("an unknown language gave %v", err)
	}
}

func TestWaitingForInputIsNotAStep(t *testing.T) {
	const text = `{ id = fun x : x; id(readline()) + "!" }`
	m, fed := start(t, text), start(t, text)
	m.atEnd, fed.input = interp.ErrNoInput, []string{"hi"}
	for range 2 {
		equal(t, m.runTo(forever), interp.WantsInput)
		equal(t, m.MidStep(), true)
	}
	m.input = fed.input
	equal(t, m.result(), `"hi!"`)
	fed.result()
	requireSame(t, "after waiting", m, fed)
}

func TestAnEndedMachineStaysPut(t *testing.T) {
	for text, want := range map[string]interp.Outcome{"1 + 2": interp.Ended, "": interp.Ended, "1 + true": interp.Failed} {
		m := start(t, text)
		equal(t, m.runTo(forever), want)
		before := m.state()
		equal(t, m.runTo(forever), want)
		equal(t, m.state(), before)
	}
}

func TestInterrupt(t *testing.T) {
	m := start(t, "for (i = 0; true; i = i + 1) i")
	ctx, cancel := context.WithCancel(t.Context())
	release := m.InterruptOn(ctx)
	go cancel()
	equal(t, m.runTo(forever), interp.Interrupted)
	release()
	equal(t, m.Run(interp.Limits{Steps: 100}), interp.Yielded)
}

const nested = `{
  x = 1;
  inner = fun : { y = x; x = 3; x + y };
  outer = fun x : inner();
  [outer(2), x]
}`

func inInner(t *testing.T) *machine {
	m := start(t, nested)
	m.SetTraps(interp.Traps{Points: m.FunctionPoints("inner")})
	equal(t, m.runTo(forever), interp.Hooked)
	return m
}

func TestLookupFindsTheNearestCaller(t *testing.T) {
	m := inInner(t)
	var seen []string
	for level := range m.Depth() {
		b, _ := m.Lookup(level, "x")
		owner, _ := b.Place.Level()
		seen = append(seen, fmt.Sprint(m.Frame(level).Name, " ", b.Value.Text(width), " ", owner, b.Shadowed))
	}
	equal(t, strings.Join(seen, ", "), "program 1 0 true, outer 2 1 false, inner 2 1 false")
	y, ok := m.Lookup(2, "y")
	equal(t, ok && !y.Value.Valid() && m.Declares(y.Place), true)
	equal(t, slices.Equal(m.Functions(), []string{"inner", "outer"}), true)
}

func TestAssignReachesTheCallsAbove(t *testing.T) {
	m := inInner(t)
	expr, _ := m.Compile("40", 0)
	v, _ := m.Perform(expr, 1)
	b, _ := m.Lookup(1, "x")
	m.Assign(b.Place, v)
	equal(t, m.result(), "[43, 1]")
}

func TestDepthLimitReportsTheReturn(t *testing.T) {
	m := inInner(t)
	equal(t, m.Run(interp.Limits{Steps: forever, Depth: 2}), interp.Hooked)
	r, _ := m.Returned()
	equal(t, r.Function+" "+r.Value.Text(width), "outer 5")
}

func TestEvaluate(t *testing.T) {
	m := inInner(t)
	for level, want := range []string{"4", "5", "5"} {
		got, _ := m.evaluate(t, "inner()", level)
		equal(t, got, want)
	}
	_, err := m.evaluate(t, "while true {1}", 0)
	equal(t, err, interp.ErrBudget)
	_, err = m.evaluate(t, `Except("Typed", "x")`, 2)
	if e, ok := errors.AsType[*interp.Exception](err); !ok || e.Name != "Typed" {
		t.Errorf("a throw gave %v", err)
	}
	equal(t, m.result(), "[5, 1]")
}

func TestRun(t *testing.T) {
	var out strings.Builder
	src := parser.NewSource("a.hnb", `while true { print(len(readline())) }`)
	err := interp.Run(t.Context(), src, interp.Options{}, strings.NewReader("\ufeffa\r\n\nlast"), &out)
	if _, ok := errors.AsType[*interp.Failure](err); !ok || !strings.HasPrefix(out.String(), "1\n0\n4\nEOFException: ") {
		t.Errorf("got %q and %v", out.String(), err)
	}
}
