// Package front holds what the languages' parsers do alike: they collect
// diagnostics, word them, recover from errors and bound the depth of a tree.
package front

import (
	"cmp"
	"fmt"
	"slices"

	"hbdbg/parser"
)

// A Report holds this many diagnostics, and then one that says so.
const (
	MaxErrors   = 20
	MaxWarnings = 100
)

// A Report collects the diagnostics of one parse.
type Report struct {
	Source           *parser.Source
	Errors, Warnings parser.Diagnostics
	Halted           bool // it takes no more errors, and the parser should stop
}

// Error adds an error. One too many halts the report.
func (r *Report) Error(span parser.Span, message, hint string) {
	if len(r.Errors) == MaxErrors {
		r.Halt(span, fmt.Sprintf("more than %d errors; the rest is not checked", MaxErrors), "")
	} else if !r.Halted {
		r.Errors = append(r.Errors, r.diagnostic(parser.SeverityError, span, message, hint))
	}
}

// Halt adds a last error.
func (r *Report) Halt(span parser.Span, message, hint string) {
	if !r.Halted {
		r.Errors, r.Halted = append(r.Errors, r.diagnostic(parser.SeverityError, span, message, hint)), true
	}
}

// HaltRunawayString reports a string that lacks its closing quote, and so ran on
// to the quote that opens the next one.
func (r *Report) HaltRunawayString(span parser.Span) {
	message := fmt.Sprintf("this string is not closed until line %d", r.Source.LineAt(span.End-1))
	r.Halt(span, message, UnclosedStringHint(r.Source.Slice(span)))
}

// Warn adds a warning.
func (r *Report) Warn(span parser.Span, message, hint string) {
	if r.HasWarnedEnough() {
		return
	}
	if len(r.Warnings) == MaxWarnings {
		message, hint = fmt.Sprintf("more than %d warnings; the rest are not shown", MaxWarnings), ""
	}
	r.Warnings = append(r.Warnings, r.diagnostic(parser.SeverityWarning, span, message, hint))
}

// HasWarnedEnough reports whether further warnings are dropped.
func (r *Report) HasWarnedEnough() bool { return len(r.Warnings) > MaxWarnings }

// Err returns the errors as parser.Diagnostics, or nil if there are none.
func (r *Report) Err() error {
	if len(r.Errors) == 0 {
		return nil
	}
	return inSourceOrder(r.Errors)
}

// All returns the errors and the warnings.
func (r *Report) All() parser.Diagnostics { return inSourceOrder(slices.Concat(r.Errors, r.Warnings)) }

func (r *Report) diagnostic(severity parser.Severity, span parser.Span, message, hint string) *parser.Diagnostic {
	return &parser.Diagnostic{Source: r.Source, Span: span, Severity: severity, Message: message, Hint: hint}
}

func inSourceOrder(list parser.Diagnostics) parser.Diagnostics {
	slices.SortStableFunc(list, func(a, b *parser.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return list
}

type bailout struct{}

// Bail abandons the innermost [Attempt].
func Bail() { panic(bailout{}) }

// Attempt runs parse, and reports whether it ended without a [Bail].
func Attempt(parse func()) (ok bool) {
	defer func() {
		if r := recover(); r != nil && r != (bailout{}) {
			panic(r)
		}
	}()
	parse()
	return true
}
