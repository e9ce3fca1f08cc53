package source

import (
	"fmt"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// PositionOf returns where a point is.
func PositionOf(m *interp.Machine, p interp.Point) parser.Position {
	return m.Source().Position(m.Offset(p))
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
