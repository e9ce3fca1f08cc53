package bud

import (
	"slices"
	"strings"
	"testing"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
	"hbdbg/parser/internal/fronttest"
)

func source(text string) *parser.Source { return parser.NewSource("t.bud", text) }

func TestCheck(t *testing.T) {
	fronttest.CheckCases(t, func(text string) parser.Diagnostics { return Check(source(text)) })
}

func TestCheckStopsAndSaysSo(t *testing.T) {
	for line, want := range map[string]int{"1 +\n": front.MaxErrors, "\u00a0\n": front.MaxErrors, "print()\n": front.MaxWarnings} {
		list := Check(source(strings.Repeat(line, 1000)))
		if len(list) != want+1 || !strings.HasPrefix(list[want].Message, "more than") {
			t.Errorf("%q: got %d diagnostics, ending in %v", line, len(list), list[len(list)-1])
		}
	}
}

func mustParse(t testing.TB, text string) *parser.Function {
	t.Helper()
	program, err := Parse(source(text))
	if err != nil {
		t.Fatalf("%.40q: %v", text, err)
	}
	return program
}

// wantSoleError checks that text has one error, which mentions want.
func wantSoleError(t *testing.T, text, want string) {
	t.Helper()
	_, err := Parse(source(text))
	fronttest.CheckSoleError(t, text, err, want)
}

func TestNestingLimit(t *testing.T) {
	for open, closer := range map[string]string{
		"(": ")", "[": "]", "{1:": "}", "print(": ")", "not ": "", "x := ": "", "return ": "", "if 1\n": "\nend", "loop\n": "\nend",
	} {
		nest := func(depth int) string { return strings.Repeat(open, depth) + "1" + strings.Repeat(closer, depth) }
		mustParse(t, nest(parser.MaxNesting))
		wantSoleError(t, nest(parser.MaxNesting+1), "nesting")
	}
}

func TestDepthLimit(t *testing.T) {
	const margin = 10 // for the scopes around a program
	for _, chain := range [][3]string{{"1", "+1", ""}, {"print(1)", ".pop()", ""}, {"if 1\n", "else if 1\n", "end"}} {
		text := func(links int) string { return chain[0] + strings.Repeat(chain[1], links) + chain[2] }
		mustParse(t, text(front.MaxDepth-margin))
		wantSoleError(t, text(front.MaxDepth+margin), "chained")
	}
	half := strings.Repeat("+1", front.MaxDepth/2)
	wantSoleError(t, "(1"+half+")"+half, "chained")
}

func TestParseExpression(t *testing.T) {
	program := mustParse(t, "function f()\nend\nx := 1")
	inSight := map[string]*parser.Variable{"y": {Name: "y", Lexical: true}}
	for text, want := range map[string]string{
		"f() + y": "", "y[0][1] = Void": "", "z := y": "", `[1].count()`: "",
		"x": "no variable `x`", "this()": "debugger", "break": "no loop", "function g()\nend": "top level",
	} {
		_, err := ParseExpression(source(text), program, inSight)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestHighlight(t *testing.T) {
	const (
		plain             = parser.ClassPlain
		keyword           = parser.ClassKeyword
		builtin           = parser.ClassBuiltin
		name              = parser.ClassName
		constant          = parser.ClassConstant
		text              = parser.ClassString
		operator, comment = parser.ClassOperator, parser.ClassComment
	)
	for spaced, want := range map[string][]parser.Class{
		"if not x <= 1.5 //c":                            {keyword, keyword, name, operator, constant, comment},
		"loop # a for to := 1 down to step step 2\nstep": {keyword, constant, constant, keyword, name, operator, constant, keyword, keyword, name, keyword, constant, name},
		`print ( s . len as Real $ "a" "b`:               {builtin, plain, name, plain, builtin, keyword, builtin, plain, text, text},
	} {
		src := source(spaced)
		var texts []string
		var classes []parser.Class
		for _, token := range Highlight(src) {
			texts, classes = append(texts, src.Slice(token.Span)), append(classes, token.Class)
		}
		if !slices.Equal(texts, strings.Fields(spaced)) || !slices.Equal(classes, want) {
			t.Errorf("%s: got %q as %v, want %v", spaced, texts, classes, want)
		}
	}
}

func BenchmarkParse(b *testing.B) {
	const lines = "loop for i := 0 to 9\n  if a.get(i) < (i + 1) // why\n    print([\"less\", 2.5])\n  end\nend\n"
	text := "a := []\n" + strings.Repeat(lines, 10_000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		mustParse(b, text)
	}
}

func BenchmarkRefuseLongChain(b *testing.B) {
	src := parser.NewSource("t.bud", "1"+strings.Repeat("+1", 12<<20))
	for b.Loop() {
		if _, err := Parse(src); err == nil {
			b.Fatal("it was accepted")
		}
	}
}
