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

// The stray character at the end would be the error if the reader got that far.
func TestLongChainsAreRefusedAsTheyAreRead(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ start, link, want string }{
		{macros, "+1", "chained deeper"}, {types + "{ (x", "-2*x", "chained deeper"}, {types + "f", "()", "chained deeper"},
		{macros, "!", "nesting is deeper"}, {macros, "if()else ", "nesting is deeper"}, {types, "1?1:", "nesting is deeper"},
	} {
		wantError(t, c.start+strings.Repeat(c.link, 200_005)+"@", c.want)
	}
}

func TestManyOperatorsNeedNotBeDeep(t *testing.T) {
	t.Parallel()
	wantError(t, types+"1"+strings.Repeat("+1"+strings.Repeat("*1", 500), 401)+"`", "double quotes")
	wantError(t, types+strings.Repeat("1?1:1;", 200_005)+"`", "double quotes")
	wantError(t, macros+strings.Repeat("1+1\n", 200_005)+"@", "unexpected character")
}

func TestNamesInDeepScopes(t *testing.T) {
	deep := func(inner string) string { return strings.Repeat("{ ", 70) + inner + strings.Repeat(" }", 70) }
	wantError(t, macros+deep("x; "+deep("x; y")+"; var y = 1")+"; var x = 1", "")
	wantError(t, macros+deep(deep("var y = 1; y")+"; "+deep("y")), "`y` is not defined")
}

func BenchmarkParse(b *testing.B) {
	for name, text := range map[string]string{
		"chain of 24 MB": macros + "1" + strings.Repeat("+1", 12<<20),
		"deep scopes":    macros + "var x = 1;" + strings.Repeat("{ var y = 1;", 2400) + strings.Repeat("x;", 60_000) + strings.Repeat("}", 2400),
		"long number":    macros + strings.Repeat("9", 600_000),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				diagnose(text)
			}
		})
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
	wantError(t, macros+"macro twice() { e:expression } { syntax(e + e) }\n"+strings.Repeat("twice ", 10)+`"`+strings.Repeat("a", 100_000)+`"`, "limit of 2000000")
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
