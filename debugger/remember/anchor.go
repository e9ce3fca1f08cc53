package remember

import (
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

// find returns the line of src that is most like a, and the nearest of those.
func (a anchor) find(src *parser.Source) (line int, found bool) {
	best := 0
	for n := 1; n <= src.LineCount(); n++ {
		likeness := a.likeness(src, n)
		if likeness > best || likeness == best && likeness > 0 && distance(n, a.Line) < distance(line, a.Line) {
			best, line = likeness, n
		}
	}
	return line, best > 0
}

// likeness is 0 unless a line has a's text, or lies between a's neighbours as
// it does when that very line was edited.
func (a anchor) likeness(src *parser.Source, line int) int {
	text := lineText(src, line)
	if text == "" {
		return 0
	}
	neighbours := 0
	if neighbour(src, line, -1) == a.Above {
		neighbours++
	}
	if neighbour(src, line, +1) == a.Below {
		neighbours++
	}
	switch {
	case text == a.Text:
		return 1 + 2*neighbours
	case neighbours == 2:
		return 2 // likelier than the same text among strangers
	}
	return 0
}

func distance(a, b int) int { return max(a-b, b-a) }
