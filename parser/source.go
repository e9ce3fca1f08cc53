// Package parser holds what the front ends of all languages share: source
// text and positions in it, diagnostics, highlighting classes and the syntax
// tree. Each language's parser is a sub-package.
package parser

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// A Span is the half-open range of bytes [Start, End) of a Source's text.
type Span struct{ Start, End int }

// Extent returns s. Nodes embed a Span, which makes this their position.
func (s Span) Extent() Span { return s }

// Contains reports whether inner lies wholly within s.
func (s Span) Contains(inner Span) bool { return s.Start <= inner.Start && inner.End <= s.End }

// A Position is a place as people count it: both fields start at 1, and
// Column counts characters.
type Position struct{ Line, Column int }

// A Source is the text of one program, with "\n" as its only line end.
type Source struct {
	Name string // as the user gave it
	Text string

	lineStarts []int
}

// NewSource indexes the lines of text.
func NewSource(name, text string) *Source {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	for offset := range len(text) - 1 {
		if text[offset] == '\n' {
			starts = append(starts, offset+1)
		}
	}
	return &Source{Name: name, Text: text, lineStarts: starts}
}

// LineCount returns the number of lines, which is at least 1.
func (s *Source) LineCount() int { return len(s.lineStarts) }

// LineAt returns the number of the line that holds offset.
func (s *Source) LineAt(offset int) int { return sort.SearchInts(s.lineStarts, offset+1) }

// LineSpan returns the span of a line without its line end. A line that does
// not exist is empty.
func (s *Source) LineSpan(line int) Span {
	switch {
	case line < 1:
		return Span{}
	case line > len(s.lineStarts):
		return Span{len(s.Text), len(s.Text)}
	case line == len(s.lineStarts):
		return Span{s.lineStarts[line-1], len(strings.TrimSuffix(s.Text, "\n"))}
	}
	return Span{s.lineStarts[line-1], s.lineStarts[line] - 1}
}

// Line returns the text of a line without its line end.
func (s *Source) Line(line int) string { return s.Slice(s.LineSpan(line)) }

// Slice returns the text of span.
func (s *Source) Slice(span Span) string { return s.Text[span.Start:span.End] }

// Position returns the line and column of offset.
func (s *Source) Position(offset int) Position {
	line := s.LineAt(offset)
	span := s.LineSpan(line)
	return Position{line, 1 + utf8.RuneCountInString(s.Text[span.Start:min(offset, span.End)])}
}

// Offset is the inverse of Position. A column past the end of its line gives
// the end of that line.
func (s *Source) Offset(pos Position) int {
	span := s.LineSpan(pos.Line)
	column := 1
	for i := range s.Slice(span) {
		if column >= pos.Column {
			return span.Start + i
		}
		column++
	}
	return span.End
}
