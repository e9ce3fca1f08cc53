package expand

import (
	"fmt"
	"slices"

	"hbdbg/parser/honu/internal/read"
)

// A capture is what a pattern variable matched: the items [from, to) of a
// group, or for a repeated variable a capture for each repetition.
type capture struct {
	list     listID
	items    termList
	from, to int
	parsed   *term // those items as one expression
	repeats  []capture
}

func covering(at cursor, end int) capture {
	return capture{list: at.list(), items: at.slice(at.next, end), from: at.next, to: end}
}

// captured returns the items [from, to) of a group, which were parsed as n.
func (x *Expander) captured(in cursor, n Node, from, to int) capture {
	unit := in.item(from)
	if to-from > 1 || unit.Kind.IsGroup() {
		w := between(unit, in.item(to-1))
		unit = term{Token: &read.Token{Span: w.Span, Kind: read.Stray}}
		if w.Expanded {
			unit.place = &place{span: w.Span}
		}
	}
	if unit.parsed == nil {
		unit.parsed = n
	}
	c := covering(in.movedTo(from), to)
	c.parsed = &unit
	return c
}

// A captureList is the captures of a match so far, the last first. Matches that
// differ only late share the rest.
type captureList struct {
	captures func() []capture // put off, as most matches are abandoned
	before   *captureList
}

func (t *captureList) then(captures ...capture) *captureList {
	return &captureList{func() []capture { return captures }, t}
}

func (t *captureList) all() []capture {
	var parts [][]capture
	for ; t != nil; t = t.before {
		parts = append(parts, t.captures())
	}
	slices.Reverse(parts)
	return slices.Concat(parts...)
}

// A continuation is the rest of a match. It reports whether that succeeded.
type continuation func(end int, t *captureList) bool

// A matcher matches one use of a macro, by backtracking.
type matcher struct {
	*Expander
	// The mismatch that got furthest into the source.
	wanted  string
	found   term
	because *failure
}

// first returns the preferred match of elements, which may have to be whole.
func (m *matcher) first(elements []*element, at cursor, whole bool) (captures []capture, end int, ok bool) {
	ok = m.sequence(elements, at, nil, func(next int, t *captureList) bool {
		at.next = next
		if whole && !at.atEnd() {
			return m.mismatch(at.group.Closer().Describe(), at, nil)
		}
		captures, end = t.all(), next
		return true
	})
	return captures, end, ok
}

func (m *matcher) sequence(elements []*element, at cursor, t *captureList, rest continuation) bool {
	if len(elements) == 0 {
		return rest(at.next, t)
	}
	m.descend()
	ok := m.element(elements[0], at, t, func(end int, t *captureList) bool {
		return m.sequence(elements[1:], at.movedTo(end), t, rest)
	})
	m.ascend()
	return ok
}

// element offers rest each way in which e matches, the preferred first.
func (m *matcher) element(e *element, at cursor, t *captureList, rest continuation) bool {
	m.step(at)
	switch e.kind {
	case matchExpression:
		o := m.try(at)
		if o.node == nil {
			return m.mismatch(e.wanted, at, o.failure)
		}
		return rest(o.end, t.then(m.captured(at, o.node, at.next, o.end)))
	case matchClass:
		return m.class(e.class, at, t, rest)
	case matchRepeat:
		return m.repeat(e, at, t, rest)
	case matchList:
		return m.repeat(e.inner[0], at, nil, func(end int, each *captureList) bool {
			return rest(end, &captureList{each.captures, t.then(covering(at, end))})
		})
	}
	next := at.peek()
	switch {
	case !e.fits(next):
		return m.mismatch(e.wanted, at, nil)
	case e.kind == matchGroup:
		captures, _, ok := m.first(e.inner, cursor{group: next}, true)
		return ok && rest(at.next+1, t.then(captures...))
	case e.width > 0:
		t = t.then(covering(at, at.next+1))
	}
	return rest(at.next+1, t)
}

func (e *element) fits(t term) bool {
	switch e.kind {
	case matchToken:
		return t.Kind == e.token.Kind && t.Text == e.token.Text
	case matchAny:
		return t.Kind != read.End
	}
	return t.Kind == e.of
}

func (m *matcher) step(at cursor) {
	m.steps++
	if m.steps > maxMatchSteps {
		m.halt(at.peek().Span, fmt.Sprintf("matching patterns takes more than the limit of %d steps", maxMatchSteps),
			"several `...` in a row can match in very many ways; put a literal or brackets between them")
	}
}

func (m *matcher) class(c *class, at cursor, t *captureList, rest continuation) bool {
	for i, p := range c.alternatives {
		if m.sequence(p.elements, at, nil, func(end int, own *captureList) bool {
			return rest(end, &captureList{func() []capture {
				captures, ordered := own.all(), []capture{covering(at, end)}
				for _, slot := range c.order[i] {
					ordered = append(ordered, captures[slot])
				}
				return ordered
			}, t})
		}) {
			return true
		}
	}
	return false
}

// A round is one repetition, after those before it.
type round struct {
	end      int
	captures *captureList
	before   *round
	extended bool // longer matches have been tried
}

// repeat searches depth first with a stack of its own, as repetitions can be
// many. What can follow depends only on where they end, so each end is tried once.
func (m *matcher) repeat(e *element, at cursor, t *captureList, rest continuation) bool {
	inner := e.inner[0]
	stack, seen := []*round{{end: at.next}}, map[int]bool{}
	for len(stack) > 0 {
		r := stack[len(stack)-1]
		next := at.movedTo(r.end)
		skipsComma := inner.kind == matchExpression && r.before != nil && next.accept(",")
		if !r.extended && !seen[r.end] {
			r.extended, seen[r.end] = true, true
			stack = append(stack, m.rounds(inner, next, r)...)
			continue
		}
		stack = stack[:len(stack)-1]
		all := &captureList{func() []capture { return r.transposed(e.width) }, t}
		m.step(at)
		if r.extended && (rest(r.end, all) || skipsComma && rest(next.next, all)) {
			return true
		}
	}
	return false
}

// rounds returns each way to repeat e once more, the preferred last.
func (m *matcher) rounds(e *element, at cursor, before *round) (rounds []*round) {
	m.element(e, at, nil, func(end int, t *captureList) bool {
		rounds = append(rounds, &round{end: end, captures: t, before: before})
		return false
	})
	slices.Reverse(rounds)
	return rounds
}

// transposed returns, for each variable, what it captured in each round.
func (r *round) transposed(width int) []capture {
	variables := make([]capture, width)
	for ; r.before != nil; r = r.before {
		for i, c := range r.captures.all() {
			variables[i].repeats = append(variables[i].repeats, c)
		}
	}
	for _, v := range variables {
		slices.Reverse(v.repeats)
	}
	return variables
}

func (m *matcher) mismatch(wanted string, at cursor, because *failure) bool {
	if found := at.peek(); m.wanted == "" || found.Start > m.found.Start || found.Start == m.found.Start && m.because == nil {
		m.wanted = wanted
		m.found = found
		m.because = because
	}
	return false
}

// explain says where the match went wrong. A broken expression is an error in
// its own right.
func (m *matcher) explain(macro *macro) string {
	if f := m.because; f != nil {
		m.use = nil
		m.fail(f.span, f.message, f.hint)
	}
	at := m.Source.Position(m.found.Start)
	return fmt.Sprintf("the macro on line %d wants %s at %d:%d, not %s", macro.line, m.wanted, at.Line, at.Column, m.describe(m.found))
}
