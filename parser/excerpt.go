package parser

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

const (
	excerptLength = 100 // characters shown of a long line
	excerptLead   = 40  // how many of them may come before the span
	tabWidth      = 4
)

// Excerpt returns the numbered line on which span starts and, below it, a line
// that marks the span with at least one caret. A long line is cut around the
// span. The text is safe to print and has no final newline.
func (s *Source) Excerpt(span Span) string {
	number := s.LineAt(span.Start)
	line := s.LineSpan(number)
	start := min(span.Start, line.End)
	shown := s.window(line, start)
	end := min(max(span.End, start), shown.End)

	var text string
	if shown.Start > line.Start {
		text = "…"
	}
	text = appendCells(text, s.Text[shown.Start:start])
	indent := uniseg.StringWidth(text)
	text = appendCells(text, s.Text[start:end])
	carets := max(1, uniseg.StringWidth(text)-indent)
	text = appendCells(text, s.Text[end:shown.End])
	if shown.End < line.End {
		text += "…"
	}
	label := fmt.Sprintf("%4d", number)
	return fmt.Sprintf("%s | %s\n%*s | %*s%s", label, text, len(label), "", indent, "", strings.Repeat("^", carets))
}

// window returns the part of line to show around offset.
func (s *Source) window(line Span, offset int) Span {
	if s.forward(line.Start, excerptLength, line.End) == line.End {
		return line
	}
	start := offset
	for range excerptLead {
		_, size := utf8.DecodeLastRuneInString(s.Text[line.Start:start])
		start -= size
	}
	return Span{start, max(offset, s.forward(start, excerptLength, line.End))}
}

// forward returns the offset count characters after offset, or limit.
func (s *Source) forward(offset, count, limit int) int {
	for range count {
		_, size := utf8.DecodeRuneInString(s.Text[offset:limit])
		offset += size
	}
	return offset
}

// appendCells adds text to row as a terminal should show it, with tabs expanded.
func appendCells(row, text string) string {
	for i, piece := range strings.Split(Printable(text), "\t") {
		if i > 0 {
			row += strings.Repeat(" ", tabWidth-uniseg.StringWidth(row)%tabWidth)
		}
		row += piece
	}
	return row
}
