package pane

import (
	"strings"

	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// LogLimit is the number of lines that a Log keeps.
const LogLimit = 1000

// Log shows the latest lines from log points.
type Log struct {
	room
	lines []string
	back  int // lines below the view
}

// Add appends lines and scrolls to them.
func (l *Log) Add(lines []string) {
	if len(lines) > 0 {
		l.lines = append(l.lines, lines...)
		l.lines, l.back = l.lines[max(0, len(l.lines)-LogLimit):], 0
	}
}

// Clear empties the log.
func (l *Log) Clear() { l.lines, l.back = nil, 0 }

// Len returns the number of lines.
func (l *Log) Len() int { return len(l.lines) }

// Text returns all the lines.
func (l *Log) Text() string { return strings.Join(l.lines, "\n") }

// Move scrolls, as there is no cursor.
func (l *Log) Move(rows int) { l.Scroll(rows) }

// Scroll moves the view by some rows.
func (l *Log) Scroll(rows int) { l.back = clamp(l.back-rows, 0, len(l.lines)-l.height) }

func (l *Log) view() (top, end int) {
	top = max(0, len(l.lines)-l.back-l.height)
	return top, min(len(l.lines), top+l.height)
}

// Title returns the name and a remark for the top border.
func (l *Log) Title() (string, text.Line) {
	top, end := l.view()
	return "Log", overflow(top, len(l.lines)-end)
}

// Rows returns the rows in view.
func (l *Log) Rows(bool) []text.Line {
	var rows []text.Line
	top, end := l.view()
	for _, line := range l.lines[top:end] {
		rows = append(rows, margin(false).Add(theme.Value, text.Clip(line, l.textWidth())))
	}
	return rows
}
