package interp

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/parser"
)

// An Outline is the loops and ifs of one function. It never changes, and is true of
// every machine with the same code.
type Outline struct {
	Span  parser.Span // of the function
	Loops []Loop      // outer ones before those within them

	ifs        []bytecode.If
	entry, end Site
}

// A Loop is the sites from Body up to End. Those from Post on prepare the next round, as
// by counting, and those from Test on are its guard.
type Loop struct {
	Body, Post, Test, End Site
	Decides               Point // where the step begins that ends a test
	Offset                int   // of its guard
	Until                 bool  // it goes on when the guard fails
	MadeUp                bool  // its guard is not in the text
}

// Has reports whether a site is in the loop's body or its guard.
func (l Loop) Has(s Site) bool { return l.Body <= s && s < l.End }

// BetweenRounds reports whether a site is in the loop, but not in its body.
func (l Loop) BetweenRounds(s Site) bool { return l.Post <= s && s < l.End }

// InTest reports whether a site is in the loop's guard.
func (l Loop) InTest(s Site) bool { return l.Test <= s && s < l.End }

// Outline returns that of the function of the call at level.
func (m *Machine) Outline(level int) *Outline {
	program, fn := m.state.Program, m.state.FuncAt(level)
	o := &Outline{Span: fn.Tree.Span, ifs: fn.Ifs, entry: Site(fn.Entry), end: Site(fn.End)}
	if o.Span == (parser.Span{}) {
		// Only its body is known, and its heading ends just before that.
		o.Span = program.SiteAt(fn.End - 1).Span
		o.Span.Start = max(0, len(strings.TrimRightFunc(fn.Source.Text[:o.Span.Start], unicode.IsSpace))-1)
	}
	for _, l := range slices.Backward(fn.Loops) {
		jump := program.Code[l.End-1]
		o.Loops = append(o.Loops, Loop{
			Body: Site(l.Body), Post: Site(l.Post), Test: Site(l.Test), End: Site(l.End), Decides: Point(jump.Point),
			Offset: program.SiteAt(int(l.End - 1)).Span.Start, Until: jump.Op == bytecode.JumpIfFalse, MadeUp: l.MadeUp,
		})
	}
	return o
}

// Branches returns the text of those of the if whose guard is decided at a site. It
// reports false for any other site.
func (o *Outline) Branches(guard Site) (then, otherwise parser.Span, ok bool) {
	i, ok := slices.BinarySearchFunc(o.ifs, guard, func(f bytecode.If, s Site) int { return cmp.Compare(Site(f.Jump), s) })
	if !ok {
		return then, otherwise, false
	}
	return o.ifs[i].Then.Span(), o.ifs[i].Else.Span(), true
}

// PointsOutside returns those of an outline's function that are not in one of its loops.
func (m *Machine) PointsOutside(o *Outline, l Loop) (points []Point) {
	for s := o.entry; s < o.end; s++ {
		if in := &m.state.Program.Code[s]; in.Starts && !l.Has(s) {
			points = append(points, Point(in.Point))
		}
	}
	return points
}

// SiteAt returns the Site of the Frame at level.
func (m *Machine) SiteAt(level int) Site { return Site(m.state.PCAt(level)) }

// PointOf returns the point at which the step of a site begins.
func (m *Machine) PointOf(s Site) Point { return Point(m.state.Program.Code[s].Point) }

// MacroUse returns the outermost use of a macro whose template has the code at a site.
func (m *Machine) MacroUse(s Site) (use parser.Span, ok bool) {
	site := m.state.Program.SiteAt(int(s))
	uses := site.Scope.Macros(site.Span.Start)
	if len(uses) == 0 {
		return use, false
	}
	return uses[len(uses)-1].Use, true
}
