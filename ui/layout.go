package ui

import (
	"slices"

	"hbdbg/ui/internal/pane"
)

const (
	minWidth, minHeight = 50, 16
	wideScreen          = 140 // from this width, a column has room for an answer
	leastRows           = 3   // of Source and of Scope chain
	borders             = 2
	boardRows           = 7 // a question, a tic-tac-toe board and the input prompt
)

// A box is where a pane is drawn, its border included.
type box struct {
	pane                pane.Pane
	x, y, width, height int
}

// A layout places the panes between the top line and the two or more bottom ones.
type layout struct {
	boxes []box // each row of the screen from left to right, and last any sheet; none if the terminal is too small
}

func (l layout) boxAt(x, y int) (box, bool) {
	for _, b := range slices.Backward(l.boxes) {
		if b.x <= x && x < b.x+b.width && b.y <= y && y < b.y+b.height {
			return b, true
		}
	}
	return box{}, false
}

// rowsOf returns the rows inside a pane's box.
func (l layout) rowsOf(p pane.Pane) int {
	for _, b := range l.boxes {
		if b.pane == p {
			return b.height - borders
		}
	}
	return 0
}

// stack adds a column. The first of its boxes gets the height that the others leave.
func (l *layout) stack(x, width, height int, boxes ...box) {
	boxes[0].height = height
	for _, b := range boxes[1:] {
		boxes[0].height -= b.height
	}
	y := 1
	for _, b := range boxes {
		if b.height > 0 {
			l.boxes = append(l.boxes, box{b.pane, x, y, width, b.height})
			y += b.height
		}
	}
}

func (m *model) arrange() {
	m.layout = layout{}
	if m.width < minWidth || m.height < minHeight {
		return
	}
	if m.focus == &m.log && m.log.Len() == 0 {
		m.focus = &m.source
	}
	height := m.height - 2 - len(m.messageRows())
	if m.zoomed {
		m.layout.stack(0, m.width, height, box{pane: m.focus})
	} else {
		m.arrangeColumns(height)
	}
	if m.sheet != nil {
		m.sheet.Fit(m.width - borders)
		rows := min(height, m.sheet.Len()+borders)
		m.layout.boxes = append(m.layout.boxes, box{m.sheet, 0, 1 + height - rows, m.width, rows})
	}
	for _, b := range m.layout.boxes {
		b.pane.Resize(b.width-borders, b.height-borders)
	}
}

func (m *model) arrangeColumns(height int) {
	right := m.width * 17 / 40
	moments := m.momentsHeight(height)
	if moments > 0 && m.width < wideScreen { // its rows are too long for a column
		height -= moments
		m.layout.boxes = append(m.layout.boxes, box{&m.moments, 0, 1 + height, m.width, moments})
		moments = 0
	}
	// Sizes follow the terminal and not the message, so that only the top panes give way to it.
	output := min(max(boardRows, m.height*3/10)+borders, height-leastRows-borders)
	expression := m.expressionRows() + borders
	spare := height - expression - moments - leastRows - borders
	if m.moments.IsOpen() && m.focus != &m.breakpoints && m.focus != &m.log {
		spare -= leastRows // the source has given enough
	}
	breakpoints, log := m.listHeights(spare)
	m.layout.stack(0, m.width-right, height, box{pane: &m.source}, box{pane: &m.expression, height: expression},
		box{pane: &m.breakpoints, height: breakpoints}, box{pane: &m.log, height: log}, box{pane: &m.moments, height: moments})
	m.layout.stack(m.width-right, right, height, box{pane: &m.scope}, box{pane: &m.output, height: output})
}

// expressionRows is steady as the program steps, so that the source stays where it is.
func (m *model) expressionRows() int {
	const least, most = 3, 8
	if m.moments.IsOpen() {
		return max(least, min(m.height/8, most))
	}
	return max(least, min(m.height/6, most))
}

// momentsHeight returns what the pane for moments takes of a height. It leaves room for a
// board if it can.
func (m *model) momentsHeight(height int) int {
	if !m.moments.IsOpen() {
		return 0
	}
	spare := height - boardRows - leastRows - 3*borders
	return max(1, min(m.moments.Height(), m.height/3-3, spare)) + borders
}

// listHeights shares spare rows between the breakpoints and the log. On a
// short screen an empty list gets none, unless it has the focus.
func (m *model) listHeights(spare int) (breakpoints, log int) {
	take := func(rows int) int {
		height := min(rows+borders, m.height/8+borders, spare)
		if rows == 0 || height <= borders {
			return 0
		}
		spare -= height
		return height
	}
	rows := m.breakpoints.Len()
	if m.focus == &m.breakpoints || m.height >= 32 {
		rows = max(rows, 1)
	}
	if m.focus == &m.log {
		log = take(m.log.Len())
		return take(rows), log
	}
	return take(rows), take(m.log.Len())
}
