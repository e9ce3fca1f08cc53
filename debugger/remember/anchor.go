package remember

import (
	"slices"
	"strings"

	"hbdbg/parser"
)

// anchorBytes bounds the text kept of one line.
const anchorBytes = 200

func anchorAt(src *parser.Source, line int) anchor {
	return anchor{line, lineText(src, line), neighbour(src, line, -1), neighbour(src, line, +1)}
}

func lineText(src *parser.Source, line int) string {
	text := strings.TrimSpace(src.Line(line))
	return strings.ToValidUTF8(text[:min(len(text), anchorBytes)], "")
}

func neighbour(src *parser.Source, line, direction int) string {
	for line += direction; 1 <= line && line <= src.LineCount(); line += direction {
		if text := lineText(src, line); text != "" {
			return text
		}
	}
	return ""
}

// A clue is what a line must have in common with an anchor. It is an anchor
// without a number, and with anyText for what does not matter.
type clue struct{ text, above, below string }

const anyText = "\n" // which no line holds

// clues returns those of a, in groups from the strongest to the weakest. A line
// between both of a's neighbours is likely that very line, edited, and so is
// likelier than the same text among strangers.
func (a anchor) clues() [][]clue {
	return [][]clue{
		{{a.Text, a.Above, a.Below}},
		{{a.Text, a.Above, anyText}, {a.Text, anyText, a.Below}},
		{{anyText, a.Above, a.Below}},
		{{a.Text, anyText, anyText}},
	}
}

// A lineIndex holds the lines of a text, in order, that fit each of some clues.
type lineIndex map[clue][]int

// indexLines reads src once for all the breakpoints.
func indexLines(src *parser.Source, breakpoints []breakpoint) lineIndex {
	index := lineIndex{}
	for _, b := range breakpoints {
		for _, c := range slices.Concat(b.clues()...) {
			index[c] = nil
		}
	}
	for line := 1; line <= src.LineCount() && len(index) > 0; line++ {
		if lineText(src, line) == "" {
			continue
		}
		for _, c := range slices.Concat(anchorAt(src, line).clues()...) {
			if lines, wanted := index[c]; wanted {
				index[c] = append(lines, line)
			}
		}
	}
	return index
}

// find returns the line that is most like a, and the nearest of those.
func (index lineIndex) find(a anchor) (line int, found bool) {
	for _, group := range a.clues() {
		var near []int
		for _, c := range group {
			lines := index[c]
			i, _ := slices.BinarySearch(lines, a.Line)
			near = append(near, lines[max(0, i-1):min(i+1, len(lines))]...)
		}
		if len(near) > 0 {
			slices.Sort(near) // so that the upper of two wins a tie
			return slices.MinFunc(near, func(x, y int) int { return distance(x, a.Line) - distance(y, a.Line) }), true
		}
	}
	return 0, false
}

func distance(a, b int) int { return max(a-b, b-a) }
