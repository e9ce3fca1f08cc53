package bud

import (
	"cmp"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// A loop becomes an Escape that break leaves, around a Loop whose body is an
// Escape that continue leaves.
type loop struct {
	label       string
	outer       *loop
	whole, pass *parser.Escape
	tree        *parser.Loop
	bareBreaks  []*parser.Exit // by a break without a value
}

// loop = "loop" [ label ] [ ( "while" | "until" ) expression | range ] block "end"
func (p *reader) loop() parser.Node {
	open, s := p.advance(), p.scope
	l := &loop{outer: s.loop, pass: &parser.Escape{}}
	l.tree = &parser.Loop{Body: l.pass}
	l.whole = &parser.Escape{Body: l.tree}
	p.line(func() { p.loopHeader(open, l) })

	s.loop = l
	defer func() { s.loop = l.outer }()
	body := p.lastBlock(open)
	l.pass.Body = body
	if len(body.Body) > 0 {
		p.warnOfUnusedComparison(body.Body[len(body.Body)-1])
	}
	l.tree.Span = p.since(open.Start)
	l.whole.Span, p.loops[l.whole] = l.tree.Span, l
	return l.whole
}

func (p *reader) loopHeader(open token, l *loop) {
	l.label = p.label()
	switch start := p.tok.Start; {
	case p.acceptWord("while") || p.acceptWord("until"):
		l.tree.Until = p.text(p.prev) == "until"
		l.tree.Guard = statementOf(p.expression())
	case p.acceptWord("for"):
		p.counting(start, l.tree)
	case p.tok.kind.endsLine():
		l.tree.Guard = &parser.Statement{Span: p.since(open.Start), Inner: &parser.Literal{Value: parser.Bool(true)}}
	default:
		hint := front.DidYouMean(p.text(p.tok), []string{"while", "until", "for"})
		p.fail(p.unexpected("`while`, `until`, `for` or a line end", hint))
	}
}

// label = "#" name
func (p *reader) label() string {
	if !p.accept(tokHash) {
		return ""
	}
	return p.text(p.expectName("a label", "a label is written `#outer`"))
}

// range = "for" name [ ":=" expression ] [ "down" ] "to" expression [ "inclusive" ] [ "step" expression ]
func (p *reader) counting(start int, tree *parser.Loop) {
	name := p.expectName("the loop's variable", forHint)
	counter := p.scope.declare(p.text(name))
	setup := &parser.Block{}
	if p.accept(tokAssign) {
		first := p.expression()
		setup.Body = append(setup.Body, &parser.Assign{Span: p.since(name.Start), Var: counter.Variable, Value: first})
	}
	current := &parser.Name{Span: p.since(name.Start), Var: counter.Variable}

	down := p.acceptWord("down")
	if !p.acceptWord("to") {
		p.fail(p.unexpected("`to`", forHint))
	}
	limit := p.once(setup, "limit")
	test := &parser.Apply{Op: rangeTest(down, p.acceptWord("inclusive")), Args: []parser.Node{current, limit}}
	test.Span = p.since(start)

	var step parser.Node = &parser.Literal{Value: parser.Int(1)}
	if p.acceptWord("step") {
		step = withoutText(p.once(setup, "step"))
	} else if down {
		step = &parser.Literal{Value: parser.Int(-1)}
	}
	sum := &parser.Apply{Op: Add, Args: []parser.Node{&parser.Name{Var: counter.Variable}, step}}
	tree.Guard, tree.Post = statementOf(test), &parser.Assign{Span: name.Span, Var: counter.Variable, Value: sum}
	counter.settled = true
	if len(setup.Body) > 0 {
		tree.Init = &parser.Statement{Span: p.since(name.Start), Inner: setup}
	}
}

func rangeTest(down, inclusive bool) Operator {
	switch {
	case down && inclusive:
		return GreaterEqual
	case down:
		return Greater
	case inclusive:
		return LessEqual
	}
	return Less
}

// once reads an expression for setup to evaluate, and returns what stands for
// its value in each pass.
func (p *reader) once(setup *parser.Block, purpose string) parser.Node {
	n := p.expression()
	if _, constant := n.(*parser.Literal); constant {
		return n
	}
	v := p.scope.temporary(purpose)
	setup.Body = append(setup.Body, &parser.Assign{Var: v, Value: n})
	return &parser.Name{Span: n.Extent(), Var: v}
}

// withoutText makes a result of once take no step.
func withoutText(n parser.Node) parser.Node {
	if name, ok := n.(*parser.Name); ok {
		return &parser.Name{Var: name.Var}
	}
	return &parser.Literal{Value: n.(*parser.Literal).Value}
}

// valued returns n, whose value is wanted. Only then does a loop that ends n
// keep the value of each pass.
func (p *reader) valued(n parser.Node) parser.Node {
	switch n := n.(type) {
	case *parser.Statement:
		p.valued(n.Inner)
	case *parser.Block:
		if len(n.Body) > 0 {
			p.valued(n.Body[len(n.Body)-1])
		}
	case *parser.If:
		p.valued(n.Then)
		p.valued(n.Else)
	case *parser.Escape:
		p.keepLastPass(p.loops[n])
	}
	return n
}

func (p *reader) keepLastPass(l *loop) {
	last := p.scope.temporary("last pass")
	l.pass.Body = &parser.Assign{Var: last, Value: p.valued(l.pass.Body)}
	setup := &parser.Block{Body: []parser.Node{&parser.Assign{Var: last, Value: &parser.Literal{Value: parser.Unit{}}}}}
	if l.tree.Init != nil {
		setup.Body = append(setup.Body, l.tree.Init)
	}
	l.tree.Init = setup
	l.whole.Body = &parser.Block{Body: []parser.Node{l.tree, &parser.Name{Var: last}}}
	for _, exit := range l.bareBreaks {
		exit.Value = &parser.Name{Var: last}
	}
}

// exit = "break" [ label ] [ expression ] | "continue" [ label ] | "return" [ expression ]
func (p *reader) exit() parser.Node {
	keyword := p.advance()
	exit, l := &parser.Exit{}, (*loop)(nil)
	if keyword.kind == tokReturn {
		exit.From = p.scope.returnsFrom()
	} else {
		l = p.loopToLeave(keyword)
		exit.From = l.whole
	}
	p.scope.exits++
	exits := p.scope.exits
	switch ends := p.tok.kind.endsLine() || p.tok.kind.closes() || p.at(tokComma) || p.at(tokEnd); {
	case keyword.kind == tokContinue:
		exit.From = l.pass
	case !ends:
		exit.Value = p.expression()
	case l != nil:
		l.bareBreaks = append(l.bareBreaks, exit)
	}
	exit.Span = p.since(keyword.Start)
	if p.scope.exits > exits {
		return p.deferred(exit)
	}
	return exit
}

// deferred evaluates an exit's value before the exit abandons any operand, for
// a value with an exit of its own, which may lead back to those operands.
func (p *reader) deferred(exit *parser.Exit) parser.Node {
	v := p.scope.temporary("exit")
	return &parser.Group{Span: exit.Span, Inner: &parser.Block{Body: []parser.Node{
		&parser.Assign{Var: v, Value: exit.Value},
		&parser.Exit{From: exit.From, Value: &parser.Name{Var: v}},
	}}}
}

// loopToLeave reads the label after a break or a continue, and finds its loop.
func (p *reader) loopToLeave(keyword token) *loop {
	start := p.tok.Start
	label := p.label()
	var labels []string
	for l := p.scope.loop; l != nil; l = l.outer {
		if label == "" || label == l.label {
			return l
		}
		labels = append(labels, "#"+l.label)
	}
	if label == "" {
		p.fail(keyword.Span, complaint{"this " + p.quote(keyword) + " is in no loop", "leave a function or the program with `return`"})
	}
	hint := cmp.Or(front.DidYouMean("#"+label, labels), "label one, as in "+front.Quote("loop #"+label))
	p.fail(p.since(start), complaint{"no loop around this " + p.quote(keyword) + " has the label " + front.Quote("#"+label), hint})
	return nil
}
