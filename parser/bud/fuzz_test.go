package bud

import (
	"testing"

	"hbdbg/parser"
	"hbdbg/parser/internal/fronttest"
)

const everyConstruct = `function f(a, b,)
    loop #l for i := a down to -1 inclusive step 0 - b
        if not a.get(i) and ~i & 1 xor b
            continue #l
        else if i as Real > 1.5
            break (return this(1, 2))
        else
            x := y := {"k\u{e9}": [i,]}
        end
    end
end
print((loop until f(1, 2) or readline()
end))
`

// FuzzParse checks what must hold of any text at all.
func FuzzParse(f *testing.F) {
	f.Add(everyConstruct)
	fronttest.AddCases(f)
	outer := mustParse(f, everyConstruct)
	f.Fuzz(func(t *testing.T, text string) {
		src := source(text)
		fronttest.CheckTokensTile(t, src, Highlight(src))
		program, err := Parse(src)
		fronttest.CheckAgreement(t, Check(src), err)
		if err == nil {
			checkNests(t, program, program.Span)
		}
		if expression, err := ParseExpression(src, outer, nil); err == nil {
			checkNests(t, expression, expression.Span)
		}
	})
}

// checkNests checks that a tree is whole, and each node within the nearest one
// that has text.
func checkNests(t *testing.T, n parser.Node, within parser.Span) {
	span := n.Extent()
	if _, isFunction := n.(*parser.Function); isFunction && span == (parser.Span{}) {
		within = parser.Children(n)[0].Extent() // it may lie outside the top level's statements
	} else if span != (parser.Span{}) {
		if span.End < span.Start || !within.Contains(span) {
			t.Fatalf("%T at %v is not within %v", n, span, within)
		}
		within = span
	}
	for _, child := range parser.Children(n) {
		checkNests(t, child, within)
	}
}
