package pane

import (
	"slices"
	"strings"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// ExpressionHeight is the number of rows that an Expression draws.
const ExpressionHeight = 3

// Expression shows a statement as written and as reduced so far.
type Expression struct {
	room
	expression debugger.Expression
	result     string
	finished   bool
}

// Set shows an expression.
func (e *Expression) Set(expression debugger.Expression) {
	e.expression, e.finished = expression, false
}

// SetResult shows the value of a finished program instead.
func (e *Expression) SetResult(result string) { e.result, e.finished = result, true }

// Title returns the name and a remark for the top border.
func (e *Expression) Title() (string, text.Line) { return "Expression", nil }

// Rows returns the written row, the reduced row, and a row that marks what is next.
func (e *Expression) Rows(bool) []text.Line {
	width := e.textWidth()
	if e.finished {
		rows := placeholder("The program's value is")
		for _, row := range text.Wrap(e.result, width, ExpressionHeight-1) {
			rows = append(rows, margin(false).Add(theme.Value, row))
		}
		return rows
	}
	written, _, _ := aroundCurrent(e.expression.Written, width, theme.Marker)
	reduced, from, to := aroundCurrent(e.expression.Reduced, width, theme.Current)
	marker := text.Line(nil).Pad(from).Add(theme.Marker, strings.Repeat("▔", to-from))
	return []text.Line{margin(false).Join(written), margin(false).Join(reduced), margin(false).Join(marker)}
}

// aroundCurrent returns the width of pieces that best shows the current ones,
// and the columns that those fill in it.
func aroundCurrent(pieces []debugger.Piece, width int, currentRole theme.Role) (row text.Line, from, to int) {
	first := max(0, slices.IndexFunc(pieces, func(p debugger.Piece) bool { return p.Current }))
	// A piece fills at least a cell, so these are all that can show.
	for _, p := range pieces[max(0, first-width):min(len(pieces), first+width+1)] {
		role := theme.ForClass(p.Class)
		if p.Value {
			role = theme.Value
		}
		if p.Current {
			role = currentRole
			if to == 0 {
				from = row.Width()
			}
		}
		row = row.Add(role, text.Clip(p.Text, 2*width))
		if p.Current {
			to = row.Width()
		}
	}
	left := 0
	if to >= width && row.Width() > width {
		left = clamp(from-max(width/5, (width-(to-from))*2/3), 0, row.Width()-width)
	}
	return row.Window(left, width), clamp(from-left, 0, width), clamp(to-left, 0, width)
}
