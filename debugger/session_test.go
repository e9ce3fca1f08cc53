package debugger

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/parser"
)

const greeter = `{
  first = readline();
  print("hello " + first);
  second = String(readline());
  print("and " + second);
  0
}`

func (r rig) answer(line string) Stop {
	r.t.Helper()
	r.Input(line)
	return r.stopped(r.Resume(r.t.Context()))
}

func TestInputIsAskedForOnceAndReplayed(t *testing.T) {
	r := debug(t, greeter)
	failsWith(t, errorOf(r.Resume(t.Context())), "no move is waiting")
	r.expect(Continue, "2 (input)")
	equal(t, brief(r.answer("Ann")), "4 (input)")
	equal(t, brief(r.answer("Bo")), "7 (finished)")
	r.move(ReverseContinue)
	equalAll(t, r.outputLines())
	r.expect(Continue, "7 (finished)")
	equalAll(t, r.outputLines(), "Ann", "hello Ann", "Bo", "and Bo")
	equalAll(t, []bool{r.Echoed(0), r.Echoed(1), r.Echoed(9)}, true, false, false)
	equal(t, brief(r.stopped(r.GotoOutput(t.Context(), 1))), "3 (output)")
	equalAll(t, r.outputLines(), "Ann")
	equal(t, brief(r.stopped(r.GotoOutput(t.Context(), 2))), "4 (output)")
	failsWith(t, errorOf(r.GotoOutput(t.Context(), 4)), "there is no line 5 of output")
	r.Restart()
	r.expect(Continue, "2 (input)")
}

func TestAMoveOutlastsAStopForInput(t *testing.T) {
	r := debug(t, greeter)
	r.expect(Next, "2 (input)")
	equal(t, brief(r.answer("Ann")), "3 (step)")
	equal(t, r.stopped(r.Last(t.Context())).Step, 0)

	r = debug(t, greeter)
	r.add(onLine(3))
	equal(t, r.goTo(4).Reason, ReasonInput)
	equal(t, r.answer("Ann").Step, 4)
}

func TestInputInThePast(t *testing.T) {
	r := debug(t, greeter, "Ann", "Bo")
	end := r.move(Continue).Step
	r.goTo(0)
	r.Input("Ann")
	equal(t, r.Recorded(), end)
	replaced, _ := r.Input("Cy")
	equal(t, strings.Contains(replaced[0], "new future"), true)
	r.move(Continue)
	equalAll(t, r.outputLines(), "Ann", "hello Ann", "Cy", "and Cy")
}

func TestSetKeepsTheRecordedInput(t *testing.T) {
	r := debug(t, greeter, "Ann")
	r.expect(Continue, "4 (input)")
	r.set(`first = "unused"`)
	r.answer("Bo")
	r.goTo(0)
	r.until(3)
	r.set(`first = "Di"`)
	r.move(Continue)
	equalAll(t, r.outputLines(), "Ann", "hello Di", "Bo", "and Bo")
}

func TestEndOfInput(t *testing.T) {
	r := debug(t, greeter, "Ann")
	r.move(Continue)
	r.EndInput()
	equal(t, r.stopped(r.Resume(t.Context())).Exception.Name, "EOFException")
	_, refusal := r.Input("late")
	equal(t, refusal != nil && strings.Contains(refusal.Error(), "not queued"), true)
	r.move(ReverseStep)
	r.Input("Bo")
	r.expect(Continue, "7 (finished)")
}

func TestDroppedOutputIsReplayed(t *testing.T) {
	r := debugWith(t, parser.NewSource("", "for (i = 0; i < 5000; i = i + 1) print(i)"), Options{HistoryLimit: 400 << 10})
	r.timeline.CheckpointEvery(1000)
	end := r.move(Continue).Step
	for _, step := range []int64{end, end / 2, 50, end - 9, end / 3} {
		r.goTo(step)
		first, last := r.OutputLines()
		usage := r.timeline.Usage()
		if last-first < min(last, timeline.Screenful/2) || usage.OutputBytes > usage.OutputLimit {
			t.Fatalf("step %d has lines %d to %d, in %d bytes", step, first, last, usage.OutputBytes)
		}
		for line := first; line < last; line++ {
			equal(t, r.Output(line), fmt.Sprint(line))
		}
	}
	r.move(Step)
	_, before := r.OutputLines()
	r.set("i = 4997")
	r.move(Continue)
	lines := r.outputLines()
	equalAll(t, lines[len(lines)-2:], "4998", "4999")
	if _, after := r.OutputLines(); after > before+3 {
		t.Errorf("the new future has %d lines", after-before)
	}
}

func TestMovesThatAreRefused(t *testing.T) {
	r, ctx := debug(t, squares), t.Context()
	failsWith(t, errorOf(r.Move(ctx, ReverseStep, 1)), "this is the start")
	failsWith(t, errorOf(r.Move(ctx, Step, 0)), "at least 1")
	failsWith(t, errorOf(r.Last(ctx)), "no move to undo")
	failsWith(t, errorOf(r.Goto(ctx, -1)), "steps count from 0")
	end := r.goTo(1 << 62).Step
	failsWith(t, errorOf(r.Goto(ctx, end+1)), "the program ends at step")
	failsWith(t, errorOf(r.Move(ctx, Continue, 1)), "has finished")
}

func TestEmptyProgram(t *testing.T) {
	r := debug(t, "")
	equal(t, r.Stop().Result, "()")
	equal(t, JoinPieces(r.Expression(0).Written), "")
}

func TestPauseAnEndlessProgram(t *testing.T) {
	for _, spec := range []Spec{{Kind: KindCatch}, {Location: Location{Line: 1}, Log: "again"}} {
		r := debug(t, "while true { 1 }")
		r.add(spec)
		ctx, cancel := context.WithCancel(t.Context())
		r.Listen(Listener{Progress: func(Progress) { cancel() }})
		equal(t, r.stopped(r.Move(ctx, Continue, 1)).Reason, ReasonPause)
	}
}

func TestMemoryLimitIsAStop(t *testing.T) {
	r := debugWith(t, parser.NewSource("", `{ s = "x"; while len(s) < 9000000 { s = s + s }; 1 }`), Options{MemoryLimit: 1 << 20})
	at := r.move(Continue)
	equal(t, at.Reason, ReasonMemory)
	r.move(ReverseContinue)
	equal(t, r.move(Continue).Step, at.Step)
}

// openFile debugs a file, and returns a way to rewrite it.
func openFile(t testing.TB, text string) (rig, func(string)) {
	path := filepath.Join(t.TempDir(), "program.hnb")
	r := rig{t: t}
	write := func(text string) { r.ok(os.WriteFile(path, []byte(text), 0o600)) }
	write(text)
	s, err := Open(path, Options{})
	r.ok(err)
	return rig{s, t}, write
}

func TestReload(t *testing.T) {
	r, write := openFile(t, greeter)
	r.add(onLine(5))
	r.add(watching("second"))
	r.Input("Ann")
	r.Input("Bo")
	r.move(Continue)
	equal(t, r.Stale(), false)
	write("// A note.\n" + strings.NewReplacer("hello", "hi", "second", "next").Replace(greeter))
	equal(t, r.Stale(), true)
	equalAll(t, r.stopped(r.Reload()).Notes,
		"breakpoint 1 moved from line 5 to line 6", "breakpoint 2 was deleted: there is no variable second here",
		"the input so far (2 lines) will be read again; `input` replaces it, `restart` forgets what you typed")
	equal(t, r.Stale(), false)
	r.expect(Continue, "6 (breakpoint 1)")
	equalAll(t, r.outputLines(), "Ann", "hi Ann", "Bo")
}

func TestFailedReloadKeepsTheProgram(t *testing.T) {
	r, write := openFile(t, squares)
	r.until(7)
	before := r.state()
	write("{ x = ")
	failsWith(t, errorOf(r.Reload()), "program.hnb:1:")
	r.ok(os.Remove(r.Path()))
	failsWith(t, errorOf(r.Reload()), "program.hnb")
	equal(t, r.state(), before)
	equal(t, r.move(Continue).Result, "55")
	failsWith(t, errorOf(debug(t, "1").Reload()), "no file to reload")
}

func TestReloadFollowsMovedCode(t *testing.T) {
	const f = "f = fun x : {\nprint(x);\nx = x * 2; print(x);\nprint(x);\nx\n};\n"
	const g = "g = fun x : {\nprint(x);\nx\n};\n"
	r, write := openFile(t, "{\n"+g+f+"f(g(1)) }")
	r.add(onLine(9))
	r.add(Spec{Location: Location{Line: 8, Column: 12}})
	write("{\n" + strings.ReplaceAll(f, "\n", "\n            ") + g + "f(g(1)) }")
	r.stopped(r.Reload())
	equal(t, r.Breakpoints()[0].Position.Line, 5)
	equal(t, r.Breakpoints()[1].Position, parser.Position{Line: 4, Column: 24})
}

func TestInterruptedReloadKeepsTheProgram(t *testing.T) {
	r, write := openFile(t, squares)
	r.until(7)
	before := r.state()
	write(manyLines(20_000))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	failsWith(t, errorOf(r.ReloadContext(ctx)), "interrupted")
	equal(t, r.state(), before)
	equal(t, r.Stale(), true)
}

func TestGotoOutputThatIsNotHeld(t *testing.T) {
	const program = "#lang honu\nfor i in 0 to 3000 do {\nprintf(\"~a\", i);\nprintf(\"\\n\") }"
	s, err := New(parser.NewSource("p.honu", program), Options{HistoryLimit: 64 << 10})
	r := rig{s, t}
	r.ok(err)
	r.timeline.CheckpointEvery(997)
	r.move(Continue)
	oldest, _ := r.OutputLines()
	equal(t, oldest > 7, true)
	for _, line := range []int{oldest, 7, 2999, 0, 1500, 1500} {
		equal(t, brief(r.stopped(r.GotoOutput(t.Context(), line))), "3 (output)")
		_, end := r.OutputLines()
		equal(t, end, line)
	}
}
