package calls

import (
	"strings"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// The room for values in a row.
const (
	argumentWidth = 32
	resultWidth   = 48
)

// A call is one that is being followed to its end.
type call struct {
	step   int64 // its first
	level  int
	opened int64 // the step that made its frame
	// end is the first step after it, by a return, an exception or a tail call. It is
	// Unlimited until that is seen.
	end         int64
	hasChildren bool
	matches     bool

	// These are set if it is described.
	line          int
	head, outcome string
	notes         []string

	// These are set if a condition waits for its result.
	condition *expr.Expr
	arguments []interp.Value
}

// newCall returns the call that the machine is innermost in, or an outer one.
func newCall(m *interp.Machine, level int) *call {
	return &call{step: m.Entered(level) + 1, level: level, opened: m.Opened(level), end: timeline.Unlimited}
}

func (c *call) ended() bool { return c.end != timeline.Unlimited }

// describe must be called at c's first step.
func (c *call) describe(m *interp.Machine) {
	frame := m.Frame(c.level)
	arguments := make([]string, len(frame.Params))
	for i, name := range frame.Params {
		b, _ := m.Lookup(c.level, name)
		arguments[i] = words.Brief(b.Value, argumentWidth)
	}
	c.line = source.Position(m).Line
	c.head = words.Short(frame.Name) + "(" + strings.Join(arguments, ", ") + ")"
	c.outcome = "(has not returned)"
	if frame.Builtin {
		c.notes = append(c.notes, "built in")
	}
	if frame.Replaced > 0 {
		c.notes = append(c.notes, "tail call")
	}
}

func (c *call) text() string {
	text := c.head + " → " + c.outcome
	if c.notes != nil {
		text += "  (" + strings.Join(c.notes, ", ") + ")"
	}
	return text
}

// inProgressAt reports whether c is at the same stage in a later snapshot.
func (c *call) inProgressAt(s *interp.Snapshot) bool {
	entered, opened, exists := s.Call(c.level)
	return exists && opened == c.opened && (c.ended() || entered+1 == c.step)
}
