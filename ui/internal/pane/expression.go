package pane

import (
	"slices"
	"strings"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// hangingIndent sets off the rows that a statement wraps onto.
const hangingIndent = 2

// Expression shows a statement as it is reduced so far, under the forms that it had before.
type Expression struct {
	room
	trail    [][]debugger.Piece
	reduced  []debugger.Piece
	result   string
	finished bool
}

// Set shows a reduced statement and its trail.
func (e *Expression) Set(trail [][]debugger.Piece, reduced []debugger.Piece) {
	*e = Expression{room: e.room, trail: trail, reduced: reduced}
}

// SetResult shows the value of a finished program instead.
func (e *Expression) SetResult(result string) {
	*e = Expression{room: e.room, result: result, finished: true}
}

// Title returns the name and, for the top border, the last container that kept its name.
func (e *Expression) Title() (string, text.Line) {
	for _, p := range slices.Backward(e.reduced) {
		if p.Named != "" {
			return "Expression", text.New(theme.Value, p.Text).Add(theme.Muted, " = "+p.Named)
		}
	}
	return "Expression", nil
}

// Rows returns the reduced statement, with a mark under what is next, and above it as many
// whole forms of the trail as there is room for.
func (e *Expression) Rows(bool) []text.Line {
	if e.finished {
		rows := placeholder("The program's value is")
		for _, row := range text.Wrap(e.result, e.textWidth(), e.height-1) {
			rows = append(rows, margin(false).Add(theme.Value, row))
		}
		return rows
	}
	rows := e.presentRows()
	for _, form := range slices.Backward(e.trail) {
		room := e.height - len(rows)
		if room <= 0 {
			break
		}
		line, _, _ := e.join(form, earlierRole)
		earlier := e.wrap(line, room)
		rows = append(e.cut(line, earlier), rows...)
	}
	for i, row := range rows {
		rows[i] = margin(false).Join(row)
	}
	return rows
}

// presentRows returns the rows of the reduced statement that fit around its current part.
func (e *Expression) presentRows() []text.Line {
	line, from, to := e.join(e.reduced, presentRole)
	parts := e.wrap(line, Far)
	rows := e.cut(line, parts)
	first := max(0, slices.IndexFunc(parts, func(p stretch) bool { return from < p.to }))
	// The mark goes under the last row of the current part that there is room for.
	marked := first
	for marked+1 < min(len(parts), first+e.height-1) && parts[marked+1].from < to {
		marked++
	}
	p := parts[marked]
	start, end := max(from, p.from), min(to, p.to)
	mark := text.Line(nil).Pad(p.indent+start-p.from).Add(theme.Marker, strings.Repeat("▔", max(0, end-start)))
	rows = slices.Insert(rows, marked+1, mark)

	top := max(0, marked+2-e.height)
	shown := rows[top:min(len(rows), top+e.height)]
	if top > 0 {
		shown[0] = text.New(theme.Muted, "…").Join(shown[0].Cut(1, Far))
	}
	if last := len(shown) - 1; top+len(shown) < len(rows) {
		shown[last] = shown[last].Spread(text.New(theme.Muted, "…"), e.textWidth()+1)
	}
	return shown
}

func presentRole(p debugger.Piece) theme.Role {
	switch {
	case p.Current:
		return theme.Current
	case p.Value:
		return theme.Value
	}
	return theme.ForClass(p.Class)
}

// earlierRole is quiet, except for the part that was replaced next.
func earlierRole(p debugger.Piece) theme.Role {
	if p.Current {
		return theme.Plain
	}
	return theme.Muted
}

// join returns pieces as one line, and the columns that the current ones fill in it.
func (e *Expression) join(pieces []debugger.Piece, role func(debugger.Piece) theme.Role) (line text.Line, from, to int) {
	width := 0
	for _, p := range pieces {
		piece := text.New(role(p), p.Text)
		if p.Current && to == 0 {
			from = width
		}
		line = line.Join(piece)
		width += piece.Width()
		if p.Current {
			to = width
		}
	}
	return line, from, to
}

// A stretch is the columns of a line that go on one row.
type stretch struct{ from, to, indent int }

// wrap breaks a line into at most limit rows, at spaces where it can. The last has all that is left.
func (e *Expression) wrap(line text.Line, limit int) []stretch {
	var rows []stretch
	width := line.Width()
	row := stretch{to: width}
	for len(rows) < limit-1 && row.indent+width-row.from > e.textWidth() {
		end, next := line.Break(row.from, e.textWidth()-row.indent)
		rows = append(rows, stretch{row.from, end, row.indent})
		row = stretch{next, width, hangingIndent}
	}
	return append(rows, row)
}

func (e *Expression) cut(line text.Line, stretches []stretch) []text.Line {
	rows := make([]text.Line, len(stretches))
	for i, s := range stretches {
		rows[i] = text.Line(nil).Pad(s.indent).Join(line.Cut(s.from, s.to)).Clip(e.textWidth())
	}
	return rows
}
