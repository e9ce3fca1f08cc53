package bud

import (
	"fmt"
	"slices"

	"hbdbg/parser"
)

// item reads a line of a block, or a function, and returns body with it.
func (p *reader) item(body []parser.Node) []parser.Node {
	p.line(func() {
		switch {
		case p.next.kind == tokAssign && p.tok.kind.isReserved():
			p.fail(p.reservedAsName())
		case p.at(tokFunction):
			p.function()
		case p.at(tokEnd) || p.at(tokElse):
			p.fail(p.strayCloser())
		default:
			body = append(body, statementOf(p.statement()))
		}
	})
	return body
}

func statementOf(n parser.Node) *parser.Statement {
	return &parser.Statement{Span: n.Extent(), Inner: n}
}

func (p *reader) blockOf(body []parser.Node) *parser.Block {
	if len(body) == 0 {
		return &parser.Block{}
	}
	last := len(body) - 1
	for _, n := range body[:last] {
		p.warnOfUnusedComparison(n)
	}
	return &parser.Block{Span: parser.Span{Start: body[0].Extent().Start, End: body[last].Extent().End}, Body: body}
}

// block reads the lines below a header that starts with open. It reports false
// if the text lacks the `end` that belongs here.
func (p *reader) block(open token, takesElse bool) (_ *parser.Block, closed bool) {
	var body []parser.Node
	indented := false
	for p.skipBlankLines(); !p.at(tokEOF) && !p.lacksEnd(open, indented); p.skipBlankLines() {
		if p.at(tokEnd) || takesElse && p.atElse() {
			return p.blockOf(body), true
		}
		indented = indented || p.tok.indent > open.indent
		body = p.item(body)
	}
	p.reportMissingEnd(open)
	return p.blockOf(body), false
}

func (p *reader) reportMissingEnd(open token) {
	hint := "add one after its last line"
	if !p.at(tokEOF) {
		hint = fmt.Sprintf("add one before line %d", p.src.LineAt(p.tok.Start))
	}
	p.report(open.Span, complaint{"this " + p.quote(open) + " has no `end`", hint})
	p.suppliedEnds++
	p.resumeHere()
}

// lastBlock reads a block and its `end`.
func (p *reader) lastBlock(open token) *parser.Block {
	block, closed := p.block(open, false)
	if closed {
		p.end()
	}
	return block
}

func (p *reader) end() {
	p.advance()
	if !p.tok.kind.endsLine() && !p.tok.kind.closes() {
		p.fail(p.unexpected("a line end or a closing bracket after `end`", "to use this value, put parentheses around the whole `if` or `loop`"))
	}
}

// if = "if" expression block { "else" "if" expression block } [ "else" block ] "end"
//
// A chain of else if is read in a loop, so that it does not count as nesting.
func (p *reader) conditional() parser.Node {
	open := p.tok
	var chain []*parser.If
	var otherwise parser.Node
	for more := true; more; {
		p.link(len(chain))
		n := &parser.If{Span: p.advance().Span}
		p.line(func() { n.Guard = p.expression() })
		block, closed := p.block(open, true)
		n.Then, chain = block, append(chain, n)
		more = closed && p.acceptElse()
		if more && !p.at(tokIf) {
			p.line(func() {})
			otherwise, more = p.lastBlock(open), false
		} else if closed && !more {
			p.end()
		}
	}
	for _, n := range slices.Backward(chain) {
		n.End, n.Else = p.prev.End, otherwise
		otherwise = statementOf(n)
	}
	return chain[0]
}

// atElse also takes elif for one, unless it is a name that the program has.
func (p *reader) atElse() bool {
	name := p.text(p.tok)
	return p.at(tokElse) ||
		foreignWords[name] == elseIfHint && p.next.kind.startsExpression() && p.scope.byName[name] == nil && p.functions[name] == nil
}

// acceptElse repairs elif, leaving an if to be read.
func (p *reader) acceptElse() bool {
	if p.at(tokName) {
		p.tok.kind, p.tok.fault = tokIf, &complaint{"Bud has no " + p.quote(p.tok), elseIfHint}
		return true
	}
	return p.accept(tokElse)
}

// function = "function" name "(" { name "," } [ name ] ")" block "end"
func (p *reader) function() {
	open, outer := p.advance(), p.scope
	if p.nesting > 0 || p.inDebugger {
		p.report(open.Span, complaint{"a function can be declared only at the top level of a file", "move it there"})
	}
	p.descend()
	p.scope = newScope(outer)
	defer func() { p.scope = outer }()
	p.scope.function = &function{Variable: hidden("")} // stands in if the header fails

	tree := &parser.Function{}
	p.line(func() { p.functionHeader(tree) })
	p.skipBlankLines()
	start := p.tok.Start
	block := p.lastBlock(open)
	tree.Body = p.closeScope(p.since(start), block)
	// With no text of its own, the declaration is not a step of the program.
	p.definitions = append(p.definitions, &parser.Assign{Var: p.scope.function.Variable, Value: tree})
	p.ascend()
}

func (p *reader) functionHeader(tree *parser.Function) {
	name := p.expectName("the function", functionHint)
	tree.Name = p.text(name)
	p.list(p.expect(tokLeftParen, "`(`", functionHint), true, func() {
		tree.Params = append(tree.Params, p.parameter())
	})
	if fn := p.functions[tree.Name]; fn != nil {
		p.warnOfRedeclaring(fn, name)
		fn.header = name.Span
		fn.params = len(tree.Params)
		p.scope.function = fn
	}
}

func (p *reader) parameter() *parser.Variable {
	t := p.expectName("a parameter", functionHint)
	if earlier := p.scope.byName[p.text(t)]; earlier != nil {
		earlier.Hidden = true
		p.Warn(t.Span, "repeated parameter "+p.quote(t), "the last one is used; rename or remove one")
	}
	v := &parser.Variable{Name: p.text(t), Lexical: true}
	p.scope.byName[v.Name] = &variable{Variable: v, settled: true}
	return v
}
