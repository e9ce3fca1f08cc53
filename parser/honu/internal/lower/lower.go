// Package lower looks up the names of a #lang honu program, and turns it into
// the shared tree.
package lower

import (
	"hbdbg/parser"
	"hbdbg/parser/honu/internal/build"
	"hbdbg/parser/honu/internal/expand"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/honu/op"
	"hbdbg/parser/internal/front"
)

// A Program is what debugger expressions can use of a lowered program.
type Program struct {
	top     expand.Scope
	library build.Library
	source  *parser.Source

	makesValues bool // as in a lowerer
}

// Lower returns the tree of a program. It is of no use if errors were reported.
func (p *Program) Lower(report *front.Report, file *read.File) *parser.Function {
	l := lowerer{Expander: &expand.Expander{Report: report}, library: &p.library, scope: &p.top}
	body := append(l.open(expand.Whole(file), true), build.Void())
	p.source, p.makesValues = report.Source, l.makesValues
	return l.unit(body)
}

// Expression is Lower for text typed in the debugger. That can use the variables
// in sight, and the macros and operators of the program's top level.
func (p *Program) Expression(report *front.Report, file *read.File, inSight map[string]*parser.Variable) *parser.Function {
	borrowed := p.top.Inner()
	for name, v := range inSight {
		borrowed.Borrow(name, v)
	}
	l := lowerer{Expander: &expand.Expander{Report: report, Borrowed: true, Host: p.source}, library: p.library.Borrow(), scope: borrowed.Inner()}
	l.makesValues = p.makesValues
	return l.unit(l.open(expand.Whole(file), false))
}

func (l *lowerer) unit(body []parser.Node) *parser.Function {
	unit := l.library.Unit(l.Source, l.scope.Vars, body)
	if l.makesValues {
		checked(unit, anyNumber)
	}
	return unit
}

type lowerer struct {
	*expand.Expander
	library *build.Library
	prelude bool // the source is built in

	scope *expand.Scope
	shown parser.Span // the text that the debugger will show around this node
	use   parser.Span // the outermost macro use around it, if there is one
	depth int

	makesValues bool // it uses the built-in values

	functions int                       // made so far
	pending   map[*parser.Variable]bool // their definitions are further down, and may not have run
}

// enter makes a new scope the current one, until leave is called.
func (l *lowerer) enter() (leave func()) {
	outer := l.scope
	l.scope = outer.Inner()
	return func() { l.scope = outer }
}

func (l *lowerer) block(b *expand.Block) parser.Node {
	defer l.enter()()
	body := l.open(b, false)
	return build.Block(b.Span, l.scope.Vars, body...)
}

// open lowers a block's statements in the current scope.
func (l *lowerer) open(b *expand.Block, prints bool) []parser.Node {
	statements := l.Open(b, l.scope)
	body := l.prepare(l.scope.Vars)
	for i := range statements {
		body = l.appendStatement(body, statements[i], i == len(statements)-1, prints)
		statements[i] = nil // so that it is freed
	}
	return body
}

// prepare notes what the current scope is going to define, and returns the code that it
// starts with.
func (l *lowerer) prepare(defined []*parser.Variable) (body []parser.Node) {
	if l.pending == nil {
		l.pending = map[*parser.Variable]bool{}
	}
	for _, v := range defined {
		l.pending[v] = true
	}
	for _, o := range l.scope.Operators {
		body = append(body, build.Set(o.Holder, l.operatorFunction(o)))
	}
	return body
}

func (l *lowerer) statements(statements []expand.Node, prints bool) (body []parser.Node) {
	for i, n := range statements {
		body = l.appendStatement(body, n, i == len(statements)-1, prints)
	}
	return body
}

func (l *lowerer) appendStatement(body []parser.Node, n expand.Node, last, prints bool) []parser.Node {
	switch n := n.(type) {
	case *expand.Declaration:
		if last {
			return append(body, build.Void())
		}
		return body
	case *expand.Splice:
		inner := l.expanding(n.Span, func() parser.Node { return &parser.Block{Body: l.statements(n.Body, prints)} })
		return append(body, &parser.Statement{Span: n.Span, Expanded: n.Expanded, Inner: &parser.Group{Macro: n.Macro, Inner: inner}})
	}
	lowered := l.statement(n)
	if prints && expand.IsExpression(n) {
		lowered = build.Do(op.Show, lowered)
	}
	return append(body, lowered)
}

// statement lowers n as a place to stop, unless it is a block.
func (l *lowerer) statement(n expand.Node) parser.Node {
	inner := n
	for argument, ok := inner.(*expand.Argument); ok; argument, ok = inner.(*expand.Argument) {
		inner = argument.Inner
	}
	if _, isBlock := inner.(*expand.Block); isBlock {
		return l.expr(inner)
	}
	return l.stop(n)
}

func (l *lowerer) stop(n expand.Node) parser.Node {
	where := n.At()
	if argument, ok := n.(*expand.Argument); ok {
		where = argument.Variable()
	}
	return l.stopAt(where, func() parser.Node { return l.expr(n) })
}

// stopAt makes a statement of what inner returns.
func (l *lowerer) stopAt(where expand.Where, inner func() parser.Node) parser.Node {
	outer := l.shown
	l.shown = where.Span
	s := &parser.Statement{Span: where.Span, Expanded: where.Expanded, Inner: inner()}
	l.shown = outer
	return s
}

// expanding lowers the expansion of the macro use at span.
func (l *lowerer) expanding(span parser.Span, lower func() parser.Node) parser.Node {
	if l.use != (parser.Span{}) {
		return lower()
	}
	l.use = span
	n := lower()
	l.use = parser.Span{}
	return n
}

func (l *lowerer) define(n *expand.Define) parser.Node {
	value := l.expr(n.Value)
	delete(l.pending, n.Binding.Var)
	if fn, ok := value.(*parser.Function); ok && fn.Name == "" {
		fn.Name = n.Binding.Var.Name
	}
	return &parser.Assign{Span: n.Span, Var: n.Binding.Var, Value: value, Void: true}
}

func (l *lowerer) structure(n *expand.Struct) parser.Node {
	delete(l.pending, n.Make.Var)
	delete(l.pending, n.Test.Var)
	test := op.IsStruct{Of: n.Type}
	return &parser.Group{Inner: &parser.Block{Body: []parser.Node{
		build.Set(n.Test.Var, build.Applier(test.String(), test, "value")),
		&parser.Assign{Var: n.Make.Var, Value: build.Applier(n.Type.Name, n.Type, n.Type.Fields...), Void: true},
	}}}
}

func (l *lowerer) function(n *expand.Function) *parser.Function {
	defer l.enter()()
	l.functions++
	for _, param := range n.Params {
		l.Bind(l.scope, param)
	}
	fn := &parser.Function{Span: n.Span, Name: n.Name, Params: l.scope.Vars}
	fn.Body = l.statement(n.Body)
	return fn
}

// operatorFunction is made before its scope runs, so it has no span to stop at.
func (l *lowerer) operatorFunction(o *expand.Operator) parser.Node {
	fn := l.function(o.Function())
	fn.Span, fn.Name = parser.Span{}, o.Name
	return fn
}
