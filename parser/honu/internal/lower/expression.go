package lower

import (
	"fmt"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/build"
	"hbdbg/parser/honu/internal/expand"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/honu/op"
	"hbdbg/parser/internal/front"
)

func (l *lowerer) expr(n expand.Node) parser.Node {
	l.depth++
	if l.depth > front.MaxDepth {
		l.HaltTooDeep(n.At().Span)
		front.Bail()
	}
	if l.use != (parser.Span{}) {
		l.Grow(l.use)
	}
	var lowered parser.Node
	if variable, substituted := n.At().Within(l.shown); substituted {
		lowered = l.substituted(n, variable)
	} else {
		lowered = l.node(n)
	}
	l.depth--
	return lowered
}

// substituted makes the value of n show at the pattern variable that it stands
// for. A name or a literal is no reason to leave the template.
func (l *lowerer) substituted(n expand.Node, variable parser.Span) parser.Node {
	outer := l.shown
	l.shown = n.At().Span
	inner := l.node(n)
	l.shown = outer
	switch leaf := inner.(type) {
	case *parser.Name:
		leaf.Span = variable
		return leaf
	case *parser.Literal:
		leaf.Span = parser.Span{}
	}
	return &parser.Group{Span: variable, Inner: inner}
}

func (l *lowerer) exprs(nodes ...expand.Node) []parser.Node {
	lowered := make([]parser.Node, len(nodes))
	for i, n := range nodes {
		lowered[i] = l.expr(n)
	}
	return lowered
}

func (l *lowerer) node(n expand.Node) parser.Node {
	switch n := n.(type) {
	case *expand.Literal:
		if l.use != (parser.Span{}) {
			l.GrowByLiteral(l.use, n.Text)
		}
		return l.literal(n)
	case *expand.Name:
		return l.name(n, l.scope, n.Span)
	case *expand.Paren:
		return &parser.Group{Span: n.Span, Inner: l.expr(n.Inner)}
	case *expand.Argument:
		return l.expr(n.Inner)
	case *expand.Operation:
		return l.operation(n)
	case *expand.Custom:
		return l.custom(n)
	case *expand.Field:
		return &parser.Apply{Span: n.Span, Op: op.Field(n.Name), Args: l.exprs(n.Of)}
	case *expand.Index:
		return l.index(n)
	case *expand.Call:
		return l.call(n.Span, n.Callee, n.Args...)
	case *expand.New:
		return l.instance(n)
	case *expand.Method:
		return &parser.Apply{Span: n.Span, Op: op.Method(n.Name), Args: l.exprs(n.Of)}
	case *expand.List:
		return &parser.Apply{Span: n.Span, Op: op.List, Args: l.exprs(n.Items...)}
	case *expand.Function:
		return l.function(n)
	case *expand.Block:
		return l.block(n)
	case *expand.Choice:
		return l.choice(n)
	case *expand.While:
		return &parser.Loop{Span: n.Span, Guard: l.stop(n.Test), Body: l.expr(n.Body)}
	case *expand.Iteration:
		return l.iteration(n)
	case *expand.Use:
		return &parser.Group{Span: n.Span, Macro: n.Macro, Inner: l.expanding(n.Span, func() parser.Node { return l.statement(n.Result) })}
	case *expand.Define:
		return l.define(n)
	case *expand.Unpack:
		return l.unpack(n)
	case *expand.Class:
		return l.class(n)
	case *expand.Struct:
		return l.structure(n)
	}
	panic(fmt.Sprintf("lower: unexpected %T", n))
}

func (l *lowerer) literal(n *expand.Literal) parser.Node {
	switch n.Kind {
	case read.Number:
		return build.Number(l.Report, n.Span, n.Text)
	case read.String:
		return &parser.Literal{Span: n.Span, Value: parser.String(read.Macros.Unquote(n.Text))}
	}
	return &parser.Apply{Span: n.Span, Op: op.Symbol(n.Text)}
}

func (l *lowerer) index(n *expand.Index) parser.Node {
	code := op.Index
	if l.Borrowed {
		code = op.Peek
	}
	return &parser.Apply{Span: n.Span, Op: code, Args: l.exprs(n.Of, n.Index)}
}

func (l *lowerer) choice(n *expand.Choice) parser.Node {
	var first parser.Node
	next, span := &first, n.Span
	for _, clause := range n.Clauses {
		branch := &parser.If{Span: span}
		if clause.Test != nil {
			branch.Guard = l.expr(clause.Test)
		}
		branch.Then = l.statement(clause.Body)
		if clause.Test == nil {
			*next, next = branch.Then, new(parser.Node) // the rest is checked, but cannot run
		} else {
			*next = branch
			next = &branch.Else
			span = parser.Span{}
		}
	}
	if first.Extent() != n.Span {
		return &parser.Group{Span: n.Span, Inner: first}
	}
	return first
}

func (l *lowerer) operation(n *expand.Operation) parser.Node {
	switch o := n.Operator; o.Effect {
	case expand.And, expand.Or:
		return &parser.Logic{Span: n.Span, Or: o.Effect == expand.Or, Left: l.expr(n.Args[0]), Right: l.expr(n.Args[1])}
	case expand.Maps:
		return &parser.Call{Span: n.Span, Callee: build.Get(l.builtinHolder("map")), Args: l.exprs(n.Args...)}
	case expand.Pipes:
		return l.pipe(n)
	case expand.Assigns, expand.Updates:
		return l.assignment(n)
	}
	return &parser.Apply{Span: n.Span, Op: n.Operator.Code, Args: l.exprs(n.Args...)}
}

// pipe evaluates the argument before the function, where that can be noticed.
func (l *lowerer) pipe(n *expand.Operation) parser.Node {
	switch callee := expand.Bare(n.Args[1]); callee.(type) {
	case *expand.Name, *expand.Function:
		return l.call(n.Span, n.Args[1], n.Args[0])
	}
	held := build.Hidden("argument")
	first := build.Set(held, l.expr(n.Args[0]))
	call := &parser.Call{Span: n.Span, Callee: l.expr(n.Args[1]), Args: []parser.Node{build.Get(held)}}
	return holding(n.Span, held, first, call)
}

// holding evaluates body with a temporary variable.
func holding(span parser.Span, held *parser.Variable, body ...parser.Node) parser.Node {
	return &parser.Scope{Span: span, Vars: []*parser.Variable{held}, Body: &parser.Block{Body: body}}
}

func (l *lowerer) custom(n *expand.Custom) parser.Node {
	var callee parser.Node
	switch f := expand.Bare(n.Operator.F).(type) {
	case *expand.Name:
		callee = l.name(f, n.Operator.Home, n.Sign.Span)
	case *expand.Function:
		callee = build.Get(n.Operator.Holder)
	default:
		callee = &parser.Call{Span: n.Sign.Span, Callee: build.Get(n.Operator.Holder)}
	}
	if name, ok := callee.(*parser.Name); ok {
		name.Span = parser.Span{} // the call begins at its first operand
	}
	return &parser.Call{Span: n.Span, Callee: callee, Args: l.exprs(n.Args...)}
}

func (l *lowerer) assignment(n *expand.Operation) parser.Node {
	switch target := targetOf(n.Args[0]).(type) {
	case *expand.Name:
		v := l.assignable(target)
		assign := &parser.Assign{Span: n.Span, Var: v, Value: l.stored(n, build.Get(v)), Void: true}
		if l.pending[v] && n.Operator.Effect == expand.Assigns {
			assign.Value = build.OnceDefined(v, assign.Value)
		}
		return assign
	case *expand.Field:
		return l.fieldAssignment(n, target)
	}
	l.Complain(n.Args[0].At().Span, "only a variable or a field can be assigned to", targetAdvice(targetOf(n.Args[0])))
	return build.Void()
}

// stored returns what an assignment stores, given how to read its target. That
// read is no step, as its value would make `n += 1` look like `10 += 1`.
func (l *lowerer) stored(n *expand.Operation, current parser.Node) parser.Node {
	if n.Operator.Effect == expand.Assigns {
		return l.expr(n.Args[1])
	}
	return &parser.Apply{Span: n.Span, Op: op.Update(n.Operator.Code), Args: []parser.Node{current, l.expr(n.Args[1])}}
}

func targetAdvice(target expand.Node) string {
	switch target := target.(type) {
	case *expand.Index:
		return "lists and strings cannot be changed; make a new one, or keep the values in a struct or a hash"
	case *expand.Operation:
		if effect := target.Operator.Effect; effect == expand.Assigns || effect == expand.Updates {
			return "assignments do not chain; make each a statement of its own"
		}
	}
	return "compare with `==`"
}

func targetOf(n expand.Node) expand.Node {
	for {
		n = expand.Bare(n)
		use, ok := n.(*expand.Use)
		if !ok {
			return n
		}
		n = use.Result
	}
}

func (l *lowerer) fieldAssignment(n *expand.Operation, target *expand.Field) parser.Node {
	of, held := l.expr(target.Of), build.Hidden("struct")
	store := &parser.Apply{Span: n.Span, Op: op.SetField(target.Name)}
	if n.Operator.Effect == expand.Assigns {
		store.Args = []parser.Node{of, l.expr(n.Args[1])}
		return store
	}
	// The struct is evaluated once, both to read the field and to store it.
	store.Args = []parser.Node{kept(held, of), l.stored(n, build.Do(op.Field(target.Name), build.Get(held)))}
	return holding(n.Span, held, store)
}

// kept evaluates n as an operand, and also keeps its value in v.
func kept(v *parser.Variable, n parser.Node) parser.Node {
	return &parser.Group{Span: n.Extent(), Inner: build.Set(v, n)}
}
