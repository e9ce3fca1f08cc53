package honeybadger

import (
	"fmt"

	"hbdbg/parser"
)

// maxDepth bounds the levels of a tree, and so the stack of whatever walks it.
const maxDepth = 200_000

// descend enters an operand; the outermost is nested in nothing.
func (p *reader) descend() {
	if p.nesting > parser.MaxNesting {
		p.halt(p.tok.Span, complaint{
			fmt.Sprintf("nesting is deeper than the limit of %d", parser.MaxNesting),
			"move inner parts into variables or functions",
		})
	}
	p.nesting++
}

func (p *reader) ascend() { p.nesting-- }

// link counts one more node of a chain that has length nodes so far.
func (p *reader) link(length int) {
	p.links++
	if length > maxDepth {
		p.haltTooDeep(p.tok.Span)
	}
}

// checkDepth catches chains that are too long only when taken together.
func (p *reader) checkDepth(root parser.Node) {
	if p.links+parser.MaxNesting < maxDepth {
		return
	}
	if n := nodeBelow(root, maxDepth); n != nil {
		p.haltTooDeep(n.Extent())
	}
}

// nodeBelow returns a node more than levels below n, or nil.
func nodeBelow(n parser.Node, levels int) parser.Node {
	if statement, ok := n.(*parser.Statement); ok {
		n = statement.Inner
	}
	if levels < 0 {
		return n
	}
	for _, child := range parser.Children(n) {
		if deep := nodeBelow(child, levels-1); deep != nil {
			return deep
		}
	}
	return nil
}

func (p *reader) haltTooDeep(span parser.Span) {
	p.halt(span, complaint{
		fmt.Sprintf("this expression is chained deeper than the limit of %d", maxDepth),
		"split it into several statements",
	})
}
