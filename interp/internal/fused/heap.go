package fused

import (
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

// These are parts of the slow path. They do the native operations that allocate or
// hash, which the fast loop cannot, straight on the heap. They leave all other
// operands to the language.

// giveMade is give for a value that the heap may have refused to make.
func (in *instr) giveMade(v value.Value, err error) *instr {
	if err != nil {
		return nil
	}
	return in.give(v)
}

func (c *Code) slowMake(in *instr) *instr {
	switch m := c.m; {
	case in.native == rules.NativePair && !in.a.IsNone() && !in.b.IsNone():
		return in.giveMade(m.Heap().NewPair(in.a.Value, in.b.Value))
	case in.native == rules.NativeArray && c.readArgs(in):
		return in.giveMade(m.Heap().NewArray(m.Args))
	case in.native == rules.NativeText && in.a.IsSmall():
		return in.giveMade(m.Env.NewDecimal(in.a.Int()))
	}
	return c.slowApply(in)
}

func (c *Code) slowAdd(in *instr) *instr {
	if c.traits.AddsStrings && in.a.Is(value.KindString) && in.b.Is(value.KindString) && in.mayJoin() {
		return in.giveMade(c.m.Env.JoinStrings(in.a.Value, in.b.Value))
	}
	return c.slowApply(in)
}

func (c *Code) slowAppendText(in *instr) *instr {
	m := c.m
	switch {
	case !in.a.Is(value.KindString):
		return nil
	case in.b.IsSmall():
		return in.giveMade(m.Env.JoinDecimal(in.a.Value, in.b.Int()))
	case !c.readArgs(in):
		return nil
	}
	text, err := m.Apply(in.apply)
	if err != nil {
		return nil
	}
	return in.giveMade(m.Env.JoinStrings(in.a.Value, text))
}

func (c *Code) slowLookup(in *instr) *instr {
	name, ok := c.m.Env.NameOf(in.a.Value, in.b.Value)
	if ok && !in.args[len(in.args)-1].IsNone() {
		if found := in.a.Object().Lookup(name); !found.IsNone() {
			return in.give(found)
		}
	}
	return c.slowApply(in)
}

func (c *Code) slowPut(in *instr) *instr {
	m, table, v := c.m, in.a.Value, in.args[2].Value
	name, ok := m.Env.NameOf(table, in.b.Value)
	if !ok || v.IsNone() {
		return c.slowApply(in)
	}
	old, err := m.Heap().Put(table.Object(), name, v)
	m.ReportChanges()
	switch {
	case err != nil:
		return nil
	case in.op == opSetItem:
		return in.give(table)
	case in.op == opReplace && !old.IsNone():
		return in.give(old)
	}
	return in.give(value.Unit())
}
