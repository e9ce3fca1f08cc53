package honeybadger

import (
	"slices"
	"strings"
	"testing"

	"hbdbg/parser"
)

// FuzzParse checks what must hold of any text at all.
func FuzzParse(f *testing.F) {
	for _, test := range treeTests {
		f.Add(test.text)
	}
	for pair := range slices.Chunk(readCheckCases(f).Files, 2) {
		f.Add(string(pair[0].Data))
	}
	f.Fuzz(func(t *testing.T, text string) {
		src := source(text)
		checkTokensTile(t, src)
		list := Check(src)
		if report := list.Error(); report != parser.Printable(report) {
			t.Errorf("report is not printable: %q", report)
		}
		program, err := Parse(src)
		isError := func(d *parser.Diagnostic) bool { return d.Severity == parser.SeverityError }
		if slices.ContainsFunc(list, isError) != (err != nil) {
			t.Fatalf("Parse says %v, but Check says %v", err, list)
		}
		if err == nil {
			walk(program, func(n parser.Node) { checkChildrenNest(t, n) })
		}
	})
}

func checkTokensTile(t *testing.T, src *parser.Source) {
	end := 0
	for _, token := range Highlight(src) {
		if token.Start < end || token.End <= token.Start || strings.TrimSpace(src.Text[end:token.Start]) != "" {
			t.Fatalf("token %v does not follow offset %d", token, end)
		}
		end = token.End
	}
	if rest := src.Text[end:]; strings.TrimSpace(rest) != "" {
		t.Errorf("no token for %q", rest)
	}
}

func checkChildrenNest(t *testing.T, n parser.Node) {
	free := n.Extent()
	for _, child := range parser.Children(n) {
		if !free.Contains(child.Extent()) {
			t.Fatalf("%s at %v is not within %v", show(child), child.Extent(), free)
		}
		free.Start = child.Extent().End
	}
}
