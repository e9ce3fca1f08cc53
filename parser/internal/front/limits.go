package front

import (
	"fmt"

	"hbdbg/parser"
)

// MaxDepth bounds the levels of a tree, not counting Statements, and so the
// stack of whatever walks it. A flat chain such as a + b + … is not nested in
// the source, but makes a deep tree.
const MaxDepth = 200_000

// HaltTooNested reports source nested deeper than parser.MaxNesting.
func (r *Report) HaltTooNested(span parser.Span) {
	r.Halt(span, fmt.Sprintf("nesting is deeper than the limit of %d", parser.MaxNesting), "move inner parts into variables or functions")
}

// HaltTooDeep reports a tree deeper than MaxDepth.
func (r *Report) HaltTooDeep(span parser.Span) {
	r.Halt(span, fmt.Sprintf("this expression is chained deeper than the limit of %d", MaxDepth), "split it into several statements")
}

// CheckDepth halts the report if the tree at root is deeper than MaxDepth.
func (r *Report) CheckDepth(root parser.Node) {
	if span, found := below(root, MaxDepth); found {
		r.HaltTooDeep(span)
	}
}

// below finds a node more than levels below n, and the nearest text around it.
func below(n parser.Node, levels int) (span parser.Span, found bool) {
	if statement, ok := n.(*parser.Statement); ok {
		n = statement.Inner
	}
	if levels < 0 {
		return n.Extent(), true
	}
	for _, child := range parser.Children(n) {
		span, found = below(child, levels-1)
		if found {
			if span == (parser.Span{}) {
				span = n.Extent()
			}
			return span, true
		}
	}
	return parser.Span{}, false
}
