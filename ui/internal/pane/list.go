package pane

import (
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// A list is a cursor and a view over count rows.
type list struct {
	room
	count, cursor, top int
}

// Len returns the number of rows.
func (l *list) Len() int { return l.count }

// Resize sets the room inside the box. A cursor that was in view stays so.
func (l *list) Resize(width, height int) {
	inView := l.top <= l.cursor && l.cursor < l.end()
	l.room.Resize(width, height)
	if inView {
		l.Move(0)
	}
	l.Scroll(0)
}

// Move moves the cursor by some rows and keeps it in view.
func (l *list) Move(rows int) {
	l.cursor = clamp(l.cursor+rows, 0, l.count-1)
	l.top = clamp(l.top, l.cursor-l.height+1, l.cursor)
	l.Scroll(0)
}

// Scroll moves the view by some rows.
func (l *list) Scroll(rows int) { l.top = clamp(l.top+rows, 0, l.count-l.height) }

// Point puts the cursor on a row of the view, and reports whether there is one.
func (l *list) Point(y int) bool {
	if y < 0 || l.top+y >= l.end() {
		return false
	}
	l.cursor = l.top + y
	return true
}

func (l *list) setCount(count int) {
	l.count = count
	l.cursor = clamp(l.cursor, 0, count-1)
	l.Scroll(0)
}

// end returns the row after the last in view.
func (l *list) end() int { return min(l.count, l.top+l.height) }

func (l *list) draw(row func(index int) text.Line) []text.Line {
	var rows []text.Line
	for i := l.top; i < l.end(); i++ {
		rows = append(rows, row(i))
	}
	return rows
}

func (l *list) overflow() text.Line { return overflow(l.top, l.count-l.end()) }

// overflow says how many rows lie above and below the view.
func overflow(above, below int) text.Line {
	var line text.Line
	if above > 0 {
		line = line.Add(theme.Muted, "↑"+text.Number(above))
	}
	if above > 0 && below > 0 {
		line = line.Add(theme.Muted, " ")
	}
	if below > 0 {
		line = line.Add(theme.Muted, "↓"+text.Number(below))
	}
	return line
}
