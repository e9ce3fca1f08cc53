package bytecode

import "hbdbg/interp/internal/rules"

// A Choice is the code that runs for one outcome of the guard of an if, or of an
// operator that short-circuits.
type Choice struct {
	Guard      int // the address of its jump
	Start, End int
}

// Has reports whether the instruction at pc is part of the choice.
func (c Choice) Has(pc int) bool { return c.Start <= pc && pc < c.End }

// ChoicesAround returns those that the instruction at pc is part of, the innermost
// first. If a branch ends with an early exit, the code that it skips is the other branch.
func (p *Program) ChoicesAround(pc int) (choices []Choice) {
	for at, entry := pc-1, p.Funcs[p.FuncAt(pc)].Entry; at >= entry; at-- {
		in := &p.Code[at]
		if !in.Jumps() || in.Op == Jump || in.MadeUp || rules.Guard(in.Count) != rules.GuardIf {
			continue
		}
		choice := Choice{at, at + 1, int(in.Arg)}
		if over := &p.Code[in.Arg-1]; !choice.Has(pc) && over.Op == Jump {
			choice = Choice{at, int(in.Arg), int(over.Arg)}
		}
		if choice.Has(pc) {
			choices = append(choices, choice)
		}
	}
	return choices
}
