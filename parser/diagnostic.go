package parser

import (
	"fmt"
	"strings"
)

// A Severity says whether a [Diagnostic] keeps a program from running.
type Severity uint8

// The severities.
const (
	SeverityError   Severity = iota // the program cannot run
	SeverityWarning                 // it can, but may not do what was meant
)

// A Diagnostic is a complaint about a span of source.
type Diagnostic struct {
	Source   *Source
	Span     Span
	Severity Severity
	Message  string // what is wrong
	Hint     string // what to do about it, or ""
}

// Error returns "FILE:LINE:COL: message", the marked line and the hint, safe
// to print and without a final newline.
func (d *Diagnostic) Error() string {
	message := Printable(d.Message)
	if d.Severity == SeverityWarning {
		message = "warning: " + message
	}
	text := fmt.Sprintf("%s: %s\n%s", d.Source.Locate(d.Span.Start), message, d.Source.Excerpt(d.Span))
	if d.Hint != "" {
		text += "\n  hint: " + Printable(d.Hint)
	}
	return text
}

// Diagnostics is a list of complaints, in source order.
type Diagnostics []*Diagnostic

// Error returns the text of each diagnostic, one below the other.
func (list Diagnostics) Error() string {
	texts := make([]string, len(list))
	for i, d := range list {
		texts[i] = d.Error()
	}
	return strings.Join(texts, "\n")
}

// Locate returns "FILE:LINE:COL" for offset, safe to print.
func (s *Source) Locate(offset int) string {
	pos := s.Position(offset)
	return fmt.Sprintf("%s:%d:%d", printableLine(s.Name), pos.Line, pos.Column)
}
