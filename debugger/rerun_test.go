package debugger

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"hbdbg/parser"
	"hbdbg/testprogs/generate"
)

func debugFile(t *testing.T, name, text string, opts Options) rig {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	rig{t: t}.ok(os.WriteFile(path, []byte(text), 0o666))
	s, err := Open(path, opts)
	rig{t: t}.ok(err)
	return rig{s, t}
}

func (r rig) saveText(text string) {
	r.t.Helper()
	r.ok(os.WriteFile(r.Path(), []byte(text), 0o666))
}

func (r rig) rerun(text string) Stop {
	r.t.Helper()
	r.saveText(text)
	return r.stopped(r.Rerun(r.t.Context()))
}

func TestRerunFindsTheFirstDifference(t *testing.T) {
	const honu = "#lang honu\n"
	long := strings.Repeat("é", 200)
	for _, c := range []struct{ file, old, now, want string }{
		{"p.hnb", "{print(1);\nprint(2)}", "{print(1);\n\nprint(3)}", "3 (difference); output line 2 was `2`, and is now `3`"},
		{"p.hnb", "{print(1); 0}", "{print(1);\nprint(\"\"); 0}", "2 (difference); the program ended here with `0`; now output line 2 is empty"},
		{"p.hnb", "{print(1); print(2); 0}", "{print(1); 0}", "1 (finished); output line 2 was `2`; now the program ends with `0`"},
		{"p.hnb", "print(1)", "{readline();\nprint(1)}", "1 (difference); output line 1 was `1`; now the program asks for input"},
		{"p.hnb", "{readline(); print(1)}", "print(1)", "1 (difference); the program asked for input here; now output line 1 is `1`"},
		{"p.hnb", "{readline(); print(1)}", "{readline();\nprint(2)}", "2 (difference); output line 2 was `1`, and is now `2`"},
		{"p.hnb", "{readline(); 1}", "{readline();\nreadline()}", "2 (difference); the program ended here with `1`; now it asks for input"},
		{"p.hnb", "{readline(); readline(); 1}", "{readline(); readline(); 2}", "1 (entry); nothing differs, up to where the program waits for input"},
		{"p.hnb", "[1, 2]", "[1, 3]", "1 (finished); the result was `[1, 2]`, and is now `[1, 3]`"},
		{"p.hnb", "x", "1", "1 (finished); the program failed here with `ValueException: Undefined var x`; now it ends with `1`"},
		{"p.hnb", "x", "y", "1 (exception); the uncaught exception was `ValueException: Undefined var x`, and is now `ValueException: Undefined var y`; uncaught ValueException: Undefined var y"},
		{"p.hnb", "{\na = x;\nb = x\n}", "{\na = 1;\nb = x\n}", "3 (exception); the same exception comes from other code: it was thrown on what is now line 2; uncaught ValueException: Undefined var x"},
		{"p.hnb", `print("` + long + `é")`, `print("` + long + `è")`, "1 (difference); output line 1 was `…" + long[:48] + "é`, and is now `…" + long[:48] + "è`"},
		{"p.honu", honu + `printf("a: "); printf("1"); printf("0\n");`, honu + `printf("a: ");` + "\n" + `printf("2"); printf("0\n");`, "3 (difference); output line 1 was `a: 10`, and is now `a: 20`"},
		{"p.honu", honu + `printf("a"); printf("b\n");`, honu + `printf("ab\n");`, "2 (entry); nothing differs, to the end of the run"},
		{"p.honu", honu + `printf("ab");`, honu + `printf("a");`, "2 (finished); output line 1 was `ab`; now after `a` the program ends with `#<void>`"},
		{"p.honu", honu + `printf("a\n");`, honu + `printf("a");`, "2 (finished); output line 1, `a`, had a line end; now the program ends with `#<void>`"},
		{"p.honu", honu + `printf("a");`, honu + `printf("ab");`, "2 (difference); the program ended here with `#<void>` after `a`; now output line 1 is `ab`"},
	} {
		t.Run(c.want, func(t *testing.T) {
			r := debugFile(t, c.file, c.old, Options{Input: []string{"typed"}})
			equal(t, brief(r.rerun(c.now)), c.want)
		})
	}
}

const summedSquares = `{
  total = 0;
  for (i = 0; i < 3000; i = i + 1) {
    square = i * i;
    total = total + square
  };
  print("done")
}`

func TestRerunReturnsToTheSameVisit(t *testing.T) {
	r := debugFile(t, "p.hnb", summedSquares, Options{})
	r.add(Spec{Location: Location{Line: 5}, Condition: "i == 2500"})
	r.move(Continue)
	r.move(Expr)
	_, err := r.Mark("here")
	r.ok(err)
	reduced := JoinPieces(r.Expression(0).Reduced)

	longer := strings.Replace(summedSquares, "    square", "    spare = 1;\n    square", 1)
	equal(t, brief(r.rerun(longer)), "6 (step); nothing differs, to the end of the run; breakpoint 1 moved from line 5 to line 6")
	equal(t, r.print("i"), "2500")
	equal(t, JoinPieces(r.Expression(0).Reduced), reduced)
	equalAll(t, r.Marks(), Mark{"here", r.Stop().Step, 6, true})
	equalAll(t, r.hits(), 1)

	_, err = r.AddDisplay(t.Context(), "spare + 1")
	r.ok(err)
	const fewer = "nearest moment: that was visit 2501 to line 5, which now has only 7 visits"
	equalAll(t, r.rerun(strings.Replace(summedSquares, "3000", "7", 1)).Notes,
		"nothing differs, to the end of the run", "this is the "+fewer, "the mark `here` is at the "+fewer,
		"display 1 names spare, which the program no longer has", "breakpoint 1 moved from line 6 to line 5")
	equal(t, r.print("i"), "6")

	equalAll(t, r.rerun(strings.Replace(summedSquares, "3000", "0", 1)).Notes, "nothing differs, to the end of the run",
		"this is the start: line 5 is no longer reached", "the mark `here` was deleted: line 5 is no longer reached")
	equalAll(t, r.Marks())
}

func TestRerunFromAStatementThatIsGone(t *testing.T) {
	r := debugFile(t, "p.hnb", summedSquares, Options{})
	r.add(onLine(4))
	r.stopped(r.Move(t.Context(), Continue, 3))
	stop := r.rerun(strings.Replace(strings.Replace(summedSquares, "    square = i * i;\n", "", 1), "+ square", "+ i * i", 1))
	equalAll(t, stop.Notes, "nothing differs, to the end of the run",
		"this is the nearest moment: the statement on line 4 of the old text is gone",
		"the code of breakpoint 1, which was on line 4, is gone")
	equal(t, r.print("i"), "2")
}

func TestRerunKeepsWaitingForInput(t *testing.T) {
	r := debugFile(t, "p.hnb", "{print(1); print(readline())}", Options{})
	r.move(Continue)
	equal(t, brief(r.rerun("{x = 1;\nprint(x); print(readline() + \"!\")}")), "2 (input); nothing differs, up to where the program waits for input")
	_, err := r.Input("a")
	r.ok(err)
	equal(t, r.stopped(r.Resume(t.Context())).Reason, ReasonFinished)
	equalAll(t, r.outputLines(), "1", "a", "a!")
}

func TestRerunComparesWithTheEditsAndDropsThem(t *testing.T) {
	const dropped = "`set x = 2` at step 1 was part of the old run, and is not made in the new"
	for now, want := range map[string]string{
		"{x = 2;\nprint(x)}": "2 (step); nothing differs, to the end of the run; " + dropped,
		"{x = 1;\nprint(x)}": "2 (difference); output line 1 was `2`, and is now `1`; " + dropped,
	} {
		r := debugFile(t, "p.hnb", "{x = 1;\nprint(x)}", Options{})
		r.until(2)
		r.set("x = 2")
		equal(t, brief(r.rerun(now)), want)
	}
}

func TestRerunComparesMoreOutputThanIsHeld(t *testing.T) {
	const program = "for (i = 0; i < 20000; i = i + 1) print(if i == %d then -1 else i)"
	r := debugFile(t, "p.hnb", fmt.Sprintf(program, 19000), Options{HistoryLimit: 64 << 10})
	equal(t, brief(r.rerun(fmt.Sprintf(program, 19001))), "1 (difference); output line 19001 was `-1`, and is now `19000`")
}

func TestRerunOfAnEndlessLoop(t *testing.T) {
	// The data grows, so that looking ahead soon ends.
	const program = "{\n  a = [];\n  for (i = 0; %s; i = i + 1)\n    a = [a, i];\n  print(i)\n}"
	r := debugFile(t, "p.hnb", fmt.Sprintf(program, "true"), Options{HistoryLimit: 1 << 20})
	r.goTo(1000)
	was := r.print("i")
	stop := r.rerun(strings.Replace(fmt.Sprintf(program, "true"), "{", "{\n  b = 1;", 1))
	startsWith(t, stop.Notes[0], "nothing differs, as far as the old run was known: to step ")
	equal(t, r.print("i"), was)

	stop = r.rerun(fmt.Sprintf(program, "i < 9"))
	startsWith(t, brief(stop), "5 (difference); the program had done nothing more by step ")
	equal(t, strings.HasSuffix(brief(stop), "; now output line 1 is `9`"), true)
}

func TestRerunThatFailsChangesNothing(t *testing.T) {
	r := debugFile(t, "p.hnb", summedSquares, Options{})
	r.goTo(50)
	before := r.state()
	r.saveText("{ print(")
	failsWith(t, errorOf(r.Rerun(t.Context())), "p.hnb:1:")

	ctx, cancel := context.WithCancel(t.Context())
	r.Listen(Listener{Progress: func(Progress) { cancel() }})
	r.saveText("{\nwhile (true) {1} }")
	failsWith(t, errorOf(r.Rerun(ctx)), "the old program stays; the new version had come to line 2")
	equal(t, r.state(), before)
	equal(t, r.Source().Text, summedSquares)

	failsWith(t, errorOf(debug(t, "1").Rerun(t.Context())), "no file")
}

// relaid adds comments, blank lines and indentation to a program.
func relaid(r rig, random *rand.Rand) string {
	var out strings.Builder
	text, done := r.Source().Text, 0
	for _, token := range r.Tokens() {
		gap := text[done:token.Start]
		if strings.Contains(gap, "\n") && random.IntN(2) == 0 {
			gap = strings.Replace(gap, "\n", "\n// a note\n\n   ", 1)
		} else if r.Source().LineAt(done) > 1 && random.IntN(4) == 0 {
			gap = strings.Replace(gap, " ", "   ", 1)
		}
		out.WriteString(gap + text[token.Start:token.End])
		done = token.End
	}
	return out.String() + text[done:]
}

// seen is what a user sees of a moment, but for step numbers and positions.
func seen(r rig) string {
	var b strings.Builder
	for n := range r.Depth() {
		fmt.Fprintln(&b, r.Frame(n).Name)
		for _, v := range r.Scope(n) {
			if v.Name != "added" {
				fmt.Fprintln(&b, " ", v.Name, v.Value.Text(noteWidth))
			}
		}
	}
	return fmt.Sprint(b.String(), r.Stop().Exception, r.outputLines())
}

func TestRerunAfterAHarmlessEditReturnsToTheSameMoment(t *testing.T) {
	statements := map[string]string{".hnb": "added = 1 + 2;", ".honu": "var added = 1 + 2;", ".bud": "added := 1 + 2"}
	for _, language := range generate.Languages() {
		for seed := range uint64(7) {
			t.Run(fmt.Sprint(language.Name, seed), func(t *testing.T) {
				p, random := language.Program(seed), rand.New(rand.NewPCG(seed, 0))
				r := debugFile(t, p.File, p.Text, Options{Input: p.Input})
				r.move(Continue)
				was := r.goTo(random.Int64N(r.Recorded() + 1))
				want := seen(r)

				stop := r.rerun(relaid(r, random))
				startsWith(t, stop.Notes[0], "nothing differs")
				equal(t, stop.Step, was.Step)
				equal(t, seen(r), want)

				// A statement before all others moves every step, and so the moment must be searched for.
				first := r.goTo(0).Position
				was = r.goTo(was.Step)
				text, at := r.Source().Text, r.Source().Offset(parser.Position{Line: first.Line, Column: 1})
				stop = r.rerun(text[:at] + statements[filepath.Ext(p.File)] + "\n" + text[at:])
				if was.Step > 0 {
					equal(t, stop.Position, parser.Position{Line: was.Position.Line + 1, Column: was.Position.Column})
					equal(t, seen(r), want)
				}
			})
		}
	}
}

func startsWith(t *testing.T, got, want string) {
	t.Helper()
	if !strings.HasPrefix(got, want) {
		t.Fatalf("\n got: %v\nwant: %v…", got, want)
	}
}

func TestRerunCarriesAWatchInACall(t *testing.T) {
	const program = `{
  f = fun x : {
    y = x * 2;
    print(y);
    y = y + 1;
    0
  };
  f(1);
  f(2)
}`
	const longer, stopped = "{\n  unused = 0;", "7 (watch 1); y: 4 → 5"
	for name, c := range map[string]struct {
		edits []string // old and new in turn
		back  bool     // the rerun begins before the watch was set
		want  string   // of the next continue, or else the last note
	}{
		"moved":            {edits: []string{"{\n  f =", longer + "\n  f ="}, want: stopped},
		"from earlier":     {edits: []string{"{\n  f =", longer + "\n  f ="}, back: true, want: stopped},
		"later difference": {edits: []string{"    y = y", "    if y == 4 then print(0);\n    y = y"}, want: stopped},
		"other call":       {edits: []string{"f(1)", "f(7)"}, want: "watch 1 on y was deleted with the call it belonged to"},
		"no such name":     {edits: []string{"y = x * 2", "z = x * 2", "(y)", "(z)", "y = y", "z = z"}, want: "watch 1 on y was deleted: there is no variable y here"},
	} {
		t.Run(name, func(t *testing.T) {
			r := debugFile(t, "p.hnb", program, Options{})
			r.until(9)
			r.until(4)
			r.add(watching("y"))
			if c.back {
				r.goTo(0)
			}
			notes := r.rerun(strings.NewReplacer(c.edits...).Replace(program)).Notes
			if len(r.Breakpoints()) == 0 {
				equal(t, notes[len(notes)-1], c.want)
				return
			}
			equal(t, len(notes), 1)
			if c.back {
				r.move(Continue) // to the first write
			}
			r.expect(Continue, c.want)
		})
	}
}
