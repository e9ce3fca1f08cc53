package pane

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strings"

	"hbdbg/debugger"
	"hbdbg/parser"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// Rows returns the rows in view.
func (s *Source) Rows(focused bool) []text.Line {
	s.settle()
	return s.draw(func(row int) text.Line {
		return s.gutter(row+1, focused).Join(s.withValues(s.code(row+1), s.values[row+1]))
	})
}

func (s *Source) gutter(line int, focused bool) text.Line {
	breakpoint := cmp.Or(s.dots[line], dot{symbol: " "})
	arrow, arrowRole, numberRole := " ", theme.Marker, theme.Muted
	switch {
	case line == s.line && s.outer:
		arrow, numberRole = "▷", theme.Marker
	case line == s.line:
		arrow, numberRole = "▶", theme.Marker
	case line == s.Line():
		arrow, arrowRole = "›", theme.Accent
	}
	if line == s.Line() && focused {
		numberRole = theme.Cursor
	}
	return text.New(breakpoint.role, breakpoint.symbol).Add(arrowRole, arrow).
		Add(numberRole, fmt.Sprintf("%*d", s.digits(), line)).Add(theme.Plain, " ")
}

// code returns the part of a line that is in view, highlighted.
func (s *Source) code(line int) text.Line {
	const lookAhead = 16 // past the edge, so that a cut is seen as one
	whole := s.src.LineSpan(line)
	raw := s.src.Slice(whole)
	skipped, first := text.Advance(raw, 0, s.left)
	if skipped == len(raw) {
		return nil
	}
	size, _ := text.Advance(raw[skipped:], first, s.left+s.codeWidth()+lookAhead)
	view := parser.Span{Start: whole.Start + skipped, End: whole.Start + skipped + size}
	current := s.currentIn(whole, view)
	roles := s.roles(view, current)

	var code text.Line
	for at, column := 0, first; at < size; {
		end := at + 1
		for end < size && roles[end] == roles[at] {
			end++
		}
		var shown string
		shown, column = text.Expand(s.src.Text[view.Start+at:view.Start+end], column)
		if s.Mono && roles[at] == theme.Current {
			shown = "«" + shown + "»"
		}
		code, at = code.Add(roles[at], shown), end
	}
	if s.left > 0 && strings.TrimSpace(raw[:skipped]) != "" {
		return text.New(theme.Muted, "…").Join(code.Cut(s.left-first+1, Far)).Clip(s.codeWidth())
	}
	return code.Cut(s.left-first, Far).Clip(s.codeWidth())
}

// currentIn returns the part of the current expression to mark in view. Indentation is left out.
func (s *Source) currentIn(line, view parser.Span) parser.Span {
	span := parser.Span{Start: max(s.current.Start, view.Start), End: min(s.current.End, view.End)}
	if s.current.Start < line.Start && span.Start < span.End {
		span.Start = span.End - len(strings.TrimLeft(s.src.Slice(span), " \t"))
	}
	return span
}

// roles returns the role of each byte of view.
func (s *Source) roles(view, current parser.Span) []theme.Role {
	roles := make([]theme.Role, view.End-view.Start)
	paint := func(span parser.Span, role theme.Role) {
		for i := max(span.Start, view.Start); i < min(span.End, view.End); i++ {
			roles[i-view.Start] = role
		}
	}
	first := sort.Search(len(s.tokens), func(i int) bool { return s.tokens[i].End > view.Start })
	for _, token := range s.tokens[first:] {
		if token.Start >= view.End {
			break
		}
		paint(token.Span, theme.ForClass(token.Class))
	}
	paint(current, theme.Current)
	paint(s.match, theme.Match)
	return roles
}

// A lineValue is one "name = value" beside a line.
type lineValue struct {
	label string
	role  theme.Role
}

// lineValues formats bindings, shortest first since those that do not fit are left out.
func lineValues(bindings []debugger.Binding, width int) []lineValue {
	const most = 8
	var values []lineValue
	for _, b := range bindings[:min(most, len(bindings))] {
		value := lineValue{b.Name + " = " + b.Value.Text(max(width, shortestValue)), theme.Value}
		if b.Changed {
			value.role = theme.Warning
		}
		values = append(values, value)
	}
	slices.SortStableFunc(values, func(a, b lineValue) int {
		return min(len(a.label), shortestValue)/shortestValue - min(len(b.label), shortestValue)/shortestValue
	})
	return values
}

const (
	shortestValue = 20 // a value cut shorter than this says nothing
	valueColumn   = 48 // values line up here when there is room
)

func (s *Source) withValues(code text.Line, values []lineValue) text.Line {
	width := s.codeWidth() - 1
	var beside text.Line
	for _, v := range values {
		room := width - code.Width() - beside.Width() - 2
		if room >= min(text.Width(v.label), shortestValue) {
			beside = beside.Add(v.role, "  "+text.Clip(v.label, room))
		}
	}
	return code.Pad(min(valueColumn, width-beside.Width())).Join(beside)
}
