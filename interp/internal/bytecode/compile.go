package bytecode

import (
	"cmp"
	"fmt"
	"slices"

	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// Compile adds a unit, which is a program or a debugger expression, and the
// functions within it. It returns the unit's index in Funcs.
func (p *Program) Compile(src *parser.Source, unit *parser.Function) int {
	first := p.declare(src, unit)
	for i := first; i < len(p.Funcs); i++ {
		c := compiler{emitter: emitter{Program: p, source: src, index: i}, fn: p.Funcs[i], local: map[int32]bool{}}
		c.function(i == first)
	}
	if first == 0 {
		slices.SortStableFunc(p.Anchors, func(a, b Anchor) int { return cmp.Compare(a.Offset, b.Offset) })
	}
	return first
}

// declare queues a function for compiling.
func (p *Program) declare(src *parser.Source, tree *parser.Function) int {
	p.Funcs = append(p.Funcs, &Func{Tree: tree, Source: src, Params: len(tree.Params)})
	return len(p.Funcs) - 1
}

// A compiler translates one function.
type compiler struct {
	emitter
	fn    *Func
	local map[int32]bool
}

// A use says whether an expression's value is wanted.
type use bool

const (
	forValue  use = true
	forEffect use = false
)

// live returns the operands in use after an expression in slot.
func (u use) live(slot int32) int32 {
	if u == forValue {
		return slot + 1
	}
	return slot
}

func (c *compiler) function(isUnit bool) {
	tree := c.fn.Tree
	c.fn.Entry, c.fn.FirstPoint = len(c.Code), int32(len(c.Points))
	for _, param := range tree.Params {
		c.bind(param)
	}
	body := tree.Body.Extent()
	c.statement = &Statement{Span: body}
	c.operand(tree.Body, 0)
	c.closeStep()
	if isUnit {
		c.emit(Instr{Op: End}, trailing, body)
	} else {
		c.done = &Done{Span: body}
		c.emit(Instr{Op: Return}, reducing, body)
		if _, braced := tree.Body.(*parser.Block); braced {
			point := &c.Points[len(c.Points)-1]
			point.At, point.Current.Start = body.End-1, body.End-1
		}
	}
	c.fn.End = len(c.Code)
	if !isUnit {
		c.Code[c.fn.Entry].Repeats = true
	}
	slices.SortFunc(c.fn.Mentions, func(a, b Mention) int { return cmp.Compare(a.Offset, b.Offset) })
}

// bind makes v one of the function's own variables.
func (c *compiler) bind(v *parser.Variable) int32 {
	slot := c.slot(v)
	if !c.local[slot] {
		c.local[slot], c.fn.Locals = true, append(c.fn.Locals, slot)
	}
	return slot
}

// operand compiles n into slot, where its value stays for a later instruction
// and shows in place of its text.
func (c *compiler) operand(n parser.Node, slot int32) {
	c.expr(n, slot, forValue)
	if !standsForItself(n) {
		c.done = &Done{n.Extent(), slot, c.done}
	}
}

func standsForItself(n parser.Node) bool {
	switch n := n.(type) {
	case *parser.Literal, *parser.Function:
		return true
	case *parser.Group:
		return standsForItself(n.Inner)
	}
	return false
}

// expr compiles n. Its value goes to slot, and only higher ones are disturbed.
func (c *compiler) expr(n parser.Node, slot int32, u use) {
	done := c.done
	c.live = slot
	switch n := n.(type) {
	case *parser.Literal:
		c.beginLiteral(n.Span)
		c.constant(c.literal(n.Value), slot, u)
	case *parser.Function:
		c.beginLiteral(n.Span)
		c.nest(n.Body.Extent())
		c.constant(c.addConstant(value.Function(c.declare(c.source, n))), slot, u)
	case *parser.Name:
		c.load(n, slot, reducing)
	case *parser.Assign:
		c.assign(n, slot)
	case *parser.Apply:
		c.apply(n, slot, u)
	case *parser.Call:
		c.call(n, slot)
	case *parser.Group:
		c.beginLiteral(n.Span)
		c.expr(n.Inner, slot, u)
	case *parser.Statement:
		c.stop(n, slot, u)
	case *parser.Block:
		c.block(n, slot, u)
	case *parser.If:
		c.choice(n, slot, u)
	case *parser.Loop:
		c.loop(n, slot, u)
	case *parser.Try:
		c.try(n, slot, u)
	default:
		panic(fmt.Sprintf("bytecode: cannot compile %T", n))
	}
	c.done = done
}

func (c *compiler) constant(index, slot int32, u use) {
	if u == forValue {
		c.emit(Instr{Op: Const, Slot: slot, Arg: index}, trailing, parser.Span{})
	}
}

func (c *compiler) unit(slot int32, u use) { c.constant(c.literal(parser.Unit{}), slot, u) }

func (c *compiler) mention(span parser.Span, variable int32) int32 {
	c.fn.Mentions = append(c.fn.Mentions, Mention{span.Start, variable})
	return variable
}

func (c *compiler) load(n *parser.Name, slot int32, r role) {
	c.begin(n.Span)
	c.emit(Instr{Op: Load, Slot: slot, Arg: c.mention(n.Span, c.slot(n.Var))}, r, n.Span)
}

func (c *compiler) assign(n *parser.Assign, slot int32) {
	c.begin(n.Span)
	variable := c.mention(n.Span, c.bind(n.Var))
	c.operand(n.Value, slot)
	c.emit(Instr{Op: Store, Slot: slot, Arg: variable}, reducing, n.Span)
}

func (c *compiler) apply(n *parser.Apply, slot int32, u use) {
	primitive := c.language.Primitive(n)
	if !primitive.Constant.IsNone() {
		c.beginLiteral(n.Span)
		c.constant(c.addConstant(primitive.Constant), slot, u)
		return
	}
	c.begin(n.Span)
	for i, arg := range n.Args {
		c.operand(arg, slot+int32(i))
	}
	r := reducing
	if primitive.Quiet {
		r = leading
	}
	c.Primitives = append(c.Primitives, primitive)
	c.emit(Instr{Op: Apply, Slot: slot, Arg: int32(len(c.Primitives) - 1), Count: int32(len(n.Args))}, r, n.Span)
}

func (c *compiler) call(n *parser.Call, slot int32) {
	c.begin(n.Span)
	if name, ok := n.Callee.(*parser.Name); ok {
		c.load(name, slot, leading) // the name says more than the function's text would
	} else {
		c.operand(n.Callee, slot)
	}
	count := int32(len(n.Args))
	c.emit(Instr{Op: Callable, Slot: slot, Count: count}, leading, n.Span)
	for i, arg := range n.Args {
		c.operand(arg, slot+1+int32(i))
	}
	c.emit(Instr{Op: Call, Slot: slot, Count: count}, reducing, n.Span)
}
