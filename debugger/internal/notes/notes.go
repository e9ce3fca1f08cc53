package notes

import (
	"slices"
	"sort"
	"strings"

	"github.com/dustin/go-humanize"

	"hbdbg/interp"
	"hbdbg/parser"
)

// Notes say what each line last did in one call. They never change.
type Notes struct {
	lines   map[int][]Part
	skipped []parser.Span // in order, and apart
	round   string
	mayGrow bool
}

// A Part is one thing that a line's note says: its Lead and then its Text.
type Part struct {
	Kind Kind
	Lead string // such as "x = "; unless it is of a Use, it can be left out for want of room
	Text string
}

// A Kind is what a Part tells of.
type Kind uint8

// The kinds.
const (
	Effect Kind = iota // a write, a print or a throw
	Guard
	Result
	Use   // a value that the current line is about to use
	Round // of the loop whose guard is on the line
)

// On returns the parts of a line's note, which must not be changed.
func (n Notes) On(line int) []Part { return n.lines[line] }

// Text returns a line's note in full, or "".
func (n Notes) Text(line int) string {
	var texts []string
	for _, part := range n.lines[line] {
		texts = append(texts, part.Lead+part.Text)
	}
	return strings.Join(texts, "  ")
}

// Round says where the innermost loop that is running has come to, or is "".
func (n Notes) Round() string { return n.round }

// MayGrow reports whether looking further ahead may tell the total of a loop's rounds.
func (n Notes) MayGrow() bool { return n.mayGrow }

// Skipped returns the branches that were not taken and that overlap a span, in order.
func (n Notes) Skipped(span parser.Span) []parser.Span {
	first := sort.Search(len(n.skipped), func(i int) bool { return n.skipped[i].End > span.Start })
	end := sort.Search(len(n.skipped), func(i int) bool { return n.skipped[i].Start >= span.End })
	return n.skipped[first:max(first, end)]
}

// describe words a trail. totals has the rounds of the loops that are running.
func describe(p Present, path *trail, totals map[interp.Loop]int64) Notes {
	byLine := map[int][]deed{}
	for _, d := range path.deeds {
		line := p.source.LineAt(d.span.Start)
		byLine[line] = append(byLine[line], d)
		if use := p.source.LineAt(d.use.Start); d.use != (parser.Span{}) && use != line {
			byLine[use] = append(byLine[use], d)
		}
	}
	n := Notes{lines: map[int][]Part{}, skipped: skippedBranches(path, p.current)}
	for line, deeds := range byLine {
		n.lines[line] = partsOf(deeds)
	}
	n.lines[p.line] = slices.Clip(p.uses)

	rounds := map[int]string{} // of several loops on a line: the innermost that runs, or else the first
	for _, l := range path.loops {
		line := p.source.LineAt(l.Offset)
		if total, running := totals[l.Loop]; running {
			n.round = l.progress(total)
			rounds[line] = n.round
		} else if _, taken := rounds[line]; !taken {
			rounds[line] = countOfRounds(l.rounds)
		}
	}
	for line, text := range rounds {
		n.lines[line] = append(n.lines[line], Part{Kind: Round, Text: text})
	}
	return n
}

// partsOf sums up the deeds of one line: its last guard, its last effect on each target,
// and its result if it did nothing after working that out.
func partsOf(deeds []deed) (parts []Part) {
	const most = 4
	type topic struct {
		kind   deedKind
		target string
	}
	told := map[topic]bool{}
	for i, d := range slices.Backward(deeds) {
		about := topic{d.kind, d.target}
		if told[about] || d.kind == result && i < len(deeds)-1 {
			continue
		}
		told[about] = true
		if d.text != "" && len(parts) < most {
			parts = append(parts, d.part())
		}
	}
	slices.Reverse(parts)
	return parts
}

func (d deed) part() Part {
	switch d.kind {
	case result:
		return Part{Kind: Result, Text: "→ " + d.text}
	case guard:
		return Part{Kind: Guard, Text: d.text}
	case write:
		return Part{Kind: Effect, Lead: d.target + " = ", Text: d.text}
	}
	return Part{Kind: Effect, Text: d.text}
}

// progress says where a loop that is running has come to.
func (l loopRun) progress(total int64) string {
	text := "round " + humanize.Comma(l.rounds)
	switch {
	case l.testing && l.rounds == 0 && total == 0:
		return countOfRounds(0)
	case l.testing && l.rounds == 0:
		text = "before round 1"
	case l.testing:
		text = "after " + text
	}
	if total == unknown {
		return text
	}
	return text + " of " + humanize.Comma(total)
}

func countOfRounds(n int64) string {
	if n == 1 {
		return "1 round"
	}
	return humanize.Comma(n) + " rounds"
}

// skippedBranches leaves out any text that has run all the same, as a macro's may in
// another copy.
func skippedBranches(path *trail, current parser.Span) (spans []parser.Span) {
	ran := []int{current.Start}
	for _, d := range path.deeds {
		ran = append(ran, d.span.Start)
	}
	slices.Sort(ran)
	for _, d := range path.deeds {
		next, _ := slices.BinarySearch(ran, d.skipped.Start)
		if d.skipped != (parser.Span{}) && (next == len(ran) || ran[next] >= d.skipped.End) {
			spans = append(spans, d.skipped)
		}
	}
	slices.SortFunc(spans, func(a, b parser.Span) int { return a.Start - b.Start })
	var apart []parser.Span
	for _, span := range spans {
		if last := len(apart) - 1; last >= 0 && span.Start < apart[last].End {
			apart[last].End = max(apart[last].End, span.End)
		} else {
			apart = append(apart, span)
		}
	}
	return apart
}
