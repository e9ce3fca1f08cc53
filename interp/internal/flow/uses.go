package flow

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/rules"
)

// A Use is an instruction that takes what may be a certain function.
type Use struct {
	PC    int
	Calls bool // or else it hands the value on, to where the code does not show
}

// values has the instructions of the program's text that give a function or a variable's value.
type values struct {
	makers    map[int][]int    // by function
	readers   map[int32][]int  // by variable
	selectors map[string][]int // by the name of the function
	// wrapped are the variables that built-ins read, as the wrapper of a delayed check does.
	wrapped map[int32]bool
}

func indexValues(p *bytecode.Program) *values {
	v := &values{makers: map[int][]int{}, readers: map[int32][]int{}, selectors: map[string][]int{}, wrapped: map[int32]bool{}}
	for _, fn := range p.Funcs {
		if fn.Source != p.Source() && !fn.Builtin { // it was typed in the debugger
			continue
		}
		for pc := fn.Entry; pc < fn.End; pc++ {
			in := p.Code[pc]
			reads := in.Op == bytecode.Load || in.Op == bytecode.LoadCell
			switch {
			case reads && fn.Builtin:
				v.wrapped[in.Arg] = true
			case reads:
				v.readers[in.Arg] = append(v.readers[in.Arg], pc)
			case in.Op == bytecode.Apply && p.Primitives[in.Arg].Selects != "":
				name := p.Primitives[in.Arg].Selects
				v.selectors[name] = append(v.selectors[name], pc)
			case in.Op == bytecode.Closure:
				v.makers[int(in.Arg)] = append(v.makers[int(in.Arg)], pc)
			case in.Op == bytecode.Const && p.Constants[in.Arg].IsFunction():
				made := p.Constants[in.Arg].Function()
				v.makers[made] = append(v.makers[made], pc)
			}
		}
	}
	return v
}

// Uses returns those of a function, by address. It follows the function into the
// variables that it is assigned to and the objects that keep it, and no further.
func (g *Graph) Uses(fn int) []Use {
	if g.values == nil {
		g.values = indexValues(g.program)
	}
	var uses []Use
	followed, kept := map[int32]bool{}, false
	for givers := slices.Clone(g.values.makers[fn]); len(givers) > 0; givers = givers[1:] {
		stores, use, used := g.fateOf(givers[0])
		if used && g.keeps(use.PC) && !kept {
			kept = true
			givers = append(givers, g.values.selectors[g.program.Funcs[fn].Tree.Name]...)
		} else if used {
			uses = append(uses, use)
		}
		for _, variable := range stores {
			if !followed[variable] {
				followed[variable] = true
				givers = append(givers, g.values.readers[variable]...)
			}
		}
	}
	slices.SortFunc(uses, func(a, b Use) int { return a.PC - b.PC })
	return slices.Compact(uses)
}

// keeps reports whether an instruction puts functions away, to be selected by their names.
func (g *Graph) keeps(pc int) bool {
	in := g.program.Code[pc]
	return in.Op == bytecode.Apply && g.program.Primitives[in.Arg].Keeps
}

// fateOf follows the value that an instruction gives, until it is used or dropped. It
// also returns the variables that are given it on the way.
func (g *Graph) fateOf(giver int) (stores []int32, use Use, used bool) {
	p := g.program
	fn, slot := p.Funcs[p.FuncAt(giver)], p.Code[giver].Slot
	for pc := giver + 1; p.Code[pc].Live() > slot && p.Code[pc].Op != bytecode.End; pc++ {
		switch in := p.Code[pc]; {
		case in.Op == bytecode.Jump:
			// An exit that keeps other operands is within a later argument.
			if _, isExit := exitAt(fn, pc); !isExit || in.Slot == slot+1 {
				pc = int(in.Arg) - 1
			}
		case in.Slot > slot || in.Op == bytecode.Callable || in.Op == bytecode.Box:
		case in.Op == bytecode.Apply && p.Primitives[in.Arg].Unseen && p.Primitives[in.Arg].Flow == rules.FlowPass:
		case (in.Op == bytecode.Store || in.Op == bytecode.StoreCell) && !g.values.wrapped[in.Arg]:
			stores = append(stores, in.Arg)
		default:
			isCall := in.Op == bytecode.Call || in.Op == bytecode.TailCall
			return stores, Use{pc, isCall && in.Slot == slot}, true
		}
	}
	return stores, Use{}, false
}
