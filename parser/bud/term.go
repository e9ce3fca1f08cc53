package bud

import "hbdbg/parser"

// term = ( "not" | "~" ) term | ( name | call ) { method } | literal | "(" expression ")"
func (p *reader) term() parser.Node {
	p.descend()
	defer p.ascend()
	switch start := p.tok.Start; {
	case p.at(tokNot) || p.at(tokTilde):
		op := p.advance().op
		return p.apply(start, op, p.term())
	case p.at(tokName) || p.at(tokThis):
		return p.methods(start, p.nameOrCall())
	case p.tok.kind.isControl():
		p.report(p.tok.Span, complaint{p.quote(p.tok) + " needs parentheses to be used as a value", "write `(` before it, and `)` where it ends"})
		return p.control()
	}
	n := p.literal()
	if p.at(tokDot) && p.next.kind == tokName && !p.inDebugger {
		p.report(p.tok.Span, complaint{"a method can be called only on a variable or a call", "assign this value to a variable first"})
	}
	return p.methods(n.Extent().Start, n)
}

// literal also reads an expression in parentheses.
func (p *reader) literal() parser.Node {
	switch t := p.tok; {
	case t.kind.isNumber() || t.isMinus() && p.next.kind.isNumber() && p.next.Start == t.End:
		return p.number()
	case t.kind == tokString:
		return p.stringLiteral()
	case p.accept(tokTrue) || p.accept(tokFalse):
		return &parser.Literal{Span: t.Span, Value: parser.Bool(t.kind == tokTrue)}
	case p.accept(tokLeftParen):
		inner := p.enclosed(t)
		return &parser.Group{Span: p.since(t.Start), Inner: inner}
	case p.accept(tokLeftBracket):
		return p.apply(t.Start, List, p.expressions(t, true)...)
	case p.accept(tokLeftBrace):
		return p.apply(t.Start, Map, p.entries(t)...)
	}
	p.fail(p.missingExpression())
	return nil
}

// call = ( name | "this" ) "(" [ expression { "," expression } ] ")"
func (p *reader) nameOrCall() parser.Node {
	name := p.advance()
	if name.kind == tokName && !p.at(tokLeftParen) {
		return p.read(name)
	}
	if !p.at(tokLeftParen) {
		p.fail(name.Span, complaint{"`this` can only be called", "`this(…)` calls the function that it is in"})
	}
	p.checkCallee(name)
	return p.callOf(name, p.expressions(p.advance(), false))
}

// method = "." name "(" [ expression { "," expression } ] ")"
func (p *reader) methods(start int, receiver parser.Node) parser.Node {
	for length := 1; ; length++ {
		switch open := p.tok; {
		case p.at(tokDot) && p.next.kind != tokInteger:
			p.advance()
			receiver = p.method(start, receiver)
		case p.inDebugger && p.accept(tokLeftBracket):
			receiver = p.apply(start, Method("get"), receiver, p.enclosed(open))
		default:
			return receiver
		}
		p.link(length)
	}
}

func (p *reader) method(start int, receiver parser.Node) parser.Node {
	name := p.expectName("a method", "")
	if !p.at(tokLeftParen) {
		p.fail(name.Span, complaint{"Bud has no fields", fieldHint(p.text(name))})
	}
	args := p.expressions(p.advance(), false)
	p.warnOfBadMethod(name, len(args))
	return p.apply(start, Method(p.text(name)), append([]parser.Node{receiver}, args...)...)
}

func (p *reader) expressions(open token, trailingComma bool) []parser.Node {
	var nodes []parser.Node
	p.list(open, trailingComma, func() { nodes = append(nodes, p.expression()) })
	return nodes
}

// entries returns the keys and values of a map, in turn.
func (p *reader) entries(open token) []parser.Node {
	var nodes []parser.Node
	p.list(open, true, func() {
		key := p.expression()
		p.expect(tokColon, "`:`", "a map is written `{key: value}`")
		nodes = append(nodes, key, p.expression())
	})
	return nodes
}

// enclosed reads one expression and the bracket that closes open.
func (p *reader) enclosed(open token) parser.Node {
	p.brackets = append(p.brackets, open)
	inner := p.expression()
	p.closeBracket(open, "")
	return inner
}

// list reads items with commas between them, and the bracket that closes open.
func (p *reader) list(open token, trailingComma bool, item func()) {
	p.brackets = append(p.brackets, open)
	for !p.at(open.kind.closer()) && !p.tok.kind.endsLine() {
		item()
		if !p.accept(tokComma) {
			break
		}
		if !trailingComma && p.at(open.kind.closer()) {
			p.report(p.prev.Span, complaint{"arguments cannot end in a `,`", "remove it"})
		}
	}
	p.closeBracket(open, "`,` or ")
}

func (p *reader) closeBracket(open token, alternative string) {
	if !p.accept(open.kind.closer()) {
		p.fail(p.unclosed(open, alternative))
	}
	p.brackets = p.brackets[:len(p.brackets)-1]
}
