package bytecode

import (
	"iter"
	"slices"

	"hbdbg/parser"
)

// An Extent is a parser.Span in half the room.
type Extent struct{ start, end int32 }

func extentOf(s parser.Span) Extent { return Extent{int32(s.Start), int32(s.End)} }

// Span returns e at its full size.
func (e Extent) Span() parser.Span { return parser.Span{Start: int(e.start), End: int(e.end)} }

// none is the index of no row.
const none = -1

// The rows below refer to each other by index. There are several for each word
// of the source, and without pointers the collector need not read them.
type (
	siteRow struct {
		Extent
		statement, done, scope int32
	}
	statementRow struct {
		Extent
		outer      int32
		lastNested int32
		expanded   bool
	}
	nestedRow struct {
		Extent
		previous int32
	}
	doneRow struct {
		Extent
		slot, outer int32
	}
)

// A Site is where an instruction came from.
type Site struct {
	Span      parser.Span
	Statement parser.Span // the innermost around it
	Expanded  bool        // that is in a macro's template
	Scope     *Scope
}

// SiteAt returns the site of the instruction at pc.
func (p *Program) SiteAt(pc int) Site {
	row := p.sites.At(int32(pc))
	statement := p.statements.At(row.statement)
	site := Site{Span: row.Span(), Statement: statement.Span(), Expanded: statement.expanded}
	if row.scope != none {
		site.Scope = *p.scopes.At(row.scope)
	}
	return site
}

// NestedAt returns the blocks and statements directly within the statement of
// the instruction at pc.
func (p *Program) NestedAt(pc int) []parser.Span {
	var spans []parser.Span
	statement := p.statements.At(p.sites.At(int32(pc)).statement)
	for i := statement.lastNested; i != none; i = p.nested.At(i).previous {
		spans = append(spans, p.nested.At(i).Span())
	}
	slices.Reverse(spans)
	return spans
}

// A Done is an evaluated expression whose value waits in an operand.
type Done struct {
	Span parser.Span
	Slot int32
}

// NoSlot is the Slot of a Done whose value has been used and is gone.
const NoSlot = -1

// DoneAt yields what has been evaluated before the instruction at pc, the latest first.
func (p *Program) DoneAt(pc int) iter.Seq[Done] {
	return func(yield func(Done) bool) {
		for i := p.sites.At(int32(pc)).done; i != none; i = p.dones.At(i).outer {
			if row := p.dones.At(i); !yield(Done{row.Span(), row.slot}) {
				return
			}
		}
	}
}

// shown returns the text of the current statement.
func (e *emitter) shown() parser.Span { return e.statements.At(e.statement).Span() }

// enterStatement makes a new statement the current one.
func (e *emitter) enterStatement(span parser.Span, expanded bool) {
	e.statement = e.statements.add(statementRow{extentOf(span), e.statement, none, expanded})
}

// nest records that span is a body within the current statement.
func (e *emitter) nest(span parser.Span) {
	s := e.statements.At(e.statement)
	if silent(span) || span == s.Span() || !s.Span().Contains(span) {
		return
	}
	if s.lastNested == none || !e.nested.At(s.lastNested).Span().Contains(span) {
		s.lastNested = e.nested.add(nestedRow{extentOf(span), s.lastNested})
	}
}

// noteDone records that the value of the expression at span waits in slot.
func (e *emitter) noteDone(span parser.Span, slot int32) {
	e.done = e.dones.add(doneRow{extentOf(span), slot, e.done})
}

// enterScope makes s the current scope, within the one that was.
func (e *emitter) enterScope(s *Scope) {
	s.Func, s.Outer = e.index, e.scope
	s.row = e.scopes.add(s)
	e.scope = s
}

func (e *emitter) addSite(span parser.Span) {
	row := siteRow{extentOf(span), e.statement, e.done, none}
	if e.scope != nil {
		row.scope = e.scope.row
	}
	e.sites.add(row)
}
