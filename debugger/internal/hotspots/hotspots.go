// Package hotspots lists the functions and the lines that take the most steps of a run.
package hotspots

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/dustin/go-humanize/english"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// The room for a function's name and for a line's text.
const nameWidth, textWidth = 32, 60

// List returns the rows of at most limit functions, and then those of as many lines.
func List(run *known.Run, limit int) answer.List {
	return answer.Later(func(ctx context.Context) (answer.List, error) {
		p, extent, err := run.Profile(ctx)
		if err != nil {
			return nil, err
		}
		functions := slices.DeleteFunc(slices.Clone(p.Functions), func(f interp.FunctionProfile) bool { return f.Calls == 0 })
		slices.SortStableFunc(functions, func(a, b interp.FunctionProfile) int { return cmp.Compare(b.Own, a.Own) })
		lines := slices.Clone(p.Lines)
		slices.SortStableFunc(lines, func(a, b interp.LineProfile) int { return cmp.Compare(b.Steps, a.Steps) })

		rows := slices.Concat(
			functionRows(p, functions[:min(limit, len(functions))]),
			lineRows(p, lines[:min(limit, len(lines))]),
		)
		summary := fmt.Sprintf("%s, %s; %s and %s", plural(p.Steps, "step"), extent,
			someOf(limit, len(functions), "function"), someOf(limit, len(lines), "line"))
		return answer.Fixed{All: rows, Summary: summary}, nil
	})
}

func functionRows(p *interp.Profile, functions []interp.FunctionProfile) (rows []answer.Moment) {
	var name, calls, own, total column
	for _, f := range functions {
		name.fit(nameOf(f))
		calls.fit(fmt.Sprint(f.Calls))
		own.fit(fmt.Sprint(f.Own))
		total.fit(fmt.Sprint(f.Total))
	}
	for _, f := range functions {
		text := fmt.Sprintf("%-*s  %*d %-5s  %*d own %s  %*d total %s",
			name, nameOf(f), calls, f.Calls, nounFor(f.Calls, "call"),
			own, f.Own, share(f.Own, p.Steps), total, f.Total, share(f.Total, p.Steps))
		rows = append(rows, answer.Moment{Step: f.FirstStep, Line: f.FirstLine, Text: text})
	}
	return rows
}

func lineRows(p *interp.Profile, lines []interp.LineProfile) (rows []answer.Moment) {
	var steps column
	for _, l := range lines {
		steps.fit(fmt.Sprint(l.Steps)) // the first is the widest
		code := words.Printable(strings.TrimSpace(p.Source.Line(l.Number)), textWidth)
		text := fmt.Sprintf("%*d %-5s %s  %s", steps, l.Steps, nounFor(l.Steps, "step"), share(l.Steps, p.Steps), code)
		rows = append(rows, answer.Moment{Step: l.FirstStep, Line: l.Number, Text: text})
	}
	return rows
}

func nameOf(f interp.FunctionProfile) string {
	name := words.Printable(f.Name, nameWidth)
	switch f.Origin {
	case interp.FunctionBuiltIn:
		return name + " (built in)"
	case interp.FunctionTyped:
		return name + " (from set)"
	}
	return name
}

// A column is the width of the widest text in it.
type column int

func (c *column) fit(text string) { *c = max(*c, column(utf8.RuneCountInString(text))) }

// share returns a percentage, always of one width.
func share(part, whole int64) string {
	return fmt.Sprintf("%3.0f%%", 100*float64(part)/float64(max(1, whole)))
}

func nounFor(count int64, noun string) string {
	return english.PluralWord(int(min(count, 2)), noun, "")
}

func plural(count int64, noun string) string { return fmt.Sprint(count, " ", nounFor(count, noun)) }

// someOf says how many are shown, as in "10 of 52 lines".
func someOf(limit, count int, noun string) string {
	if count > limit {
		return fmt.Sprint(limit, " of ", plural(int64(count), noun))
	}
	return plural(int64(count), noun)
}
