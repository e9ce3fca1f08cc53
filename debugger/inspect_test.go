package debugger

import (
	"context"
	"fmt"
	"strings"
	"testing"
)

const shadows = `{
  x = 1; list = [1, [2]];
  inner = fun y : x + y;
  outer = fun x : {
    z = inner(x * 2) + 1;
    z
  };
  print(outer(10));
  x
}`

func inInner(t *testing.T) rig {
	r := debug(t, shadows)
	r.stopped(r.Until(t.Context(), Location{Function: "inner"}))
	return r
}

// scope lists a frame's variables other than functions, with their marks.
func (r rig) scope(frame int) string {
	var words []string
	for _, b := range r.Scope(frame) {
		if !b.Value.IsFunction() {
			words = append(words, b.Name+"="+b.Value.Text(noteWidth)+mark(b.Shadowed, "(shadowed)")+mark(b.Resolves, "(read)"))
		}
	}
	return strings.Join(words, " ")
}

func mark(on bool, text string) string {
	if on {
		return text
	}
	return ""
}

func TestScopeChain(t *testing.T) {
	r := inInner(t)
	var frames []string
	for n := range r.Depth() {
		frames = append(frames, fmt.Sprint(r.Frame(n).Signature, ":", r.Frame(n).Position.Line, " ", r.scope(n)))
	}
	equalAll(t, frames, "inner(y):3 y=20", "outer(x):5 x=10(read)", "program:8 x=1(shadowed) list=[1, [2]]")
	equalAll(t, r.Names(), "inner", "list", "outer", "x", "y")
	failsWith(t, r.Select(t.Context(), 3), "there is no frame 3")
}

func TestPrintSeesTheSelectedFrame(t *testing.T) {
	r := inInner(t)
	equal(t, r.print("[x, inner(0)]"), "[10, 10]")
	r.ok(r.Select(t.Context(), 2))
	equal(t, r.print("[x, inner(0)]"), "[1, 1]")
	r.move(Expr)
	equal(t, r.Selected(), 0)
}

func TestPrintLeavesNoTrace(t *testing.T) {
	r := inInner(t)
	r.Input("line")
	before := r.state()
	equal(t, r.print("{ list[1][0] = 9; x = 0; print(x); list }"), "[1, [9]]")
	equal(t, r.print("readline()"), "an expression in the debugger cannot read the program's input")
	equal(t, r.state(), before)
	equalAll(t, r.outputLines())
}

func TestInterruptedPrint(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	failsWith(t, errorOf(inInner(t).Evaluate(ctx, "while true {1}")), "gave up on `while true {1}`: it was interrupted")
}

func TestFinish(t *testing.T) {
	r := inInner(t)
	r.expect(Finish, "5 (step); inner returned 30")
	r = inInner(t)
	r.ok(r.Select(t.Context(), 1))
	r.expect(Finish, "8 (step); outer returned 31")
	failsWith(t, errorOf(r.Move(t.Context(), Finish, 1)), "there is no call to leave")

	r = debug(t, throws)
	r.stopped(r.Until(t.Context(), Location{Function: "fail"}))
	r.expect(Finish, "3 (step); the call ended with an exception")
}

func TestExpressionReduces(t *testing.T) {
	r := debug(t, shadows)
	r.until(5)
	var seen []string
	for r.Stop().Position.Line != 6 {
		var line string
		for _, p := range r.Expression(0).Reduced {
			line += mark(p.Current, "«") + p.Text + mark(p.Current, "»")
		}
		seen = append(seen, strings.ReplaceAll(line, "»«", ""))
		r.move(Expr)
	}
	equalAll(t, seen,
		"z = inner(«x» * 2) + 1", "z = inner(«10 * 2») + 1", "z = «inner(20)» + 1",
		"«x» + y", "10 + «y»", "«10 + 20»", "inner(y) returns «30»", "z = «30 + 1»", "«z = 31»")
}

func TestDisplays(t *testing.T) {
	r := debug(t, squares)
	d, err := r.AddDisplay(t.Context(), "total")
	r.ok(err)
	failsWith(t, d.Err, "total")
	failsWith(t, errorOf(r.AddDisplay(t.Context(), "1 +")), "cannot read")
	var seen []string
	for _, line := range []int{7, 8, 7} {
		r.until(line)
		d = r.Displays()[0]
		seen = append(seen, d.Value.Text(noteWidth)+mark(d.Changed, "*"))
	}
	equalAll(t, seen, "0", "0", "1*")
	r.ok(r.RemoveDisplay(d.ID))
	failsWith(t, r.RemoveDisplay(d.ID), "there is no display 1")
}

func TestChangesAreMarkedInBothDirections(t *testing.T) {
	r := debug(t, aliases)
	changed := func() (names []string) {
		for _, b := range r.Scope(0) {
			if b.Changed {
				names = append(names, b.Name)
			}
		}
		return names
	}
	r.until(11)
	r.move(Next)
	equalAll(t, changed(), "a")
	r.move(Next)
	equalAll(t, changed(), "d")
	r.move(ReverseNext)
	equalAll(t, changed(), "d")
}

func TestChildrenComeInPagesAndMarkCycles(t *testing.T) {
	r := debug(t, `{ a = [1, 2, {"self" : 0}]; a[2]["self"] = a }`)
	r.move(Continue)
	a, err := r.Evaluate(t.Context(), "a")
	r.ok(err)
	page := a.Children(1, 10)
	equal(t, len(page), 2)
	self := page[1].Value.Children(0, 1)[0]
	equal(t, fmt.Sprint(page[1].Cycle, " ", self.Path, " ", self.Cycle), `false a[2]["self"] true`)
}

func TestSetChangesTheBindingThatTheFrameSees(t *testing.T) {
	r := inInner(t)
	equalAll(t, r.set("x = x + 90"), "x = 100", "this x belongs to the call of outer in frame 1")
	r.ok(r.Select(t.Context(), 2))
	r.set("x = 2")
	equal(t, r.move(Continue).Result, "2")
	equalAll(t, r.outputLines(), "121")
}

func TestBadSetChangesNothing(t *testing.T) {
	r := inInner(t)
	before := r.state()
	for assignment, want := range map[string]string{
		"x":                             "TARGET = EXPR",
		"x == 1":                        "TARGET = EXPR",
		"x =":                           "expected an expression",
		"lst = 1":                       "did you mean list?",
		"list[2] = 1":                   "there is no list[2]",
		"x = { list[0] = 5; 1 + true }": "TypeException",
	} {
		failsWith(t, errorOf(r.Set(t.Context(), assignment)), want)
	}
	equal(t, r.state(), before)
}

func TestSetInThePastStartsANewFuture(t *testing.T) {
	r := debug(t, squares)
	end := r.move(Continue).Step
	r.add(Spec{Location: Location{Line: 7}, Temporary: true})
	at := r.move(ReverseContinue).Step
	equal(t, strings.Contains(r.set("i = 0")[1], "new future"), true)
	equal(t, r.Recorded(), at)
	r.move(ReverseExpr)
	equal(t, r.print("i"), "5")
	r.move(Expr)
	equal(t, r.print("i"), "0")
	equal(t, r.goTo(end+1).Reason, ReasonStep)
	equal(t, r.move(Continue).Result, "85")
	r.Restart()
	equal(t, r.move(Continue).Result, "55")
}
