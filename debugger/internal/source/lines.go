package source

import (
	"strings"

	"github.com/pmezard/go-difflib/difflib"
)

// A LineMap relates the lines of two versions of a text.
type LineMap struct {
	same    int // lines at the start
	changes []difflib.OpCode
	growth  int
}

// MatchLines ignores indentation. Only what lies between the common start and
// the common end is compared, which keeps a small edit to a long file quick.
func MatchLines(before, after string) LineMap {
	a, b := trimmedLines(before), trimmedLines(after)
	m := LineMap{growth: len(b) - len(a)}
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
		m.same++
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	m.changes = difflib.NewMatcher(a, b).GetOpCodes()
	return m
}

func trimmedLines(text string) []string {
	lines := strings.Split(text, "\n")
	for i := range lines {
		lines[i] = strings.TrimSpace(lines[i])
	}
	return lines
}

// Follow returns where a line went, or the line that took its place.
func (m LineMap) Follow(line int) int {
	i := line - 1 - m.same
	if i < 0 {
		return line
	}
	for _, c := range m.changes {
		if c.I1 <= i && i < c.I2 {
			return m.same + 1 + max(c.J1, min(c.J1+i-c.I1, c.J2-1))
		}
	}
	return line + m.growth
}
