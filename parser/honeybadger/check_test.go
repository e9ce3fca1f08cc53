package honeybadger

import (
	"slices"
	"strings"
	"testing"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
	"hbdbg/parser/internal/fronttest"
)

func TestCheck(t *testing.T) {
	fronttest.CheckCases(t, func(text string) parser.Diagnostics { return Check(source(text)) })
}

func TestCheckStopsAndSaysSo(t *testing.T) {
	for statement, want := range map[string]int{"1 + ;": front.MaxErrors, "# no\n": front.MaxErrors, "~1;": front.MaxWarnings} {
		list := Check(source("{" + strings.Repeat(statement, 1000) + "1}"))
		if len(list) != want+1 || !strings.HasPrefix(list[want].Message, "more than") {
			t.Errorf("%q: got %d diagnostics, ending in %v", statement, len(list), list[len(list)-1])
		}
	}
}

// wantSoleError checks that text has one error, which mentions want.
func wantSoleError(t *testing.T, text, want string) {
	t.Helper()
	_, err := Parse(source(text))
	fronttest.CheckSoleError(t, text, err, want)
}

func TestNestingLimit(t *testing.T) {
	for open, closer := range map[string]string{
		"(": ")", "[": "]", "{": "}", `{"k":`: "}", "f(": ")", "a[": "]", "print(": ")",
		"-": "", "x = ": "", "fun : ": "", "if a then ": "", "while a {": "}", "try {": "} catch E: 1",
	} {
		nest := func(depth int) string { return strings.Repeat(open, depth) + "1" + strings.Repeat(closer, depth) }
		mustParse(t, source(nest(parser.MaxNesting)))
		wantSoleError(t, nest(parser.MaxNesting+1), "nesting")
	}
	wantSoleError(t, strings.Repeat(`Record["k":`, 2*parser.MaxNesting), "nesting")
}

func TestDepthLimit(t *testing.T) {
	for link, last := range map[string]string{"1+": "1", "if a then 1 else ": "1", "()": "()"} {
		mustParse(t, source(strings.Repeat(link, front.MaxDepth)+last))
		wantSoleError(t, strings.Repeat(link, front.MaxDepth+1)+last, "chained")
	}
	half := strings.Repeat("+1", front.MaxDepth/2)
	mustParse(t, source("[1"+half+", 1"+half+", 1"+half+"]"))
	wantSoleError(t, "(1"+half+")"+half, "chained")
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
		"if not x <= 1.5 then //c":   {keyword, keyword, name, operator, constant, keyword, comment},
		"not = Int ( true ) \u00a0;": {name, operator, builtin, plain, constant, plain, plain},
		`catch Oops $ "a" "b`:        {keyword, name, plain, text, text},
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
	const line = `f = fun a, b : if a[i] < (b + 1) then { print("less"); g(a, 2.5) } else d["k"] = 3; // why` + "\n"
	src := source("{" + strings.Repeat(line, 10_000) + "1}")
	b.SetBytes(int64(len(src.Text)))
	for b.Loop() {
		mustParse(b, src)
	}
}
