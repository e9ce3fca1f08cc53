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
func (p *Program) Compile(src *parser.Source, unit *parser.Function) int {
	p.reserve(len(src.Text))
	found := &analysis{}
	if p.traits.Lexical {
		found = p.analyse(unit)
	}
	first := p.declare(src, unit)
	for i := first; i < len(p.Funcs); i++ {
		fn := p.Funcs[i]
		c := compiler{
			emitter: emitter{Program: p, source: fn.Source, index: i, scope: fn.scope, anchored: -1},
			fn:      fn, local: map[int32]bool{}, captures: found.captures, escapes: map[*parser.Escape]*escape{},
		}
		if i == first && first > 0 {
			fn.Borrowed = slices.Concat(found.outerStores, p.assignedGlobals)
			slices.Sort(fn.Borrowed)
			fn.Borrowed = slices.Compact(fn.Borrowed)
		}
		c.function(i == first)
	}
	if first == 0 {
		slices.SortStableFunc(p.Anchors, func(a, b Anchor) int { return cmp.Compare(a.Offset, b.Offset) })
	}
	return first
}

// reserve makes room for the code of a typical source. Growing to it by steps
// takes longer than compiling.
func (p *Program) reserve(sourceBytes int) {
	const bytesPerInstr, most = 3, 1 << 22
	instrs := min(sourceBytes/bytesPerInstr, most)
	p.Code, p.Sites = slices.Grow(p.Code, instrs), slices.Grow(p.Sites, instrs)
	p.Points, p.Anchors = slices.Grow(p.Points, instrs), slices.Grow(p.Anchors, instrs/2)
	p.Primitives = slices.Grow(p.Primitives, instrs/3)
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
	local    map[int32]bool
	captures map[*parser.Function][]int32
	lasting  map[*parser.Scope]bool
	escapes  map[*parser.Escape]*escape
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
	c.statement = &Statement{Span: body}
	c.prologue()
	if c.traits.TailCalls && !isUnit {
		c.expr(tree.Body, 0, forResult)
	} else {
		c.expr(tree.Body, 0, forValue)
	}
	c.closeStep()
	if isUnit {
		c.emit(Instr{Op: End}, trailing, body)
	} else {
		c.epilogue(body)
	}
	c.fn.End = len(c.Code)
	slices.SortFunc(c.fn.Mentions, func(a, b Mention) int { return cmp.Compare(a.Offset, b.Offset) })
}

func (c *compiler) epilogue(body parser.Span) {
	c.done = &Done{Span: body}
	c.step(Instr{Op: Return}, body)
	c.Code[c.fn.Entry].Repeats = true
	switch c.fn.Tree.Body.(type) {
	case *parser.Block, *parser.Scope, *parser.Escape:
		point := &c.Points[len(c.Points)-1]
		point.At = c.closerOf(body)
		point.Current.Start = point.At
	}
}

// closerOf returns where the bracket or the word that ends body starts.
func (c *compiler) closerOf(body parser.Span) int {
	rest := strings.TrimRightFunc(c.source.Slice(body), unicode.IsLetter)
	return body.Start + max(0, min(len(rest), body.End-body.Start-1))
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
		c.constant(c.literal(n.Value), slot, u)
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
	if _, own := n.(*parser.Statement); own || silent(span) || c.statement.Contains(span) {
		return
	}
	if fn, ok := n.(*parser.Function); ok && fn.Source != nil {
		return
	}
	if len(c.waiting) > 0 {
		c.closeStep() // while they can still be shown in their own statement
	}
	for s := c.statement.outer; s != nil; s = s.outer {
		if s.Contains(span) && s.outer != nil {
			c.statement = &Statement{Span: s.Span, Expanded: s.Expanded, outer: c.statement}
			return
		}
	}
	c.statement = &Statement{Span: span, outer: c.statement}
}

func (c *compiler) constant(index, slot int32, u use) {
	if u != forEffect {
		c.emit(Instr{Op: Const, Slot: slot, Arg: index}, trailing, parser.Span{})
	}
}

func (c *compiler) unit(slot int32, u use) { c.constant(c.literal(parser.Unit{}), slot, u) }

func (c *compiler) apply(n *parser.Apply, slot int32, u use) {
	primitive := c.language.Primitive(n)
	if !primitive.Constant.IsNone() {
		c.beginLiteral(n.Span)
		c.constant(c.addConstant(primitive.Constant), slot, u)
		return
	}
	if !primitive.Unseen {
		c.begin(n.Span)
	}
	for i, arg := range n.Args {
		c.operand(arg, slot+int32(i))
	}
	c.emit(Instr{Op: Apply, Slot: slot, Arg: int32(len(c.Primitives)), Count: int32(len(n.Args))}, roleOf(primitive), n.Span)
	c.Primitives = append(c.Primitives, Primitive{primitive, n.Op})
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
