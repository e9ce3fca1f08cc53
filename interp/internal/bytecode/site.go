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
	siteTable struct {
		span                   spanColumn
		statement, done, scope column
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
	doneTable struct {
		span        spanColumn
		slot, outer column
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
	statement := p.statementAt(pc)
	return Site{
		Span: p.sites.span.at(int32(pc)), Statement: statement.Span(), Expanded: statement.expanded,
		Scope: p.scopeAt(p.sites.scope.at(int32(pc))),
	}
}

func (p *Program) statementAt(pc int) *statementRow {
	return p.statements.At(p.sites.statement.at(int32(pc)))
}

func (p *Program) scopeAt(row int32) *Scope {
	if row == none {
		return nil
	}
	return *p.scopes.At(row)
}

// NestedAt returns the blocks and statements directly within the statement of
// the instruction at pc.
func (p *Program) NestedAt(pc int) []parser.Span {
	var spans []parser.Span
	for i := p.statementAt(pc).lastNested; i != none; i = p.nested.At(i).previous {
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
const NoSlot = none

// DoneAt yields what has been evaluated before the instruction at pc, the latest first.
func (p *Program) DoneAt(pc int) iter.Seq[Done] {
	return func(yield func(Done) bool) {
		for i := p.sites.done.at(int32(pc)); i != none; i = p.dones.outer.at(i) {
			if !yield(Done{p.dones.span.at(i), p.dones.slot.at(i)}) {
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
	e.dones.span.add(span)
	e.dones.slot.add(slot)
	e.dones.outer.add(e.done)
	e.done = e.dones.outer.len() - 1
}

// enterScope makes s the current scope, within the one that was.
func (e *emitter) enterScope(s *Scope) {
	s.Func, s.Outer = e.index, e.scope
	s.row = e.scopes.add(s)
	e.scope = s
}

// scopeRow returns the row of the current scope, or none.
func (e *emitter) scopeRow() int32 {
	if e.scope == nil {
		return none
	}
	return e.scope.row
}

func (e *emitter) addSite(span parser.Span) {
	e.sites.span.add(span)
	e.sites.statement.add(e.statement)
	e.sites.done.add(e.done)
	e.sites.scope.add(e.scopeRow())
}
