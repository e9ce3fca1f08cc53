package expand

import (
	"fmt"
	"slices"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/internal/front"
)

// A piece of a template is a token, a pattern variable, a group or a repeat.
type piece struct {
	term
	place    *place
	variable *variable
	inner    []piece     // of a group or a repeat
	repeated []*variable // of a repeat: those that it advances together
}

// A templateReader compiles one template.
type templateReader struct {
	*Expander
	variables map[Ident]variable
}

func (x *Expander) template(group term, variables []variable) []piece {
	r := templateReader{x, byIdent(variables)}
	pieces := r.group(group)
	r.checkDepths(pieces, 0)
	return pieces
}

func (r templateReader) group(group term) (pieces []piece) {
	r.inside(group, func() {
		pieces = r.pieces()
		if !r.atEnd() {
			r.fail(r.peek().Span, "this `$ ...` ends no run", "a repeated run is written `$ a b $ ...`")
		}
	})
	return pieces
}

// pieces reads up to the end of a group or of a run.
func (r templateReader) pieces() (pieces []piece) {
	for !r.atEnd() && !(r.peek().is("$") && r.ahead(1).is("...")) {
		outer := r.depth
		body := r.repeatable()
		for r.peek().is("...") {
			r.descend()
			body = []piece{r.repeat(r.take(), body)}
		}
		pieces, r.depth = append(pieces, body...), outer
	}
	return pieces
}

// repeatable reads one piece, or a run up to its `...`.
func (r templateReader) repeatable() []piece {
	r.descend()
	t := r.take()
	p := piece{term: t, place: &place{span: t.place.or(t.Span)}}
	switch v, isVariable := r.variables[t.ident()]; {
	case t.is("..."):
		r.fail(t.Span, "this `...` has nothing to repeat", "put it after a pattern variable, or a group that holds one")
	case t.is("$"):
		run := r.pieces()
		if !r.accept("$") {
			r.fail(t.Span, "this `$` starts a run that does not end", "a repeated run is written `$ a b $ ...`")
		}
		return run
	case isVariable && t.Kind == read.Name:
		p.variable = &v
	case t.Kind.IsGroup():
		p.inner = r.group(t)
	}
	return []piece{p}
}

func (r templateReader) repeat(dots term, body []piece) piece {
	repeat := piece{term: dots, inner: body}
	seen := map[int]bool{}
	var visit func(pieces []piece)
	visit = func(pieces []piece) {
		for _, p := range pieces {
			r.Grow(p.Span)
			if v := p.variable; v != nil && v.depth > 0 && !seen[v.slot] {
				repeat.repeated, seen[v.slot] = append(repeat.repeated, v), true
			}
			visit(p.inner)
		}
	}
	visit(body)
	if repeat.repeated == nil {
		r.fail(dots.Span, "this `...` repeats no pattern variable that has a `...` of its own", "remove it, or repeat the variable in the pattern")
	}
	return repeat
}

func (r templateReader) checkDepths(pieces []piece, depth int) {
	for _, p := range pieces {
		if v := p.variable; v != nil && v.depth > 0 && v.depth != depth {
			r.fail(p.Span, fmt.Sprintf("%s has %d `...` in the pattern, but %d here", p.Describe(), v.depth, depth), "give it as many in both")
		}
		if p.repeated != nil {
			r.checkDepths(p.inner, depth+1)
		} else {
			r.checkDepths(p.inner, depth)
		}
	}
}

// An instance is one filling-in of a template.
type instance struct {
	*Expander
	macro     *macro
	at        parser.Span // the use
	captures  []capture
	expansion *parser.Expansion
	marks     map[*Mark]*Mark
}

// instantiate returns m's template as a group, with captures substituted.
func (x *Expander) instantiate(m *macro, captures []capture, at parser.Span) term {
	written := piece{term: m.written, place: &place{span: m.written.place.or(m.written.Span)}}
	expansion := &parser.Expansion{Name: m.name, Template: written.place.span, Use: at, Arguments: m.arguments(captures)}
	if mark := m.written.mark; mark != nil {
		expansion.Definer = mark.Expansion
	}
	in := instance{x, m, at, captures, expansion, map[*Mark]*Mark{}}
	var out output
	in.fill(&out, m.template)
	group := in.copy(written)
	group.filled = out.terms
	return group
}

// arguments locates what each of m's variables has captured, unless it repeats.
func (m *macro) arguments(captures []capture) map[string]parser.Span {
	spans := map[string]parser.Span{}
	for _, v := range m.pattern.variables {
		if c := captures[v.slot]; v.depth == 0 && c.from < c.to {
			spans[v.id.Name] = between(c.items.at(0), c.items.at(c.items.len()-1)).Span
		}
	}
	return spans
}

// An output is the items of a group that is being filled in.
type output struct {
	terms []term
	last  capture // what the last term was substituted from, if it was
}

func (in *instance) fill(out *output, pieces []piece) {
	for _, p := range pieces {
		in.Grow(in.at)
		switch {
		case p.repeated != nil:
			in.repeat(out, p)
		case p.variable != nil:
			in.substitute(out, in.captures[p.variable.slot], in.copy(p).place.span)
		default:
			var inner output
			in.fill(&inner, p.inner)
			t := in.copy(p)
			t.filled = inner.terms
			out.terms, out.last = append(out.terms, t), capture{}
		}
	}
}

// copy returns a token of the template with this expansion's mark.
func (in *instance) copy(p piece) term {
	t := p.term
	if in.marks[t.mark] == nil {
		in.marks[t.mark] = &Mark{in.expansion, t.mark, in.macro.home}
	}
	t.mark, t.place = in.marks[t.mark], p.place
	if in.Borrowed {
		t.Token, t.place = &read.Token{Span: in.at, Kind: t.Kind, Text: t.Text}, &place{span: in.at}
		if t.parsed != nil {
			in.fail(in.at, "a macro that another macro defined around an expression cannot be used in the debugger", "")
		}
	}
	return t
}

func (in *instance) substitute(out *output, c capture, variable parser.Span) {
	terms := c.items
	if c.parsed != nil {
		terms = termList{filled: []term{*c.parsed}}
	}
	if terms.len() == 0 {
		return
	}
	var run int
	if last := out.last; last.list == c.list && last.to == c.from {
		run = out.terms[len(out.terms)-1].place.run
	} else {
		in.runs++
		run = in.runs
	}
	for t := range terms.all {
		in.Grow(in.at)
		t.place = &place{variable, run, t.place}
		out.terms = append(out.terms, t)
	}
	out.last = c
}

func (in *instance) repeat(out *output, p piece) {
	outer := in.captures
	lead := p.repeated[0]
	count := len(outer[lead.slot].repeats)
	for _, v := range p.repeated {
		if other := len(outer[v.slot].repeats); other != count {
			in.fail(in.at, fmt.Sprintf("%s repeats %s and %s together, but they matched %d and %d times",
				front.Quote(in.macro.name), front.Quote(lead.id.Name), front.Quote(v.id.Name), count, other), "give both as many")
		}
	}
	in.captures = slices.Clone(outer)
	for i := range count {
		for _, v := range p.repeated {
			in.captures[v.slot] = outer[v.slot].repeats[i]
		}
		in.fill(out, p.inner)
	}
	in.captures = outer
}
