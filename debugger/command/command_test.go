package command

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"hbdbg/debugger"
	"hbdbg/parser"
)

const program = `{
  total = [0, 0];
  tally = fun n : {
    total[0] = total[0] + n;
    print(n)
  };
  tally(1);
  tally(2)
}`

func runnerAfter(t testing.TB, text string, lines ...string) *Runner {
	t.Helper()
	return runnerOf(t, parser.NewSource("prog.hnb", text), lines...)
}

func runnerOf(t testing.TB, src *parser.Source, lines ...string) *Runner {
	t.Helper()
	s, err := debugger.New(src, debugger.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r := NewRunner(s)
	for _, line := range lines {
		mustRun(t, r, line)
	}
	return r
}

func mustRun(t testing.TB, r *Runner, line string) Result {
	t.Helper()
	result, err := r.Run(context.Background(), line)
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return result
}

func TestEveryNameAndKeyIsItsOwn(t *testing.T) {
	keys := map[string]string{}
	for _, c := range Table() {
		for _, name := range append(c.Aliases, c.Name) {
			if found, err := lookup(name); err != nil || found.Name != c.Name {
				t.Errorf("%s gives %q, %v; want %s", name, found.Name, err, c.Name)
			}
		}
		if other, taken := keys[c.Key]; taken && c.Key != "" {
			t.Errorf("%s and %s share the key %s", other, c.Name, c.Key)
		}
		keys[c.Key] = c.Name
	}
}

func TestShortNames(t *testing.T) {
	for short, want := range map[string]string{
		"b": "break", "c": "continue", "n": "next", "s": "step", "p": "print", "bt": "backtrace",
		"rc": "reverse-continue", "so": "finish", "cont": "continue", "del": "delete", "S": "reverse-step", "y": "why",
	} {
		if c, err := lookup(short); err != nil || c.Name != want {
			t.Errorf("%s gives %q, %v; want %s", short, c.Name, err, want)
		}
	}
}

func TestHelpFitsEightyColumns(t *testing.T) {
	lines := overview()
	for _, c := range Table() {
		lines = append(lines, c.explain()...)
	}
	for _, line := range lines {
		if utf8.RuneCountInString(line) >= 80 {
			t.Errorf("too wide: %s", line)
		}
	}
}

func TestBriefUsageClosesItsBrackets(t *testing.T) {
	for _, c := range Table() {
		if usage := c.BriefUsage(); strings.Count(usage, "[") != strings.Count(usage, "]") {
			t.Errorf("unbalanced: %s", usage)
		}
	}
}

func TestEmptyLineRepeatsTheLastStep(t *testing.T) {
	r := runnerAfter(t, program)
	if result := mustRun(t, r, ""); result.Stop != nil {
		t.Errorf("moved to %v before any step", result.Stop.Position)
	}
	mustRun(t, r, "step 2")
	mustRun(t, r, "print total")
	if _, err := r.Run(t.Context(), "next many"); err == nil {
		t.Error("a bad count was accepted")
	}
	if got := mustRun(t, r, " ").Stop.Position.Line; got != 5 {
		t.Errorf("two more steps end on line %d, want 5", got)
	}
}

func TestCompleteFields(t *testing.T) {
	const structs = "#lang honu\nstruct box { inner, size, sort }\nvar d = box(box(1, 2, 3), 4, 5);\n0"
	r := runnerOf(t, parser.NewSource("prog.honu", structs), "until 4")
	for line, want := range map[string][]string{
		"p 1 + d.i":       {"p 1 + d.inner"},
		"watch d.inner.s": {"watch d.inner.size", "watch d.inner.sort"},
		"p nothing.":      nil,
	} {
		if got := r.Complete(line); !slices.Equal(got, want) {
			t.Errorf("Complete(%q) = %q, want %q", line, got, want)
		}
	}
}

func TestCompleteBuiltinsMacrosAndMethods(t *testing.T) {
	const macros = `#lang honu
struct box { inner }
pattern swapped() { a:identifier }
macro swap() { (e:expression) } { syntax({ var swallowed = e; swallowed }) }
unary_operator squared 5 postfix sqr;
var boxes = [box(1)]; var min = 1;
swap(0)`
	for _, c := range []struct {
		file, text, until string
		want              map[string]string // the last words of the completions
	}{
		{"a.hnb", "{ level = 1;\n0 }", "2", map[string]string{
			"p le": "level len", "p 1 + Un": "Unit", "break 2 if I": "Int", "p wh": "",
			"watch le": "level", "watch level if le": "level len", "set level=le": "level len",
		}},
		{"a.bud", "xs := [\"a\", {1: 2}]\nn := 1\n0", "3", map[string]string{
			"p pr": "print", "p n as R": "Real", "p xs.p": "pop pop_front push push_front", "p 1+xs[0].": "len replace",
			"p xs[n].": "count get insert remove", "p n.": "", "p xs.pop().": "", "watch xs.": "", `p "xs.`: "",
		}},
		{"a.honu", macros, "7", map[string]string{
			"p sw": "swap", "p sq": "sqr sqrt squared", "p mi": "min", "p nu": "null null? number?", "p null?": "null?",
			"p fo": "fold for format", "p ra": "", "p boxes[0].": "inner", "p boxes[0]->i": "",
		}},
		{"a.honu", "#lang honu\nclass C(side) { size() { 1 } area() { 2 } }\nvar o = new C(1);\n0", "4", map[string]string{
			"p o->": "area size", "p 1 + o->s": "size", "p o.": "side",
		}},
		{"a.honu", "#honu\nint issue = 1;\n0;", "3", map[string]string{"p is": "issue isCons isEmpty", "p sq": ""}},
	} {
		r := runnerOf(t, parser.NewSource(c.file, c.text), "until "+c.until)
		for line, want := range c.want {
			var got []string
			for _, whole := range r.Complete(line) {
				got = append(got, LastName(whole))
			}
			if strings.Join(got, " ") != want {
				t.Errorf("%s: %q completes to %q, want %q", c.file, line, got, want)
			}
		}
	}
}

func TestComplete(t *testing.T) {
	r := runnerAfter(t, program, "break 5", "break 8", "display total", "continue")
	for line, want := range map[string][]string{
		"dis":               {"disable", "display"},
		" reverse-s":        {" reverse-step"},
		"help reverse-n":    {"help reverse-next"},
		"p t":               {"p tally", "p total", "p true"},
		"print/9 1+len(to":  {"print/9 1+len(total"},
		`print "to`:         nil,
		"break t":           {"break tally"},
		"break 4 if to":     {"break 4 if total"},
		"log 4 sum {to":     {"log 4 sum {total"},
		"until tally t":     nil,
		"delete 1 ":         {"delete 1 1", "delete 1 2"},
		"condition ":        {"condition 1", "condition 2"},
		"condition 1 n":     {"condition 1 n"},
		"undisplay ":        {"undisplay 1"},
		"info b":            {"info breakpoints"},
		"goto o":            {"goto output"},
		"bindings t":        {"bindings total"},
		"next t":            nil,
		"no-such-command t": nil,
	} {
		if got := r.Complete(line); !slices.Equal(got, want) {
			t.Errorf("Complete(%q) = %q, want %q", line, got, want)
		}
	}
}

func TestResultsGuideTheScreen(t *testing.T) {
	r := runnerAfter(t, program, "continue")
	for i, c := range []struct {
		line string
		show int
	}{{"list 6", 6}, {"list tally", 4}, {"find tally", 3}, {"find", 7}, {"find", 8}, {"find", 3}, {"/print", 5}} {
		if got := mustRun(t, r, c.line).Show; got != c.show {
			t.Errorf("%d: %s shows line %d, want %d", i, c.line, got, c.show)
		}
	}
	if result := mustRun(t, r, "history total[0]"); len(result.Changes) != 3 || len(result.Lines) != 3 {
		t.Errorf("history gives %+v, want a change and a line for 0, 1 and 3", result)
	}
	if !mustRun(t, r, "help").Help || mustRun(t, r, "help next").Help || !mustRun(t, r, "q").Quit {
		t.Error("only a bare help sets Help, and q sets Quit")
	}
}

// visibleState is what a failed command must leave alone.
func visibleState(s *debugger.Session) string {
	return fmt.Sprint(s.Stop().Step, s.Selected(), s.Breakpoints(), Displays(s))
}

func FuzzRun(f *testing.F) {
	for _, c := range Table() {
		for _, args := range []string{"", "/0", "/3 total", " 1", " 0", " -1", " 1 2", " 1 9", " ,", " 2,1", " total", " total[9]", " \"", " if", " 4 if (",
			" from 1", " from 9223372036854775807", " 9223372036854775807 from 1", " 99999999999999999999", " output 1", " \x1b[2J\xff", " a\nb", " n = 2"} {
			f.Add(c.Name + args)
		}
	}
	f.Fuzz(func(t *testing.T, line string) {
		// `save` must write nowhere but in a folder of the test's own.
		if _, args := cutWord(line); strings.ContainsAny(args, `/\`) {
			t.Skip()
		}
		t.Chdir(t.TempDir())
		r := runnerAfter(t, program, "break 5", "display n", "continue 2")
		r.Complete(line)
		before := visibleState(r.session)
		ctx, cancel := context.WithTimeout(t.Context(), time.Second) // set can make the program endless
		defer cancel()
		result, err := r.Run(ctx, line)
		if err != nil {
			if after := visibleState(r.session); after != before || !reflect.ValueOf(result).IsZero() {
				t.Errorf("%q failed with %v, but changed\n%s to\n%s", line, err, before, after)
			}
			result.Lines = []string{err.Error()}
		}
		for _, text := range result.Lines {
			if text != oneLine(text) {
				t.Errorf("%q replies %q, which is not one printable line", line, text)
			}
		}
	})
}

func BenchmarkDeepStack(b *testing.B) {
	r := runnerAfter(b, "{\nf = fun n : if n == 0 then\n0\nelse f(n - 1);\nf(100000)\n}", "break 3", "continue")
	for _, line := range []string{"backtrace", "scopes", "scopes from 50000"} {
		b.Run(line, func(b *testing.B) {
			for b.Loop() {
				mustRun(b, r, line)
			}
		})
	}
}

func TestDuplicatesAreJudgedByThePresentSpec(t *testing.T) {
	r := runnerAfter(t, program, "break 4", "condition 1 n > 1", "break 5", "delete 2")
	for line, isDuplicate := range map[string]bool{"break 4 if n > 1": true, "break 4": false, "break 5": false} {
		if got := mustRun(t, r, line).Lines[0]; strings.HasPrefix(got, "already set") != isDuplicate {
			t.Errorf("%s: %s", line, got)
		}
	}
}

func BenchmarkSetBreakpoints(b *testing.B) {
	for _, count := range []int{500, 5000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				r := runnerAfter(b, "{\n"+strings.Repeat("i = 0;\n", count)+"i }")
				for id := 1; id <= count; id++ {
					mustRun(b, r, fmt.Sprint("break ", id+1))
					mustRun(b, r, fmt.Sprint("disable ", id))
				}
				for id := 1; id <= count/2; id++ {
					mustRun(b, r, fmt.Sprint("clear ", id+1))
				}
				mustRun(b, r, "delete")
			}
		})
	}
}
