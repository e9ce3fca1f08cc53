package linemap

import (
	"slices"
	"strings"
	"unicode"

	"github.com/aymanbagabas/go-udiff/lcs"

	"hbdbg/parser"
)

// unpaired is the partner of a line that has none.
const unpaired = -1

// A version is one of the two texts. Its slices go by line number, and have an
// extra line at each end, which is paired from the start.
type version struct {
	source  *parser.Source
	ids     []rune // equal for lines that differ only in the space around them
	partner []int  // the line in the other version
}

// A run is the lines [from, to).
type run struct{ from, to int }

func (r run) len() int { return r.to - r.from }

// A matcher pairs the lines of two versions.
type matcher struct {
	before, after version
	hasWord       []bool // by id; a line without one, such as a brace, says little
}

func newMatcher(before, after *parser.Source) *matcher {
	m := &matcher{hasWord: []bool{false}} // id 0 is for the extra lines
	ids := map[string]rune{}
	m.before = m.read(before, ids)
	m.after = m.read(after, ids)
	m.pair(0, 0)
	m.pair(before.LineCount()+1, after.LineCount()+1)
	return m
}

func (m *matcher) read(src *parser.Source, ids map[string]rune) version {
	size := src.LineCount() + 2
	v := version{source: src, ids: make([]rune, size), partner: slices.Repeat([]int{unpaired}, size)}
	for line := 1; line <= src.LineCount(); line++ {
		text := strings.TrimSpace(src.Line(line))
		if ids[text] == 0 {
			ids[text] = rune(len(m.hasWord))
			m.hasWord = append(m.hasWord, strings.ContainsFunc(text, unicode.IsLetter))
		}
		v.ids[line] = ids[text]
	}
	return v
}

// match goes from the surest evidence to the weakest. A diff alone would not do:
// it keeps the order of lines, so of two functions that swap places it loses one,
// or pairs the lines that they have in common.
func (m *matcher) match() {
	const passage = 4 // lines that are enough to tell a place among repeated ones
	m.pairUnique(1)
	m.extendPairs()
	m.pairUnique(passage)
	m.extendPairs()
	m.pairGaps(m.pairEqual)
	m.pairGaps(m.pairSimilar)
	m.pairUnique(1)
	m.pairGaps(m.pairSimilar)
}

func (m *matcher) pair(old, new int) {
	m.before.partner[old] = new
	m.after.partner[new] = old
}

func (v *version) isFree(line int) bool { return v.partner[line] == unpaired }

// pairUnique pairs the passages of so many free lines that each version has just
// once, wherever they are.
func (m *matcher) pairUnique(length int) {
	inBefore, inAfter := m.passages(&m.before, length), m.passages(&m.after, length)
	for key, old := range inBefore {
		new := inAfter[key]
		if old > 0 && new > 0 {
			m.pair(old, new) // extendPairs does the rest of the passage
		}
	}
}

// passages returns the first line of each passage by a hash of its ids, or -1 if
// it is repeated.
func (m *matcher) passages(v *version, length int) map[uint64]int {
	const multiplier = 0x9e3779b97f4a7c15
	starts := map[uint64]int{}
	for _, gap := range v.gaps() {
		for line := gap.from; line+length <= gap.to; line++ {
			if !m.hasWord[v.ids[line]] {
				continue
			}
			var key uint64
			for _, id := range v.ids[line : line+length] {
				key = key*multiplier + uint64(id)
			}
			if starts[key] == 0 {
				starts[key] = line
			} else {
				starts[key] = -1
			}
		}
	}
	return starts
}

// extendPairs pairs equal lines that follow a pair. It goes downward only, since
// a line belongs with the heading above it rather than with what comes next.
func (m *matcher) extendPairs() {
	for old := 1; old < len(m.before.ids); old++ {
		if !m.before.isFree(old) || m.before.isFree(old-1) {
			continue
		}
		new := m.before.partner[old-1] + 1
		if m.after.isFree(new) && m.before.ids[old] == m.after.ids[new] {
			m.pair(old, new)
		}
	}
}

// gaps returns the runs of free lines.
func (v *version) gaps() (gaps []run) {
	for line := 1; line < len(v.ids); line++ {
		if v.isFree(line) {
			gap := v.gapBelow(line - 1)
			gaps = append(gaps, gap)
			line = gap.to
		}
	}
	return gaps
}

func (v *version) gapBelow(line int) run {
	gap := run{line + 1, line + 1}
	for v.isFree(gap.to) {
		gap.to++
	}
	return gap
}

func (v *version) gapAbove(line int) run {
	gap := run{line, line}
	for v.isFree(gap.from - 1) {
		gap.from--
	}
	return gap
}

// pairGaps compares the gaps below the two lines of each pair, and then those
// above, which are others if code was moved.
func (m *matcher) pairGaps(compare func(old, new run)) {
	for _, gap := range m.before.gaps() {
		compare(gap, m.after.gapBelow(m.before.partner[gap.from-1]))
	}
	for _, gap := range m.before.gaps() {
		above, below := m.before.partner[gap.from-1], m.before.partner[gap.to]
		if other := m.after.gapAbove(below); other.from != above+1 {
			compare(gap, other)
		}
	}
}

// pairEqual pairs lines by a diff, if there are too many for pairSimilar to see
// at once.
func (m *matcher) pairEqual(old, new run) {
	if max(old.len(), new.len()) <= window {
		return
	}
	// The diff gives up after some 100 edits, so it is spared the plain ones.
	oldLines, oldIDs := m.before.linesAmong(old, m.after.ids[new.from:new.to])
	newLines, newIDs := m.after.linesAmong(new, oldIDs)
	end := lcs.Diff{Start: len(oldIDs)}
	i, j := 0, 0
	for _, edit := range append(lcs.DiffRunes(oldIDs, newIDs), end) {
		for ; i < edit.Start; i, j = i+1, j+1 {
			m.pair(oldLines[i], newLines[j])
		}
		i, j = edit.End, edit.ReplEnd
	}
}

// linesAmong returns the lines of r whose ids are among the given ones.
func (v *version) linesAmong(r run, among []rune) (lines []int, ids []rune) {
	wanted := map[rune]bool{}
	for _, id := range among {
		wanted[id] = true
	}
	for line := r.from; line < r.to; line++ {
		if wanted[v.ids[line]] {
			lines = append(lines, line)
			ids = append(ids, v.ids[line])
		}
	}
	return lines, ids
}

// destinations returns each old line's partner, or the line that took its place.
func (m *matcher) destinations() []int {
	lines := slices.Clone(m.before.partner)
	for _, gap := range m.before.gaps() {
		other := m.after.gapBelow(lines[gap.from-1])
		for i := range gap.len() {
			lines[gap.from+i] = other.from + max(0, min(i, other.len()-1))
		}
	}
	return lines
}
