package interp

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/rules"
	"hbdbg/parser"
)

// A Comprehension is a loop that makes a list, with an item for each round that passes
// its filters.
type Comprehension struct {
	Sequences []Site   // of the acts whose operands are what it goes through, in order
	Filters   []Choice // in order
}

// ComprehensionAt returns the one to which the act at a site adds an item, or whose list
// it gives. It may be in a built-in function.
func (m *Machine) ComprehensionAt(s Site) (c Comprehension, ok bool) {
	p := m.state.Program
	for _, loop := range p.Funcs[p.FuncAt(int(s))].Loops {
		// A store follows the one, and a load comes before the other.
		adds, gives := int(loop.Post-2), int(loop.End+1)
		if int(s) != adds && int(s) != gives || !hasFlow(p, gives, rules.FlowCollect) {
			continue
		}
		for _, choice := range slices.Backward(p.ChoicesAround(adds)) {
			if choice.Guard >= int(loop.Body) {
				c.Filters = append(c.Filters, m.wrapChoice(choice))
			}
		}
		c.Sequences = cursorsReadBy(p, loop.Test, loop.End)
		return c, true
	}
	return c, false
}

// SequenceOf returns the code of the sequence whose next item the act at a site takes.
// It reports false for any other act.
func (m *Machine) SequenceOf(s Site) (parser.Span, bool) {
	p := m.state.Program
	if !hasFlow(p, int(s), rules.FlowNext) {
		return parser.Span{}, false
	}
	loadOfCursor := int32(s - 1)
	begin := cursorsReadBy(p, loadOfCursor, loadOfCursor+1)[0]
	return p.SiteAt(int(begin)).Span, true
}

// cursorsReadBy returns where the cursors are made that the instructions [start, end) read.
func cursorsReadBy(p *bytecode.Program, start, end int32) (sites []Site) {
	code := p.Code[start:end]
	for pc := p.Funcs[p.FuncAt(int(start))].Entry; pc < int(start); pc++ {
		if !hasFlow(p, pc, rules.FlowBegin) {
			continue
		}
		cursor := p.Code[pc+1].Arg
		if slices.ContainsFunc(code, func(in bytecode.Instr) bool { return in.Op == bytecode.Load && in.Arg == cursor }) {
			sites = append(sites, Site(pc))
		}
	}
	return sites
}

func hasFlow(p *bytecode.Program, pc int, flow rules.Flow) bool {
	return pc < len(p.Code) && p.Code[pc].Op == bytecode.Apply && p.Primitives[p.Code[pc].Arg].Flow == flow
}
