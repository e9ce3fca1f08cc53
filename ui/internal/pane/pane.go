// Package pane holds the parts of the screen. A pane copies what it shows in
// its Load method and draws from that copy, so it can be drawn while the
// program runs. It loads only what is in view.
package pane

import (
	"strings"

	"github.com/charmbracelet/lipgloss"

	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// Far is a distance that takes Move to either end of any pane.
const Far = 1 << 30

// A Pane is something drawn in a box.
type Pane interface {
	// Resize sets the room inside the box.
	Resize(width, height int)
	// Title returns the name and a remark for the top border.
	Title() (name string, remark text.Line)
	// Rows returns the rows in view.
	Rows(focused bool) []text.Line
}

// A Scroller is a pane that can take the focus.
type Scroller interface {
	Pane
	// Move moves the cursor by some rows and keeps it in view.
	Move(rows int)
	// Scroll moves the view by some rows.
	Scroll(rows int)
}

// Box draws a pane in a border, as height rows of exactly width cells.
func Box(p Pane, width, height int, focused, mono bool) []text.Line {
	border := lipgloss.RoundedBorder()
	edge := theme.Border
	title := theme.Strong
	if focused {
		edge, title = theme.Accent, theme.Accent
		if mono {
			border = lipgloss.ThickBorder()
		}
	}
	inner := width - 2
	name, remark := p.Title()
	heading := text.New(title, " "+name+" ").Clip(inner)
	if room := inner - heading.Width() - 3; len(remark) > 0 && room > 3 {
		remark = text.New(theme.Plain, " ").Join(remark.Clip(room)).Add(theme.Plain, " ")
	} else {
		remark = nil
	}
	rule := strings.Repeat(border.Top, inner-heading.Width()-remark.Width())
	box := []text.Line{text.New(edge, border.TopLeft).Join(heading).Add(edge, rule).Join(remark).Add(edge, border.TopRight)}
	rows := append(p.Rows(focused), make([]text.Line, height)...)
	for _, row := range rows[:height-2] {
		box = append(box, text.New(edge, border.Left).Join(row.Fit(inner)).Add(edge, border.Right))
	}
	return append(box, text.New(edge, border.BottomLeft+strings.Repeat(border.Bottom, inner)+border.BottomRight))
}

// room is the size inside a pane's box.
type room struct{ width, height int }

// Resize sets the room inside the box.
func (r *room) Resize(width, height int) { r.width, r.height = width, height }

// textWidth is the width left by a margin on each side.
func (r *room) textWidth() int { return r.width - 2 }

// margin starts a row, with the cursor's mark if it is there.
func margin(cursor bool) text.Line {
	if cursor {
		return text.New(theme.Accent, "›")
	}
	return text.New(theme.Plain, " ")
}

// placeholder is the row of an empty pane.
func placeholder(message string) []text.Line {
	return []text.Line{margin(false).Add(theme.Muted, message)}
}

func clamp(n, low, high int) int { return max(low, min(n, high)) }
