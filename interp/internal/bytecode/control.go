package bytecode

import (
	"cmp"

	"hbdbg/interp/internal/rules"
	"hbdbg/parser"
)

// stop compiles a statement.
func (c *compiler) stop(n *parser.Statement, slot int32, u use) {
	c.closeStep()
	c.nest(n.Span)
	c.enterStatement(cmp.Or(n.Span, c.shown()), n.Expanded)
	// A loop's own stops are its first part and its guard.
	if !isLoop(n.Inner) && !silent(n.Span) {
		c.begin(n.Span)
		c.begins = true
	}
	c.expr(n.Inner, slot, u)
	c.closeStep()
}

// isLoop looks through what a parser may put around a loop.
func isLoop(n parser.Node) bool {
	switch n := n.(type) {
	case *parser.Scope:
		return isLoop(n.Body)
	case *parser.Escape:
		return isLoop(n.Body)
	case *parser.Block:
		return silent(n.Span) && len(n.Body) > 0 && isLoop(n.Body[0])
	}
	_, ok := n.(*parser.Loop)
	return ok
}

func (c *compiler) block(n *parser.Block, slot int32, u use) {
	c.nest(n.Span)
	if len(n.Body) == 0 {
		c.unit(slot, u)
		return
	}
	body := hold(n.Body)
	last := len(body) - 1
	for i := range last {
		c.expr(body.take(i), slot, forEffect)
	}
	c.expr(body.take(last), slot, u)
}

// branch compiles a guard and a jump on it, and returns the jump's address.
func (c *compiler) branch(op Op, guard parser.Node, kind rules.Guard, slot int32) int {
	done, statement := c.done, c.statement
	c.expr(guard, slot, forValue)
	isMadeUp := madeUp(guard)
	if !isMadeUp {
		c.noteDone(guard.Extent(), slot)
	}
	if own, ok := guard.(*parser.Statement); ok {
		c.enterStatement(cmp.Or(own.Span, c.shown()), own.Expanded)
	} else {
		c.follow(guard)
	}
	in, pc := Instr{Op: op, Slot: slot, Count: int32(kind)}, 0
	if kind == rules.GuardLoop {
		pc = c.step(in, guard.Extent()) // or an endless loop could take no steps
	} else {
		in.MadeUp = isMadeUp
		pc = c.emit(in, reducing, guard.Extent())
	}
	c.closeStep()
	c.done, c.statement = done, statement
	return pc
}

// madeUp reports whether a guard only borrows its text, as the test of a loop
// over a sequence does. Its value would mean nothing there.
func madeUp(guard parser.Node) bool {
	switch n := guard.(type) {
	case *parser.Statement:
		return madeUp(n.Inner)
	case *parser.Group:
		return madeUp(n.Inner)
	case *parser.Apply:
		if silent(n.Span) && len(n.Args) == 1 { // it may only convert an and or an or to a truth value
			_, converts := n.Args[0].(*parser.Logic)
			return !converts || madeUp(n.Args[0])
		}
	}
	return silent(guard.Extent())
}

func (c *compiler) choice(n *parser.If, slot int32, u use) {
	c.begin(n.Span)
	skip := c.branch(JumpIfFalse, n.Guard, rules.GuardIf, slot)
	if !c.Code[skip].MadeUp {
		c.fn.Ifs = append(c.fn.Ifs, If{int32(skip), textOf(n.Then), textOf(n.Else)})
	}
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

// textOf returns where a branch, which may be nil, is written.
func textOf(branch parser.Node) Extent {
	if branch == nil {
		return Extent{}
	}
	return extentOf(branch.Extent())
}

func (c *compiler) logic(n *parser.Logic, slot int32, u use) {
	c.begin(n.Span)
	op := JumpIfFalse
	if n.Or {
		op = JumpIfTrue
	}
	decided := c.branch(op, n.Left, rules.GuardIf, slot)
	c.noteDone(n.Left.Extent(), NoSlot)
	c.expr(n.Right, slot, u)
	c.land(u.live(slot), decided)
}

// An escape is an Escape being compiled.
type escape struct {
	slot  int32
	use   use
	done  int32
	exits []int
}

func (c *compiler) escape(n *parser.Escape, slot int32, u use) {
	e := &escape{slot: slot, use: u, done: c.done}
	c.escapes[n] = e
	c.expr(n.Body, slot, u)
	if len(e.exits) > 0 {
		c.land(u.live(slot), e.exits...)
	}
}

// exit evaluates its value where the Escape wants it: the operands above that
// are abandoned anyway.
func (c *compiler) exit(n *parser.Exit, slot int32, u use) {
	e := c.escapes[n.From]
	c.begin(n.Span)
	c.done = e.done
	if n.Value != nil {
		c.expr(n.Value, e.slot, e.use)
	} else {
		c.live = e.slot
		c.unit(e.slot, e.use)
	}
	pc := c.jump(e.use.live(e.slot))
	e.exits = append(e.exits, pc)
	c.fn.Exits = append(c.fn.Exits, Exit{pc, cmp.Or(n.Span, c.shown())})
	c.label(u.live(slot))
}

// loop puts the guard after the body, so that a pass takes one jump.
func (c *compiler) loop(n *parser.Loop, slot int32, u use) {
	if !silent(n.Span) {
		c.anchored = n.Start
	}
	if n.Init != nil {
		c.expr(n.Init, slot, forEffect)
	}
	enter := c.jump(slot)
	top := c.label(slot)
	c.loops++
	c.expr(n.Body, slot, forEffect)
	c.loops--
	post := len(c.Code)
	if n.Post != nil {
		c.expr(n.Post, slot, forEffect)
	}
	c.land(slot, enter)
	test := len(c.Code)
	if !silent(n.Span) {
		c.anchor(n.Start, c.Points.Len()) // the loop's line stops at each test
	}
	op := JumpIfTrue
	if n.Until {
		op = JumpIfFalse
	}
	again := c.branch(op, n.Guard, rules.GuardLoop, slot)
	c.Code[again].Arg, c.Code[top].Repeats = int32(top), true
	c.fn.Loops = append(c.fn.Loops, Loop{int32(top), int32(post), int32(test), int32(again + 1), madeUp(n.Guard)})
	c.unit(slot, u)
}

func (c *compiler) try(n *parser.Try, slot int32, u use) {
	c.begin(n.Span)
	if u == forResult {
		u = forValue // a tail call would leave the handlers behind
	}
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
