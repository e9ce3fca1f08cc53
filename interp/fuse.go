package interp

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/rules"
)

// A fuser translates one function. It puts off loading operands, so that the
// instruction that uses them can read them where they are.
type fuser struct {
	*Machine
	fn     *bytecode.Func
	locals []*register
	labels map[int32]bool

	stack []operand
	pc    int32

	code   []fused
	drafts []draft
	open   draft // the group being made
}

// An operand is a value that the plain code has on its stack.
type operand struct {
	at       *register // its own, once it is loaded
	variable bool      // at is a variable, which may have no value
	callable bool      // it has yet to be checked against params
	params   int32
}

// A draft is a group whose code is not linked yet.
type draft struct {
	group
	from, to     int   // in code
	steps        int32 // that begin in it
	next, target int32 // plain addresses
}

func (m *Machine) fuse(index int) {
	f := fuser{Machine: m, fn: m.program.Funcs[index], labels: map[int32]bool{}}
	for _, slot := range f.fn.Locals {
		f.locals = append(f.locals, &m.variables[slot])
	}
	f.findLabels()
	f.open.start = int32(f.fn.Entry)
	for f.pc = f.open.start; int(f.pc) < f.fn.End; f.pc++ {
		f.translate(f.take())
	}
	m.fused.groups[index] = f.link()
	m.fused.funcs[index] = fusedFunc{m.fused.entries[f.fn.Entry], f.fn.Params, f.locals}
	m.layTrapsIn(index)
}

func (f *fuser) findLabels() {
	for _, in := range f.program.Code[f.fn.Entry:f.fn.End] {
		if in.Jumps() {
			f.labels[in.Arg] = true
		}
	}
	for _, h := range f.fn.Handlers {
		f.labels[int32(h.Target)] = true
	}
}

// take adds the instruction at pc to a group, and returns it.
func (f *fuser) take() bytecode.Instr {
	in := f.program.Code[f.pc]
	if f.labels[f.pc] || len(f.stack) != int(in.Live) || !fusible(in.Op) {
		f.load(len(f.stack))
		f.close(f.pc, f.pc)
		f.stack = f.stack[:min(len(f.stack), int(in.Live))]
		for slot := len(f.stack); slot < int(in.Live); slot++ {
			f.stack = append(f.stack, operand{at: &f.operands[slot]})
		}
	}
	if in.Starts && fusible(in.Op) {
		f.open.steps++
	}
	return in
}

func fusible(op bytecode.Op) bool { return op != bytecode.End }

// follows takes the next instruction too, if it is one of ops on the operand
// just made, and that operand is of no use afterwards.
func (f *fuser) follows(slot int32, ops ...bytecode.Op) (bytecode.Instr, bool) {
	in := f.program.Code[f.pc+1]
	if !slices.Contains(ops, in.Op) || in.Slot != slot || f.labels[f.pc+1] || f.keeps(f.pc+1) {
		return in, false
	}
	if f.pc++; in.Starts {
		f.open.steps++
	}
	return in, true
}

// keeps reports whether the operand of the Store or jump at pc is still in use
// after it.
func (f *fuser) keeps(pc int32) bool {
	in := f.program.Code[pc]
	return f.program.Code[pc+1].Live > in.Slot || in.Jumps() && f.program.Code[in.Arg].Live > in.Slot
}

func (f *fuser) translate(in bytecode.Instr) {
	switch in.Op {
	case bytecode.Nop:
	case bytecode.Const:
		f.stack = append(f.stack, operand{at: &register{Value: f.program.Constants[in.Arg]}})
	case bytecode.Load:
		f.stack = append(f.stack, operand{at: &f.variables[in.Arg], variable: true})
	case bytecode.Callable:
		f.stack[in.Slot].callable, f.stack[in.Slot].params = true, in.Count
	case bytecode.Store:
		f.finish(fused{op: opMove, dst: &f.variables[in.Arg], a: f.last(in)})
	case bytecode.Declare:
		f.load(len(f.stack))
		f.finish(fused{op: opClear, dst: &f.variables[in.Arg]})
	case bytecode.LoadCell:
		f.produce(fused{op: opUnbox, dst: &f.operands[in.Slot], a: &f.variables[in.Arg]})
	case bytecode.Box, bytecode.StoreCell, bytecode.Closure:
		f.lexical(in)
	case bytecode.Apply:
		f.apply(in)
	case bytecode.Jump:
		f.jump(in)
	case bytecode.JumpIfFalse, bytecode.JumpIfTrue:
		f.branch(in, fused{op: opIf, a: f.last(in)})
	case bytecode.Call:
		f.call(in, opCall)
	case bytecode.TailCall:
		f.call(in, opTailCall)
	case bytecode.Return:
		f.finish(fused{op: opReturn, a: f.pop(in.Slot)[0], args: f.locals})
	default:
		f.finish(fused{op: opLeave})
	}
}

// last returns the operand of a Store or a jump, having loaded all that stay.
func (f *fuser) last(in bytecode.Instr) *register {
	if f.keeps(f.pc) {
		f.load(len(f.stack))
		return f.stack[in.Slot].at
	}
	f.load(int(in.Slot))
	return f.pop(in.Slot)[0]
}

// pop takes the operands from slot up.
func (f *fuser) pop(slot int32) []*register {
	var registers []*register
	for _, o := range f.stack[slot:] {
		registers = append(registers, o.at)
	}
	f.stack = f.stack[:slot]
	return registers
}

// load puts the operands below end in their own registers.
func (f *fuser) load(end int) {
	for slot := range end {
		f.loadOne(slot)
	}
}

func (f *fuser) loadOne(slot int) {
	o, own := f.stack[slot], &f.operands[slot]
	if o.at != own {
		f.emit(fused{op: opMove, dst: own, a: o.at})
	}
	if o.callable {
		f.emit(fused{op: opCallable, a: own, count: o.params})
	}
	f.stack[slot] = operand{at: own}
}

func (f *fuser) loaded() bool {
	for slot := len(f.stack) - 1; slot >= 0; slot-- {
		if o := f.stack[slot]; o.callable || o.at != &f.operands[slot] {
			return false
		}
	}
	return true
}

func (f *fuser) apply(in bytecode.Instr) {
	out := native(f.program.Primitives[in.Arg].Native, f.pop(in.Slot))
	out.dst, out.pc, out.begun = &f.operands[in.Slot], f.pc, f.open.steps
	if out.op == opApply || f.program.Primitives[in.Arg].Effect {
		f.load(len(f.stack)) // it must not be run twice, so it ends its group
	}
	if out.op == opLess || out.op == opEqual {
		if jump, ok := f.follows(in.Slot, bytecode.JumpIfFalse, bytecode.JumpIfTrue); ok {
			out.op += opIfLess - opLess
			f.load(len(f.stack))
			f.branch(jump, out)
			return
		}
	}
	// A watch fires on the step that writes an item, before any Store.
	if !f.program.Primitives[in.Arg].Effect {
		if store, ok := f.follows(in.Slot, bytecode.Store); ok {
			out.dst = &f.variables[store.Arg]
			f.load(len(f.stack))
			f.finish(out)
			return
		}
	}
	f.produce(out)
}

// produce adds out, whose result is the next operand.
func (f *fuser) produce(out fused) {
	f.emit(out)
	if f.stack = append(f.stack, operand{at: out.dst}); f.loaded() {
		f.close(f.pc+1, f.pc+1)
	}
}

func (f *fuser) lexical(in bytecode.Instr) {
	f.load(len(f.stack))
	f.finish(fused{op: opLexical, dst: &f.operands[in.Slot], pc: f.pc, begun: f.open.steps})
}

// natives gives each native operation's instruction. All orderings are < with
// the operands swapped or the result negated, as no tie is decided natively
// except between integers.
var natives = [...]struct {
	op           fusedOp
	swap, negate bool
}{
	rules.NativeNone:         {op: opApply},
	rules.NativeAdd:          {op: opAdd},
	rules.NativeSubtract:     {op: opSubtract},
	rules.NativeMultiply:     {op: opMultiply},
	rules.NativeLess:         {op: opLess},
	rules.NativeLessEqual:    {op: opLess, swap: true, negate: true},
	rules.NativeGreater:      {op: opLess, swap: true},
	rules.NativeGreaterEqual: {op: opLess, negate: true},
	rules.NativeEqual:        {op: opEqual},
	rules.NativeNotEqual:     {op: opEqual, negate: true},
	rules.NativeAnd:          {op: opAnd},
	rules.NativeOr:           {op: opOr},
	rules.NativeNot:          {op: opNot},
	rules.NativeLen:          {op: opLen},
	rules.NativeIndex:        {op: opIndex},
	rules.NativeField:        {op: opField},
	rules.NativeStoreField:   {op: opSetField},
	rules.NativeStore:        {op: opSetItem},
}

func native(n rules.Native, args []*register) fused {
	out := fused{op: natives[n].op, negate: natives[n].negate, args: args}
	if len(args) > 0 {
		out.a, out.b = args[0], args[min(1, len(args)-1)]
	}
	if natives[n].swap {
		out.a, out.b = out.b, out.a
	}
	return out
}

func (f *fuser) branch(in bytecode.Instr, out fused) {
	f.emit(out)
	holds, fails := in.Arg, f.pc+1
	if (in.Op == bytecode.JumpIfTrue) == out.negate {
		holds, fails = fails, holds
	}
	f.open.target = holds
	f.close(f.pc+1, fails)
}

func (f *fuser) jump(in bytecode.Instr) {
	target := f.program.Code[in.Arg]
	if target.Op == bytecode.Return && target.Slot == 0 && in.Slot == 1 {
		if f.open.returns = in.Arg; target.Starts {
			f.open.steps++
		}
		f.translate(target)
		return
	}
	f.load(len(f.stack))
	if in.Arg <= f.pc {
		f.emit(fused{op: opJump})
	}
	f.close(f.pc+1, in.Arg)
}

func (f *fuser) call(in bytecode.Instr, op fusedOp) {
	f.load(int(in.Slot))
	// Parameters are bound one by one, so only the first argument can be read
	// from a variable that may be one of them.
	for slot := int(in.Slot) + 2; slot < len(f.stack); slot++ {
		if f.stack[slot].variable {
			f.loadOne(slot)
		}
	}
	operands := f.pop(in.Slot)
	f.finish(fused{op: op, a: operands[0], args: operands[1:], count: in.Slot, dst: &f.operands[in.Slot], pc: f.pc, begun: f.open.steps})
}

func (f *fuser) emit(out fused) {
	out.start = f.open.start
	f.code = append(f.code, out)
}

// finish ends the group with out.
func (f *fuser) finish(out fused) {
	f.emit(out)
	f.close(f.pc+1, f.pc+1)
}

// close ends the group before the plain address end. It goes on at next.
func (f *fuser) close(end, next int32) {
	if end == f.open.start {
		return
	}
	if len(f.code) == f.open.from {
		f.emit(fused{op: opSkip})
	}
	f.open.end, f.open.to, f.open.next = end, len(f.code), next
	f.drafts = append(f.drafts, f.open)
	f.open = draft{group: group{start: end}, from: len(f.code)}
}

// link joins the instructions, from the last to the first so that the rest of
// each run is known.
func (f *fuser) link() []group {
	entries, groups := f.fused.entries, make([]group, len(f.drafts))
	for i, d := range f.drafts {
		d.first, d.op = &f.code[d.from], f.code[d.from].op
		entries[d.start], groups[i] = d.first, d.group
	}
	past := map[*fused]*fused{} // where the skips that take no step lead
	at := func(pc int32) *fused {
		if beyond := past[entries[pc]]; beyond != nil {
			return beyond
		}
		return entries[pc]
	}
	for _, d := range slices.Backward(f.drafts) {
		last, ahead := &f.code[d.to-1], d.steps
		if last.last = true; last.op != opLeave && last.op != opReturn {
			last.next, last.target = at(d.next), at(d.target)
		}
		if last.op != opLeave && last.op < opJump {
			ahead += last.next.ahead
		}
		if last.op == opSkip && d.steps == 0 {
			past[last] = last.next
		}
		if last.op == opCall || last.op == opTailCall {
			f.fused.calls[last.pc] = last
		}
		for i := d.from; i < d.to; i++ {
			if f.code[i].ahead = ahead; i+1 < d.to {
				f.code[i].next = &f.code[i+1]
			}
		}
	}
	return groups
}
