package bytecode

import (
	"slices"

	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// bind makes slot one of the function's own variables.
func (c *compiler) bind(slot int32) {
	if !c.local[slot] {
		c.local[slot] = true
		c.fn.Locals = append(c.fn.Locals, slot)
	}
}

// bindFormer gives a variable its Former.
func (c *compiler) bindFormer(slot int32) {
	if v := c.Variables[slot]; v.Former == 0 {
		former := c.slot(&parser.Variable{Name: "former " + v.Name, Lexical: true, Hidden: true})
		c.Variables[slot].Former = former
	}
	c.bind(c.Variables[slot].Former)
}

// prologue binds what a call is given: its arguments, and its closure's cells.
func (c *compiler) prologue() {
	var lexical []int32
	for _, param := range c.fn.Tree.Params {
		slot := c.slot(param)
		c.bind(slot)
		if param.Lexical {
			lexical = append(lexical, slot)
		}
		if c.Variables[slot].Storage == Boxed {
			c.emit(Instr{Op: Box, Arg: slot}, trailing, parser.Span{})
		}
	}
	for _, slot := range slices.Concat(c.fn.Captures, c.fn.Borrowed) {
		c.bind(slot)
	}
	if len(lexical) > 0 {
		c.enterScope(&Scope{Vars: lexical})
	}
}

func (c *compiler) scoped(n *parser.Scope, slot int32, u use) {
	outer, inner := c.scope, &Scope{}
	for _, v := range n.Vars {
		variable := c.slot(v)
		inner.Vars = append(inner.Vars, variable)
		if v.Field != nil {
			continue
		}
		c.bind(variable)
		if c.loops > 0 && !v.Hidden {
			c.bindFormer(variable)
		}
		storage := c.Variables[variable].Storage
		if storage != Global {
			c.emit(Instr{Op: Declare, Slot: slot, Arg: variable}, trailing, parser.Span{})
		}
		if storage == Boxed {
			c.emit(Instr{Op: Box, Slot: slot, Arg: variable}, trailing, parser.Span{})
		}
	}
	c.enterScope(inner)
	lasts := c.lasting[n]
	delete(c.lasting, n)
	c.expr(n.Body, slot, u)
	c.closeStep()
	if !lasts {
		c.scope = outer
	}
}

func (c *compiler) group(n *parser.Group, slot int32, u use) {
	c.beginLiteral(n.Span)
	if outer := c.scope; n.Macro != nil {
		c.enterScope(&Scope{Macro: n.Macro})
		defer func() { c.scope = outer }()
	}
	c.expr(n.Inner, slot, u)
}

// lastingScopes returns the scopes that end only with the function. Their
// variables can still be seen as it returns.
func lastingScopes(body parser.Node) map[*parser.Scope]bool {
	lasting := map[*parser.Scope]bool{}
	for body != nil {
		switch n := body.(type) {
		case *parser.Scope:
			lasting[n], body = true, n.Body
		case *parser.Escape:
			body = n.Body
		case *parser.Block:
			body = nil
			if len(n.Body) > 0 {
				body = n.Body[len(n.Body)-1]
			}
		default:
			body = nil
		}
	}
	return lasting
}

func (c *compiler) mention(span parser.Span, variable int32, reads bool) {
	if !silent(span) && !c.Variables[variable].Hidden {
		c.mentions.add(Mention{int32(span.Start), variable, reads, c.scopeRow()})
	}
}

func (c *compiler) load(n *parser.Name, slot int32, r role) {
	if n.Var.Field != nil {
		c.loadField(n, slot, r)
		return
	}
	c.begin(n.Span)
	in := Instr{Op: Load, Slot: slot, Arg: c.slot(n.Var), MadeUp: silent(n.Span)}
	c.mention(n.Span, in.Arg, true)
	if c.Variables[in.Arg].Storage == Boxed {
		in.Op = LoadCell
	}
	c.emit(in, r, n.Span)
}

func (c *compiler) assign(n *parser.Assign, slot int32, u use) {
	if n.Var.Field != nil {
		c.assignField(n, slot)
		return
	}
	c.begin(n.Span)
	in := Instr{Op: Store, Slot: slot, Arg: c.slot(n.Var)}
	c.mention(n.Span, in.Arg, updates(n))
	if !n.Var.Lexical {
		c.bind(in.Arg)
	} else if c.Variables[in.Arg].Storage == Boxed {
		in.Op = StoreCell
	}
	span, void := n.Span, n.Void
	c.operand(n.Value, slot)
	c.emit(in, reducing, span)
	if void {
		c.done = none
		c.unit(slot, u)
	}
}

// updates reports whether n reads its variable without naming it again, as x += 1 does.
func updates(n *parser.Assign) bool {
	apply, ok := n.Value.(*parser.Apply)
	if !ok || len(apply.Args) == 0 {
		return false
	}
	first, ok := apply.Args[0].(*parser.Name)
	return ok && first.Var == n.Var && silent(first.Span)
}

func (c *compiler) functionLiteral(n *parser.Function, slot int32, u use) {
	if !n.Hoisted {
		c.beginLiteral(n.Span)
	}
	source := n.Source
	if source == nil {
		source = c.source
		c.nest(n.Body.Extent())
	}
	index := c.declare(source, n)
	fn := c.Funcs[index]
	fn.Captures, fn.scope = c.captures[n], c.scope
	fn.outer = c.index
	fn.Builtin = c.fn.Builtin || n.Source != nil
	if len(fn.Captures) == 0 {
		c.constant(c.addConstant(value.Function(index)), n.Span, slot, u)
	} else {
		c.emit(Instr{Op: Closure, Slot: slot, Arg: int32(index)}, reducing, parser.Span{})
	}
}
