package interp

import (
	"hbdbg/interp/internal/show"
	"hbdbg/parser"
)

// A Frame is a call in progress, or the program itself: its Name and Params, the
// step at which it was Entered, and where in its Source it stands.
type Frame = show.Frame

// A Part is an evaluated piece of a frame's statement.
type Part struct {
	Span  parser.Span
	Value Value // not Valid if it has been used up, as the left of an `and` is
}

// Returned is what a call gave back.
type Returned struct {
	Function string
	Value    Value
}

// Depth returns the number of frames, the program's included.
func (m *Machine) Depth() int { return len(m.state.Frames) }

// Entered returns the step that made the call at level, which identifies it.
func (m *Machine) Entered(level int) int64 { return m.state.Frames[level].Entered }

// Opened is Entered for the first call to have the frame at level. They differ
// after a tail call.
func (m *Machine) Opened(level int) int64 { return m.state.Frames[level].Opened() }

// Frame describes the call at level.
func (m *Machine) Frame(level int) Frame { return m.viewer.Frame(level) }

// InTemplate reports whether the call at level is in a statement that comes
// from a macro's template.
func (m *Machine) InTemplate(level int) bool { return m.names.InTemplate(level) }

// Parts returns the evaluated pieces of the statement of the call at level,
// in source order.
func (m *Machine) Parts(level int) []Part {
	var parts []Part
	for _, part := range m.viewer.Parts(level) {
		parts = append(parts, Part{part.Span, m.wrap(part.Value)})
	}
	return parts
}

// Returned reports the return that made the last Run stop for Limits.Depth.
// There is none if an exception ended the call.
func (m *Machine) Returned() (Returned, bool) {
	r := m.state.Returned
	if r.Function == "" {
		return Returned{}, false
	}
	return Returned{r.Function, m.wrap(r.Value)}, true
}
