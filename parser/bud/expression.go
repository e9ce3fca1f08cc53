package bud

import "hbdbg/parser"

// statement = if | loop | exit | assignment
func (p *reader) statement() parser.Node {
	if p.tok.kind.isControl() {
		return p.control()
	}
	return p.assignment()
}

// expression is a statement whose value is used.
func (p *reader) expression() parser.Node { return p.valued(p.statement()) }

func (p *reader) control() parser.Node {
	p.descend()
	defer p.ascend()
	switch p.tok.kind {
	case tokIf:
		return p.conditional()
	case tokLoop:
		return p.loop()
	case tokEOF:
		p.fail(p.missingExpression())
	}
	return p.exit()
}

// assignment = name ":=" assignment | binary
func (p *reader) assignment() parser.Node {
	if !p.at(tokName) || p.next.kind != tokAssign {
		n := p.binary(logical)
		if p.at(tokAssign) {
			p.fail(p.badTarget(n))
		}
		return n
	}
	p.descend()
	name := p.advance()
	p.advance()
	v := p.scope.declare(p.text(name))
	value := p.assignment()
	v.settled = true
	p.ascend()
	return &parser.Assign{Span: p.since(name.Start), Var: v.Variable, Value: value}
}

// binary = term { operator term | "as" name }, with operators no looser than loosest
func (p *reader) binary(loosest level) parser.Node {
	start := p.tok.Start
	left := p.term()
	for length := 1; p.tok.level >= loosest; length++ {
		operator := p.advance()
		p.link(length)
		if operator.kind == tokAs {
			left = p.conversion(start, left)
			continue
		}
		right := p.binary(operator.level + 1)
		if operator.kind == tokAnd || operator.kind == tokOr {
			left = &parser.Logic{Span: p.since(start), Or: operator.kind == tokOr, Left: left, Right: right}
		} else {
			p.warnOfGrouping(operator, left, right)
			left = p.apply(start, operator.op, left, right)
		}
	}
	if logic, ok := left.(*parser.Logic); ok && !isBoolean(logic) {
		return &parser.Group{Span: logic.Span, Inner: &parser.Apply{Op: ToBoolean, Args: []parser.Node{logic}}}
	}
	return left
}

// isBoolean reports whether n plainly gives a Boolean, and needs no conversion.
func isBoolean(n parser.Node) bool {
	switch n := n.(type) {
	case *parser.Literal:
		_, ok := n.Value.(parser.Bool)
		return ok
	case *parser.Apply:
		op, ok := n.Op.(Operator)
		return ok && (op.compares() || op == Not || op == Xor) || n.Op == ToBoolean
	case *parser.Logic:
		return isBoolean(n.Right) && isBoolean(n.Left)
	case *parser.Group:
		_, checked := n.Inner.(*parser.Logic)
		return checked || isBoolean(n.Inner)
	}
	return false
}

func (p *reader) conversion(start int, operand parser.Node) parser.Node {
	name := p.expectName("a type", "a conversion is written `x as Integer`")
	p.warnOfUnknownType(name)
	n := p.apply(start, Convert(p.text(name)), operand)
	if p.tok.level > conversion {
		p.report(p.tok.Span, complaint{p.quote(p.tok) + " cannot follow a conversion", "put parentheses around the conversion, as in `(x as String) + s`"})
	}
	return n
}

func (p *reader) apply(start int, op parser.Op, args ...parser.Node) parser.Node {
	return &parser.Apply{Span: p.since(start), Op: op, Args: args}
}
