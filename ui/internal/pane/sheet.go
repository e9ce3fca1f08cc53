package pane

import (
	"strings"

	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// A Sheet lies over the other panes to show help or a long reply.
type Sheet struct {
	list
	title  string
	layOut func(width int) []text.Line
	rows   []text.Line
	reply  []string // before wrapping
}

// NewSheet returns a sheet whose rows layOut makes for each width.
func NewSheet(title string, layOut func(width int) []text.Line) *Sheet {
	return &Sheet{title: title, layOut: layOut}
}

// NewReply returns a sheet of wrapped lines.
func NewReply(title string, role theme.Role, lines []string) *Sheet {
	sheet := NewSheet(title, func(width int) (rows []text.Line) {
		for _, line := range lines {
			for _, row := range text.Wrap(line, width, Far) {
				rows = append(rows, text.New(role, row))
			}
		}
		return rows
	})
	sheet.reply = lines
	return sheet
}

// Fit lays the rows out for a width, after which Len is known.
func (s *Sheet) Fit(width int) {
	if width != s.width {
		s.width, s.rows = width, s.layOut(width-2)
		s.setCount(len(s.rows))
	}
}

// Resize sets the room inside the box.
func (s *Sheet) Resize(width, height int) {
	s.Fit(width)
	if height != s.height {
		s.height = height
		s.Move(0)
	}
}

// Move scrolls, as there is no cursor.
func (s *Sheet) Move(rows int) { s.Scroll(rows) }

// Text returns the whole of a reply.
func (s *Sheet) Text() string { return strings.Join(s.reply, "\n") }

// Title returns the name and a remark for the top border.
func (s *Sheet) Title() (string, text.Line) { return text.Clip(s.title, s.width*2/3), s.overflow() }

// Rows returns the rows in view.
func (s *Sheet) Rows(bool) []text.Line {
	return s.draw(func(i int) text.Line { return margin(false).Join(s.rows[i]) })
}
