package pane

import (
	"hbdbg/debugger"
	"hbdbg/debugger/command"
)

// Moments shows any answer, be it a list or a tree, and where the present lies in it.
// It never waits for the answer: it says what it Needs, and draws what it has been given
// to Learn. The zero value is closed.
type Moments struct {
	list
	// Activity is what is being done for the pane, once that is slow.
	Activity string

	title     string
	root      *branch // nil while there is no answer
	openDepth int     // branches open by themselves down to this
	outline   outline
	isTree    bool
	left      int // columns of text scrolled out of view

	step      int64 // the present
	callDepth int
	seeking   bool // the cursor has still to go to the present
	// wanted is a line that the cursor goes to once it is known to exist, or 0.
	wanted int

	ticks      []int64 // for an answer whose rows are not all at hand
	ticksScale Scale

	viewStopped, sumsStopped bool
	failure                  error
}

// Show opens the pane on an answer.
func (m *Moments) Show(a *command.Answer) {
	*m = Moments{
		list: list{room: m.room}, step: m.step, callDepth: m.callDepth,
		title: a.Title, root: newBranch(a.Moments, 0), openDepth: a.Open,
		seeking: a.From == 0, wanted: int(min(a.From, Far)),
	}
	m.root.openLevels(0, m.openDepth)
	m.layOut()
}

// Forget drops an answer that is no longer true. The pane stays open for the next.
func (m *Moments) Forget() {
	m.root = nil
	m.outline = nil
	m.ticks = nil
}

// Close takes the pane off the screen.
func (m *Moments) Close() { *m = Moments{step: m.step, callDepth: m.callDepth} }

// IsOpen reports whether the pane is on the screen.
func (m *Moments) IsOpen() bool { return m.title != "" }

// Recount is for when more of the run has become known.
func (m *Moments) Recount() {
	for _, p := range m.outline {
		_, p.branch.counted = p.branch.list.(debugger.FixedMoments)
	}
}

// ForgetUnfinished has the rows fetched again that were not over by a step, where the
// known run used to end.
func (m *Moments) ForgetUnfinished(end int64) {
	if m.root == nil {
		return
	}
	m.root.forgetUnfinished(end)
	m.seeking = m.seeking || m.isTree
	m.layOut()
}

// Stop gives up the work in hand. Rows are fetched again after the next move, and
// counted again when the last is asked for.
func (m *Moments) Stop() {
	m.viewStopped = true
	m.sumsStopped = true
	m.wanted = 0
}

// Fail is Stop, with an error to show.
func (m *Moments) Fail(err error) {
	m.Stop()
	m.failure = err
}

// Height returns how many rows the pane can use. A tree takes all that it can get, so
// that the screen keeps still as it opens and closes.
func (m *Moments) Height() int {
	if m.isTree {
		return Far
	}
	return max(1, m.count)
}

// layOut writes the tree out again. The cursor stays on its row, and that where it is on the screen.
func (m *Moments) layOut() {
	was := m.outline.at(m.cursor)
	m.outline = outline(nil).add(m.root)
	if line, ok := m.outline.find(was.branch, was.from); ok {
		m.top += line - m.cursor
		m.cursor = line
	}
	m.setCount(m.outline.lines())
	if m.wanted > 0 && (m.wanted < m.count || m.root.counted) {
		m.showLine(clamp(m.wanted, 0, m.count-1))
		m.wanted = 0
	}
	for _, page := range m.root.pages {
		for _, moment := range page {
			m.isTree = m.isTree || moment.Children != nil
		}
	}
}

// takeOver lets the user's own move win over one that still waits for rows.
func (m *Moments) takeOver() {
	m.seeking = false
	m.wanted = 0
	m.viewStopped = false
}

// Move moves the cursor by some rows and keeps it in view.
func (m *Moments) Move(rows int) {
	m.list.Move(rows)
	if rows != 0 {
		m.takeOver()
	}
	if rows == Far && m.root != nil && !m.root.counted {
		m.wanted, m.sumsStopped = Far, false
	}
}

// Scroll moves the view by some rows.
func (m *Moments) Scroll(rows int) {
	m.list.Scroll(rows)
	if rows != 0 {
		m.takeOver()
	}
}

// Pan scrolls the text sideways by some columns, no further than the rows in view reach.
func (m *Moments) Pan(columns int) { m.left = clamp(m.left+columns, 0, m.overhang()) }

// Moment returns the row under the cursor, unless that is a fold or has yet to come.
func (m *Moments) Moment() (debugger.Moment, bool) { return m.momentAt(m.cursor) }

func (m *Moments) momentAt(line int) (debugger.Moment, bool) {
	if p := m.outline.at(line); p.branch != nil && p.kind == partRows {
		return p.branch.moment(p.from)
	}
	return debugger.Moment{}, false
}

// Toggle opens or closes the row under the cursor, or shows the rows of a fold.
func (m *Moments) Toggle() {
	p := m.outline.at(m.cursor)
	moment, _ := m.Moment()
	switch {
	case p.kind == partEarlier, p.kind == partLater:
		p.branch.unfolded = true
	case moment.Children == nil:
		return
	case p.branch.open[p.from] != nil:
		delete(p.branch.open, p.from)
	default:
		p.branch.openRow(p.from, moment.Children)
	}
	m.takeOver()
	m.sumsStopped = false // children are found by counting them
	m.layOut()
}

// IsTree reports whether any row has been seen to have children.
func (m *Moments) IsTree() bool { return m.isTree }

// Ticks returns the steps to mark on the timeline.
func (m *Moments) Ticks() []int64 {
	if m.root == nil {
		return nil
	}
	rows, atHand := m.root.all()
	if !atHand {
		return m.ticks
	}
	steps := make([]int64, len(rows))
	for i, row := range rows {
		steps[i] = row.Step
	}
	return steps
}
