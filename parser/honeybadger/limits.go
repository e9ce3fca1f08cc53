package honeybadger

import (
	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// descend enters an operand; the outermost is nested in nothing.
func (p *reader) descend() {
	if p.nesting > parser.MaxNesting {
		p.HaltTooNested(p.tok.Span)
		p.endText()
	}
	p.nesting++
}

func (p *reader) ascend() { p.nesting-- }

// link counts one more node of a chain that has length nodes so far.
func (p *reader) link(length int) {
	p.links++
	if length > front.MaxDepth {
		p.HaltTooDeep(p.tok.Span)
		p.endText()
	}
}

// checkDepth catches chains that are too long only when taken together.
func (p *reader) checkDepth(root parser.Node) {
	if p.links+parser.MaxNesting >= front.MaxDepth {
		p.CheckDepth(root)
	}
}
