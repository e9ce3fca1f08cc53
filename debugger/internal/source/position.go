package source

import (
	"fmt"
	"slices"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// PositionOf returns where a point is.
func PositionOf(m *interp.Machine, p interp.Point) parser.Position {
	return m.Source().Position(m.Offset(p))
}

// BreakPositions returns, in order, where statements start on the lines from first
// to last, and where a breakpoint on each of those lines would sit.
func BreakPositions(m *interp.Machine, first, last int) (positions []parser.Position) {
	src := m.Source()
	points := m.StatementPoints()
	for line := max(1, first); line <= min(last, src.LineCount()); line++ {
		points = append(points, m.LinePoints(line)...)
	}
	var offsets []int
	for _, p := range points {
		if line := src.LineAt(m.Offset(p)); first <= line && line <= last {
			offsets = append(offsets, m.Offset(p))
		}
	}
	slices.Sort(offsets)
	for _, offset := range slices.Compact(offsets) {
		positions = append(positions, src.Position(offset))
	}
	return positions
}

// Position returns where in the program's text the machine is.
func Position(m *interp.Machine) parser.Position {
	return m.Source().Position(FrameInText(m, m.Depth()-1).Offset)
}

// FrameInText returns the call at level or, if its function is built in or was
// typed in the debugger, the nearest caller that is in the program's text.
func FrameInText(m *interp.Machine, level int) interp.Frame {
	for {
		if f := m.Frame(level); f.Source == m.Source() {
			return f
		}
		level--
	}
}

// DescribeUse names the use of a macro, as in "swap on line 3".
func DescribeUse(src *parser.Source, use *parser.Expansion) string {
	return fmt.Sprintf("%s on line %d", words.Short(use.Name), src.LineAt(use.Use.Start))
}
