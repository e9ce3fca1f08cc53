package pane

import (
	"maps"

	"hbdbg/debugger"
)

// deepestPath is the depth of calls beyond which a tree is asked for a shortcut to the present.
const deepestPath = 8

// SetPresent says at which step the program is, and in how many calls. The cursor follows.
func (m *Moments) SetPresent(step int64, depth int) {
	if step != m.step {
		m.step = step
		m.seeking = true
		m.viewStopped = false
	}
	m.callDepth = depth
}

// seek opens the rows that last over the present, closes those that it opened before,
// and puts the cursor on the innermost. It goes as far as it can with what is known, and
// returns what it needs in order to go on.
func (m *Moments) seek() Need {
	if moment, ok := m.Moment(); ok && moment.Step == m.step && moment.End == 0 {
		m.seeking = false // other rows may have the same step
		return Need{}
	}
	if root := m.root; len(root.pages) == 0 { // the first rows tell whether they are in order
		if root.count == 0 {
			return Need{}
		}
		return root.pageNeed(0)
	}
	defer m.layOut()
	var target part
	for b := m.root; b != nil; {
		if b.depth == 1 && b.shortcutAt != m.step {
			if m.callDepth > deepestPath {
				return Need{kind: needShortcut, branch: b, step: m.step}
			}
			b.setShortcut(m.step, nil)
		}
		if b.shortcut != nil {
			b = b.shortcut
		}
		row, ok := b.locate(m.step)
		if !ok {
			return Need{kind: needPresent, branch: b, step: m.step}
		}
		moment, ok := b.moment(row)
		if !ok && row >= 0 {
			return b.pageNeed(row)
		}
		if row >= 0 {
			target = part{branch: b, from: row}
		}
		b = b.follow(row, moment, m.step)
	}
	m.seeking = false
	m.layOut()
	if line, ok := m.outline.find(target.branch, target.from); ok {
		m.showLine(line)
	}
	return Need{}
}

// follow turns a branch to the last row at or before a step. It returns the row's
// children if the step lies among them.
func (b *branch) follow(row int, moment debugger.Moment, step int64) *branch {
	within := lastsOver(moment, step) && moment.Children != nil
	b.around = row
	maps.DeleteFunc(b.open, func(other int, children *branch) bool {
		return children.followed && (other != row || !within)
	})
	if !within {
		return nil
	}
	if b.open[row] == nil {
		b.openRow(row, moment.Children).followed = true
	}
	return b.open[row]
}

// setShortcut takes the one row that leads to a step, or none. The same one as before
// keeps what is known under it.
func (b *branch) setShortcut(step int64, fold []debugger.Moment) {
	b.shortcutAt = step
	switch {
	case len(fold) == 0:
		b.shortcut = nil
	case b.shortcut == nil || b.shortcut.pages[0][0].Step != fold[0].Step:
		b.shortcut = newBranch(debugger.FixedMoments{All: fold}, b.depth)
	}
}

// showLine puts the cursor on a line, with its neighbours in view.
func (m *Moments) showLine(line int) {
	context := min(2, (m.height-1)/2)
	m.cursor = line
	m.top = clamp(m.top, line+context-m.height+1, line-context)
	m.Scroll(0)
}
