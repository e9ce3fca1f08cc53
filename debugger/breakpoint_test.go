package debugger

import (
	"context"
	"fmt"
	"math"
	"testing"
)

const squares = `{
  square = fun n : n * n;
  total = 0;

  // Sum them.
  for (i = 1; i <= 5; i = i + 1) {
    total = total +
      square(i)
  };
  name = "sum";
  total
}
`

func TestLocations(t *testing.T) {
	r := debug(t, squares)
	for text, want := range map[string]string{
		"3": "3:3", " 3 ": "3:3", "4": "6:15", "5": "6:15", "6": "6:15", "8": "8:7", "9": "10:3",
		"6:8": "6:8", "6:23": "6:23", "test.hnb:7": "7:5", "./test.hnb:8:1": "8:7", "square": "2:20",
	} {
		loc, err := r.ParseLocation(text)
		r.ok(err)
		at, err := r.Resolve(loc)
		if got := fmt.Sprint(at.Line, ":", at.Column); err != nil || got != want {
			t.Errorf("%q is at %s (%v), want %s", text, got, err, want)
		}
	}
}

func TestBadLocations(t *testing.T) {
	r := debug(t, squares)
	for text, want := range map[string]string{
		"":                     "expected a location",
		"0":                    "count from 1",
		"3:-1":                 "count from 1",
		"12":                   "no code at or after line 12",
		"99":                   "there is no line 99",
		"99999999999999999999": "there is no line",
		"3:x":                  "is no location",
		"est.hnb:3":            "is not the program being debugged",
		"sqare":                "did you mean square?",
	} {
		loc, err := r.ParseLocation(text)
		if err == nil {
			_, err = r.AddBreakpoint(Spec{Location: loc})
		}
		failsWith(t, err, want)
	}
	equal(t, r.add(onLine(3)).ID, 1)
}

func TestBreakpointSaysThatItMoved(t *testing.T) {
	r := debug(t, squares)
	equalAll(t, []bool{r.add(onLine(3)).Moved, r.add(onLine(4)).Moved}, false, true)
}

func TestHowOftenALineStops(t *testing.T) {
	for line, want := range map[int]int{2: 5, 3: 1, 6: 6, 8: 5} {
		r := debug(t, squares)
		r.add(onLine(line))
		stops := 0
		for r.move(Continue).Reason == ReasonBreakpoint {
			stops++
		}
		equalAll(t, []int{stops, r.hits()[0]}, want, want)
	}
}

func TestConditions(t *testing.T) {
	for condition, want := range map[string]string{
		"i == 3":        "7 (breakpoint 1)",
		"square(i) > 8": "7 (breakpoint 1)",
		"i > 9":         "12 (finished)",
		"i + 1":         "7 (breakpoint 1); the condition `i + 1` failed: it is 2, not true or false",
		"totl > 0":      "7 (breakpoint 1); the condition `totl > 0` failed: ValueException: Undefined var totl; did you mean total?",
		"while true {1}": "7 (breakpoint 1); the condition `while true {1}` failed: " +
			"gave up on `while true {1}`: it did not finish in 10 million steps",
	} {
		r := debug(t, squares)
		r.add(Spec{Location: Location{Line: 7}, Condition: condition})
		r.expect(Continue, want)
		if want == "7 (breakpoint 1)" {
			equal(t, r.print("i"), "3")
		}
	}
}

func TestBadSpecsChangeNothing(t *testing.T) {
	r := debug(t, squares)
	good := r.add(onLine(7))
	for want, spec := range map[string]Spec{
		"cannot read `i ==`":     {Condition: "i =="},
		"cannot be negative":     {Ignore: -1},
		"not closed":             {Log: "{i"},
		"expected an expression": {Log: "{}"},
	} {
		spec.Location.Line = 7
		failsWith(t, errorOf(r.AddBreakpoint(spec)), want)
		failsWith(t, errorOf(r.ChangeBreakpoint(good.ID, spec)), want)
	}
	failsWith(t, r.DeleteBreakpoint(2), "there is no breakpoint 2")
	equalAll(t, r.Breakpoints(), good)
}

func TestPausingDuringAConditionIsAPause(t *testing.T) {
	r := debug(t, squares)
	r.add(Spec{Location: Location{Line: 7}, Condition: "{ for (k = 0; k < 99999; k = k + 1) 0; true }"})
	r.until(6)
	for r.Stop().Position.Line != 7 {
		r.move(Expr)
	}
	r.move(ReverseExpr)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	equal(t, brief(r.stopped(r.Move(ctx, Continue, 1))), "7 (pause)")
	equalAll(t, r.hits(), 1)
}

func TestIgnoreCounts(t *testing.T) {
	r := debug(t, squares)
	r.add(Spec{Location: Location{Line: 7}, Ignore: 2})
	r.move(Continue)
	equal(t, r.print("i"), "3")
	r.ok(errorOf(r.ChangeBreakpoint(1, Spec{Ignore: 1})))
	r.move(Continue)
	equal(t, r.print("i"), "5")
	equalAll(t, r.hits(), 5)
	r.move(ReverseContinue)
	equal(t, r.print("i"), "3")
	r.ok(errorOf(r.ChangeBreakpoint(1, Spec{Ignore: math.MaxInt})))
	r.expect(Continue, "12 (finished)")
}

func TestPickingHitsByNumber(t *testing.T) {
	for spec, want := range map[Spec]string{{Only: 3}: "3 | 3 ", {Every: 2}: "2 4 | 4 2 "} {
		r := debug(t, squares)
		spec.Location.Line = 7
		r.add(spec)
		visit := func(motion Motion) (seen string) {
			for r.move(motion).Reason == ReasonBreakpoint {
				seen += r.print("i") + " "
			}
			return seen
		}
		equal(t, visit(Continue)+"| "+visit(ReverseContinue), want)
	}
}

func TestIgnoreCountSurvivesAStepBack(t *testing.T) {
	r := debug(t, squares)
	r.until(8)
	r.add(Spec{Location: Location{Line: 7}, Ignore: 2})
	r.move(ReverseExpr)
	r.move(Continue)
	equal(t, r.print("i"), "4")
}

func TestHitsCountFromCreationUntilGoingBackPastIt(t *testing.T) {
	r := debug(t, squares)
	r.until(8)
	r.until(8)
	r.add(onLine(7))
	r.move(Continue)
	equalAll(t, r.hits(), 1)
	r.move(ReverseContinue)
	equalAll(t, r.hits(), 2)
}

func TestContinueTakesACount(t *testing.T) {
	r := debug(t, squares)
	r.add(onLine(7))
	r.stopped(r.Move(t.Context(), Continue, 4))
	equal(t, r.print("i"), "4")
	r.stopped(r.Move(t.Context(), ReverseContinue, 2))
	equal(t, r.print("i"), "2")
}

func TestTemporaryBreakpointsGoEvenWhenSharingAStop(t *testing.T) {
	r := debug(t, squares)
	r.add(onLine(7))
	r.add(Spec{Location: Location{Line: 7}, Temporary: true})
	r.add(Spec{Location: Location{Line: 8}, Temporary: true})
	r.expect(Continue, "7 (breakpoint 1)", "8 (breakpoint 3)")
	equal(t, len(r.Breakpoints()), 1)
}

func TestDisabledBreakpointsNeitherStopNorCount(t *testing.T) {
	r := debug(t, squares)
	r.add(onLine(7))
	r.move(Continue)
	r.ok(errorOf(r.ChangeBreakpoint(1, Spec{Disabled: true})))
	r.until(8)
	equal(t, brief(r.until(8)), "8 (step)")
	r.ok(errorOf(r.ChangeBreakpoint(1, Spec{})))
	r.expect(Continue, "7 (breakpoint 1)")
	equalAll(t, r.hits(), 2)
}

func TestLogPoints(t *testing.T) {
	r := debug(t, squares)
	var lines []string
	r.Listen(Listener{Log: func(text string) { lines = append(lines, text) }})
	r.add(Spec{Location: Location{Line: 7}, Condition: "i > 3", Log: "{{i}} = {i}"})
	r.add(Spec{Location: Location{Line: 11}, Log: `{name}: {[name, total]} { {"}" : 1}["}"] } {zzz}`})
	r.add(Spec{Location: Location{Line: 2, Column: 3}, Log: "first"})
	r.expect(Continue, "12 (finished)")
	r.expect(ReverseContinue, "2 (entry)")
	equalAll(t, lines, "first", "{i} = 4", "{i} = 5", `sum: ["sum", 55] 1 <ValueException: Undefined var zzz>`)
}

const throws = `{
  fail = fun name : Except("Oops", name);
  try { fail("first") } catch "Oops": 0;
  try { 1 + true } catch "TypeException": 0;
  fail("last")
}`

func TestCatch(t *testing.T) {
	r := debug(t, throws)
	r.add(Spec{Kind: KindCatch, Target: `"Oops"`})
	r.expect(Continue, "2 (exception); Oops: first (it will be caught)", "2 (exception); uncaught Oops: last")
	r.add(Spec{Kind: KindCatch})
	equal(t, r.move(ReverseContinue).Exception.Name, "TypeException")
}

func TestUncaughtExceptionKeepsItsFrames(t *testing.T) {
	r := debug(t, throws)
	r.expect(Continue, "2 (exception); uncaught Oops: last")
	equalAll(t, []string{r.Frame(0).Signature, r.print("name")}, "fail(name)", `"last"`)
	failsWith(t, errorOf(r.Move(t.Context(), Step, 1)), "uncaught exception")
	r.expect(ReverseFinish, "5 (step)")
}
