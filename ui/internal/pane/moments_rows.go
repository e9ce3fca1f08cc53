package pane

import (
	"fmt"
	"strconv"
	"strings"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// roomForLines is the width below which a row has only its step and its text.
const roomForLines = 64

// Title returns the name and a remark for the top border.
func (m *Moments) Title() (string, text.Line) {
	var remark text.Line
	switch {
	case m.root == nil:
	case m.Activity != "":
		remark = text.New(theme.Warning, m.Activity)
	case m.failure != nil:
		remark = text.New(theme.Error, m.failure.Error())
	case m.sumsStopped && !m.root.counted:
		remark = text.New(theme.Warning, "stopped, with "+text.Number(m.root.count)+" found")
	case m.root.summary != "":
		remark = text.New(theme.Muted, text.Numbers(m.root.summary))
	}
	name := text.Clip(m.title, m.width/2)
	if more := m.overflow(); len(more) > 0 && text.Width(name)+remark.Width()+more.Width()+7 <= m.width {
		if len(remark) > 0 {
			remark = remark.Add(theme.Plain, "  ")
		}
		remark = remark.Join(more)
	}
	return name, remark
}

// Rows returns the rows in view.
func (m *Moments) Rows(focused bool) []text.Line {
	switch {
	case m.root == nil:
		return placeholder("…")
	case m.failure != nil && m.root.count == 0:
		return []text.Line{margin(false).Add(theme.Error, m.failure.Error())}
	case m.count == 0:
		return placeholder("None in the known run.")
	}
	columns := m.columns()
	return m.draw(func(line int) text.Line {
		row := margin(focused && line == m.cursor).Join(m.place(line, columns))
		room := m.width - row.Width()
		if m.left > 0 {
			return row.Join(m.body(line, Far).Window(m.left, room))
		}
		return row.Join(m.body(line, room))
	})
}

// momentColumns are the widths of the numbers in view.
type momentColumns struct{ step, line int }

func (m *Moments) columns() momentColumns {
	c := momentColumns{step: 1, line: 1}
	for line := m.top; line < m.end(); line++ {
		moment, _ := m.momentAt(line)
		c.step = max(c.step, len(text.Number(moment.Step)))
		c.line = max(c.line, len(strconv.Itoa(moment.Line)))
	}
	return c
}

// place draws the step and the line of a row, and how it lies to the present.
func (m *Moments) place(line int, c momentColumns) text.Line {
	moment, ok := m.momentAt(line)
	where := fmt.Sprintf("step %*s  line %-*d ", c.step, text.Number(moment.Step), c.line, moment.Line)
	if m.width < roomForLines {
		where = fmt.Sprintf("%*s ", c.step, text.Number(moment.Step))
	}
	if !ok {
		return text.Line(nil).Pad(len(where) + 2)
	}
	mark, role := m.mark(m.outline.at(line), moment)
	if role == theme.Marker {
		return text.New(role, where+mark+" ")
	}
	return text.New(theme.Muted, where).Add(role, mark+" ")
}

// mark makes the rows a timeline that runs down: heavy in the past, and light in the future.
func (m *Moments) mark(p part, moment debugger.Moment) (string, theme.Role) {
	switch {
	case lastsOver(moment, m.step) && p.branch.open[p.from].holds(m.step):
		return "▷", theme.Marker
	case lastsOver(moment, m.step), moment.Step == m.step:
		return "▶", theme.Marker
	case moment.Step < m.step:
		return "┃", theme.Accent
	}
	return "│", theme.Border
}

// holds reports whether a row of b, which may be nil, is known to last over a step.
func (b *branch) holds(step int64) bool {
	if b == nil {
		return false
	}
	if b.shortcut != nil {
		return b.shortcut.holds(step)
	}
	row, ok := b.locate(step)
	moment, _ := b.moment(row)
	return ok && lastsOver(moment, step)
}

// body draws what follows the place of a row, shortened to a width.
func (m *Moments) body(line, width int) text.Line {
	p := m.outline.at(line)
	moment, fetched := m.momentAt(line)
	row := m.indentation(p.branch.depth + moment.Depth)
	switch {
	case p.kind == partEarlier:
		return row.Add(theme.Muted, "▸ … "+text.Number(p.to-p.from)+" earlier")
	case p.kind == partLater && p.branch.counted:
		return row.Add(theme.Muted, "▸ … "+text.Number(p.to-p.from)+" more")
	case p.kind == partLater:
		return row.Add(theme.Muted, "▸ … more")
	case !fetched:
		return row.Add(theme.Muted, "…")
	case p.branch.open[p.from] != nil:
		row = row.Add(theme.Muted, "▾ ")
	case moment.Children != nil:
		row = row.Add(theme.Muted, "▸ ")
	case m.isTree:
		row = row.Add(theme.Plain, "  ")
	}
	return row.Add(theme.Plain, shorten(moment.Text, width-row.Width()))
}

// indentation gives the depth as a number once there is no room to show it.
func (m *Moments) indentation(depth int) text.Line {
	deepest := max(1, m.width/8)
	row := text.New(theme.Plain, strings.Repeat("  ", min(depth, deepest)))
	if depth > deepest {
		return row.Add(theme.Muted, fmt.Sprintf("[%d] ", depth))
	}
	return row
}

// bodyStart returns the column at which the bodies of the rows begin.
func (m *Moments) bodyStart() int { return 1 + m.place(m.top, m.columns()).Width() }

// overhang returns by how many columns the longest row in view is too long.
func (m *Moments) overhang() (columns int) {
	if m.root == nil {
		return 0
	}
	room := m.width - m.bodyStart()
	for line := m.top; line < m.end(); line++ {
		columns = max(columns, m.body(line, Far).Width()-room)
	}
	return columns
}

// OnArrow reports whether a column of the cursor's row is on the arrow that opens it.
func (m *Moments) OnArrow(x int) bool {
	moment, _ := m.Moment()
	if moment.Children == nil {
		return false
	}
	arrow := m.bodyStart() + m.indentation(m.outline.at(m.cursor).branch.depth+moment.Depth).Width() - m.left
	return x == arrow || x == arrow+1
}
