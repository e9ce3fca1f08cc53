// Package linemap tells where the lines of a text went when it was edited. It
// follows code that was moved, indented anew or changed a little, and takes time
// in proportion to the texts.
package linemap

import (
	"slices"
	"strings"
	"unicode"

	"hbdbg/parser"
)

// A Map leads from the lines of one version of a text to those of another.
type Map struct {
	before, after *parser.Source
	lines         []int // by the line in before
	partners      []int // likewise, but unpaired for a line that is gone
}

// New compares two versions of a text.
func New(before, after *parser.Source) Map {
	m := newMatcher(before, after)
	m.match()
	return Map{before: before, after: after, lines: m.destinations(), partners: m.before.partner}
}

// Line returns where a line went or, if it is gone, the line that took its
// place. That may be past the end of the text.
func (m Map) Line(line int) int {
	if line < 1 || line > m.before.LineCount() {
		return line + m.after.LineCount() - m.before.LineCount()
	}
	return m.lines[line]
}

// IsGone reports whether the new text has nothing like a line of the old.
func (m Map) IsGone(line int) bool {
	return line >= 1 && line <= m.before.LineCount() && m.partners[line] == unpaired
}

// Position is Line for a place within a line. A column in the part of the line
// that was edited goes to the start of that part.
func (m Map) Position(p parser.Position) parser.Position {
	line := m.Line(p.Line)
	oldIndent, oldText := cutIndent(m.before.Line(p.Line))
	newIndent, newText := cutIndent(m.after.Line(line))
	at := max(0, p.Column-1-oldIndent)
	rest := oldText[min(at, len(oldText)):]
	if tail := len(newText) - len(rest); tail >= 0 && slices.Equal(rest, newText[tail:]) {
		at = tail
	} else {
		at = min(at, commonStart(oldText, newText))
	}
	return parser.Position{Line: line, Column: 1 + newIndent + at}
}

func cutIndent(line string) (indent int, text []rune) {
	all := []rune(strings.TrimRightFunc(line, unicode.IsSpace))
	for indent < len(all) && unicode.IsSpace(all[indent]) {
		indent++
	}
	return indent, all[indent:]
}

func commonStart(a, b []rune) (length int) {
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}
