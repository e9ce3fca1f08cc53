package lower

import (
	"hbdbg/parser"
	"hbdbg/parser/honu/internal/build"
	"hbdbg/parser/honu/internal/expand"
	"hbdbg/parser/honu/op"
)

// Several values travel as one, which must never be kept or computed with. So in a
// program that can make one, each call whose result is used is checked.

func (l *lowerer) unpack(n *expand.Unpack) parser.Node {
	value := l.expr(n.Value)
	vars := make([]*parser.Variable, len(n.Bindings))
	spans := make([]parser.Span, len(n.Bindings))
	for i, b := range n.Bindings {
		delete(l.pending, b.Var)
		vars[i], spans[i] = b.Var, b.Span
		if !n.Contains(b.Span) { // a macro was given the name
			spans[i] = n.Span
		}
	}
	return distribute(n.Span, value, vars, spans)
}

// distribute gives each variable one of several values, in a step at its span.
func distribute(whole parser.Span, values parser.Node, vars []*parser.Variable, spans []parser.Span) parser.Node {
	held := build.Hidden("values")
	var stores []parser.Node
	for i, v := range vars {
		stores = append(stores, &parser.Assign{Span: spans[i], Var: v, Value: build.Do(op.Part(i), build.Get(held))})
	}
	// As an operand, the values stay on show while they are stored.
	return holding(whole, held, build.Do(op.Void, kept(held, expect(len(vars), values)), &parser.Block{Body: stores}))
}

func expect(count int, n parser.Node) parser.Node {
	return &parser.Apply{Span: n.Extent(), Op: op.Expect(count), Args: []parser.Node{n}}
}

// A count is how many values may be given by a place in the tree.
type count bool

const (
	justOne   count = true
	anyNumber count = false
)

// checked returns n with a check around whatever might give several values in the wrong place.
func checked(n parser.Node, wanted count) parser.Node {
	switch n := n.(type) {
	case *parser.Assign:
		n.Value = checked(n.Value, justOne)
	case *parser.Group:
		n.Inner = checked(n.Inner, wanted)
	case *parser.Statement:
		n.Inner = checked(n.Inner, wanted)
	case *parser.Scope:
		n.Body = checked(n.Body, wanted)
	case *parser.Block:
		for i := range n.Body {
			n.Body[i] = checked(n.Body[i], wanted && i == len(n.Body)-1)
		}
	case *parser.If:
		n.Guard = checked(n.Guard, justOne)
		n.Then = checked(n.Then, wanted)
		n.Else = checked(n.Else, wanted)
	case *parser.Logic:
		n.Left = checked(n.Left, justOne)
		n.Right = checked(n.Right, wanted)
	case *parser.Loop:
		n.Init = checked(n.Init, anyNumber)
		n.Guard = checked(n.Guard, justOne)
		n.Body = checked(n.Body, anyNumber)
	case *parser.Function:
		n.Body = checked(n.Body, anyNumber)
	case *parser.Call:
		n.Callee = checked(n.Callee, justOne)
		checkAll(n.Args, justOne)
		if wanted == justOne {
			return expect(1, n)
		}
	case *parser.Apply:
		_, counts := n.Op.(op.Expect)
		checkAll(n.Args, count(!counts && n.Op != op.Show))
		if b, ok := n.Op.(op.Builtin); ok && b.Code == op.Values && wanted == justOne {
			return expect(1, n)
		}
	}
	return n
}

func checkAll(nodes []parser.Node, wanted count) {
	for i, n := range nodes {
		nodes[i] = checked(n, wanted)
	}
}
