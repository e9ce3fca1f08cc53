package bytecode

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"hbdbg/interp/internal/rules"
	"hbdbg/parser"
)

// Compile adds a unit, which is a program or a debugger expression, and the
// functions within it. It returns the unit's index in Funcs.
//
// A tree is as large as its code, so the compiler lets go of each part that it has
// passed, and copies what it needs of a node before it descends. It changes no node.
func (p *Program) Compile(src *parser.Source, unit *parser.Function) int {
	if p.Code == nil {
		p.Code = make([]Instr, 0, estimate(unit)) // unlike slices.Grow, this touches no page
	}
	found := &analysis{}
	if p.traits.Lexical {
		found = p.analyse(unit)
	}
	first := p.declare(src, unit)
	for i := first; i < len(p.Funcs); i++ {
		fn := p.Funcs[i]
		c := compiler{
			emitter: emitter{Program: p, source: fn.Source, index: i, scope: fn.scope, anchored: -1, statement: none, done: none},
			fn:      fn, local: map[int32]bool{}, captures: found.captures, escapes: map[*parser.Escape]*escape{},
		}
		if i == first && first > 0 {
			fn.Borrowed = slices.Concat(found.outerStores, p.assignedGlobals)
			slices.Sort(fn.Borrowed)
			fn.Borrowed = slices.Compact(fn.Borrowed)
		}
		c.function(i == first)
	}
	anchors := p.newAnchors.drain()
	if first == 0 {
		slices.SortStableFunc(anchors, func(a, b anchor) int { return cmp.Compare(a.offset, b.offset) })
		p.anchors = anchors
	}
	return first
}

// estimate returns about how many instructions n needs, erring high: growing the
// code by steps would copy it.
func estimate(n parser.Node) int {
	count := 1
	switch n := n.(type) {
	case *parser.Statement:
		return estimate(n.Inner) + 1
	case *parser.Group:
		return estimate(n.Inner)
	case *parser.Assign:
		return estimate(n.Value) + 1
	case *parser.Scope:
		count = 2 * len(n.Vars)
	case *parser.Function:
		count = 2 + len(n.Params)
	case *parser.Call, *parser.If, *parser.Loop, *parser.Exit, *parser.Try:
		count = 3
	}
	for _, child := range parser.Children(n) {
		count += estimate(child)
	}
	return count
}

// held is the compiler's own list of a node's children.
type held []parser.Node

func hold(children []parser.Node) held { return slices.Clone(children) }

// take removes a child, so that it can be collected once it is compiled.
func (h held) take(i int) parser.Node {
	n := h[i]
	h[i] = nil
	return n
}

// declare queues a function for compiling.
func (p *Program) declare(src *parser.Source, tree *parser.Function) int {
	fn := &Func{Tree: tree, Source: src, Params: len(tree.Params)}
	if tree.Variadic {
		fn.Params = AnyCount
	}
	p.Funcs = append(p.Funcs, fn)
	return len(p.Funcs) - 1
}

// A compiler translates one function.
type compiler struct {
	emitter
	fn       *Func
	mentions Table[Mention]
	local    map[int32]bool
	captures map[*parser.Function][]int32
	lasting  map[*parser.Scope]bool
	escapes  map[*parser.Escape]*escape
	loops    int // how many are open
}

// A use says what an expression's value is wanted for.
type use uint8

const (
	forEffect use = iota
	forValue
	forResult // of the function, so that a call can take over its frame
)

// live returns the operands in use after an expression in slot.
func (u use) live(slot int32) int32 {
	if u == forEffect {
		return slot
	}
	return slot + 1
}

func (c *compiler) function(isUnit bool) {
	tree := c.fn.Tree
	c.fn.Entry, c.lasting = len(c.Code), lastingScopes(tree.Body)
	body := cmp.Or(tree.Body.Extent(), tree.Span)
	c.enterStatement(body, false)
	c.prologue()
	closed := hasCloser(tree.Body)
	if isUnit || !c.traits.PrintsTrees {
		head := *tree
		head.Body = nil
		c.fn.Tree = &head
	}
	if c.traits.TailCalls && !isUnit {
		c.expr(tree.Body, 0, forResult)
	} else {
		c.expr(tree.Body, 0, forValue)
	}
	c.closeStep()
	if isUnit {
		c.emit(Instr{Op: End}, trailing, body)
	} else {
		c.epilogue(body, closed)
	}
	c.fn.End = len(c.Code)
	c.fn.Mentions = c.mentions.drain()
	slices.SortFunc(c.fn.Mentions, func(a, b Mention) int { return cmp.Compare(a.Offset, b.Offset) })
}

func (c *compiler) epilogue(body parser.Span, closed bool) {
	c.noteDone(body, 0)
	c.step(Instr{Op: Return}, body)
	c.Code[c.fn.Entry].Repeats = true
	if closed {
		closer := c.closerOf(body)
		c.Points.offset.setLast(int32(closer))
		c.Points.current.setLast(parser.Span{Start: closer, End: body.End})
	}
}

// hasCloser reports whether a bracket or a word ends a function's body.
func hasCloser(body parser.Node) bool {
	switch body.(type) {
	case *parser.Block, *parser.Scope, *parser.Escape:
		return true
	}
	return false
}

// closerOf returns where the bracket or the word that ends body starts.
func (c *compiler) closerOf(body parser.Span) int {
	rest := strings.TrimRightFunc(c.source.Slice(body), unicode.IsLetter)
	return body.Start + max(0, min(len(rest), body.End-body.Start-1))
}

// operand compiles n into slot, where its value stays for a later instruction
// and shows in place of its text.
func (c *compiler) operand(n parser.Node, slot int32) {
	span, replaced := n.Extent(), !standsForItself(n)
	c.expr(n, slot, forValue)
	if replaced {
		c.noteDone(span, slot)
	}
}

func standsForItself(n parser.Node) bool {
	switch n := n.(type) {
	case *parser.Literal, *parser.Function:
		return true
	case *parser.Group:
		return silent(n.Span) || !silent(n.Inner.Extent()) && n.Contains(n.Inner.Extent()) && standsForItself(n.Inner)
	}
	return silent(n.Extent())
}

// expr compiles n. Its value goes to slot, and only higher ones are disturbed.
func (c *compiler) expr(n parser.Node, slot int32, u use) {
	outerDone := c.done
	outerStatement := c.statement
	wasAnchored := c.anchored
	c.live = slot
	c.follow(n)
	switch n := n.(type) {
	case *parser.Literal:
		c.beginLiteral(n.Span)
		c.constant(c.literal(n.Value), n.Span, slot, u)
	case *parser.Function:
		c.functionLiteral(n, slot, u)
	case *parser.Name:
		c.load(n, slot, reducing)
	case *parser.Assign:
		c.assign(n, slot, u)
	case *parser.Apply:
		c.apply(n, slot, u)
	case *parser.Call:
		c.call(n, slot, u)
	case *parser.Group:
		c.group(n, slot, u)
	case *parser.Statement:
		c.stop(n, slot, u)
	case *parser.Block:
		c.block(n, slot, u)
	case *parser.Scope:
		c.scoped(n, slot, u)
	case *parser.If:
		c.choice(n, slot, u)
	case *parser.Logic:
		c.logic(n, slot, u)
	case *parser.Loop:
		c.loop(n, slot, u)
	case *parser.Escape:
		c.escape(n, slot, u)
	case *parser.Exit:
		c.exit(n, slot, u)
	case *parser.Try:
		c.try(n, slot, u)
	default:
		panic(fmt.Sprintf("bytecode: cannot compile %T", n))
	}
	c.done = outerDone
	c.statement = outerStatement
	c.anchored = wasAnchored
}

// follow finds the statement to show n in, when a macro has put n within the
// code of a statement that does not have its text.
func (c *compiler) follow(n parser.Node) {
	span := n.Extent()
	if _, own := n.(*parser.Statement); own || silent(span) || c.shown().Contains(span) {
		return
	}
	if fn, ok := n.(*parser.Function); ok && fn.Source != nil {
		return
	}
	if len(c.waiting) > 0 {
		c.closeStep() // while they can still be shown in their own statement
	}
	for i := c.statements.At(c.statement).outer; i != none; i = c.statements.At(i).outer {
		if s := c.statements.At(i); s.Span().Contains(span) && s.outer != none {
			c.enterStatement(s.Span(), s.expanded)
			return
		}
	}
	c.enterStatement(span, false)
}

func (c *compiler) constant(index int32, span parser.Span, slot int32, u use) {
	if u != forEffect {
		c.emit(Instr{Op: Const, Slot: slot, Arg: index, MadeUp: silent(span)}, trailing, span)
	}
}

func (c *compiler) unit(slot int32, u use) {
	c.constant(c.literal(parser.Unit{}), parser.Span{}, slot, u)
}

func (c *compiler) apply(n *parser.Apply, slot int32, u use) {
	primitive := c.language.Primitive(n)
	if !primitive.Constant.IsNone() {
		c.beginLiteral(n.Span)
		c.constant(c.addConstant(primitive.Constant), n.Span, slot, u)
		return
	}
	if !primitive.Unseen {
		c.begin(n.Span)
	}
	span, op, args := n.Span, n.Op, hold(n.Args)
	for i := range args {
		c.operand(args.take(i), slot+int32(i))
	}
	count := int32(len(args))
	c.emit(Instr{Op: Apply, Slot: slot, Arg: c.addPrimitive(Primitive{primitive, op}, count), Count: count, MadeUp: silent(span)}, roleOf(primitive), span)
}

func roleOf(primitive rules.Primitive) role {
	switch {
	case primitive.Unseen:
		return unseen
	case primitive.Quiet:
		return leading
	}
	return reducing
}

func (c *compiler) call(n *parser.Call, slot int32, u use) {
	c.begin(n.Span)
	if name, ok := n.Callee.(*parser.Name); ok {
		c.load(name, slot, leading) // the name says more than the function's text would
	} else {
		c.operand(n.Callee, slot)
	}
	in := Instr{Op: Call, Slot: slot, Count: int32(len(n.Args))}
	if c.traits.ChecksCalleeFirst {
		c.emit(Instr{Op: Callable, Slot: slot, Count: in.Count}, leading, n.Span)
	}
	for i, arg := range n.Args {
		c.operand(arg, slot+1+int32(i))
	}
	if u == forResult {
		in.Op, c.fn.Forwards = TailCall, true
	}
	c.step(in, n.Span)
}
