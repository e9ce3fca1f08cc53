package pane

import (
	"cmp"
	"fmt"
	"sort"
	"strings"

	"hbdbg/parser"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// Rows returns the rows in view.
func (s *Source) Rows(focused bool) []text.Line {
	s.scrollToTarget()
	return s.draw(func(row int) text.Line {
		line := row + 1
		return s.gutter(line, focused).Join(withNote(s.code(line), s.notes.On(line), s.codeWidth()))
	})
}

func (s *Source) gutter(line int, focused bool) text.Line {
	breakpoint := cmp.Or(s.dots[line], dot{symbol: " "})
	arrow := " "
	arrowRole := theme.Marker
	numberRole := theme.Muted
	switch {
	case line == s.line && s.outer:
		arrow, numberRole = "▷", theme.Marker
	case line == s.line:
		arrow, numberRole = "▶", theme.Marker
	case line == s.Line():
		arrow, arrowRole = "›", theme.Accent
	case s.continuesCurrent(line):
		arrow = "│"
	}
	if line == s.Line() && focused {
		numberRole = theme.Cursor
	}
	return text.New(breakpoint.role, breakpoint.symbol).Join(s.countColumn(line)).Add(arrowRole, arrow).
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
	roles := s.roles(view, s.currentIn(line, view), s.neverRuns(line))

	var code text.Line
	for at, column := 0, first; at < size; {
		end := at + 1
		for end < size && roles[end] == roles[at] {
			end++
		}
		var shown string
		shown, column = text.Expand(s.src.Text[view.Start+at:view.Start+end], column)
		if roles[at] == theme.Current {
			shown = s.Brackets[0] + shown + s.Brackets[1]
		}
		code, at = code.Add(roles[at], shown), end
	}
	if s.left > 0 && strings.TrimSpace(raw[:skipped]) != "" {
		return text.New(theme.Muted, "…").Join(code.Cut(s.left-first+1, Far)).Clip(s.codeWidth())
	}
	return code.Cut(s.left-first, Far).Clip(s.codeWidth())
}

// continuesCurrent reports whether the current expression runs on into a line. Such lines
// are marked in the gutter, since a whole function in one colour could not be read.
func (s *Source) continuesCurrent(line int) bool {
	start := s.src.LineSpan(line).Start
	return line != s.line && s.current.Start < start && start < s.current.End
}

// currentIn returns the part of the current expression to mark in view. Indentation is left out.
func (s *Source) currentIn(line int, view parser.Span) parser.Span {
	if s.continuesCurrent(line) {
		return parser.Span{}
	}
	span := parser.Span{Start: max(s.current.Start, view.Start), End: min(s.current.End, view.End)}
	if s.current.Start < s.src.LineSpan(line).Start && span.Start < span.End {
		span.Start = span.End - len(strings.TrimLeft(s.src.Slice(span), " \t"))
	}
	return span
}

// roles returns the role of each byte of view.
func (s *Source) roles(view, current parser.Span, dim bool) []theme.Role {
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
	for _, branch := range s.notes.Skipped(view) {
		paint(branch, theme.Border)
	}
	if dim {
		paint(view, theme.Border)
	}
	paint(current, theme.Current)
	paint(s.match, theme.Match)
	return roles
}
