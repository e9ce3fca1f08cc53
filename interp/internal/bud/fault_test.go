package bud_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
)

const prelude = `function f(x)
    x
end
function endless()
    1 + this()
end
function ring()
    r := [1]
    r.push(r)
end
v := 1 / 0
n := 1
s := "s"
l := [1]
m := {1: 2}
`

func run(t *testing.T, text string, opts interp.Options) (string, error) {
	var out strings.Builder
	err := interp.Run(t.Context(), parser.NewSource("t.bud", text), opts, strings.NewReader(""), &out)
	return out.String(), err
}

func TestFaultKinds(t *testing.T) {
	for kind, programs := range map[string][]string{
		"InvalidType": {
			"v + 1", "v - v", "true * 1.5", "false / true", `"12" as Integer`, "true as Real", "l as String", "v as Integer", "1 as Void", "1 as Text",
			`l.get("0")`, "l.remove(0.0)", `s.replace(1, "")`, `s.replace("", v)`, "v.count()", "n.len()", "f(true).sort()", "f(1.5).get()",
		},
		"TypeMismatch": {
			"1 + v", "1 + true", "v + s", "true * l", "v - m", "s + 1", "s - s", "s * -1", "s * 1.0", "s * s", "l + l", "l * 2", "1.5 / s",
			"1 < 1.5", "v < 1", "m <= m", "[1] < [s]", "[m] < [m]", "1 & 1 = 0", "v | 1", "true ^ true", "1.0 << 1", "v >> -1", "~1.0", "~true",
			"loop for i to 3\nend", "loop for i := 0 to 2.5\nend", "loop for i := 0 to 2 step s\nend",
		},
		"UnknownFunction":     {"l.len()", "s.count()", "m.push(1)", "l.insert(0, 1)", "s.get()"},
		"ArgumentMissing":     {"f()", "print()", "l.get()", "l.push()", "m.insert(1)", `s.replace("")`},
		"TooManyArguments":    {"f(1, 2)", "print(1, 2)", "readline(1)", "l.count(1)", "l.get(0, 0)", "l.pop(0)"},
		"ValueCannotBeHashed": {"{1.5: 1}", "{m: 1}", "m.insert([[1.5]], 1)", "m.insert([m], 1)"},
		"ValueOutOfRange":     {"1 << -1", "1 >> -64", "s * 9223372036854775807", `1_000_000_000_000 * "ab"`},
		"StackOverflow":       {"endless()", "ring() = ring()", "ring() < ring()", "{ring(): 1}", "m.get(ring())"},
	} {
		for _, program := range programs {
			// By the third pass the code has been fused.
			fused := "loop for pass := 0 to 3\nif pass = 2\n" + program + "\nend\nend"
			for _, text := range []string{program, fused} {
				out, err := run(t, prelude+text, interp.Options{})
				if !errors.As(err, new(*interp.Failure)) || !strings.Contains(err.Error(), " "+kind+": ") || out != "" {
					t.Errorf("%s: got %q and %v, want %s", text, out, err, kind)
				}
			}
		}
	}
}

func TestMemoryLimit(t *testing.T) {
	for _, growth := range []string{
		"l.push(i)", "l.push_front(i)", "m.insert(i, i)", "s := s + s", "s := s * 2", `s := s.replace("s", "ss")`, "l := [l, l]\nm.get(l)",
	} {
		_, err := run(t, prelude+"loop for i := 0 to 1_000_000\n"+growth+"\nend", interp.Options{MemoryLimit: 1 << 20})
		if err == nil || !strings.Contains(err.Error(), "out of memory") {
			t.Errorf("%s: got %v", growth, err)
		}
	}
}

func TestLongStringIsDisplayedWhole(t *testing.T) {
	got, err := run(t, `"é\t日" * 50_000`, interp.Options{})
	if want := `"` + strings.Repeat(`é\t日`, 50_000) + "\"\n"; got != want || err != nil {
		t.Errorf("got %d bytes and %v, want %d bytes", len(got), err, len(want))
	}
}

func BenchmarkCollections(b *testing.B) {
	for name, pass := range map[string]string{
		"stack": "l.push(i)\nl.push(l.pop())",
		"queue": "l.push(i)\nl.push(l.pop_front())",
		"deque": "l.push_front(i)\nl.push(i)",
		"map":   "m.insert(i, i)\nm.remove(i / 2)",
	} {
		src := parser.NewSource("t.bud", prelude+"loop for i := 0 to 100_000\n"+pass+"\nend")
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := interp.Run(b.Context(), src, interp.Options{}, strings.NewReader(""), io.Discard); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
