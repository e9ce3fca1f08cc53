package bytecode

import "hbdbg/parser"

// A variable that is a parser.Field has a slot only so that it can be named. Reading
// or writing it is one step, as with any other variable.

func (c *compiler) loadField(n *parser.Name, slot int32, r role) {
	c.begin(n.Span)
	variable := c.slot(n.Var)
	c.mention(n.Span, variable, true)
	c.loadContainer(n.Var.Field, n.Span, slot)
	c.access(n.Var.Field.Get, n.Span, slot, 1, r)
	if !silent(n.Span) {
		c.Points.reads.setLast(variable)
	}
}

// assignField gives unit, whether or not n is Void.
func (c *compiler) assignField(n *parser.Assign, slot int32) {
	c.begin(n.Span)
	c.mention(n.Span, c.slot(n.Var), updates(n))
	field, span := n.Var.Field, n.Span
	c.loadContainer(field, parser.Span{}, slot)
	c.operand(n.Value, slot+1)
	c.access(field.Set, span, slot, 2, reducing)
}

func (c *compiler) loadContainer(field *parser.Field, span parser.Span, slot int32) {
	in := Instr{Op: Load, Slot: slot, Arg: c.slot(field.Of)}
	if c.Variables[in.Arg].Storage == Boxed {
		in.Op = LoadCell
	}
	c.emit(in, leading, span)
	if last := c.Points.Len() - 1; last >= 0 && c.Points.reads.at(last) == in.Arg {
		c.Points.reads.setLast(none) // the text does not name it
	}
}

func (c *compiler) access(op parser.Op, span parser.Span, slot, operands int32, r role) {
	primitive := c.language.Primitive(&parser.Apply{Op: op, Args: make([]parser.Node, operands)})
	primitive.Implicit = true
	in := Instr{Op: Apply, Slot: slot, Arg: c.addPrimitive(Primitive{primitive, op}, operands), Count: operands, MadeUp: silent(span)}
	c.emit(in, r, span)
}
