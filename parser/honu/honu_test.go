package honu

import (
	"errors"
	"strings"
	"testing"

	"hbdbg/parser"
	"hbdbg/parser/internal/fronttest"
)

const (
	macros = "#lang honu\n"
	types  = "#honu\n"
)

func diagnose(text string) parser.Diagnostics {
	_, err := Parse(parser.NewSource("t.honu", text))
	list, _ := errors.AsType[parser.Diagnostics](err)
	return list
}

func TestDiagnostics(t *testing.T) {
	fronttest.CheckCases(t, func(text string) parser.Diagnostics {
		list := diagnose(text)
		if len(list) == 0 {
			t.Errorf("no error in\n%s", text)
		}
		return list
	})
}

// wantError checks that text has one error, which mentions want, or else none.
func wantError(t *testing.T, text, want string) {
	t.Helper()
	if list := diagnose(text); len(list) != min(1, len(want)) || want != "" && !strings.Contains(list[0].Message, want) {
		t.Errorf("%.60q…: got %.300v, want %q", text, list, want)
	}
}

func TestNestingLimit(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ start, open, inner, closer, end string }{
		{macros, "(", "1", ")", ""}, {macros, "[", "1", "]", ""}, {macros, "{", "1", "}", ""}, {macros, "- ", "1", "", ""},
		{macros, "1 :: ", "1", "", ""}, {macros, "if (1) 1 else ", "1", "", ""}, {macros, "fun(){", "1", "}", ""}, {macros, "cond 1: ", "1", "", ""},
		{types, "(", "1", ")", ";"}, {types, "{", "1;", "};", ""}, {types, "!", "1", "", ";"}, {types, "(obj)", "1", "", ";"},
		{types, "if (1) ", "1;", "", ""}, {types, "1 ? 1 : ", "1", "", ";"}, {types, "(-> ", "int", ")", " f = first;"},
	} {
		nested := func(depth int) string {
			return c.start + strings.Repeat(c.open, depth) + c.inner + strings.Repeat(c.closer, depth) + c.end
		}
		wantError(t, nested(parser.MaxNesting), "")
		wantError(t, nested(parser.MaxNesting+5), "nesting is deeper")
	}
}

func TestChainLimit(t *testing.T) {
	t.Parallel()
	for _, header := range []string{macros, types} {
		wantError(t, header+"1"+strings.Repeat("+1", 50_000)+";", "")
		wantError(t, header+"first"+strings.Repeat("()", 200_005)+";", "chained deeper")
	}
}

func TestExpansionLimits(t *testing.T) {
	t.Parallel()
	// Each use takes one token off, and the last finds the plain macro.
	const peel = macros + "macro peel() { (next rest ...) } { syntax(next (rest ...)) }\nmacro stop() { () } { syntax(0) }\n"
	peeling := func(depth int) string { return peel + "peel(" + strings.Repeat("peel ", depth-2) + "stop)" }
	wantError(t, peeling(999), "")
	wantError(t, peeling(1000), "limit of 1000")

	wantError(t, macros+"macro grow() { (t ...) } { syntax(grow(t ... t ...)) }\ngrow(1)", "limit of 2000000")
	wantError(t, macros+"macro twice() { e:expression } { syntax(e + e) }\n"+strings.Repeat("twice ", 60)+"1", "limit of 2000000")
	wantError(t, macros+"macro m() { (a ... b ... c ... d ... e ... f ... ;) } { syntax(0) }\nm("+strings.Repeat("1 ", 200)+")", "steps")
	wantError(t, macros+strings.Repeat("9", 700_000), "larger than the limit")
}

// These take exponential or quadratic time unless trial parses are remembered.
func TestLookaheadIsNotRepeated(t *testing.T) {
	t.Parallel()
	wantError(t, macros+strings.Repeat("cond true: 1\n", 5000), "")
	const either = "pattern p() { e:expression ! } { e:expression }\nmacro m() { x:p } { syntax(x_e) }\n"
	wantError(t, macros+either+strings.Repeat("m ", 200)+"1", "")
	wantError(t, macros+"macro all() { (e:expression ...) } { syntax([e ...]) }\nall("+strings.Repeat("1, ", 50_000)+")", "")
}

func TestHighlight(t *testing.T) {
	letters := map[parser.Class]string{
		parser.ClassPlain: ".", parser.ClassKeyword: "k", parser.ClassBuiltin: "b", parser.ClassName: "n",
		parser.ClassConstant: "c", parser.ClassString: "s", parser.ClassOperator: "o", parser.ClassComment: "/",
	}
	for text, want := range map[string]string{
		macros + `var a? = first(p.for) :: 'if # note`: "/knob.n.n.o.c/",
		macros + `"a\" 1.5 @ "open`:                    "/sc.s",
		types + `int a = b ? "\"" : true; /* open`:     "/bnon.s.c./",
	} {
		got := ""
		for _, token := range Highlight(parser.NewSource("", text), nil) {
			got += letters[token.Class]
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
