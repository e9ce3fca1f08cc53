package interp

import (
	"cmp"
	"slices"
	"sort"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/parser"
)

// A Frame is a call in progress, or the program itself.
type Frame struct {
	Name     string
	Params   []string
	Entered  int64 // the step that made the call; -1 for the program
	Replaced int64 // how many calls ended in a tail call to leave this one
	Builtin  bool
	Site     Site

	// Source is the program's, unless the function is built in or was typed
	// in the debugger.
	Source    *parser.Source
	Offset    int         // the place to report
	Current   parser.Span // what is evaluated next, is being called, or threw
	Statement parser.Span
	Nested    []parser.Span // the bodies within Statement, not to be changed
	// Macros are the uses whose templates Current is in, the innermost first.
	Macros    []*parser.Expansion
	Returning bool // the next step returns the value of Statement
}

// A Part is an evaluated piece of a frame's statement.
type Part struct {
	Span  parser.Span
	Value Value // not Valid if it has been used up, as the left of an `and` is
}

func (m *Machine) nameAt(level int) string {
	if level == 0 {
		return "program"
	}
	return cmp.Or(m.funcAt(level).Tree.Name, "anonymous")
}

// Entered returns the step that made the call at level, which identifies it.
func (m *Machine) Entered(level int) int64 { return m.frames[level].entered }

// Frame describes the call at level.
func (m *Machine) Frame(level int) Frame {
	fn, pc := m.funcAt(level), m.pcAt(level)
	site := m.program.Sites[pc]
	f := Frame{
		Name: m.nameAt(level), Entered: m.Entered(level), Source: fn.Source,
		Replaced: m.frames[level].replaced, Builtin: fn.Builtin, Site: Site(pc),
		Offset: site.Span.Start, Current: site.Span, Statement: site.Statement.Span, Nested: site.Statement.Nested,
	}
	if fn.Source == m.Source() {
		f.Macros = site.Scope.Macros(site.Span.Start)
	}
	for _, param := range fn.Tree.Params {
		if !param.Hidden {
			f.Params = append(f.Params, param.Name)
		}
	}
	if !m.result.IsNone() {
		f.Offset = max(site.Span.Start, site.Span.End-1)
		f.Current = parser.Span{Start: f.Offset, End: f.Offset}
		f.Statement, f.Nested = f.Current, nil
	} else if p, resting := m.Point(); resting && level == len(m.frames)-1 {
		f.Offset, f.Current = m.Offset(p), m.program.Points[p].Current
		f.Returning = m.program.Code[pc].Op == bytecode.Return
	}
	return f
}

// Parts returns the evaluated pieces of the statement of the call at level,
// in source order.
func (m *Machine) Parts(level int) []Part {
	site := m.program.Sites[m.pcAt(level)]
	operands := m.liveOperands()
	if level < len(m.frames)-1 {
		operands = m.operandsOf(level)
	}
	var parts []Part
	for done := site.Done; done != nil; done = done.Outer {
		if int(done.Slot) < len(operands) && done.Span != (parser.Span{}) && site.Statement.Contains(done.Span) {
			part := Part{Span: done.Span}
			if done.Slot != bytecode.Spent {
				part.Value = m.wrap(operands[done.Slot].Value)
			}
			parts = append(parts, part)
		}
	}
	slices.SortStableFunc(parts, func(a, b Part) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return parts
}

// operandsOf returns the operands that the call at level keeps while it waits
// for the next.
func (m *Machine) operandsOf(level int) []register {
	base := m.scopeIndex().bases[level+1]
	return m.trail[base : base+int(m.program.Code[m.pcAt(level)].Slot)]
}

// Reading returns the binding that the next step reads, if it reads one.
func (m *Machine) Reading() (Place, bool) {
	p, ok := m.Point()
	if !ok || m.program.Points[p].Reads < 0 {
		return Place{}, false
	}
	b, _ := m.lookup(len(m.frames)-1, m.program.Points[p].Reads)
	return b.Place, b.Value.Valid()
}

// Mentions returns the first few variables, each once, that the function at
// level names within span, and that are in its sight now.
func (m *Machine) Mentions(level int, span parser.Span) []Binding {
	const few = 8
	mentions, s := m.funcAt(level).Mentions, m.sightOf(level)
	first := sort.Search(len(mentions), func(i int) bool { return mentions[i].Offset >= span.Start })
	var slots []int32
	var bindings []Binding
	for _, mention := range mentions[first:min(len(mentions), first+few*few)] {
		if mention.Offset >= span.End || len(slots) == few {
			break
		}
		if !slices.Contains(slots, mention.Var) && (!m.lexical || s.sees(mention)) {
			b, _ := m.lookup(level, mention.Var)
			slots, bindings = append(slots, mention.Var), append(bindings, b)
		}
	}
	return bindings
}
