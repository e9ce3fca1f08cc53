package show

import (
	"cmp"
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// A Site is a place in the code, which decides what names mean there.
type Site int32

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

// Frame describes the call at level.
func (w *Viewer) Frame(level int) Frame {
	m := w.m
	fn, pc := m.FuncAt(level), m.PCAt(level)
	site := m.Program.SiteAt(pc)
	f := Frame{
		Name: m.NameAt(level), Params: Params(fn.Tree), Entered: m.Frames[level].Entered, Replaced: m.Frames[level].Replaced,
		Builtin: fn.Builtin, Site: Site(pc), Source: fn.Source, Offset: site.Span.Start, Current: site.Span,
		Statement: site.Statement, Nested: m.Program.NestedAt(pc), Macros: w.names.Macros(level),
	}
	point, running := m.Point()
	switch {
	case !m.Result.IsNone():
		f.Offset = max(site.Span.Start, site.Span.End-1)
		f.Current = parser.Span{Start: f.Offset, End: f.Offset}
		f.Statement = f.Current
		f.Nested = nil
	case running && level == m.Top():
		f.Offset = m.Program.Points.Offset(point)
		f.Current = m.Program.Points.Current(point)
		f.Returning = m.Program.Code[pc].Op == bytecode.Return
	}
	return f
}

// Params returns the names of the parameters that are in a function's text.
func Params(fn *parser.Function) []string {
	var names []string
	for _, param := range fn.Params {
		if !param.Hidden || fn.Class { // a class's are seen as its fields
			names = append(names, param.Name)
		}
	}
	return names
}

// A Part is an evaluated piece of a frame's statement.
type Part struct {
	Span  parser.Span
	Value value.Value // none if it has been used up
}

// Parts returns the evaluated pieces of the statement of the call at level,
// in source order.
func (w *Viewer) Parts(level int) []Part {
	site := w.m.Program.SiteAt(w.m.PCAt(level))
	operands := w.m.OperandsAt(level)
	var parts []Part
	for done := range w.m.Program.DoneAt(w.m.PCAt(level)) {
		if int(done.Slot) < len(operands) && done.Span != (parser.Span{}) && site.Statement.Contains(done.Span) {
			part := Part{Span: done.Span}
			if done.Slot != bytecode.NoSlot {
				part.Value = operands[done.Slot].Value
			}
			parts = append(parts, part)
		}
	}
	slices.SortStableFunc(parts, func(a, b Part) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return parts
}
