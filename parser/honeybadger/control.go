package honeybadger

import (
	"slices"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// if = "if" expression "then" expression [ "else" expression ]
//
// A chain of else if is read in a loop, so that it does not count as nesting.
func (p *reader) conditional() parser.Node {
	var chain []*parser.If
	var otherwise parser.Node
	for {
		start := p.advance().Start
		guard := p.guard()
		p.then()
		chain = append(chain, &parser.If{Span: parser.Span{Start: start}, Guard: guard, Then: p.statement()})
		if !p.acceptElse() {
			break
		}
		if !p.at(tokIf) {
			otherwise = p.statement()
			break
		}
		p.link(len(chain))
	}
	for _, n := range slices.Backward(chain) {
		n.End, n.Else = p.prev.End, otherwise
		otherwise = asStatement(n)
	}
	return chain[0]
}

func (p *reader) guard() parser.Node {
	guard := p.expression()
	p.warnOfAssigningGuard(guard)
	return guard
}

func (p *reader) then() {
	if p.accept(tokThen) {
		return
	}
	span, missing := p.unexpected("`then`", ifHint)
	if !p.tok.kind.startsExpression() || p.at(tokName) && !p.tok.first {
		p.fail(span, missing)
	}
	p.report(span, missing)
}

// acceptElse also repairs elif, leaving an if to be read.
func (p *reader) acceptElse() bool {
	if p.at(tokName) && foreignWords[p.text(p.tok)] == elseIfHint {
		p.tok.kind, p.tok.fault = tokIf, &complaint{"Honey Badger has no " + front.Quote(p.text(p.tok)), elseIfHint}
		return true
	}
	return p.acceptClause(tokElse)
}

// acceptClause reads an else or a catch, and repairs a semicolon before it.
func (p *reader) acceptClause(k kind) bool {
	if p.at(tokSemicolon) && p.next.kind == k {
		semicolon := p.advance()
		p.report(semicolon.Span, complaint{"unexpected `;` before " + front.Quote(p.text(p.tok)), "remove it: it ends the whole statement"})
	}
	return p.accept(k)
}

// while = "while" expression block
func (p *reader) whileLoop() parser.Node {
	start := p.advance().Start
	guard := asStatement(p.guard())
	body := p.requiredBlock("while", whileHint)
	return &parser.Loop{Span: p.since(start), Guard: guard, Body: body}
}

// for = "for" "(" expression ";" expression ";" expression ")" expression
func (p *reader) forLoop() parser.Node {
	start, outside := p.advance().Start, p.openParens
	open := p.expect(tokLeftParen, "`(`", forHint)
	loop := &parser.Loop{}
	header := func() {
		loop.Init = p.statement()
		p.expect(tokSemicolon, "`;`", forHint)
		loop.Guard = asStatement(p.guard())
		p.expect(tokSemicolon, "`;`", forHint)
		loop.Post = asStatement(p.enclosed(open))
	}
	if !front.Attempt(header) {
		p.skipParens(outside)
	}
	loop.Body = p.statement()
	loop.Span = p.since(start)
	return loop
}

// function = "fun" { name "," } [ name ] ( ":" | "=" ) expression
func (p *reader) function() parser.Node {
	start := p.advance().Start
	var params []*parser.Variable
	seen := distinct{}
	for p.tok.kind.isWord() {
		if !p.at(tokName) {
			p.fail(p.keywordAsName())
		}
		t := p.advance()
		p.requireDistinct(seen, "parameter", p.text(t), t)
		param := p.names.intern(p.text(t), t.Span)
		p.names.bind(param)
		params = append(params, param)
		if !p.accept(tokComma) {
			break
		}
	}
	if p.accept(tokAssign) {
		p.warnRejected(p.prev.Span, "`=` after a function's parameters", funHint)
	} else {
		p.expect(tokColon, "`:` after the parameters", funHint)
	}
	body := p.statement()
	return &parser.Function{Span: p.since(start), Params: params, Body: body}
}

// try = "try" block catch { catch }
// catch = "catch" exception ":" expression
func (p *reader) try() parser.Node {
	keyword := p.advance()
	try := &parser.Try{Body: p.requiredBlock("try", tryHint)}
	seen := distinct{}
	for p.acceptClause(tokCatch) {
		name := p.exceptionName()
		p.requireDistinct(seen, "`catch` of", name, p.prev)
		p.expect(tokColon, "`:`", tryHint)
		try.Catches = append(try.Catches, parser.Catch{Name: name, Handler: p.statement()})
	}
	if len(try.Catches) == 0 {
		p.fail(keyword.Span, complaint{"this `try` has no `catch`", tryHint})
	}
	try.Span = p.since(keyword.Start)
	return try
}

// exception = string | word
func (p *reader) exceptionName() string {
	if !p.tok.kind.isWord() {
		return p.unquoted(p.expect(tokString, "an exception's name", tryHint))
	}
	p.tok.fault = nil // any word will do, though it could not name a variable
	name := p.text(p.advance())
	p.warnRejected(p.prev.Span, "an exception's name without quotes", "write "+front.Quote(`"`+name+`"`))
	return name
}
