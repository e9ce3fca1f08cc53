package profiler

import (
	"cmp"

	"hbdbg/interp/internal/machine"
)

// A function is a Function that is being counted.
type function struct {
	Function
	frames int   // that it has now
	since  int64 // the step from which it has had any
}

// An identity is the same for all copies of a function. Macros make copies, and each use
// of a built-in is one.
type identity struct {
	name   string
	origin Origin
	offset int
}

func (f *function) begin(step int64) {
	f.Calls++
	if f.frames == 0 {
		f.since = step
	}
	f.frames++
}

// end adds to the total only for the outermost call, so that recursion counts a step once.
func (f *function) end(step int64) {
	f.frames--
	if f.frames == 0 {
		f.Total += step - f.since
	}
}

// at returns the counts as if all calls ended at a step.
func (f *function) at(step int64) Function {
	counts := f.Function
	if f.frames > 0 {
		counts.Total += step - f.since
	}
	return counts
}

// listFunctions makes known those of the program's text, whether or not they are called.
func (p *Profiler) listFunctions() {
	program := p.m.Program
	p.byIndex = []*function{{Function: Function{Name: p.m.NameAt(0)}}}
	for i, fn := range program.Funcs {
		if fn.Source == program.Source() {
			p.functionOf(int32(i))
		}
	}
}

func (p *Profiler) functionOf(index int32) *function {
	if int(index) >= len(p.byIndex) {
		p.byIndex = machine.Extend(p.byIndex, len(p.m.Program.Funcs))
	}
	if p.byIndex[index] == nil {
		id := p.identify(index)
		if p.byIdentity[id] == nil {
			p.byIdentity[id] = &function{Function: Function{Name: id.name, Origin: id.origin, Offset: id.offset}}
		}
		p.byIndex[index] = p.byIdentity[id]
	}
	return p.byIndex[index]
}

func (p *Profiler) identify(index int32) identity {
	program := p.m.Program
	fn := program.Funcs[index]
	id := identity{name: cmp.Or(fn.Tree.Name, "anonymous")}
	switch {
	case fn.Source == program.Source():
		id.offset = cmp.Or(fn.Tree.Span, program.SiteAt(fn.Entry).Span).Start
	case fn.Builtin:
		id.origin = BuiltIn
	default:
		id.origin = Typed
	}
	return id
}
