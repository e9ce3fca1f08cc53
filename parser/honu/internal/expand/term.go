// Package expand parses #lang honu, expanding macros as it goes.
//
// Parsing and scoping take turns. [Expander.Open] parses the statements of one
// block and declares what they define, but leaves inner braces as tokens.
// Whoever walks the statements opens those in turn, and looks names up, so by
// then every enclosing scope is complete.
//
// Hygiene is by renaming. Each expansion gives the names of its template a new
// [Mark]. A marked name is bound only by a binder with the same mark; failing
// that, it means what it meant where the macro was defined.
package expand

import (
	"hbdbg/parser"
	"hbdbg/parser/honu/internal/read"
)

// An Ident is a name or an operator sign, as hygiene tells them apart.
type Ident struct {
	Name string
	Mark *Mark // nil unless a template wrote it
}

// A Mark is what one expansion puts on the names that had the mark outer.
type Mark struct {
	Expansion *parser.Expansion
	outer     *Mark
	home      *Scope // where the macro was defined
}

// A term is a token as macros pass it around.
type term struct {
	*read.Token
	mark   *Mark  // nil unless it is a copy from a template
	filled []term // the items of such a copy, in place of the Token's
	parsed Node   // if it is an expression that a pattern has matched
	place  *place // nil if it stands where it was written
}

// A place is where a term stands in a template.
type place struct {
	span parser.Span
	// substituted terms take the place of a pattern variable. Those of one run
	// were side by side before, at their outer places.
	run   int
	outer *place
}

// A termList is some terms side by side. Only one of its fields is used: tokens
// that stand as they were written are many, and get their terms only when asked.
type termList struct {
	written []read.Token
	filled  []term
}

func (l termList) len() int { return len(l.written) + len(l.filled) }

func (l termList) at(i int) term {
	if l.written != nil {
		return term{Token: &l.written[i]}
	}
	return l.filled[i]
}

func (l termList) slice(from, to int) termList {
	if l.written != nil {
		return termList{written: l.written[from:to]}
	}
	return termList{filled: l.filled[from:to]}
}

func (l termList) all(yield func(term) bool) {
	for i := 0; i < l.len() && yield(l.at(i)); i++ {
	}
}

// items returns what is in a group.
func (t term) items() termList {
	if t.mark != nil {
		return termList{filled: t.filled}
	}
	return termList{written: t.Items}
}

func (t term) ident() Ident { return Ident{t.Text, t.mark} }

// is reports whether t is the name, sign or punctuation spelled text.
func (t term) is(text string) bool { return t.Text == text && t.Kind != read.End && t.parsed == nil }

func (t term) isKind(kind read.Kind) bool { return t.Kind == kind && t.parsed == nil }

func (t term) isQuote() bool { return t.isKind(read.Punctuation) && read.IsQuote(t.Text) }

// isWord reports whether t can have a binding.
func (t term) isWord() bool { return t.isKind(read.Name) || t.isKind(read.Sign) }

// Where locates a node.
type Where struct {
	parser.Span
	Expanded bool   // its text is in a template
	place    *place // of the pattern variable that brought it, if one did
}

// At returns w.
func (w Where) At() Where { return w }

// Within returns the pattern variable in outer that w was substituted for.
func (w Where) Within(outer parser.Span) (parser.Span, bool) {
	for p := w.place; p != nil && !outer.Contains(w.Span); p = p.outer {
		if outer.Contains(p.span) {
			return p.span, true
		}
	}
	return parser.Span{}, false
}

// Variable returns the last pattern variable that a was substituted for.
func (a *Argument) Variable() Where {
	if a.place == nil {
		return a.Where
	}
	return Where{Span: a.place.span, Expanded: true}
}

// between locates the terms from first to last in the outermost text that has
// them side by side.
func between(first, last term) Where {
	var w Where
	a, b := first.place, last.place
	for a != nil && b != nil && a.run != 0 && a.run == b.run {
		w.place = first.place
		a = a.outer
		b = b.outer
	}
	from, to := a.or(first.Span), b.or(last.Span)
	w.Span, w.Expanded = parser.Span{Start: min(from.Start, to.Start), End: max(from.End, to.End)}, a != nil
	return w
}

func (p *place) or(written parser.Span) parser.Span {
	if p == nil {
		return written
	}
	return p.span
}

// A cursor reads the terms of one group.
type cursor struct {
	group term
	top   *read.Window // the items, if group is the whole file
	next  int
}

func (c *cursor) has(i int) bool { return i < c.group.items().len() || c.top != nil && c.top.Has(i) }

// slice returns the items [from, to), which has must have been asked about.
func (c *cursor) slice(from, to int) termList {
	if c.top != nil {
		return termList{written: c.top.From(from)[:to-from]}
	}
	return c.group.items().slice(from, to)
}

func (c *cursor) item(i int) term {
	if c.top != nil {
		return term{Token: &c.top.From(i)[0]}
	}
	return c.group.items().at(i)
}

// A listID tells one group's items from another's. Copies of a template share its tokens.
type listID struct {
	written *read.Token
	filled  *term
	top     *read.Window
}

func (c *cursor) list() listID {
	switch items := c.group.items(); {
	case len(items.written) > 0:
		return listID{written: &items.written[0]}
	case len(items.filled) > 0:
		return listID{filled: &items.filled[0]}
	}
	return listID{top: c.top}
}

func (c cursor) movedTo(next int) cursor {
	c.next = next
	return c
}

func (c *cursor) atEnd() bool { return !c.has(c.next) }

func (c *cursor) peek() term { return c.ahead(0) }

func (c *cursor) ahead(n int) term {
	if !c.has(c.next + n) {
		return term{Token: c.group.Closer()}
	}
	return c.item(c.next + n)
}

func (c *cursor) take() term {
	t := c.peek()
	c.next++
	return t
}

func (c *cursor) accept(text string) bool {
	found := !c.atEnd() && c.peek().is(text)
	if found {
		c.next++
	}
	return found
}

// since locates what has been read from start on.
func (c *cursor) since(start int) Where {
	return between(c.item(start), c.item(c.next-1))
}
