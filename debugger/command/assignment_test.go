package command

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"hbdbg/parser"
)

func TestAnAssignmentPointsToSet(t *testing.T) {
	for _, c := range []struct {
		file, program    string
		assignments      []string
		otherExpressions map[string]string
	}{
		{"p.hnb", `{ x = [1]; n = 1; i = 1; p = {"]": 1}; input = 1;` + "\n0 }",
			[]string{"x = 5", "n = 3", "n=3", "i = 3", "input = 2", "x[0] = 2", `p["]"] = 2`, "x[x[0] - 1] = n == 1", `n = "a;b"`},
			map[string]string{"n == 5": "false", "n <= 5": "true", "n != 5": "true", "{y = 2; y * y}": "4", `"n = 1"`: `"n = 1"`}},
		{"p.bud", "n := 1\nn", []string{"n := 3"}, map[string]string{"n = 1": "true"}},
		{"p.honu", "#lang honu\nstruct P { x }; var p = P(1); var n = 1\nn", []string{"n = 3", "p.x = 2"}, map[string]string{"n == 1": "#t", "n = 2; n * n": "4"}},
		{"p.honu", "#honu\nint n = 1;\nn;", []string{"n = 3"}, map[string]string{"n == 1": "#t"}},
	} {
		r := runnerOf(t, parser.NewSource(c.file, c.program), fmt.Sprint("until ", 1+strings.Count(c.program, "\n")))
		before := visibleState(r.session)
		for _, text := range c.assignments {
			hint := "`set " + text + "` does"
			if _, err := r.Run(t.Context(), text); err == nil || !strings.HasSuffix(err.Error(), hint) {
				t.Errorf("%s: %s gives %v", c.file, text, err)
			}
			for _, line := range []string{"print " + text, "p(" + text + ")"} {
				if lines := mustRun(t, r, line).Lines; len(lines) != 2 || !strings.HasSuffix(lines[1], hint) {
					t.Errorf("%s: %s gives %q", c.file, line, lines)
				}
			}
		}
		for text, want := range c.otherExpressions {
			if got := strings.Join(mustRun(t, r, "print "+text).Lines, "\n"); got != want {
				t.Errorf("%s: print %s gives %q; want %s", c.file, text, got, want)
			}
		}
		if after := visibleState(r.session); after != before {
			t.Errorf("%s: the state went from\n%s to\n%s", c.file, before, after)
		}
	}
}

func TestTextThatOnlyLooksLikeAnAssignment(t *testing.T) {
	r := runnerAfter(t, "{ input = 0; line = readline();\n line }", "find = 0", "/= 0", "continue", "input = 5")
	if got := mustRun(t, r, "continue").Stop.Result; got != `"= 5"` {
		t.Errorf("the program read %s", got)
	}
}

func TestAnEndlessIndexCanBeInterrupted(t *testing.T) {
	r := runnerAfter(t, "{ a = [1]; spin = fun n : while true { n };\n0 }", "until 2")
	for _, line := range []string{"why %s", "watch %s", "history %s", "set %s = 1", "set a = %s", "print %s", "expand %s"} {
		line = fmt.Sprintf(line, "a[spin(0)]")
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		_, err := r.Run(ctx, line)
		cancel()
		if err == nil || !strings.Contains(err.Error(), "interrupted") {
			t.Errorf("%s gives %v", line, err)
		}
	}
}
