package command

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"hbdbg/debugger"
)

// A subject is a program for FuzzSequence, and what to type about it.
type subject struct {
	file, program   string
	targets, values []string
}

var subjects = []subject{
	{"p.hnb", `{
  a = [[1, 2], [3]]; m = {"k": a[0]}; n = 0;
  bump = fun : { a[0][0] = a[0][0] + 1; m["z"] = a; 0 };
  f = fun x : { n = x; m["k"][1] = x; if x > 1 then f(x - 1) else a[7] };
  for (i = 0; i < 3; i = i + 1) {
    bump();
    a = a + [[i]];
    try { f(i) } catch "ArrayIndexException": { n = n + 1 };
    print(n)
  };
  m
}`,
		[]string{"a", "n", "x", "i", "m", "a[0]", "a[0][1]", "a[bump()]", "a[i]", `m["k"]`, `m["z"][0]`, `m["new"]`, "bump"},
		[]string{"1", "a", "m", "[a, a]", "bump()", "f(2)", `"s"`, "a + a", "fun : 0", "{a[0] = 5; [n]}", "n + 1", "readline()"}},
	{"p.bud", `a := [[1, 2], [3], 4]
m := {}
function bump(a)
    a.push([a.count()])
    0
end
function f(a, m, x)
    m.insert(a.get(0), x)
    a.push_front([x])
    if x > 1
        f(a, m, x - 1)
    end
end
loop for i := 0 to 3
    n := bump(a) + i
    f(a, m, i)
    a.pop_front()
    a.push(a.get(0))
    print(n)
end
`,
		[]string{"a", "n", "x", "i", "m", "a[0]", "a[0][0]", "a[2]", "a[bump(a)]", "a[a.pop()]", "m[a[0]]", "m[[3]]", "m[a]"},
		[]string{"1", "a", "m", "[a, a]", "bump(a)", "f(a, m, 2)", `"s"`, "a.pop()", "a.pop_front()", "a.get(0).pop()", "n + 1", "{}"}},
	{"p.honu", `#lang honu
struct P { x, y }
var p = P(1, P(2, 3))
var a = [p, 2]
var n = 0
function bump() { n = n + 1; p.y.x = n; 0 }
function f(x) { if (x > 0) { p.x = x; f(x - 1) } else { n } }
for i in [1, 2, 3] do {
  var z = i * 2
  a = (function() { z = z + 1; z }) :: a
  bump()
  f(i)
  z = first(a)()
}
`,
		[]string{"a", "n", "x", "i", "z", "p", "p.x", "p.y", "p.y.x", "a[0]", "a[bump()]", "a[1].x", "bump"},
		[]string{"1", "a", "p", "[p, p]", "bump()", "f(2)", `"s"`, "first(a)()", "P(p, a)", "function() { n = n + z; 0 }", "n + 1", "n :: a"}},
	{"p.honu", `#honu
int n = 0;
int bump() { n = n + 1; return 0; }
(-> int) make(int z) { return int function() { z = z + 1; return z; }; }
obj a = make(1);
int f(int x) {
  bump();
  a();
  if (x > 0) return f(x - 1); else return n;
}
f(3);
`,
		[]string{"a", "n", "x", "z", "bump", "a[0]"},
		[]string{"1", "a", "bump()", "f(2)", `"s"`, "a()", "make(n)", "n + 1"}},
}

// In these, T stands for a target, V for a value, and N for a small number.
var sequenceCommands = strings.Split("next N|step N|step|next|continue|continue|finish|until N|"+
	"reverse-step N|reverse-next|reverse-continue|reverse-continue|reverse-finish|goto N|goto NN|last|up|down|"+
	"set T = V|set T = V|set T = V|set T = V|watch T|watch T|watch T if @old != @new|watch T if @new != V|"+
	"why T|why T|history T|history/2 T|print V|expand T|display T|break N|break N if V|tbreak N|log N {T} {V}|catch|"+
	"origin T|origin/60 T|origin output N|whynot N|hits N print V|calls|throws|bindings|profile|mark here|goto here|rerun|"+
	"delete N|disable N|enable N|ignore N 1|condition N V|info breakpoints|scopes|backtrace|input 1|restart|reload", "|")

// commandsFrom reads each four bytes as a command and its arguments.
func (s subject) commandsFrom(choices []byte) (lines []string) {
	const most = 40
	for ; len(choices) >= 4 && len(lines) < most; choices = choices[4:] {
		arguments := strings.NewReplacer(
			"T", s.targets[int(choices[1])%len(s.targets)],
			"V", s.values[int(choices[2])%len(s.values)],
			"NN", fmt.Sprint(choices[3]),
			"N", fmt.Sprint(1+choices[3]%16))
		lines = append(lines, arguments.Replace(sequenceCommands[int(choices[0])%len(sequenceCommands)]))
	}
	return lines
}

// programState describes the run at the present step, whichever way it was reached.
func programState(s *debugger.Session) string {
	const width = 200
	var text strings.Builder
	_, printed := s.OutputLines()
	fmt.Fprintln(&text, "step", s.Stop().Step, "depth", s.Depth(), "lines", printed)
	for frame := range min(s.Depth(), 10) {
		for _, b := range s.Scope(frame) {
			fmt.Fprintln(&text, frame, b.Name, b.Value.Text(width))
		}
	}
	return text.String()
}

// FuzzSequence checks that no sequence of commands panics, that a command which
// fails changes nothing, and that a replay reaches the same state.
func FuzzSequence(f *testing.F) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := range 10 * len(subjects) {
		choices := []byte{1, 0, 0, 7} // step 8, so that there are variables
		for range 120 {
			choices = append(choices, byte(random.Uint32()))
		}
		f.Add(uint8(n), choices)
	}
	f.Fuzz(func(t *testing.T, which uint8, choices []byte) {
		subject := subjects[int(which)%len(subjects)]
		path, program := filepath.Join(t.TempDir(), subject.file), subject.program
		save := func() {
			if err := os.WriteFile(path, []byte(program), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		save()
		s, err := debugger.Open(path, debugger.Options{MemoryLimit: 16 << 20})
		if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second) // set can make the program endless
		defer cancel()
		r := NewRunner(s)
		for _, line := range subject.commandsFrom(choices) {
			t.Log(line)
			if line == "reload" || line == "rerun" {
				program = strings.Replace(program, "\n", "\n\n", 1)
				save()
			}
			r.Complete(line)
			before := programState(s)
			_, err := r.Run(ctx, line)
			if after := programState(s); err != nil && after != before {
				t.Fatalf("it failed with %v, but changed\n%s to\n%s", err, before, after)
			}
			if ctx.Err() != nil {
				return
			}
		}
		want, step := programState(s), s.Stop().Step
		for _, line := range []string{"goto 0", fmt.Sprint("goto ", step)} {
			mustRun(t, r, line)
		}
		if got := programState(s); got != want {
			t.Fatalf("a replay gives\n%s and not\n%s", got, want)
		}
	})
}
