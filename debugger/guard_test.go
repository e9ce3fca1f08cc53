package debugger

import (
	"errors"
	"strings"
	"testing"

	"hbdbg/parser"
)

func TestAfterAPanicTheRunIsThatOfAFreshSession(t *testing.T) {
	const program = "{\n a = [readline()];\n print(a);\n a[0] = 2;\n a\n}"
	r, fresh := debug(t, program, "in"), debug(t, program, "in")
	r.add(onLine(5))
	fresh.add(onLine(5))
	r.until(3)
	r.set("a[0] = 9")
	step := r.Stop().Step
	r.Listen(Listener{Output: func(string) { panic("boom") }})
	err := r.Guard(func() error { return errorOf(r.Move(t.Context(), Continue, 1)) })
	recovered, ok := errors.AsType[*RecoveredError](err)
	if !ok {
		t.Fatalf("got %v", err)
	}
	equal(t, recovered.Step, step)
	failsWith(t, err, "internal error: boom")
	r.Listen(Listener{})
	for _, motion := range []Motion{Continue, ReverseNext, Continue, Continue} {
		equal(t, brief(r.move(motion)), brief(fresh.move(motion)))
		equal(t, r.state(), fresh.state())
	}
}

func TestSetWarnsOfAValueThatDoesNotFitTheDeclaredType(t *testing.T) {
	const program = `#honu
int n = 1;
real x = 1.5;
obj any = 1;
int inc(int a) { return a + 1; }
obj make(string s) {
  bool b = true;
  obj both() { b; s; }
  return both;
}
make("a");
`
	for assignment, declared := range map[string]string{
		`n = 2`: "", `x = 2`: "", `any = "a"`: "", `s = "b"`: "", `b = false`: "", `inc = make`: "",
		`n = "a"`: "int", `n = 1.5`: "int", `x = true`: "real", `s = 1`: "string", `b = 0`: "bool",
		`inc = 1`: "(int -> int)", `inc = both`: "(int -> int)",
	} {
		r := debugWith(t, parser.NewSource("prog.honu", program), Options{})
		r.until(9)
		notes := strings.Join(r.set(assignment), "\n")
		_, warning, warned := strings.Cut(notes, "is declared as ")
		if warned != (declared != "") || !strings.HasPrefix(warning, declared) {
			t.Errorf("set %s says %q; want the type %q", assignment, notes, declared)
		}
		name, value, _ := strings.Cut(assignment, " = ")
		equal(t, r.print(name), r.print(value))
	}
}
