package interp

import "hbdbg/interp/internal/show"

// A Point is a place in the program where the machine can rest between steps.
type Point int32

// A Site is a place in the code, which decides what names mean there.
type Site = show.Site

// Point returns the point that the machine rests at. It reports false at the
// end of the program and while an exception is being thrown.
func (m *Machine) Point() (Point, bool) {
	point, running := m.state.Point()
	return Point(point), running
}

// AtStatement reports whether the next step begins a statement of the
// program's text.
func (m *Machine) AtStatement() bool { return m.state.AtStatement() }

// SiteOf returns the site of a point.
func (m *Machine) SiteOf(p Point) Site { return Site(m.state.Program.Points.PC(int32(p))) }

// Offset returns where in the source p is.
func (m *Machine) Offset(p Point) int { return m.state.Program.Points.Offset(int32(p)) }

// LinePoints finds the first line with code at or after the given one, and
// returns the first point on it of each function that has code there. Code that
// macros have copied has a point for each copy.
func (m *Machine) LinePoints(line int) []Point { return asPoints(m.state.Program.LinePoints(line)) }

// OffsetPoints returns the points of the first expression that starts at or
// after offset, if there is one.
func (m *Machine) OffsetPoints(offset int) []Point {
	return asPoints(m.state.Program.OffsetPoints(offset))
}

// FunctionPoints returns the first point of each function of the given name.
func (m *Machine) FunctionPoints(name string) []Point {
	return asPoints(m.state.Program.FunctionPoints(name))
}

// EntryPoints returns the first point of each of the program's functions, named or not.
func (m *Machine) EntryPoints() []Point { return asPoints(m.state.Program.EntryPoints()) }

// StatementPoints returns the points at which AtStatement holds.
func (m *Machine) StatementPoints() []Point { return asPoints(m.state.Program.StatementPoints()) }

// Functions returns the names of the program's functions, sorted.
func (m *Machine) Functions() []string { return m.state.Program.Functions() }

func asPoints(indexes []int32) []Point {
	return convert(indexes, func(i int32) Point { return Point(i) })
}

// convert returns f of each element, or nil if there are none.
func convert[From, To any](from []From, f func(From) To) []To {
	if len(from) == 0 {
		return nil
	}
	to := make([]To, len(from))
	for i, element := range from {
		to[i] = f(element)
	}
	return to
}
