package whynot

import (
	"fmt"
	"slices"
	"strings"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

const (
	valueWidth = 40 // of one of a guard's values
	textWidth  = 60 // of quoted code
	maxValues  = 4
	// lookBack is how many steps before a guard's decision its last operation is looked
	// for. Each `and` or `or` that it ends takes one.
	lookBack = 4
)

// A term is a part of a guard, and its value.
type term struct{ text, value string }

// guard says how the guard of an event came out, as in "`n < 5` was false (`n` is 9)".
func (q *question) guard(e *event, holds bool) (string, error) {
	if err := q.seek(e.step); err != nil {
		return "", err
	}
	span := q.asWritten(e)
	terms, err := q.operands(e, span)
	if err != nil {
		return "", err
	}
	d, outcome := e.decision, fmt.Sprint(holds)
	for _, b := range q.m.Mentions(e.level, span) {
		if b.Value.Valid() && !b.Value.IsFunction() {
			terms = append(terms, term{words.Quoted(b.Name), b.Value.Text(valueWidth)})
		}
	}
	for _, part := range q.m.Parts(e.level) {
		if part.Span == d.Span && part.Value.Valid() && !part.Value.IsBool() {
			outcome = fmt.Sprintf("%s, which counts as %t", part.Value.Text(valueWidth), holds)
		}
	}
	whole := q.quote(span)
	told := []string{whole}
	var values []string
	for _, t := range terms {
		if len(values) < maxValues && !slices.Contains(told, t.text) {
			told = append(told, t.text)
			values = append(values, t.text+" is "+t.value)
		}
	}
	if len(values) == 0 {
		return whole + " was " + outcome, nil
	}
	return fmt.Sprintf("%s was %s (%s)", whole, outcome, strings.Join(values, ", ")), nil
}

// asWritten returns the text of the guard that is next. Where a macro's template merely
// names an argument, that is the argument.
func (q *question) asWritten(e *event) parser.Span {
	span := e.decision.Span
	for _, use := range q.m.Frame(e.level).Macros {
		if argument, ok := use.Arguments[q.m.Source().Slice(span)]; ok && use.Template.Contains(span) {
			span = argument
		}
	}
	return span
}

// operands returns those of the last operation in an event's guard, as they were used. It
// leaves the machine at the event.
func (q *question) operands(e *event, guard parser.Span) (terms []term, err error) {
	for step := max(e.step-lookBack, e.entered+1); step < e.step; step++ {
		if err := q.seek(step); err != nil {
			return nil, err
		}
		if q.m.Depth() != e.level+1 {
			terms = nil
		} else if found := q.operandsNow(e, guard); found != nil {
			terms = found
		}
	}
	return terms, q.seek(e.step)
}

func (q *question) operandsNow(e *event, guard parser.Span) (terms []term) {
	current := q.m.Frame(e.level).Current
	if !guard.Contains(current) {
		return nil
	}
	for _, part := range q.m.Parts(e.level) {
		if !current.Contains(part.Span) || part.Span == current || !part.Value.Valid() {
			continue
		}
		t := term{q.quote(part.Span), part.Value.Text(valueWidth)}
		if name := q.m.VariableAt(e.decision.Site, guard, part.Span); name != "" {
			t.text = words.Quoted(name)
		}
		if t.text != words.Quoted(t.value) {
			terms = append(terms, t)
		}
	}
	return terms
}

// quote returns some code on one line.
func (q *question) quote(span parser.Span) string {
	var lines []string
	for line := range strings.Lines(q.m.Source().Slice(span)) {
		lines = append(lines, strings.TrimSpace(line))
	}
	return "`" + words.Printable(strings.Join(lines, " "), textWidth) + "`"
}

func (q *question) lineOf(span parser.Span) int { return q.m.Source().LineAt(span.Start) }

func functionName(src *parser.Source, way *interp.Approach) string {
	if way.Name == "" {
		return fmt.Sprint("the function on line ", src.LineAt(way.Offset))
	}
	return words.Quoted(way.Name)
}
