package typed

import (
	"slices"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/internal/front"
)

func (p *reader) file(f *read.File) *block {
	return p.items(cursor{group: f.Whole, top: read.NewWindow(f)}, false)
}

// block reads a group of statements and definitions. Unless it is in tail
// position, it may hold no return.
func (p *reader) block(group *read.Token, tail bool) *block {
	return p.items(cursor{group: group}, tail)
}

func (p *reader) items(start cursor, tail bool) *block {
	defer p.words.enter()()
	b, outer := &block{Span: start.group.Span}, p.returns
	p.from(start, func() {
		for p.returns = nil; !p.atEnd() && !p.Halted; {
			if p.top != nil {
				p.top.Pass(p.next)
			}
			p.refuseReturns()
			if n := p.recovering(); n != nil {
				b.body = append(b.body, n)
			}
		}
		if p.Halted {
			front.Bail()
		}
	})
	if !tail {
		p.refuseReturns()
	}
	p.returns = slices.Concat(outer, p.returns[:min(1, len(p.returns))])
	return b
}

// refuseReturns reports the returns just read, which are not in tail position.
func (p *reader) refuseReturns() {
	for _, t := range p.returns {
		p.Error(t.Span, "this `return` is not in tail position",
			"`return` does not jump: it can only mark the last statement of a function, so put what follows in an `else`")
	}
	p.returns = nil
}

// recovering reads an item of a block, or else skips to the next.
func (p *reader) recovering() (n node) {
	start, nesting := p.cursor, p.nesting
	if front.Attempt(func() { n = p.item() }) {
		return n
	}
	p.cursor = start
	p.nesting = nesting
	p.returns = nil
	for p.next++; !p.atEnd(); p.next++ {
		ended := p.ahead(-1).Text == ";" || p.ahead(-1).Kind == read.Braces && p.peek().Kind == read.Name
		if ended && !p.at("else") && p.peek().Start > p.Errors[len(p.Errors)-1].Span.Start {
			break
		}
	}
	return nil
}

// item = statement | definition | "provide" names ";"
func (p *reader) item() node {
	start := p.next
	switch {
	case p.at("var") || p.at("const"):
		return p.variable(start, p.take().Text == "const")
	case p.at("provide") && p.group.Text == "":
		for p.next++; p.peek().Kind == read.Name; p.accept(",") {
			p.next++
		}
		p.semicolon()
		return nil
	case p.atDefinition():
		if p.ahead(2).Kind != read.Parens && !p.at("<") {
			return p.variable(start, false)
		}
		fn := p.function(true)
		return &definition{fn.Span, binder{kept(p.ahead(-3)), fn.typ()}, "a function", fn}
	}
	return p.statement()
}

// atDefinition reports whether a type and then a name come next, perhaps after
// type parameters.
func (p *reader) atDefinition() bool {
	if !p.at("<") {
		return p.isType(p.peek()) && p.ahead(1).Kind == read.Name && p.ahead(1).Text != "function"
	}
	n := 1
	for p.ahead(n).Kind == read.Name || p.ahead(n).Text == "," {
		n++
	}
	return p.ahead(n+1).Text != "function" && p.ahead(n+2).Text != "function"
}

// variable = [ type ] name "=" expression ";"
func (p *reader) variable(start int, constant bool) node {
	d := &definition{binder: p.binder("a variable's name")}
	p.expect("=", "a variable needs a value: `int n = 0;`")
	d.value = p.expression()
	d.Span = p.since(start)
	if constant {
		d.fixed = "a constant"
	}
	p.semicolon()
	return d
}

// binder = [ type ] name
func (p *reader) binder(wanted string) binder {
	b := binder{typ: objType}
	if p.ahead(1).Kind == read.Name || p.peek().Kind == read.Parens {
		b.typ = p.typ()
	}
	b.name = p.name(wanted, "")
	p.words.declare(b.name.Text, nil)
	return b
}

// function = [ "<" names ">" ] ( type name | [ type ] "function" ) "(" binders ")" block
func (p *reader) function(named bool) *function {
	const hint = "a function is written `int add(int a, int b) { return a + b; }`"
	if named { // an anonymous one is counted as an operand
		p.descend()
		defer p.ascend()
	}
	start, f := p.next, &function{signature: functionType(nil, objType)}
	leave := p.words.enter()
	defer func() {
		leave()
		if f.name != "" {
			p.words.declare(f.name, nil)
		}
	}()
	if p.accept("<") {
		f.generic = genericType(p.typeParameters(), f.signature)
	}
	if named || !p.at("function") {
		f.signature.result = p.typ()
	}
	if named {
		f.name = p.name("the function's name", hint).Text
		p.words.declare(f.name, nil)
	} else {
		p.expect("function", hint)
		if p.peek().Kind == read.Name {
			p.expected("`(`", "a named function starts with its result type, not with `function`: `obj f(x) { x; }`")
		}
	}
	p.list(p.expectKind(read.Parens, "parameters in `( )`", hint), func() {
		b := p.binder("a parameter's name")
		f.params, f.signature.params = append(f.params, b), append(f.signature.params, b.typ)
	})
	outer := p.returns
	f.body = p.block(p.expectKind(read.Braces, "a body in `{ }`", hint), true)
	f.Span, p.returns = p.since(start), outer
	return f
}

func (p *reader) typeParameters() (params []*typ) {
	for !p.accept(">") {
		if params != nil && !p.accept(",") {
			p.expected("`,` or `>`", "")
		}
		params = append(params, p.typeParameter(params))
	}
	return params
}

// statement = expression ";" | if | "return" statement | "time" expression ";"
func (p *reader) statement() node {
	start := p.next
	switch {
	case p.at("if"):
		return p.choice()
	case p.at("return"):
		return p.returned()
	case isLeftOut(p.peek().Text):
		p.fail(p.peek().Span, p.peek().Describe()+" is unsupported", leftOutHint)
	case (p.at("for") || p.at("while")) && p.ahead(1).Kind == read.Parens && (p.ahead(2).Kind == read.Braces || p.ahead(2).Kind == read.Name):
		p.fail(p.peek().Span, "this dialect has no "+p.peek().Describe()+" loop", "use a function that calls itself last")
	case p.peek().Kind == read.Name && !IsKeyword(p.peek().Text) && p.ahead(1).Kind == read.Parens && p.ahead(2).Kind == read.Braces && p.onOneLine(1, 2):
		p.fail(p.peek().Span, "the definition of "+p.peek().Describe()+" has no result type", "start it with one: `obj f(x) { x; }`")
	case p.peek().Kind == read.Name && p.ahead(1).Kind == read.Name && !IsKeyword(p.peek().Text) && !p.isType(p.peek()):
		p.fail(p.peek().Span, "unknown type "+p.peek().Describe(), p.typeAdvice(p.peek()))
	}
	times := p.accept("time")
	n := p.expression()
	span := p.since(start)
	p.semicolon()
	if times {
		n = &timed{span, n}
	} else if b, ok := n.(*block); ok {
		return b
	}
	return &statement{span, n}
}

func (p *reader) returned() node {
	keyword := p.take()
	for p.accept("return") {
	}
	n := p.statement()
	if s, ok := n.(*statement); ok {
		s.Start = keyword.Start
	}
	p.returns = []*read.Token{keyword}
	return n
}

func (p *reader) semicolon() {
	if p.accept(";") || p.typing && p.atEnd() {
		return
	}
	hint, last := "every statement ends with `;`, even one that ends in `}`", p.ahead(-1)
	if !p.onOneLine(-1, 0) {
		p.Error(parser.Span{Start: last.End, End: last.End}, "expected `;` at the end of this statement", hint)
		return
	}
	p.expected("`;`", hint)
}

// choice = "if" "(" expression ")" branch [ "else" branch ]
func (p *reader) choice() node {
	p.descend()
	defer p.ascend()
	start, n := p.next, &choice{}
	p.next++
	p.inside(p.expectKind(read.Parens, "a test in `( )`", ""), func() { n.test = p.expression() })
	n.then = p.branch()
	if p.accept("else") {
		n.otherwise = p.branch()
	}
	n.Span = p.since(start)
	if last := p.ahead(-1); last.Text == ";" {
		n.End = p.ahead(-2).End
	}
	return &statement{n.Span, n}
}

// branch = block [ ";" ] | statement
func (p *reader) branch() node {
	if p.at("var") || p.at("const") || p.atDefinition() {
		p.fail(p.peek().Span, "a definition cannot be a branch", "put `{ }` around it")
	}
	// Before an operator, the braces are the start of a statement.
	if after := p.ahead(1); p.peek().Kind != read.Braces || continuesBlock(after) {
		outer := p.returns
		p.returns = nil
		n := p.statement()
		p.returns = slices.Concat(outer, p.returns)[:min(1, len(outer)+len(p.returns))]
		return n
	}
	b := p.block(p.take(), true)
	p.accept(";")
	return branch{b}
}

// continuesBlock reports whether t is an operator that cannot start a statement.
func continuesBlock(t *read.Token) bool {
	_, infix := levels[t.Text]
	return infix && t.Text != "+" && t.Text != "-" && t.Text != "<" || t.Text == "?"
}
