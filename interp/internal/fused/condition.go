package fused

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
)

// translateTest returns unlinked code that goes on only if the expression whose
// function is given is false. It returns nil if that does more than read
// variables and apply native operations to them.
func (c *Code) translateTest(index int32) []instr {
	m := c.m
	fn := m.Program.Funcs[index]
	var code []instr
	var stack []*register
	produce := func(out instr) {
		out.dst = new(register)
		code = append(code, out)
		stack = append(stack, out.dst)
	}
	for pc := fn.Entry; pc < fn.End; pc++ {
		in := m.Program.Code[pc]
		if int(in.Live()) != len(stack) {
			return nil
		}
		switch in.Op {
		case bytecode.Nop:
		case bytecode.Const:
			stack = append(stack, &register{Value: m.Program.Constants[in.Arg]})
		case bytecode.Load:
			stack = append(stack, &m.Variables[in.Arg])
		case bytecode.LoadCell:
			produce(instr{op: opUnbox, a: &m.Variables[in.Arg]})
		case bytecode.Apply:
			out := native(m.Program, int32(pc), slices.Clone(stack[in.Slot:]))
			if out.op == opApply || m.Program.Primitives[in.Arg].Effect {
				return nil
			}
			stack = stack[:in.Slot]
			produce(out)
		case bytecode.End:
			return append(code, instr{op: opUnless, a: stack[0]})
		default:
			return nil
		}
	}
	return nil
}

// IsFalse reports whether it can cheaply tell that an expression is false, given
// the present variables and values for its two parameters. It changes nothing.
func (c *Code) IsFalse(index int32, old, now value.Value) bool {
	test := c.testFor(index)
	fn := c.m.Program.Funcs[index]
	if test == nil || len(fn.Tree.Params) != 2 {
		return false
	}
	params := fn.Locals[:2]
	c.m.Variables[params[0]].Value = old
	c.m.Variables[params[1]].Value = now
	end := &test[len(test)-1]
	in := c.runFast(&test[0])
	for in != end && in.op.isPrimitive() && c.slowApply(in) != nil {
		in = c.runFast(in.next)
	}
	for _, slot := range params {
		c.m.Variables[slot].Value = value.Value{}
	}
	return in == end
}

func (c *Code) testFor(index int32) []instr {
	fn := &c.funcs[index]
	if !fn.tested {
		fn.tested = true
		fn.test = c.translateTest(index)
		if fn.test != nil {
			fn.test = append(fn.test, instr{op: opLeave})
			chain(fn.test, 0, 0)
		}
	}
	return fn.test
}
