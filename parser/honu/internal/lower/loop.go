package lower

import (
	"hbdbg/parser"
	"hbdbg/parser/honu/internal/build"
	"hbdbg/parser/honu/internal/expand"
	"hbdbg/parser/honu/op"
)

// A walk is the code that takes a loop through its sequences, in step.
type walk struct {
	vars    []*parser.Variable
	begin   []parser.Node
	more    parser.Node
	items   []parser.Node // one for each generator
	advance []parser.Node
}

func (w *walk) add(l *lowerer, sequence expand.Node) {
	source, cursor := build.Hidden("sequence"), build.Hidden("cursor")
	at := func(code op.Code) parser.Node { return build.Do(code, build.Get(source), build.Get(cursor)) }
	var begin *parser.Apply
	more := at(op.More)
	item := at(op.Item)
	next := at(op.Advance)
	if bounds, ok := expand.Bare(sequence).(*expand.Operation); ok && bounds.Operator.Code == op.Range {
		// A range is counted through, and never made into a list.
		begin = &parser.Apply{Span: bounds.Span, Op: op.Bound, Args: []parser.Node{l.expr(bounds.Args[0]), kept(source, l.expr(bounds.Args[1]))}}
		more, item = build.Do(op.Less, build.Get(cursor), build.Get(source)), build.Get(cursor)
		next = build.Do(op.Add, build.Get(cursor), &parser.Literal{Value: parser.Int(1)})
	} else {
		value := l.expr(sequence)
		begin = &parser.Apply{Span: value.Extent(), Op: op.Begin, Args: []parser.Node{kept(source, value)}}
	}
	if w.more != nil {
		more = &parser.Logic{Left: w.more, Right: more}
	}
	w.vars = append(w.vars, source, cursor)
	w.begin = append(w.begin, build.Set(cursor, begin))
	w.more = more
	w.items, w.advance = append(w.items, item), append(w.advance, build.Set(cursor, next))
}

// round binds the generators' variables in the current scope, and returns the
// code that starts a round.
func (w *walk) round(l *lowerer, generators []expand.Binder) (body []parser.Node) {
	for i, g := range generators {
		body = append(body, build.Set(l.Bind(l.scope, g.Name).Var, w.items[i]))
	}
	return append(body, w.advance...)
}

func (l *lowerer) iteration(n *expand.Iteration) parser.Node {
	var w walk
	if n.Collects {
		return l.comprehension(n, &w)
	}
	var initial parser.Node
	init := l.stopAt(n.Head, func() parser.Node {
		if n.Carry != nil {
			initial = l.expr(n.Carry.Value)
		}
		for _, g := range n.Generators {
			w.add(l, g.Value)
		}
		return nil
	}).(*parser.Statement)
	loop := &parser.Loop{Span: n.Span, Init: init, Guard: &parser.Statement{Span: n.Clauses.Span, Expanded: n.Clauses.Expanded, Inner: w.more}}
	result := build.Void()
	if n.Carry != nil {
		carry := l.fold(n, &w, loop)
		w.begin = append([]parser.Node{build.Set(carry, initial)}, w.begin...)
		w.vars = append(w.vars, carry)
		result = build.Get(carry)
	} else {
		leave := l.enter()
		body := append(w.round(l, n.Generators), l.statement(n.Body))
		loop.Body = build.Block(parser.Span{}, l.scope.Vars, body...)
		leave()
	}
	init.Inner = &parser.Group{Inner: &parser.Block{Body: w.begin}}
	return &parser.Scope{Span: n.Span, Vars: w.vars, Body: &parser.Block{Body: []parser.Node{loop, result}}}
}

// fold gives loop its body, and returns the variable that carries a value from
// round to round. That is the fold's own variable, which then stays in sight
// between rounds, unless a closure could tell that it is not a fresh one.
func (l *lowerer) fold(n *expand.Iteration, w *walk, loop *parser.Loop) *parser.Variable {
	defer l.enter()()
	own := l.Bind(l.scope, n.Carry.Name).Var
	defer l.enter()()
	body, functions := w.round(l, n.Generators), l.functions
	value := l.statement(n.Body)
	carry, vars := own, l.scope.Vars
	if l.functions > functions {
		carry = build.Hidden(own.Name)
		body, vars = append(body, build.Set(own, build.Get(carry))), append(vars, own)
	}
	if s, ok := value.(*parser.Statement); ok {
		s.Inner = &parser.Assign{Span: s.Span, Var: carry, Value: s.Inner} // a step that shows the value
	} else {
		value = build.Set(carry, value)
	}
	loop.Body = build.Block(parser.Span{}, vars, append(body, value)...)
	return carry
}

// comprehension has no statements of its own, so that next passes over it.
func (l *lowerer) comprehension(n *expand.Iteration, w *walk) parser.Node {
	for _, g := range n.Generators {
		w.add(l, g.Value)
	}
	defer l.enter()()
	body, collected := w.round(l, n.Generators), build.Hidden("collected")
	element := l.expr(n.Body)
	keep := build.Set(collected, &parser.Apply{Span: element.Extent(), Op: op.Cons, Args: []parser.Node{element, build.Get(collected)}})
	for i := len(n.Filters) - 1; i >= 0; i-- {
		keep = &parser.If{Guard: l.expr(n.Filters[i]), Then: keep}
	}
	loop := &parser.Loop{
		Init:  &parser.Block{Body: append(w.begin, build.Set(collected, build.Do(op.Empty)))},
		Guard: &parser.Group{Span: n.Clauses.Span, Inner: w.more},
		Body:  build.Block(parser.Span{}, l.scope.Vars, append(body, keep)...),
	}
	return &parser.Group{Span: n.Span, Inner: build.Block(parser.Span{}, append(w.vars, collected), loop, build.Do(op.Reverse, build.Get(collected)))}
}
