package bytecode

import (
	"slices"

	"hbdbg/parser"
)

// FreeLoads returns the addresses, in order, at which a function may read a variable that
// its call has not bound. The program and the built-ins have none.
func (p *Program) FreeLoads(index int) []int32 {
	fn := p.Funcs[index]
	if index == 0 || fn.Builtin {
		return nil
	}
	if fn.freeLoads == nil {
		fn.freeLoads = p.findFreeLoads(index)
	}
	return fn.freeLoads
}

func (p *Program) findFreeLoads(index int) []int32 {
	fn := p.Funcs[index]
	free := []int32{}
	local := map[int32]bool{}
	for _, slot := range fn.Locals {
		local[slot] = true
	}
	for pc := fn.Entry; pc < fn.End; pc++ {
		in := p.Code[pc]
		if in.Op != Load && in.Op != LoadCell || p.Variables[in.Arg].Hidden {
			continue
		}
		if !local[in.Arg] || slices.Contains(fn.Captures, in.Arg) {
			free = append(free, int32(pc))
		}
	}
	if !p.traits.Lexical {
		for _, slot := range fn.Locals {
			isParameter := func(param *parser.Variable) bool { return p.slot(param) == slot }
			if !slices.ContainsFunc(fn.Tree.Params, isParameter) {
				free = append(free, p.loadsBeforeStore(fn, slot)...)
			}
		}
	}
	slices.Sort(free)
	return free
}

// loadsBeforeStore returns the loads of a variable that some path from fn's entry reaches
// without having stored it. Any instruction is taken to be able to throw.
func (p *Program) loadsBeforeStore(fn *Func, slot int32) (loads []int32) {
	seen := make([]bool, fn.End-fn.Entry)
	for pending := []int{fn.Entry}; len(pending) > 0; {
		pc := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if pc >= fn.End || seen[pc-fn.Entry] {
			continue
		}
		seen[pc-fn.Entry] = true
		in := p.Code[pc]
		if in.Op == Store && in.Arg == slot {
			continue
		}
		if in.Op == Load && in.Arg == slot {
			loads = append(loads, int32(pc))
		}
		for _, h := range fn.Handlers {
			if h.Start <= pc && pc < h.End {
				pending = append(pending, h.Target)
			}
		}
		if in.Jumps() {
			pending = append(pending, int(in.Arg))
		}
		if in.Op != Jump && in.Op != Return {
			pending = append(pending, pc+1)
		}
	}
	return loads
}

// Declarers returns, by slot, the outermost function that binds each variable. For a
// lexical one, that is the function that declares it.
func (p *Program) Declarers() []int32 {
	declarers := make([]int32, len(p.Variables))
	for index, fn := range slices.Backward(p.Funcs) {
		for _, slot := range fn.Locals {
			declarers[slot] = int32(index)
		}
	}
	return declarers
}

// Encloses reports whether one function is written within another. All are within the
// program, and none is within itself.
func (p *Program) Encloses(outer, inner int) bool {
	for inner != 0 {
		if inner = p.Funcs[inner].outer; inner == outer {
			return true
		}
	}
	return false
}

// IsExpression reports whether a function is a unit other than the program.
func (p *Program) IsExpression(index int) bool {
	return index > 0 && p.Code[p.Funcs[index].End-1].Op == End
}
