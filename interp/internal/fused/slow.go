package fused

import (
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

// slowPath does what the fast loop could not, and returns the next instruction.
// It returns nil, having changed nothing, if that is a job for plain code.
func (c *Code) slowPath(in *instr) *instr {
	m := c.m
	m.PC = int(in.pc)
	switch in.op {
	case opApply:
		return c.slowMake(in)
	case opAdd:
		return c.slowAdd(in)
	case opIndex, opLookup:
		return c.slowLookup(in)
	case opSetItem, opReplace, opUpdate:
		return c.slowPut(in)
	case opCall, opTailCall:
		return c.slowCall(in)
	case opAppend:
		if in.a.Is(value.KindArray) && !in.b.IsNone() {
			return in.giveMade(m.Heap().JoinItem(in.a.Object(), in.b.Value))
		}
	case opAppendText:
		return c.slowAppendText(in)
	case opPlain:
		if m.Perform(&m.Program.Code[in.pc], &in.dst.Value) == nil {
			return in.next
		}
	case opSetCell:
		if !in.a.IsNone() && m.Perform(&m.Program.Code[in.pc], &in.a.Value) == nil {
			return in.next
		}
	case opIf:
		if in.a.IsNone() {
			return nil
		}
		if holds, err := m.Language.Test(in.a.Value, rules.Guard(m.Program.Code[in.pc].Count)); err == nil {
			return in.choose(holds)
		}
	default:
		if in.op.isPrimitive() {
			return c.slowApply(in)
		}
	}
	return nil
}

// readArgs puts in's operands in the machine's Args, and reports whether all have
// a value.
func (c *Code) readArgs(in *instr) bool {
	m := c.m
	if len(in.args) > cap(m.Args) {
		m.Args = make([]value.Value, len(in.args))
	}
	m.Args = m.Args[:len(in.args)]
	values := m.Args
	for i, arg := range in.args {
		if arg.IsNone() {
			return false
		}
		values[i] = arg.Value
	}
	return true
}

// slowCall makes a call for which the stack has to grow.
func (c *Code) slowCall(in *instr) *instr {
	if !in.a.IsCallable() || !c.readArgs(in) {
		return nil
	}
	m := c.m
	index, cells := in.a.Code()
	fn, plain := &c.funcs[index], m.Program.Funcs[index]
	replaces := in.op == opTailCall && plain.ReplacesCaller()
	switch {
	case fn.entry == nil || fn.params != len(in.args) || m.OutgrowsSaved(plain, in.count, replaces):
		return nil
	case replaces && len(m.Frames) > c.minFrames:
		m.Replace(int32(index))
	case !replaces && len(m.Frames) < machine.MaxCalls:
		m.Enter(int32(index), in.count)
	default:
		return nil
	}
	for i, v := range m.Args {
		fn.locals[i].Set(v)
	}
	for i, cell := range cells {
		fn.locals[fn.params+i].Set(cell)
	}
	return fn.entry
}

// mayJoin reports whether an addition can be made here. A join takes over its left
// side's spare room. In a group that may yet be run again, that would be seen, or
// take long.
func (in *instr) mayJoin() bool {
	const short = 256
	return in.final || !in.a.IsContainer() && (!in.a.Is(value.KindString) || len(in.a.Text()) <= short)
}

// slowApply has the language apply a primitive.
func (c *Code) slowApply(in *instr) *instr {
	if in.op == opAdd && !in.mayJoin() {
		return nil
	}
	if !c.readArgs(in) {
		return nil
	}
	m := c.m
	v, err := m.Apply(in.apply)
	switch {
	case err != nil:
		return nil
	case in.branches:
		if in.dst != nil {
			in.dst.Set(v)
		}
		return in.choose(v.Bool() != in.negate)
	case in.op == opField || in.op == opSetField:
		in.field.Learn(m.Args[0], m.Args[1])
	}
	return in.give(v)
}
