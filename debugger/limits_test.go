package debugger

import (
	"context"
	"strings"
	"testing"

	"hbdbg/parser"
)

func TestSetFreesMemoryAtTheLimit(t *testing.T) {
	const text = `s = "x"; for (i = 0; i < 15; i = i + 1) s = s + s;`
	for _, c := range []struct{ file, program, assignment, result string }{
		{"p.hnb", `{ ` + text + ` a = []; for (i = 0; i < 40; i = i + 1) a = a + [s + "y"]; i }`, "a = []", "40"},
		{"p.hnb", `{ ` + text + ` a = []; more = fun : [s + "y"]; for (i = 0; i < 40; i = i + 1) a = a + more(); i }`, "a=[]", "40"},
		{"p.hnb", `{ ` + text + ` a = [[]]; for (i = 0; i < 40; i = i + 1) a[0] = a[0] + [s + "y"]; i }`, "a[0] = []", "40"},
		{"p.hnb", `{ ` + text + ` a = []; for (i = 0; i < 40; i = i + 1) { t = s + "y"; a = a + [t] }; i }`, "a = []", "40"},
		{"p.bud", "a := []\nloop for i := 0 to 40\n a.push(\"x\" * 32768)\nend\ni", "a = []", "40"},
		{"p.honu", "#lang honu\nvar a = []\nfunction go(n) { if (n < 15000) { a = n :: a; go(n + 1) } else { n } }\ngo(0)", "a = []", "#<void>"},
	} {
		r := debugWith(t, parser.NewSource(c.file, c.program), Options{MemoryLimit: 1 << 20})
		equal(t, r.move(Continue).Reason, ReasonMemory)
		r.set(c.assignment)
		equal(t, r.move(Continue).Result, c.result)
		state := r.state()
		r.goTo(0)
		equal(t, r.move(Continue).Result, c.result)
		equal(t, r.state(), state)
	}
}

func TestSetAtTheMemoryLimitLeavesWhatAnAliasRead(t *testing.T) {
	const program = `{ a = [0]; while true { b = a; a = b + b } }`
	r := debugWith(t, parser.NewSource("", program), Options{MemoryLimit: 1 << 20})
	at := r.move(Continue)
	equalAll(t, r.set("a = []"), "a = []")
	equal(t, r.move(Continue).Step, at.Step)
	equalAll(t, r.set("b = [1]"), "b = [1]", "the statement in progress had read b, and takes the new value too")
	r.move(Step)
	equal(t, r.print("a"), "[1, 1]")
}

func TestAConditionThatCopiesGivesUpInBothDirections(t *testing.T) {
	// A string is charged as an array is, and costs Go's collector far less.
	const program = `{ s = "x"; for (i = 0; i < 20; i = i + 1) s = s + s;
 copy = fun : while true { s + "y" };
 1;
 2 }`
	r := debug(t, program)
	r.add(Spec{Location: Location{Line: 3}, Condition: "copy()"})
	forward := r.move(Continue)
	if notes := strings.Join(forward.Notes, "\n"); !strings.Contains(notes, "copying or comparing data") {
		t.Fatalf("the stop says %q", notes)
	}
	r.move(Next)
	backward := r.move(ReverseContinue)
	equal(t, backward.Step, forward.Step)
	equalAll(t, backward.Notes, forward.Notes...)
}

func TestAnInterruptEndsSlowDisplaysAndKeepsQuickOnes(t *testing.T) {
	r := debug(t, "{ n = 7;\n spin = fun : while true { n };\n 1;\n 2 }")
	r.until(2)
	const slow = 300
	for range slow {
		r.ok(errorOf(r.AddDisplay(t.Context(), "spin()")))
	}
	r.ok(errorOf(r.AddDisplay(t.Context(), "n")))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := r.Set(ctx, "spin = fun : while true { n }")
	r.ok(err)
	displays := r.Displays()
	failsWith(t, displays[slow-1].Err, "interrupted")
	equal(t, displays[slow].Value.Text(10), "7")
}

func TestAWatchSaysWhoseVariableItIs(t *testing.T) {
	r := debug(t, "{ inner = fun k : {\n k + n };\n outer = fun n : inner(1) + 1;\n outer(3) }")
	r.until(2)
	equal(t, r.add(watching("n")).Owner, "the call of outer in frame 1")
	equal(t, r.add(watching("k")).Owner, "")
}

func TestARunKeepsFewerSavepointsThanAReplay(t *testing.T) {
	r := debug(t, "{ a = [0]; for (i = 0; i < 300000; i = i + 1) a[0] = i;\n a[0] }")
	r.timeline.SaveEvery(20_000)
	end := r.move(Continue).Step
	if held := r.timeline.Usage().SavepointBytes; held < 2<<20 || held > 3<<20 {
		t.Errorf("after the run, savepoints take %d bytes", held)
	}
	r.goTo(0)
	r.timeline.ReplayTo(end - 1)
	if held := r.timeline.Usage().SavepointBytes; held < 6<<20 {
		t.Errorf("after a replay, savepoints take %d bytes", held)
	}
}
