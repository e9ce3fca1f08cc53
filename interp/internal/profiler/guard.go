package profiler

import (
	"cmp"
	"maps"
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/parser"
)

// A decision counts the ways that one instruction's guard went.
type decision struct{ held, failed int64 }

func (p *Profiler) countGuard(holds bool) {
	switch pc := p.m.PC; {
	case pc >= len(p.decisions) || p.m.Evaluating(): // it is part of an edit
	case holds:
		p.decisions[pc].held++
	default:
		p.decisions[pc].failed++
	}
}

// guards adds up the decisions of the program's text, by the guard that they are of.
func (p *Profiler) guards() []Guard {
	program := p.m.Program
	bySpan := map[parser.Span]Guard{}
	for _, fn := range program.Funcs {
		if fn.Source != program.Source() {
			continue
		}
		for _, pc := range testsIn(program, fn) {
			span := program.SiteAt(pc).Span
			sum := bySpan[span]
			bySpan[span] = Guard{span, sum.Held + p.decisions[pc].held, sum.Failed + p.decisions[pc].failed}
		}
	}
	return slices.SortedFunc(maps.Values(bySpan), func(a, b Guard) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Span.End, b.Span.End))
	})
}

// testsIn returns the addresses of fn's conditional jumps. It leaves out those that
// the user did not write, and those on a constant, as in `while true`.
func testsIn(program *bytecode.Program, fn *bytecode.Func) (addresses []int) {
	isTarget := map[int]bool{}
	for _, in := range program.Code[fn.Entry:fn.End] {
		if in.Jumps() {
			isTarget[int(in.Arg)] = true
		}
	}
	isConstant := false
	for pc := fn.Entry; pc < fn.End; pc++ {
		isConstant = isConstant && !isTarget[pc]
		in := program.Code[pc]
		if in.Jumps() && in.Op != bytecode.Jump && !in.MadeUp && !isConstant {
			addresses = append(addresses, pc)
		}
		isConstant = in.Op == bytecode.Const || in.Op == bytecode.Nop && isConstant
	}
	return addresses
}
