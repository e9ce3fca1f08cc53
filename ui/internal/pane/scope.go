package pane

import (
	"slices"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// A Chain is the calls in progress, from the innermost.
type Chain interface {
	Depth() int
	Selected() int
	Frame(n int) debugger.Frame
	Scope(frame int) []debugger.Binding
}

// A place is a row of one frame. Rows have no overall number, as that would
// mean listing every frame.
type place struct{ frame, row int }

func (p place) before(q place) bool { return p.frame < q.frame || p.frame == q.frame && p.row < q.row }

// Scope shows each call with its own bindings. Its methods only note what is
// wanted; Load carries it out.
type Scope struct {
	room
	toggled         map[nodeKey]bool
	frames          map[int][]node // those listed since the last change
	depth, selected int
	top, cursor     place
	cursorNode      node
	topKey          nodeKey
	view            []scopeRow
	more            bool // rows follow the view

	moved, scrolled int
	reveal, changed bool
}

type scopeRow struct {
	place
	line text.Line
}

// Invalidate says that the program's state may have changed. The rows are
// greyed until the next Load.
func (s *Scope) Invalidate() { s.changed = true }

// Release lets go of the program's values, so that going back can free them. The rows
// stay as they are, and Invalidate must come before the next Load.
func (s *Scope) Release() {
	s.cursorNode.Value = debugger.Value{}
	for _, nodes := range s.frames {
		for i := range nodes {
			nodes[i].Value = debugger.Value{}
		}
	}
}

// Move moves the cursor by some rows and keeps it in view.
func (s *Scope) Move(rows int) { s.moved, s.reveal = clamp(s.moved+rows, -Far, Far), true }

// Scroll moves the view by some rows.
func (s *Scope) Scroll(rows int) { s.scrolled += rows }

// Point puts the cursor on a row of the view, and reports whether there is one.
func (s *Scope) Point(y int) bool {
	if y < 0 || y >= len(s.view) {
		return false
	}
	s.cursor = s.view[y].place
	s.cursorNode = s.frames[s.cursor.frame][s.cursor.row]
	return true
}

// Frame returns the frame of the cursor's row, and whether the row is its heading.
func (s *Scope) Frame() (frame int, heading bool) { return s.cursor.frame, s.cursor.row == 0 }

// Target returns what names the value under the cursor in its frame, or "".
func (s *Scope) Target() string { return s.cursorNode.target }

// Value returns the value under the cursor, which is empty on a heading.
func (s *Scope) Value() debugger.Value { return s.cursorNode.Value }

// OnArrow reports whether a column of the pane holds the arrows of headings.
func (s *Scope) OnArrow(x int) bool { return x <= 2 }

// Toggle opens or closes the row under the cursor.
func (s *Scope) Toggle() {
	if key := s.cursorNode.key; s.cursorNode.opens {
		s.toggled[key] = !s.toggled[key]
		delete(s.frames, s.cursor.frame)
	}
}

// Load settles the view and formats its rows.
func (s *Scope) Load(chain Chain) {
	if s.toggled == nil {
		s.toggled = map[nodeKey]bool{}
	}
	if s.changed {
		s.restoreView(chain)
	}
	s.cursor = s.walk(chain, s.cursor, s.moved)
	s.top = s.walk(chain, s.top, s.scrolled)
	if s.reveal {
		s.top = between(s.top, s.walk(chain, s.cursor, 1-s.height), s.cursor)
	}
	s.moved = 0
	s.scrolled = 0
	s.reveal = false
	s.fill(chain)
	if len(s.view) < s.height {
		s.top = s.walk(chain, s.top, len(s.view)-s.height)
		s.fill(chain)
	}
	s.cursorNode, s.topKey = s.at(chain, s.cursor), s.at(chain, s.top).key
}

func between(p, low, high place) place {
	switch {
	case high.before(p):
		return high
	case p.before(low):
		return low
	}
	return p
}

// restoreView finds the view and the cursor again in a new state.
func (s *Scope) restoreView(chain Chain) {
	s.frames = map[int][]node{}
	s.changed = false
	s.depth = chain.Depth()
	if s.top != (place{}) {
		s.top = s.find(chain, s.topKey)
	}
	if s.cursor != (place{}) {
		s.cursor = s.find(chain, s.cursorNode.key)
	}
	if selected := chain.Selected(); selected != s.selected {
		s.selected = selected
		if s.cursor.frame != selected {
			s.cursor = place{frame: selected}
			s.top = between(s.top, s.walk(chain, s.cursor, -s.height/2), s.cursor)
		}
	}
}

// find returns the row with a key, or else its frame's heading, or else the first row.
func (s *Scope) find(chain Chain, key nodeKey) place {
	frame := s.depth - key.call.level
	if frame < 0 || frame >= s.depth || chain.Frame(frame).Name != key.call.name {
		return place{}
	}
	return place{frame, max(0, slices.IndexFunc(s.nodes(chain, frame), func(n node) bool { return n.key == key }))}
}

func (s *Scope) nodes(chain Chain, frame int) []node {
	if s.frames[frame] == nil {
		s.frames[frame] = frameNodes(chain, frame, s.toggled)
	}
	return s.frames[frame]
}

func (s *Scope) at(chain Chain, p place) node { return s.nodes(chain, p.frame)[p.row] }

// walk returns the place some rows from p, stopping at either end.
func (s *Scope) walk(chain Chain, p place, rows int) place {
	switch {
	case rows <= -Far:
		return place{}
	case rows >= Far:
		p.frame = s.depth - 1
	}
	p.row = min(p.row, len(s.nodes(chain, p.frame))-1) + rows
	for p.row < 0 && p.frame > 0 {
		p.frame--
		p.row += len(s.nodes(chain, p.frame))
	}
	for p.row >= len(s.nodes(chain, p.frame)) && p.frame < s.depth-1 {
		p.row -= len(s.nodes(chain, p.frame))
		p.frame++
	}
	p.row = clamp(p.row, 0, len(s.nodes(chain, p.frame))-1)
	return p
}

func (s *Scope) fill(chain Chain) {
	s.view, s.more = nil, true
	for p := s.top; s.more && len(s.view) < s.height; {
		n := s.at(chain, p)
		row := scopeRow{place: p}
		if n.kind == frameNode {
			row.line = frameRow(n, chain.Frame(p.frame), p.frame == s.selected, s.textWidth())
		} else {
			row.line = valueRow(n, s.textWidth())
		}
		next := s.walk(chain, p, 1)
		s.view = append(s.view, row)
		s.more = next != p
		p = next
	}
}

// Title returns the name and a remark for the top border.
func (s *Scope) Title() (string, text.Line) {
	if s.changed {
		return "Scope chain", text.New(theme.Muted, "at the last stop")
	}
	var remark string
	if len(s.view) > 0 && (s.top.frame > 0 || s.view[len(s.view)-1].frame < s.depth-1) {
		remark = text.Number(s.depth) + " deep "
	}
	if s.top != (place{}) {
		remark += "↑"
	}
	if s.more {
		remark += "↓"
	}
	return "Scope chain", text.New(theme.Muted, remark)
}

// Rows returns the rows in view.
func (s *Scope) Rows(focused bool) []text.Line {
	var rows []text.Line
	for _, row := range s.view {
		if s.changed {
			row.line = row.line.In(theme.Muted)
		}
		rows = append(rows, margin(focused && row.place == s.cursor).Join(row.line))
	}
	return rows
}
