package pane

import (
	"maps"
	"slices"
)

// siblingsShown is how many rows of a long branch are shown while it is folded.
const siblingsShown = 7

// A partKind is what a part of the outline shows.
type partKind uint8

const (
	partRows    partKind = iota
	partEarlier          // one line for the folded rows before those shown
	partLater            // and one for those after
	partUnknown          // one line for a branch of which no row is known
)

// A part is consecutive rows of one branch.
type part struct {
	kind     partKind
	branch   *branch
	from, to int
}

func (p part) lines() int {
	if p.kind == partRows {
		return p.to - p.from
	}
	return 1
}

// An outline is the open branches of a tree, written out as lines. Its size depends on
// how many are open, and not on how many rows they have.
type outline []part

// add appends a branch and all that is open in it.
func (o outline) add(b *branch) outline {
	switch {
	case b.shortcut != nil:
		return o.add(b.shortcut)
	case b.count == 0 && !b.counted:
		return append(o, part{kind: partUnknown, branch: b})
	}
	from, to := 0, b.count
	if b.depth > 0 && !b.unfolded && b.count > 2*siblingsShown {
		from = clamp(b.around-siblingsShown/2, 0, b.count-siblingsShown)
		to = from + siblingsShown
	}
	if from > 0 {
		o = append(o, part{partEarlier, b, 0, from})
	}
	for _, row := range slices.Sorted(maps.Keys(b.open)) {
		if from <= row && row < to {
			o = append(o, part{partRows, b, from, row + 1}).add(b.open[row])
			from = row + 1
		}
	}
	o = append(o, part{partRows, b, from, to})
	if to < b.count {
		o = append(o, part{partLater, b, to, b.count})
	}
	return o
}

func (o outline) lines() (count int) {
	for _, p := range o {
		count += p.lines()
	}
	return count
}

// at returns what one line shows. Its branch is nil if there is no such line.
func (o outline) at(line int) part {
	for _, p := range o {
		switch {
		case line >= p.lines():
			line -= p.lines()
		case p.kind == partRows:
			return part{partRows, p.branch, p.from + line, p.from + line + 1}
		default:
			return p
		}
	}
	return part{}
}

// find returns the line that shows a row of a branch, or the fold that hides it.
func (o outline) find(b *branch, row int) (line int, ok bool) {
	for _, p := range o {
		if p.branch == b && p.from <= row && row < p.to {
			return line + min(row-p.from, p.lines()-1), true
		}
		line += p.lines()
	}
	return 0, false
}
