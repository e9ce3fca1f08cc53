package interp

import (
	"slices"
	"sort"

	"hbdbg/interp/internal/bytecode"
)

// A Point is a place in the program where the machine can rest between steps.
type Point int32

// Point returns the point that the machine rests at. It reports false at the
// end of the program and while an exception is being thrown.
func (m *Machine) Point() (Point, bool) {
	return Point(m.program.Code[m.pc].Point), m.thrown == nil && m.result.IsNone()
}

// AtStatement reports whether the next step begins a statement of the
// program's text.
func (m *Machine) AtStatement() bool {
	point, ok := m.Point()
	return ok && m.program.Points[point].Begins && m.funcAt(len(m.frames)-1).Source == m.Source()
}

// InTemplate reports whether the call at level is in a statement that comes
// from a macro's template.
func (m *Machine) InTemplate(level int) bool {
	return m.program.Sites[m.pcAt(level)].Statement.Expanded
}

// A Site is a place in the code, which decides what names mean there.
type Site int32

// SiteOf returns the site of a point.
func (m *Machine) SiteOf(p Point) Site { return Site(m.program.Points[p].PC) }

// MidStep reports whether the machine has begun a step that it could not
// finish, for want of input or memory or because it was interrupted.
func (m *Machine) MidStep() bool {
	_, ok := m.Point()
	return ok && !m.program.Code[m.pc].Starts
}

// Offset returns where in the source p is.
func (m *Machine) Offset(p Point) int { return m.program.Points[p].At }

// anchorsFrom returns the anchors of the first line that has code at or after
// offset.
func (m *Machine) anchorsFrom(offset int) []bytecode.Anchor {
	from := func(offset int) int {
		anchors := m.program.Anchors
		return sort.Search(len(anchors), func(i int) bool { return anchors[i].Offset >= offset })
	}
	first := from(offset)
	if first == len(m.program.Anchors) {
		return nil
	}
	line := m.Source().LineSpan(m.Source().LineAt(m.program.Anchors[first].Offset))
	return m.program.Anchors[first:from(line.End+1)]
}

// LinePoints finds the first line with code at or after the given one, and
// returns the first point on it of each function that has code there. Code that
// macros have copied has a point for each copy.
func (m *Machine) LinePoints(line int) []Point {
	var points []Point
	first := map[int]int{}
	for _, a := range m.anchorsFrom(m.Source().LineSpan(line).Start) {
		if offset, seen := first[a.Func]; !seen || offset == a.Offset {
			first[a.Func], points = a.Offset, append(points, Point(a.Point))
		}
	}
	return slices.Compact(points)
}

// OffsetPoints returns the points of the first expression that starts at or
// after offset, if there is one.
func (m *Machine) OffsetPoints(offset int) []Point {
	var points []Point
	anchors := m.anchorsFrom(offset)
	for _, a := range anchors {
		if a.Offset == anchors[0].Offset {
			points = append(points, Point(a.Point))
		}
	}
	return slices.Compact(points)
}

// FunctionPoints returns the first point of each function of the given name.
func (m *Machine) FunctionPoints(name string) []Point {
	var points []Point
	for _, fn := range m.namedFuncs() {
		if fn.Tree.Name == name {
			points = append(points, m.firstPoint(fn))
		}
	}
	return points
}

// firstPoint follows the jump to the guard of a loop that opens fn.
func (m *Machine) firstPoint(fn *bytecode.Func) Point {
	pc := fn.Entry
	for code := m.program.Code; !code[pc].Starts; {
		if pc++; code[pc-1].Op == bytecode.Jump {
			pc = int(code[pc-1].Arg)
		}
	}
	return Point(m.program.Code[pc].Point)
}

// Functions returns the names of the program's functions, sorted.
func (m *Machine) Functions() []string {
	var names []string
	for _, fn := range m.namedFuncs() {
		names = append(names, fn.Tree.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (m *Machine) namedFuncs() []*bytecode.Func {
	return slices.DeleteFunc(slices.Clone(m.program.Funcs[1:]), func(fn *bytecode.Func) bool {
		return fn.Tree.Name == "" || fn.Source != m.Source()
	})
}
