package honeybadger

import (
	"testing"

	"hbdbg/parser"
	"hbdbg/parser/internal/fronttest"
)

// FuzzParse checks what must hold of any text at all.
func FuzzParse(f *testing.F) {
	for _, test := range treeTests {
		f.Add(test.text)
	}
	fronttest.AddCases(f)
	f.Fuzz(func(t *testing.T, text string) {
		src := source(text)
		fronttest.CheckTokensTile(t, src, Highlight(src))
		program, err := Parse(src)
		fronttest.CheckAgreement(t, Check(src), err)
		if err == nil {
			walk(program, func(n parser.Node) { checkChildrenNest(t, n) })
		}
	})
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
