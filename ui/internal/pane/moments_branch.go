package pane

import (
	"cmp"
	"maps"
	"slices"

	"hbdbg/debugger"
)

const (
	momentPage = 64 // rows that are fetched at once
	keptPages  = 8  // of each branch
)

// A branch is what is known of one list of an answer: its roots, or the children of a row.
type branch struct {
	list  debugger.Moments // never changes, so a Need may read it on any goroutine
	depth int

	count     int  // rows that are known to exist
	counted   bool // and there are no more
	summary   string
	pages     map[int][]debugger.Moment // by their first rows
	unordered bool                      // a page has been seen that is not in the order of its steps

	open     map[int]*branch // the children in view, by row
	followed bool            // it was opened for the present, and closes when that leaves
	unfolded bool            // all its rows are shown, however many
	around   int             // the row that stays in view while the others are folded

	present  located
	shortcut *branch // if not nil, one row that is shown in place of these
	// shortcutAt is the step for which shortcut was last decided.
	shortcutAt int64
}

// located is the last row at or before a step, or -1.
type located struct {
	step int64
	row  int
}

func newBranch(list debugger.Moments, depth int) *branch {
	b := &branch{
		list: list, depth: depth, pages: map[int][]debugger.Moment{}, open: map[int]*branch{},
		present: located{step: -1}, shortcutAt: -1,
	}
	if fixed, ok := list.(debugger.FixedMoments); ok {
		b.count = len(fixed.All)
		b.counted = true
		b.summary = fixed.Summary
		b.unordered = !inOrder(fixed.All)
		for first := 0; first < b.count; first += momentPage {
			b.pages[first] = fixed.All[first:min(b.count, first+momentPage)]
		}
	}
	return b
}

func inOrder(rows []debugger.Moment) bool {
	return slices.IsSortedFunc(rows, func(x, y debugger.Moment) int { return cmp.Compare(x.Step, y.Step) })
}

func pageOf(row int) int { return row - row%momentPage }

// moment returns a row, if it has been fetched.
func (b *branch) moment(row int) (debugger.Moment, bool) {
	if page := b.pages[pageOf(row)]; row >= 0 && row%momentPage < len(page) {
		return page[row%momentPage], true
	}
	return debugger.Moment{}, false
}

// keep stores a page, in place of the furthest one if there are too many.
func (b *branch) keep(first int, page []debugger.Moment) {
	b.pages[first] = page
	b.unordered = b.unordered || !inOrder(page)
	if len(b.pages) > keptPages {
		distance := func(other int) int { return max(other-first, first-other) }
		delete(b.pages, slices.MaxFunc(slices.Collect(maps.Keys(b.pages)), func(x, y int) int {
			return cmp.Compare(distance(x), distance(y))
		}))
	}
}

// forgetUnfinished drops the pages with a row that lasts past a step, and that row's children.
func (b *branch) forgetUnfinished(end int64) {
	if _, fixed := b.list.(debugger.FixedMoments); fixed {
		return
	}
	b.shortcut, b.shortcutAt = nil, -1
	for first, page := range b.pages {
		for i, moment := range page {
			if moment.End > end {
				delete(b.pages, first)
				delete(b.open, first+i)
			}
		}
	}
}

// all returns every row, if all are at hand.
func (b *branch) all() (rows []debugger.Moment, ok bool) {
	if !b.counted || b.count > momentPage*len(b.pages) {
		return nil, false
	}
	for first := 0; first < b.count; first += momentPage {
		rows = append(rows, b.pages[first]...)
	}
	return rows, len(rows) == b.count
}

// openRow shows the children of a row.
func (b *branch) openRow(row int, children debugger.Moments) *branch {
	b.open[row] = newBranch(children, b.depth+1)
	return b.open[row]
}

// openLevels opens a page of rows and their children, as far as they are at hand, down to a depth.
func (b *branch) openLevels(first, depth int) {
	if b.depth >= depth {
		return
	}
	for i, moment := range b.pages[first] {
		if moment.Children != nil && !moment.Aside && b.open[first+i] == nil {
			b.openRow(first+i, moment.Children).openLevels(0, depth)
		}
	}
}

// locate returns the last row at or before a step, or -1, if that needs no replay.
// Rows that are not in the order of their steps have no such row.
func (b *branch) locate(step int64) (row int, ok bool) {
	if b.unordered {
		return -1, true
	}
	if b.present.step == step {
		return b.present.row, true
	}
	if first, ok := b.moment(0); ok && first.Step > step || b.counted && b.count == 0 {
		return -1, true
	}
	for first, page := range b.pages {
		for i, moment := range page {
			next, hasNext := b.moment(first + i + 1)
			isLast := b.counted && first+i == b.count-1
			if moment.Step <= step && (isLast || hasNext && next.Step > step) {
				return first + i, true
			}
		}
	}
	return 0, false
}

func lastsOver(m debugger.Moment, step int64) bool { return m.Step <= step && step < m.End }
