package typed

import (
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/internal/front"
)

// levels holds the left-associative operators. A higher level binds tighter.
var levels = map[string]int{
	"||": 1, "&&": 2, "==": 3, "!=": 3, "<": 4, "<=": 4, ">": 4, ">=": 4, "+": 5, "-": 5, "*": 6, "/": 6, "%": 6,
}

// Level is the dialect's [read.Levels].
func Level(spelling string) (level float64, isInfix bool) {
	if spelling == "=" {
		return 0, true
	}
	return float64(levels[spelling]), levels[spelling] > 0
}

// expression = conditional [ "=" expression ]
func (p *reader) expression() node {
	start := p.next
	left := p.conditional()
	if !p.accept("=") {
		return left
	}
	p.descend()
	right := p.expression()
	p.ascend()
	return &operation{p.since(start), "=", []node{left, right}}
}

// conditional = binary [ "?" expression ":" conditional ]
func (p *reader) conditional() node {
	start := p.next
	test := p.binary(1)
	if !p.accept("?") {
		return test
	}
	p.descend()
	then := p.expression()
	p.expect(":", "a conditional is written `test ? a : b`")
	otherwise := p.conditional()
	p.ascend()
	return &choice{p.since(start), test, then, otherwise}
}

// binary reads operators of at least the given level.
func (p *reader) binary(level int) node {
	start := p.next
	left := p.unary()
	for !p.atEnd() && levels[p.peek().Text] >= level {
		sign := p.take().Text
		right := p.binary(levels[sign] + 1)
		left = &operation{p.since(start), sign, []node{left, right}}
	}
	return left
}

// unary = ( "-" | "+" | "!" | "(" type ")" ) unary | postfix
func (p *reader) unary() node {
	p.descend()
	defer p.ascend()
	start := p.next
	switch t := p.peek(); {
	case p.accept("-") || p.accept("+") || p.accept("!"):
		operand := p.unary()
		return &operation{p.since(start), t.Text, []node{operand}}
	case t.Kind == read.Parens && len(t.Items) == 1 && p.isType(&t.Items[0]):
		n := &cast{}
		p.inside(p.take(), func() { n.to = p.typ() })
		n.operand = p.unary()
		n.Span = p.since(start)
		return n
	}
	return p.postfix()
}

// postfix = primary { "(" expressions ")" | "<" types ">" }
func (p *reader) postfix() node {
	start := p.next
	for n := p.primary(); ; {
		p.refuseUnsupported()
		switch {
		case p.peek().Kind == read.Parens:
			c := &call{callee: n}
			p.list(p.take(), func() { c.args = append(c.args, p.expression()) })
			c.Span, n = p.since(start), c
		case p.atTypeArguments():
			i := &instantiation{generic: n}
			for p.next++; !p.accept(">"); p.accept(",") {
				i.args = append(i.args, p.typ())
			}
			i.Span, n = p.since(start), i
		default:
			return n
		}
	}
}

func (p *reader) atTypeArguments() bool {
	if !p.at("<") {
		return false
	}
	n := 1
	for ; p.isType(p.ahead(n)); n += 2 {
		if after := p.ahead(n + 1).Text; after != "," {
			return after == ">"
		}
	}
	return n == 1 && p.ahead(1).Text == ">"
}

func (p *reader) refuseUnsupported() {
	switch t := p.peek(); t.Text {
	case "[":
		p.fail(t.Span, "indexing with `[ ]` is unsupported", "use lists, with `list`, `first` and `rest`")
	case "++", "--", "+=", "-=", "*=", "/=", "%=":
		p.fail(t.Span, t.Describe()+" is unsupported", "write the assignment out, as in `x = x + 1`")
	case ".":
		p.fail(t.Span, "selecting a field with `.` is unsupported", "this dialect has no classes")
	}
}

func (p *reader) primary() node {
	p.refuseUnsupported()
	switch t := p.peek(); {
	case p.at("<") || p.at("function") || p.isType(t) && p.ahead(1).Text == "function":
		return p.function(false)
	case p.isType(t):
		p.expected("an expression", "a cast has parentheses of its own: `(int) x`, `((int -> int)) f`")
	case p.at("else"):
		p.fail(t.Span, "this `else` belongs to no `if`", "")
	case p.at("if") || p.at("return"):
		p.expected("an expression", t.Describe()+" starts a statement; an expression chooses with `test ? a : b`")
	case t.Kind == read.Name && !IsReserved(t.Text) || t.Kind == read.Number || t.Kind == read.String:
		return kept(p.take())
	case t.Kind == read.Braces:
		return p.block(p.take(), false)
	case t.Kind == read.Parens:
		n := &paren{Span: t.Span}
		p.inside(p.take(), func() { n.inner = p.expression() })
		return n
	case p.at(";") && (p.next == 0 || p.ahead(-1).Kind == read.Braces || p.ahead(-1).Text == ";"):
		p.expected("an expression", "there is no empty statement, and no "+front.Quote(";")+" after a function's definition")
	}
	p.expected("an expression", "")
	return nil
}
