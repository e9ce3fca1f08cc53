package unparse

import (
	"hbdbg/parser"
	"hbdbg/parser/honu/internal/expand"
	"hbdbg/parser/honu/internal/read"
)

// unwrapped returns n without what only expansion put around it.
func unwrapped(n expand.Node) expand.Node {
	for {
		switch outer := n.(type) {
		case *expand.Argument:
			n = outer.Inner
		case *expand.Use:
			n = outer.Result
		default:
			return n
		}
	}
}

// operand writes n so that nothing after it can become part of it.
func (p *printer) operand(n expand.Node) {
	switch n := unwrapped(n).(type) {
	case *expand.Operation, *expand.Choice, *expand.While:
	case *expand.Iteration:
		if n.Collects {
			p.expr(n)
			return
		}
	default:
		p.expr(n)
		return
	}
	p.write("(")
	p.expr(n)
	p.write(")")
}

func (p *printer) expr(n expand.Node) {
	switch n := unwrapped(n).(type) {
	case *expand.Literal:
		if n.Kind == read.Name {
			p.write("'")
		}
		p.write(n.Text)
	case *expand.Name:
		p.name(n, p.scope)
	case *expand.Paren:
		p.list("(", []expand.Node{n.Inner}, ")")
	case *expand.Operation:
		p.operation(n)
	case *expand.Custom:
		p.custom(n)
	case *expand.Field:
		p.operand(n.Of)
		p.write("." + n.Name)
	case *expand.Method:
		p.operand(n.Of)
		p.write("->" + n.Name)
	case *expand.New:
		p.write("new ")
		p.name(n.Class, p.scope)
		p.list("(", n.Args, ")")
	case *expand.Index:
		p.operand(n.Of)
		p.list("[", []expand.Node{n.Index}, "]")
	case *expand.Call:
		p.operand(n.Callee)
		p.list("(", n.Args, ")")
	case *expand.List:
		p.list("[", n.Items, "]")
	case *expand.Function:
		p.write("function")
		p.function(n)
	case *expand.Block:
		p.block(n)
	case *expand.Choice:
		p.choice(n)
	case *expand.While:
		p.write("while ")
		p.closed(n.Test)
		p.write(" ")
		p.operand(n.Body)
	case *expand.Iteration:
		p.iteration(n)
	}
}

// closed writes an expression that a keyword, a comma or a brace will follow.
func (p *printer) closed(n expand.Node) {
	if _, ok := unwrapped(n).(*expand.Operation); ok {
		p.expr(n)
	} else {
		p.operand(n)
	}
}

func (p *printer) list(open string, items []expand.Node, close string) {
	p.write(open)
	for i, item := range items {
		p.write(separator(i))
		p.expr(item)
	}
	p.write(close)
}

func (p *printer) name(n *expand.Name, home *expand.Scope) {
	b := home.Lookup(n.Ident)
	if n.Mark != nil || home != p.scope || b == nil {
		p.names.refer(n.Ident, b, p.scope)
	}
	if b == nil {
		p.write(n.Name)
	} else {
		p.variable("", b.Var)
	}
}

func (p *printer) operation(n *expand.Operation) {
	if len(n.Args) == 1 {
		p.write(n.Operator.Name)
		if !isSign(n.Operator.Name) {
			p.write(" ")
		}
		p.operand(n.Args[0])
		return
	}
	for i, arg := range n.Args {
		if i > 0 {
			p.write(" " + n.Operator.Name + " ")
		}
		if inner, ok := unwrapped(arg).(*expand.Operation); ok && len(inner.Args) == 2 && n.Operator.Holds(inner.Operator, i == 0) {
			p.expr(arg)
		} else {
			p.operand(arg)
		}
	}
}

func (p *printer) custom(n *expand.Custom) {
	switch f := expand.Bare(n.Operator.F).(type) {
	case *expand.Name:
		p.name(f, n.Operator.Home)
	case *expand.Function:
		p.variable("", n.Operator.Holder)
	default:
		p.variable("", n.Operator.Holder)
		p.write("()")
	}
	p.list("(", n.Args, ")")
}

// choice writes every choice as an if, since a cond would read = as ==.
func (p *printer) choice(n *expand.Choice) {
	for i, clause := range n.Clauses {
		if i > 0 {
			p.write(" else ")
		}
		if clause.Test == nil {
			p.closed(clause.Body)
			return
		}
		p.list("if (", []expand.Node{clause.Test}, ") ")
		p.closed(clause.Body)
	}
}

func (p *printer) iteration(n *expand.Iteration) {
	outer := p.scope
	defer p.enter()()
	var carries []*parser.Variable
	for _, carry := range n.Carries {
		carries = append(carries, p.bind(carry.Name))
	}
	defer p.enter()()
	var variables []*parser.Variable
	for _, g := range n.Generators {
		variables = append(variables, p.bind(g.Name))
	}
	outside := func(n expand.Node) {
		inner := p.scope
		p.scope = outer
		p.closed(n)
		p.scope = inner
	}
	link := " in "
	switch {
	case n.Collects:
		p.write("[")
		p.closed(n.Body)
		p.write(": ")
		link = " <- "
	case carries != nil:
		p.write("fold ")
		for i, carry := range n.Carries {
			p.variable("", carries[i])
			p.write(" = ")
			if _, ok := unwrapped(carry.Value).(*expand.Operation); ok && i > 0 {
				carry.Value = &expand.Paren{Inner: carry.Value} // a bare range would be a generator
			}
			outside(carry.Value)
			p.write(", ")
		}
	default:
		p.write("for ")
	}
	for i, g := range n.Generators {
		p.variable(separator(i), variables[i])
		p.write(link)
		outside(g.Value)
	}
	if !n.Collects {
		p.write(" do ")
		p.expr(n.Body)
		return
	}
	for _, filter := range n.Filters {
		p.write(", where ")
		p.closed(filter)
	}
	p.write("]")
}
