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
	var initial []parser.Node
	init := l.stopAt(n.Head, func() parser.Node {
		for _, carry := range n.Carries {
			initial = append(initial, l.expr(carry.Value))
		}
		for _, g := range n.Generators {
			w.add(l, g.Value)
		}
		return nil
	}).(*parser.Statement)
	loop := &parser.Loop{Span: n.Span, Init: init, Guard: &parser.Statement{Span: n.Clauses.Span, Expanded: n.Clauses.Expanded, Inner: w.more}}
	result := build.Void()
	if n.Carries != nil {
		carries := l.fold(n, &w, loop)
		var results []parser.Node
		for i, carry := range carries {
			initial[i] = build.Set(carry, initial[i])
			results = append(results, build.Get(carry))
		}
		w.begin = append(initial, w.begin...)
		w.vars = append(w.vars, carries...)
		result = results[0]
		if len(results) > 1 {
			l.makesValues = true
			result = build.Do(builtins["values"], results...)
		}
	} else {
		leave := l.enter()
		body := append(w.round(l, n.Generators), l.statement(n.Body))
		loop.Body = build.Block(parser.Span{}, l.scope.Vars, body...)
		leave()
	}
	init.Inner = &parser.Group{Inner: &parser.Block{Body: w.begin}}
	return &parser.Scope{Span: n.Span, Vars: w.vars, Body: &parser.Block{Body: []parser.Node{loop, result}}}
}

// fold gives loop its body, and returns the variables that carry values from
// round to round. Those are the fold's own variables, which then stay in sight
// between rounds, unless a closure could tell that they are not fresh ones.
func (l *lowerer) fold(n *expand.Iteration, w *walk, loop *parser.Loop) (carries []*parser.Variable) {
	defer l.enter()()
	for _, carry := range n.Carries {
		carries = append(carries, l.Bind(l.scope, carry.Name).Var)
	}
	defer l.enter()()
	body, functions := w.round(l, n.Generators), l.functions
	value := l.statement(n.Body)
	vars := l.scope.Vars
	if l.functions > functions {
		for i, own := range carries {
			carries[i] = build.Hidden(own.Name)
			body, vars = append(body, build.Set(own, build.Get(carries[i]))), append(vars, own)
		}
	}
	if s, ok := value.(*parser.Statement); ok {
		s.Inner = carryOver(s.Span, s.Inner, carries) // a step that shows the value
	} else {
		value = carryOver(parser.Span{}, value, carries)
	}
	loop.Body = build.Block(parser.Span{}, vars, append(body, value)...)
	return carries
}

// carryOver stores what a round of a fold gives, in one step at span.
func carryOver(span parser.Span, value parser.Node, carries []*parser.Variable) parser.Node {
	if len(carries) == 1 {
		return &parser.Assign{Span: span, Var: carries[0], Value: value}
	}
	spans := make([]parser.Span, len(carries))
	spans[0] = span
	return distribute(span, value, carries, spans)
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
	result := &parser.Apply{Span: n.Span, Op: op.Reverse, Args: []parser.Node{build.Get(collected)}}
	return &parser.Group{Span: n.Span, Inner: build.Block(parser.Span{}, append(w.vars, collected), loop, result)}
}
