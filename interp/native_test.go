package interp_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"hbdbg/interp"
	"hbdbg/testprogs/generate"
)

// A nativeSuite has forms in a and b for every native operation of a language, and
// operands at the edges of what the fast loop does itself.
type nativeSuite struct {
	file     string
	program  string // of a form and its operands; the function runs often enough to be fused
	forms    []string
	operands []string
}

func items(list string) []string { return strings.Split(list, "; ") }

var nativeSuites = []nativeSuite{{
	"t.hnb", "{ f = fun a, b : %s; x = %s; y = %s; for (i = 0; i < 2; i = i + 1) print(f(x, y)) }",
	items(`a + b; a - b; a * b; a / b; a < b; a >= b; a == b; a & b; a | b; a[b]; a + [b]; [a, b]; String(a); a + String(b); -a; ~a; !a; Int(a); Float(a); len(a); ` +
		`if a <= b then 1 else 2; if a != b then 1 else 2; if a & b then 1 else 2; if a | b then 1 else 2; if !a then 1 else 2`),
	items(`0; -7; 4611686018427387903; -4611686018427387903 - 1; 4611686018427387904.0; 0.0; 0.0 * -1; -7.0; 2.5; 0 / 0; 1 / 0; true; false; (); "s"; [1]`),
}, {
	"t.bud", "function nothing()\nend\nfunction f(a, b)\n%s\nend\nx := %s\ny := %s\nloop for i := 0 to 3\nprint(f(x, y))\nend\nx",
	items("a + b; a * b; a / b; a & b; a | b; a ^ b; a << b; a >> b; a < b; a >= b; a = b; a != b; a and b; not a; ~a; " +
		"a as Integer; a as Real; a as Boolean; a as String; a + (b as String); a.push(b); a.pop(); a.get(b); a.count(); if a\n1\nend; if a < b or b\n1\nend"),
	items(`0; 3; -7; 63; 64; 9223372036854775807; 0.0; 0.0 * -1; 0.0000000000000001; 3.0; 0.0 / 0.0; true; nothing(); ""; []; [1, 2]`),
}, {
	"t.honu", "#lang honu\nstruct p { u, v }\nstruct q { v }\nfunction f(a, b) { %s }\nvar x = %s;\nvar y = %s;\nfor i in 3 do print(f(x, y));\nx",
	items(`a + b; a :: b; a - b; a * b; a / b; a % b; a < b; a >= b; a == b; min(a, b); max(a, b); -a; !a; sqrt(a); sqr(a); first(a); rest(a); ` +
		`empty?(a); number?(a); p?(a); a.v; a.v = b; if (a) 1 else 2; if (null?(a)) 1 else 2; if (q?(a)) 1 else 2; ` +
		`var n = 0;for e in (if (number?(a)) min(a, 3) else a) do n = e :: n;n`),
	items(`0; 3; -6; 9007199254740993; 9007199254740992.0; -4611686018427387903 - 1; 1 / 2; 0.0; -0.0; 3.0; 0.0 / 0.0; false; "s"; 's; []; [1, 2]; p(1, 2); q(3)`),
}, {
	"values.honu", "#lang honu\nstruct p { u, v }\nfunction f(a, b) { %s }\nvar x = %s;\nvar y = %s;\nfor i in 3 do print(f(x, y));\nvar late = 1",
	items(`var m, n = a();[m, n]; var m, n, o = a();o; void(a, b); void(a, late)`),
	items(`fun() { 1 }; fun() { values() }; fun() { values(1, 2) }; fun() { values(1, 2, 3) }; fun() { p(1, 2) }`),
}, {
	"typed.honu", "#honu\nobj f(a, b) { %s; }\nobj x = %s;\nobj y = %s;\nwrite(f(x, y));\nwrite(f(x, y));",
	items(`(int)a; (real)a; (bool)a; (string)a; ((-> int))a`),
	items(`1; 1 / 2; 0.5; 4611686018427387904; true; "s"; f`),
}}

// Texts are compared in the fast loop as far as their first few bytes, and a short
// one is joined to a number in one piece.
var textSuite = nativeSuite{
	"texts.hnb", nativeSuites[0].program, items(`a == b; len(a); a + b; a + String(len(b) * -1234567891); a + a + a + a + a + String(len(b))`),
	items(`""; "ab"; "ac"; "abcdefghijkl"; "abcdefghijkm"; "abcdefghijklm"; "abcdefghijkln"`),
}

// These have a table with an index, where one key is found by position, one by hash and
// one is a string.
var tableSuites = []nativeSuite{{
	"tables.hnb", `{ f = fun a, b : %s; t = {"": 1, "3": 2}; for (i = 0; i < 12; i = i + 1) t["k" + String(i)] = i;` +
		`x = %s; y = %s; for (i = 0; i < 3; i = i + 1) print(f(x, y)); t }`,
	items(`a[b]; a[b] = i; a[b] = late`),
	items(`t; {"3": 1, "k5": 2}; [1]; 0; ""; "3"; "k5"; "new"`),
}, {
	"tables.bud", "function f(a, b)\n%s\nend\nt := {70000: 1, -1: 2, \"3\": 5, \"é\": 6}\nloop for i := 0 to 40\nt.insert(i, i * i)\nend\n" +
		"x := %s\ny := %s\nloop for i := 0 to 3\nprint(f(x, y))\nend\nt.get(y)",
	items(`a.get(b); a.insert(b, 7); a.count()`),
	items(`t; {3: 1}; 3; 41; 70000; 70001; -1; 4294967299; 3.0; "3"; "é"; "new"`),
}, {
	"tables.honu", "#lang honu\nfunction f(a, b) { %s }\nvar t = mutable_hash();\nfor i in \"3\" :: \"é\" :: 70000 :: -1 :: (0 to 40) do hash_update(t, i, [i]);\n" +
		"var x = %s;\nvar y = %s;\nfor i in 3 do print(f(x, y));\nhash_lookup(t, y, 0);\nvar late = 1",
	items(`hash_lookup(a, b); hash_lookup(a, b, 7); hash_lookup(a, b, late); hash_update(a, b, 7); hash_update(a, b, late)`),
	items(`t; 3; 41; 70000; 70001; -1; 4294967299; 3.0; "3"; "é"; "new"`),
}}

// largerData has what generated programs are too small for: tables that have an index,
// and arrays that share their storage.
var largerData = []generate.Program{{
	File: "larger.hnb",
	Text: "{ a = []; b = [];\nfor (i = 0; i < 80; i = i + 1) {\nb = a;\na = a + [i];\nif i > 70 then b = b + [len(a)];\na[0] = len(b + [a]) };\n[a[0], a[79], b[79]] }",

	Conditions:  []string{"len(a + [1]) > 70", "a[i - 1] > 75"},
	Expressions: []string{"a = a + [1]", "b + [2]"},
}, {
	File: "keys.hnb",
	Text: "{ t = {}; s = \"\";\nfor (i = 0; i < 60; i = i + 1) {\nk = \"k\" + String(i - Int(i / 13) * 13);\nt[k] = if i < 13 then i else t[k] + 1;\ns = s + String(t[k]) };\n[s, t] }",

	Conditions:  []string{`t["k4"] > 5`, `k + String(i) == "k330"`},
	Expressions: []string{`t["k4"] = 99`, "s = s + String(i)"},
}, {
	File: "larger.bud",
	Text: "t := {}\nsum := 0\nloop for i := 0 to 120\nk := ((i * 7) & 31) + (i & 2) * 50000\nsum := sum + (t.insert(k, t.get(k) or i) or 0)\nend\n[sum, t]",

	Conditions:  []string{"t.get(4) = 28", "t.insert(1, 5) = 0"},
	Expressions: []string{"t.insert(1, 99)", "t.remove(4)"},
}, {
	File: "larger.honu",
	Text: "#lang honu\nvar t = mutable_hash();\nfor i in 120 do {\nvar k = i * 7 % 20 + i % 2 * 50000;\nhash_update(t, k, hash_lookup(t, k, 0) + i) };\nt",

	Conditions:  []string{"hash_lookup(t, 4, 0) > 50"},
	Expressions: []string{"hash_update(t, 4, 99)", "for j in 30 do hash_update(t, j, 0)"},
}}

func TestNativeOperationsAgreeWithTheLanguage(t *testing.T) {
	for _, suite := range append(slices.Concat(nativeSuites, tableSuites), textSuite) {
		t.Run(suite.file, func(t *testing.T) {
			t.Parallel()
			for _, form := range suite.forms {
				seconds := suite.operands[:1]
				if strings.Contains(form, " b") || strings.Contains(form, "(b") || strings.Contains(form, "[b]") {
					seconds = suite.operands
				}
				for _, a := range suite.operands {
					for _, b := range seconds {
						text := fmt.Sprintf(suite.program, form, a, b)
						want := open(t, suite.file, text).finishIn(func() int64 { return 1 })
						if got := open(t, suite.file, text).finishIn(func() int64 { return forever }); got != want {
							t.Fatalf("%s\n%s", text, difference(got, want))
						}
					}
				}
			}
		})
	}
}

func TestCommonWorkStaysInTheFastLoop(t *testing.T) {
	for name, text := range map[string]string{
		"two literals.hnb": `{ d = [{"key": 1}, {"key": 2}]; for (i = 0; i < 500; i = i + 1) d[i - Int(i / 2) * 2]["key"] + len("text") }`,
		"keys.bud":         "t := {}\nloop for i := 0 to 20\nt.insert(i * 9999, 0)\nend\nloop for i := 0 to 500\nt.insert(9999, t.get(i) or t.count())\nend",
		"void.honu":        "#lang honu\nfor i in 500 do void(i)",
		"symbols.honu":     "#lang honu\nvar s = 'plus;\nfor i in 500 do s == 'plus",
	} {
		m := open(t, name, text)
		m.finishIn(func() int64 { return forever })
		if stats := m.Stats(); m.Exception() != nil || stats.SlowPaths+stats.Fallbacks > 50 {
			t.Errorf("%s: %+v, with the exception %v:\n%s", name, stats, m.Exception(), m.DisassembleFused())
		}
	}
}

func TestLongCodeOutsideLoopsIsNotTranslated(t *testing.T) {
	once := strings.Repeat("x = x + 1;\n", 1000)
	m := open(t, "t.hnb", "{ x = 0;\n"+once+"while x < 100000 { x = x + 1 };\n"+once+"x }")
	m.runTo(forever)
	if result, _ := m.Result(); result.Text(20) != "101000" {
		t.Errorf("the result is %s", result.Text(20))
	}
	if fused := m.Stats().Steps; fused < m.Step()*9/10 {
		t.Errorf("fused code ran %d steps of %d", fused, m.Step())
	}
	if listing := m.DisassembleFused(); strings.Count(listing, "\n") > 10 {
		t.Errorf("more than the loop is translated:\n%.500s", listing)
	}
}

func TestRunYieldsThoughItAllocatesOnlyWithinSteps(t *testing.T) {
	m := open(t, "t.honu", `#lang honu
		class V(x, y) { plus(o) { new V(x + o.x, y + o.y) } }
		var d = new V(1, 2)
		fold p = d, i in 0 to 300000 do p->plus(d)`)
	for range 5 {
		before := m.Work()
		m.Run(interp.Limits{Steps: forever})
		if made := m.Work() - before; made > 9<<20 {
			t.Fatalf("it did not return until it had made %d bytes", made)
		}
	}
}
