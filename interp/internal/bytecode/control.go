package bytecode

import (
	"hbdbg/interp/internal/rules"
	"hbdbg/parser"
)

// nest records that span is a body within the current statement.
func (c *compiler) nest(span parser.Span) {
	s := c.statement
	if n := len(s.Nested); span != s.Span && (n == 0 || !s.Nested[n-1].Contains(span)) {
		s.Nested = append(s.Nested, span)
	}
}

// stop compiles a statement.
func (c *compiler) stop(n *parser.Statement, slot int32, u use) {
	c.closeStep()
	c.nest(n.Span)
	outer := c.statement
	c.statement = &Statement{Span: n.Span}
	// A loop's own stops are its first part and its guard.
	if _, isLoop := n.Inner.(*parser.Loop); !isLoop {
		c.begin(n.Span)
		c.begins = true
	}
	c.expr(n.Inner, slot, u)
	c.closeStep()
	c.statement = outer
}

func (c *compiler) block(n *parser.Block, slot int32, u use) {
	c.nest(n.Span)
	if len(n.Body) == 0 {
		c.unit(slot, u)
		return
	}
	last := len(n.Body) - 1
	for _, inner := range n.Body[:last] {
		c.expr(inner, slot, forEffect)
	}
	c.expr(n.Body[last], slot, u)
}

// branch compiles a guard and a jump on it, and returns the jump's address.
func (c *compiler) branch(op Op, guard parser.Node, kind rules.Guard, slot int32) int {
	done, statement := c.done, c.statement
	c.expr(guard, slot, forValue)
	c.done = &Done{guard.Extent(), slot, c.done}
	if _, own := guard.(*parser.Statement); own {
		c.statement = &Statement{Span: guard.Extent()}
	}
	pc := c.emit(Instr{Op: op, Slot: slot, Count: int32(kind)}, reducing, guard.Extent())
	c.done, c.statement = done, statement
	return pc
}

func (c *compiler) choice(n *parser.If, slot int32, u use) {
	c.begin(n.Span)
	skip := c.branch(JumpIfFalse, n.Guard, rules.GuardIf, slot)
	c.expr(n.Then, slot, u)
	if n.Else == nil && u == forEffect {
		c.land(slot, skip)
		return
	}
	over := c.jump(u.live(slot))
	c.land(slot, skip)
	if n.Else != nil {
		c.expr(n.Else, slot, u)
	} else {
		c.unit(slot, u)
	}
	c.land(u.live(slot), over)
}

// loop puts the guard after the body, so that a pass takes one jump.
func (c *compiler) loop(n *parser.Loop, slot int32, u use) {
	if n.Init != nil {
		c.expr(n.Init, slot, forEffect)
	}
	enter := c.jump(slot)
	top := c.label(slot)
	c.expr(n.Body, slot, forEffect)
	if n.Post != nil {
		c.expr(n.Post, slot, forEffect)
	}
	c.land(slot, enter)
	c.anchor(n.Start, int32(len(c.Points))) // the loop's line stops at each test
	again := c.branch(JumpIfTrue, n.Guard, rules.GuardLoop, slot)
	c.Code[again].Arg, c.Code[top].Repeats = int32(top), true
	c.unit(slot, u)
}

func (c *compiler) try(n *parser.Try, slot int32, u use) {
	c.begin(n.Span)
	start := c.label(slot)
	c.expr(n.Body, slot, u)
	exits := []int{c.jump(u.live(slot))}
	for _, catch := range n.Catches {
		c.fn.Handlers = append(c.fn.Handlers, Handler{start, exits[0], c.label(slot), catch.Name})
		c.expr(catch.Handler, slot, u)
		exits = append(exits, c.jump(u.live(slot)))
	}
	c.land(u.live(slot), exits...)
}
