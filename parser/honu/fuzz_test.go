package honu

import (
	"strings"
	"testing"

	"hbdbg/parser"
	"hbdbg/parser/internal/fronttest"
)

// FuzzParse checks that any text gets a tree or printable errors, that all spans
// lie in their source, and that an expanded program is a program.
func FuzzParse(f *testing.F) {
	for _, path := range []string{fronttest.Cases, "../../testprogs/testdata/conformance/honu.txtar"} {
		for _, file := range fronttest.Archive(f, path).Files {
			if text := string(file.Data); strings.HasPrefix(text, macros) || strings.HasPrefix(text, types) {
				f.Add(text)
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		src := parser.NewSource("t.honu", text)
		fronttest.CheckTokensTile(t, src, Highlight(src, nil))
		p, err := Parse(src)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "t.honu:") {
				t.Fatalf("the error does not say where: %v", err)
			}
			return
		}
		checkSpans(t, p.Tree, src)
		typed := parser.NewSource("expression", text[strings.LastIndex(strings.TrimSpace(text), "\n")+1:])
		if tree, err := p.ParseExpression(typed, nil); err == nil {
			checkSpans(t, tree, typed)
		} else if !strings.HasPrefix(err.Error(), "expression:") {
			t.Fatalf("the error does not say where: %v", err)
		}
		expanded, _ := Expand(src)
		if list := diagnose(expanded); len(list) > 0 && !strings.Contains(list[0].Message, "limit") {
			t.Fatalf("%v\nin\n%s", list, expanded)
		}
	})
}

func checkSpans(t *testing.T, n parser.Node, src *parser.Source) {
	if span := n.Extent(); span.Start > span.End || span.End > len(src.Text) {
		t.Fatalf("%T at %v is outside %q", n, span, src.Text)
	}
	if fn, ok := n.(*parser.Function); ok && fn.Source != nil {
		src = fn.Source
	}
	for _, child := range parser.Children(n) {
		checkSpans(t, child, src)
	}
}
