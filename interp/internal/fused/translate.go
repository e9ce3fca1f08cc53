package fused

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/rules"
)

// A translator makes the groups of one function. It puts off loading operands, so
// that the instruction that uses them can read them where they are.
type translator struct {
	m      *machine.State
	fn     *bytecode.Func
	plain  []bytecode.Instr
	locals []*register
	labels map[int32]bool

	stack []operand
	pc    int32

	code   []instr
	drafts []draft
	open   draft // the group being made
}

// An operand is a value that the plain code has on its stack.
type operand struct {
	at         *register // its own, once it is loaded
	isVariable bool      // at is a variable, which may have no value
	variable   int32
	callable   bool // it has yet to be checked against params
	params     int32
}

// translate makes the fused code of a function.
func (c *Code) translate(index int) {
	fn := c.m.Program.Funcs[index]
	t := translator{m: c.m, fn: fn, plain: c.m.Program.Code, labels: labelsOf(c.m.Program, fn)}
	for _, slot := range fn.Locals {
		t.locals = append(t.locals, &c.m.Variables[slot])
	}
	var leftOut map[int32]int32
	if index == 0 {
		leftOut = runOnce(fn)
	}
	t.startAt(int32(fn.Entry))
	for int(t.pc) < fn.End {
		if end, ok := leftOut[t.pc]; ok {
			t.startAt(end)
			continue
		}
		t.instruction(t.take())
		t.pc++
	}
	c.groups[index] = c.link(t.code, t.drafts)
	c.funcs[index] = function{entry: c.entries[fn.Entry], params: fn.Params, locals: t.locals, replaces: fn.ReplacesCaller()}
	c.layTrapsIn(index)
}

// startAt goes on from a label or a function's entry. No group may be under way.
func (t *translator) startAt(pc int32) {
	t.pc = pc
	t.open.start = pc
	t.stack = nil
}

func labelsOf(p *bytecode.Program, fn *bytecode.Func) map[int32]bool {
	labels := map[int32]bool{}
	for _, in := range p.Code[fn.Entry:fn.End] {
		if in.Jumps() {
			labels[in.Arg] = true
		}
	}
	for _, h := range fn.Handlers {
		labels[int32(h.Target)] = true
	}
	return labels
}

// take adds the instruction at pc to a group, and returns it.
func (t *translator) take() bytecode.Instr {
	in := t.plain[t.pc]
	if t.labels[t.pc] && in.Op == bytecode.Return && in.Live() == 1 && len(t.stack) == 1 && !t.allLoaded() {
		t.returnAt(t.pc, t.pc)
	}
	if t.labels[t.pc] || len(t.stack) != int(in.Live()) || in.Op == bytecode.End {
		t.loadAll()
		t.close(t.pc, t.pc)
		t.stack = t.stack[:min(len(t.stack), int(in.Live()))]
		for slot := len(t.stack); slot < int(in.Live()); slot++ {
			t.stack = append(t.stack, operand{at: &t.m.Operands[slot]})
		}
	}
	if in.Op != bytecode.End {
		t.count(in)
	}
	return in
}

// count notes the step that an instruction begins, if it begins one.
func (t *translator) count(in bytecode.Instr) {
	if in.Starts {
		t.open.steps++
	}
}

// keeps reports whether the operand of the Store or jump at pc is still in use
// after it.
func (t *translator) keeps(pc int32) bool {
	in := t.plain[pc]
	return t.plain[pc+1].Live() > in.Slot || in.Jumps() && t.plain[in.Arg].Live() > in.Slot
}

func (t *translator) instruction(in bytecode.Instr) {
	m := t.m
	switch in.Op {
	case bytecode.Nop:
	case bytecode.Const:
		t.stack = append(t.stack, operand{at: &register{Value: m.Program.Constants[in.Arg]}})
	case bytecode.Load:
		t.stack = append(t.stack, operand{at: &m.Variables[in.Arg], isVariable: true, variable: in.Arg})
	case bytecode.Callable:
		t.stack[in.Slot].callable = true
		t.stack[in.Slot].params = in.Count
	case bytecode.Store:
		t.finish(instr{op: opMove, dst: &m.Variables[in.Arg], a: t.soleOperand(in)})
	case bytecode.Declare:
		t.declare(in)
	case bytecode.LoadCell:
		t.produce(instr{op: opUnbox, dst: &m.Operands[in.Slot], a: &m.Variables[in.Arg]})
	case bytecode.StoreCell:
		t.finish(instr{op: opSetCell, a: t.soleOperand(in), b: &m.Variables[in.Arg], pc: t.pc, begun: t.open.steps})
	case bytecode.Box, bytecode.Closure:
		t.loadAll()
		t.finish(instr{op: opPlain, dst: &m.Operands[in.Slot], pc: t.pc, begun: t.open.steps})
	case bytecode.Apply:
		t.apply(in)
	case bytecode.Jump:
		t.jump(in)
	case bytecode.JumpIfFalse, bytecode.JumpIfTrue:
		t.branch(t.pc, instr{op: opIf, a: t.soleOperand(in), pc: t.pc, branches: true})
	case bytecode.Call:
		t.call(in, opCall)
	case bytecode.TailCall:
		t.call(in, opTailCall)
	case bytecode.Return:
		t.finish(instr{op: opReturn, a: t.pop(in.Slot)[0], args: t.locals})
	default:
		t.finish(instr{op: opLeave})
	}
}

// declare takes the Declares that follow in the same step too.
func (t *translator) declare(in bytecode.Instr) {
	t.loadAll()
	clearing := instr{op: opClear}
	t.addCleared(&clearing, in.Arg)
	for next := t.plain[t.pc+1]; next.Op == bytecode.Declare && !next.Starts && !t.labels[t.pc+1]; next = t.plain[t.pc+1] {
		t.addCleared(&clearing, next.Arg)
		t.pc++
	}
	t.finish(clearing)
}

// addCleared adds a variable to an opClear. Those that have a Former come first.
func (t *translator) addCleared(in *instr, slot int32) {
	at := len(in.args)
	if former := t.m.Program.Variables[slot].Former; former != 0 {
		at = len(in.variables)
		in.variables = append(in.variables, &t.m.Variables[former])
	}
	in.args = slices.Insert(in.args, at, &t.m.Variables[slot])
}

// soleOperand returns the operand of a Store or a jump, having loaded all that stay.
func (t *translator) soleOperand(in bytecode.Instr) *register {
	if t.keeps(t.pc) {
		t.loadAll()
		return t.stack[in.Slot].at
	}
	t.loadBelow(int(in.Slot))
	return t.pop(in.Slot)[0]
}

// pop takes the operands from slot up.
func (t *translator) pop(slot int32) []*register {
	var registers []*register
	for _, o := range t.stack[slot:] {
		registers = append(registers, o.at)
	}
	t.stack = t.stack[:slot]
	return registers
}

func (t *translator) loadAll() { t.loadBelow(len(t.stack)) }

func (t *translator) loadBelow(end int) {
	for slot := range end {
		t.load(slot)
	}
}

// load puts an operand in its own register.
func (t *translator) load(slot int) {
	o, own := t.stack[slot], &t.m.Operands[slot]
	if o.at != own {
		t.emit(instr{op: opMove, dst: own, a: o.at})
	}
	if o.callable {
		t.emit(instr{op: opCallable, a: own, count: o.params})
	}
	t.stack[slot] = operand{at: own}
}

func (t *translator) allLoaded() bool {
	for slot, o := range slices.Backward(t.stack) {
		if o.callable || o.at != &t.m.Operands[slot] {
			return false
		}
	}
	return true
}

func (t *translator) apply(in bytecode.Instr) {
	if t.appendOne(in) {
		return
	}
	primitive := &t.m.Program.Primitives[in.Arg]
	out := native(t.m.Program, t.pc, t.pop(in.Slot))
	if out.op == opLeave {
		t.finish(instr{op: opLeave})
		return
	}
	out.dst = &t.m.Operands[in.Slot]
	out.begun = t.open.steps
	if out.op == opApply || primitive.Effect {
		t.loadAll() // it must not be run twice, so it ends its group
	}
	if t.branchOn(in, out) {
		return
	}
	// A watch fires on the step that writes an item, before any Store.
	if primitive.Effect || !t.storeFrom(in, out) {
		t.produce(out)
	}
}

// appendOne joins the making of an array of one item, or of a value's text, to the
// addition that follows it, if there is one. What is added then need not be made.
func (t *translator) appendOne(in bytecode.Instr) bool {
	add := t.plain[t.pc+1]
	isNative := func(in bytecode.Instr, n rules.Native, operands int32) bool {
		return in.Op == bytecode.Apply && in.Count == operands && t.m.Program.Primitives[in.Arg].Native == n
	}
	if !isNative(add, rules.NativeAdd, 2) || add.Slot != in.Slot-1 || t.labels[t.pc+1] {
		return false
	}
	var op opcode
	switch {
	case isNative(in, rules.NativeArray, 1):
		op = opAppend
	case isNative(in, rules.NativeText, 1) && t.m.Language.Traits().AddsStrings:
		op = opAppendText
	default:
		return false
	}
	t.pc++
	t.count(add)
	args := t.pop(add.Slot)
	t.loadAll() // it must not be run twice, so it ends its group
	out := instr{
		op: op, dst: &t.m.Operands[add.Slot], a: args[0], b: args[1], args: args[1:],
		apply: t.m.Program.Primitives[in.Arg].Apply, pc: t.pc, begun: t.open.steps,
	}
	if !t.storeFrom(add, out) {
		t.produce(out)
	}
	return true
}

// branchOn joins a test to the jump that follows it, if there is one. Where other
// code leads to that jump too, it also stays a group of its own.
func (t *translator) branchOn(in bytecode.Instr, out instr) bool {
	at := t.pc + 1
	jump := t.plain[at]
	out.op = opcodes[out.op].branch
	if out.op == opLeave || !jump.Jumps() || jump.Op == bytecode.Jump || jump.Slot != in.Slot {
		return false
	}
	t.count(jump)
	t.loadAll()
	out.branches = true
	if t.keeps(at) {
		t.stack = append(t.stack, operand{at: out.dst})
	} else {
		out.dst = nil
	}
	if t.labels[at] {
		t.open.borrowed = at
	} else {
		t.pc = at
	}
	t.branch(at, out)
	return true
}

// storeFrom joins a primitive to the Store that follows it, if there is one and
// the result is of no other use.
func (t *translator) storeFrom(in bytecode.Instr, out instr) bool {
	store := t.plain[t.pc+1]
	if store.Op != bytecode.Store || store.Slot != in.Slot || t.labels[t.pc+1] || t.keeps(t.pc+1) {
		return false
	}
	t.pc++
	t.count(store)
	out.dst = &t.m.Variables[store.Arg]
	t.loadAll()
	t.finish(out)
	return true
}

// produce adds out, whose result is the next operand.
func (t *translator) produce(out instr) {
	t.emit(out)
	t.stack = append(t.stack, operand{at: out.dst})
	if t.allLoaded() {
		t.close(t.pc+1, t.pc+1)
	}
}

// branch ends the group with out, which stands for the jump at the address at.
func (t *translator) branch(at int32, out instr) {
	t.emit(out)
	in := t.plain[at]
	holds, fails := in.Arg, at+1
	if (in.Op == bytecode.JumpIfTrue) == out.negate {
		holds, fails = fails, holds
	}
	t.open.target = holds
	t.close(t.pc+1, fails)
}

func (t *translator) jump(in bytecode.Instr) {
	target := t.plain[in.Arg]
	if target.Op == bytecode.Return && target.Slot == 0 && in.Slot == 1 {
		t.returnAt(in.Arg, t.pc+1)
		return
	}
	t.loadAll()
	// Every Jump goes forward, so it needs no instruction: the run goes on at its target.
	t.close(t.pc+1, in.Arg)
}

// returnAt ends the group, before the address end, with a copy of the Return at pc.
func (t *translator) returnAt(pc, end int32) {
	t.open.borrowed = pc
	t.count(t.plain[pc])
	t.emit(instr{op: opReturn, a: t.pop(0)[0], args: t.locals})
	t.close(end, end)
}

// outlastsBinding reports whether a variable keeps its value while any call binds
// its first count parameters. A dynamic one may be a parameter of any function.
func (t *translator) outlastsBinding(variable int32, count int) bool {
	v := t.m.Program.Variables[variable]
	if !v.Lexical || len(t.fn.Borrowed) > 0 {
		return false
	}
	return v.Storage == bytecode.Global || slices.Index(t.fn.Locals, variable) >= min(count, len(t.fn.Tree.Params))
}

func (t *translator) call(in bytecode.Instr, op opcode) {
	t.loadBelow(int(in.Slot))
	// Parameters are bound one by one, so an argument cannot be read from a
	// variable that may be an earlier one.
	first := int(in.Slot) + 1
	for slot := first + 1; slot < len(t.stack); slot++ {
		if o := t.stack[slot]; o.isVariable && !t.outlastsBinding(o.variable, slot-first) {
			t.load(slot)
		}
	}
	var variables []*register
	for _, o := range t.stack[first:] {
		if o.isVariable {
			variables = append(variables, o.at)
		}
	}
	operands := t.pop(in.Slot)
	t.finish(instr{
		op: op, a: operands[0], args: operands[1:], variables: variables, count: in.Slot,
		dst: &t.m.Operands[in.Slot], pc: t.pc, begun: t.open.steps,
	})
}

func (t *translator) emit(out instr) {
	out.start = t.open.start
	t.code = append(t.code, out)
}

// finish ends the group with out.
func (t *translator) finish(out instr) {
	t.emit(out)
	t.close(t.pc+1, t.pc+1)
}

// close ends the group before the plain address end. It goes on at next.
func (t *translator) close(end, next int32) {
	if end == t.open.start {
		return
	}
	if len(t.code) == t.open.from {
		t.emit(instr{op: opSkip})
	}
	t.open.end = end
	t.open.to = len(t.code)
	t.open.next = next
	t.drafts = append(t.drafts, t.open)
	t.open = draft{group: group{start: end}, from: len(t.code)}
}
