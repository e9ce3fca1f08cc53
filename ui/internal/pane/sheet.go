package pane

import (
	"fmt"
	"strings"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// A Sheet lies over the other panes to show help, a long reply or a history.
type Sheet struct {
	list
	title   string
	layOut  func(width int) []text.Line
	rows    []text.Line
	reply   []string          // before wrapping
	changes []debugger.Change // one for each row of a history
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

// NewHistory returns a sheet to choose a change from, with the cursor on the latest.
func NewHistory(title string, changes []debugger.Change) *Sheet {
	stepWidth := len(text.Number(changes[len(changes)-1].Step))
	sheet := NewSheet(title, func(width int) (rows []text.Line) {
		for _, c := range changes {
			where := fmt.Sprintf("step %*s  line %-4d ", stepWidth, text.Number(c.Step), c.Position.Line)
			rows = append(rows, text.New(theme.Muted, where).Add(theme.Plain, c.Text()).Clip(width))
		}
		return rows
	})
	sheet.changes, sheet.cursor = changes, len(changes)-1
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

// Move moves the cursor of a history, and scrolls any other sheet.
func (s *Sheet) Move(rows int) {
	if s.changes == nil {
		s.Scroll(rows)
	} else {
		s.list.Move(rows)
	}
}

// Change returns the change under the cursor, if the sheet is a history.
func (s *Sheet) Change() (debugger.Change, bool) {
	if s.changes == nil {
		return debugger.Change{}, false
	}
	return s.changes[s.cursor], true
}

// Text returns the change under the cursor of a history, or the whole of a reply.
func (s *Sheet) Text() string {
	if change, ok := s.Change(); ok {
		return change.Text()
	}
	return strings.Join(s.reply, "\n")
}

// Title returns the name and a remark for the top border.
func (s *Sheet) Title() (string, text.Line) { return text.Clip(s.title, s.width*2/3), s.overflow() }

// Rows returns the rows in view.
func (s *Sheet) Rows(bool) []text.Line {
	return s.draw(func(i int) text.Line { return margin(s.changes != nil && i == s.cursor).Join(s.rows[i]) })
}
