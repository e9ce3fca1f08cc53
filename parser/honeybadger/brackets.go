package honeybadger

import (
	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// closerOf returns the token that closes a bracket, and its text.
func closerOf(open token) (kind, string) {
	switch open.kind {
	case tokLeftParen:
		return tokRightParen, "`)`"
	case tokLeftBracket:
		return tokRightBracket, "`]`"
	}
	return tokRightBrace, "`}`"
}

// enclosed reads one expression and the bracket that closes open.
func (p *reader) enclosed(open token) parser.Node {
	inner := p.expression()
	p.closeBracket(open)
	return inner
}

func (p *reader) closeBracket(open token) {
	if closer, _ := closerOf(open); !p.accept(closer) {
		p.fail(p.unclosed(open))
	}
}

// list reads items, each followed by a comma or by the bracket that closes open.
func (p *reader) list(open token, item func()) {
	closer, closerText := closerOf(open)
	for !p.at(closer) && !p.at(tokEnd) {
		item()
		if p.tok.kind.startsExpression() && (!p.tok.first || p.tok.indent > open.indent) {
			p.fail(p.unexpected("`,` or "+closerText, "put a `,` between the items of "+p.describeOpener(open)))
		}
		if !p.accept(tokComma) && !p.acceptMistypedComma(open) {
			break
		}
	}
	p.closeBracket(open)
}

// acceptMistypedComma repairs a semicolon between the fields of a dict.
func (p *reader) acceptMistypedComma(open token) bool {
	if open.kind != tokLeftBrace || !p.at(tokSemicolon) || p.next.kind != tokString {
		return false
	}
	p.report(p.advance().Span, complaint{"expected `,` between fields, found `;`", "write `,`"})
	return true
}

// expressions = { expression "," } [ expression ]
func (p *reader) expressions(open token) []parser.Node {
	var nodes []parser.Node
	p.list(open, func() { nodes = append(nodes, p.expression()) })
	return nodes
}

// braces = dict | block
//
// It never fails, because both recover from the errors inside them.
func (p *reader) braces() parser.Node {
	open := p.advance()
	if p.at(tokRightBrace) || p.next.kind == tokColon && (p.at(tokString) || p.at(tokName) || p.at(tokInt)) {
		return p.dict(open)
	}
	return p.block(open)
}

// dict = "{" { string ":" expression "," } [ string ":" expression ] "}"
func (p *reader) dict(open token) parser.Node {
	var keys []string
	var values []parser.Node
	seen := distinct{}
	field := func() {
		key := p.fieldName()
		name := p.unquoted(key)
		p.requireDistinct(seen, "field", name, key)
		value := p.expression()
		nameFunction(value, name)
		keys, values = append(keys, name), append(values, value)
	}
	if !front.Attempt(func() { p.list(open, field) }) {
		p.skipStatement()
		p.accept(tokRightBrace)
	}
	return p.apply(open.Start, Dict{Keys: keys}, values...)
}

// fieldName reads a string and its colon.
func (p *reader) fieldName() token {
	const hint = "a field is written `\"name\" : value`"
	key := p.expect(tokString, "a field's name in double quotes", hint)
	p.expect(tokColon, "`:`", hint)
	return key
}

// block = "{" expression { ";" expression } [ ";" ] "}"
func (p *reader) block(open token) parser.Node {
	var body []parser.Node
	for more := !p.closesBlock(open); more; {
		if !front.Attempt(func() { body = append(body, p.statement()); more = p.moreStatements(open) }) {
			p.skipStatement()
			more = p.moreStatements(open)
		}
	}
	return &parser.Block{Span: p.since(open.Start), Body: body}
}

// moreStatements reads what follows a statement, and reports whether the block goes on.
func (p *reader) moreStatements(open token) bool {
	if p.accept(tokSemicolon) {
		if p.at(tokRightBrace) {
			p.warnRejected(p.prev.Span, "a `;` before `}`", "remove it: `;` goes between statements")
		}
		return !p.closesBlock(open)
	}
	if p.closesBlock(open) || p.endsUnclosed(open) {
		return false
	}
	if !p.tok.kind.startsExpression() || !p.tok.first && p.prev.kind != tokRightBrace {
		p.fail(p.missingSemicolon())
	}
	p.report(p.missingSemicolon())
	return true
}

// closesBlock reads the closing brace if it comes next, or reports that it never does.
func (p *reader) closesBlock(open token) bool {
	switch p.tok.kind {
	case tokRightBrace:
		p.noteCloser(open, p.advance())
		return true
	case tokEnd:
		p.report(p.unclosed(p.likeliestUnclosed(open)))
		return true
	}
	return false
}

// requiredBlock reads the body of the keyword owner, which must be in braces.
func (p *reader) requiredBlock(owner, hint string) parser.Node {
	open := p.expect(tokLeftBrace, "`{` to start the body of "+front.Quote(owner), hint)
	if p.at(tokRightBrace) {
		p.report(open.Span, complaint{"a block cannot be empty", "write `{ () }`"})
	}
	return p.block(open)
}
