package suppliers

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// nameWidth is the room for the name of a variable or a function.
const nameWidth = 32

func rowsOf(run *known.Run, uses []use) (rows []answer.Moment) {
	all := slices.Concat(uses...)
	functions := namesakesIn(all)
	for _, s := range all {
		supplier := functions.label(s.supplierIs)
		if s.supplier == s.reader {
			supplier = "an outer call of " + supplier
		}
		row := s.first
		if s.count > 1 {
			row.Text = "first " + row.Text
			row.Children = readsOf(run, s)
		}
		row.Text = fmt.Sprintf("%s in %s: %s from %s  (%s)",
			words.Printable(s.name, nameWidth), functions.label(s.readerIs), plural(s.count, "read"), supplier, row.Text)
		rows = append(rows, row)
	}
	return rows
}

func plural(count int64, noun string) string {
	return fmt.Sprint(count, " ", english.PluralWord(int(min(count, 2)), noun, ""))
}

// A definition is a function's name, and its place if it has one in the program's text.
type definition struct {
	name string
	at   parser.Position
}

func define(m *interp.Machine, f interp.FunctionID) definition {
	name, at := m.Definition(f)
	return definition{name, at}
}

// namesakes has the places of the functions of each name.
type namesakes map[string][]parser.Position

func namesakesIn(all []*supply) namesakes {
	n := namesakes{}
	for _, s := range all {
		for _, d := range []definition{s.readerIs, s.supplierIs} {
			if !slices.Contains(n[d.name], d.at) {
				n[d.name] = append(n[d.name], d.at)
			}
		}
	}
	return n
}

// label returns NAME, NAME:LINE or NAME:LINE:COLUMN, whichever first tells d from the rest.
func (n namesakes) label(d definition) string {
	name := words.Printable(d.name, nameWidth)
	sharesLine := func(at parser.Position) bool { return at != d.at && at.Line == d.at.Line }
	switch {
	case len(n[d.name]) == 1 || d.at.Line == 0:
		return name
	case slices.ContainsFunc(n[d.name], sharesLine):
		return fmt.Sprintf("%s:%d:%d", name, d.at.Line, d.at.Column)
	}
	return fmt.Sprintf("%s:%d", name, d.at.Line)
}
