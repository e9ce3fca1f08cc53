package whynot

import (
	"slices"

	"hbdbg/interp"
)

// A goal is a place that the run may come to: the one asked about, or a use of a function
// that holds another goal.
type goal struct {
	ways []*interp.Approach // several if a line has several functions, or macros have copied it
	use  interp.Use         // zero for the place asked about

	functions []*function // that its ways are in, the program aside
	underWay  bool        // some call was on its way there when the question was asked
	latest    *event      // nil until one is found
}

// A function is one that has a goal in it.
type function struct {
	name string // as a sentence has it
	uses []*goal
}

// maxUses bounds how many uses are followed.
const maxUses = 2000

// A planner makes the goals of one question.
type planner struct {
	m         *interp.Machine
	flow      interp.Flow
	functions map[int]*function
	uses      map[interp.Use]*goal
	cut       bool // maxUses was reached
}

func newPlanner(m *interp.Machine) *planner {
	return &planner{m: m, flow: m.Flow(), functions: map[int]*function{}, uses: map[interp.Use]*goal{}}
}

// place returns the goal of some points, and through it all that could lead to them.
func (p *planner) place(points []interp.Point) *goal {
	g := &goal{}
	for _, point := range points {
		g.ways = append(g.ways, p.flow.To(p.m.SiteOf(point)))
	}
	p.link(g)
	return g
}

func (p *planner) link(g *goal) {
	for _, way := range g.ways {
		for level := 0; level < p.m.Depth() && !g.underWay; level++ {
			g.underWay = way.UnderWay(level)
		}
		if way.Function == 0 {
			continue
		}
		if f := p.function(way); !slices.Contains(g.functions, f) {
			g.functions = append(g.functions, f)
		}
	}
}

func (p *planner) function(way *interp.Approach) *function {
	if f := p.functions[way.Function]; f != nil {
		return f
	}
	f := &function{name: functionName(p.m.Source(), way)}
	p.functions[way.Function] = f
	for _, use := range p.flow.Uses(way) {
		if len(p.uses) == maxUses {
			p.cut = true
			break
		}
		f.uses = append(f.uses, p.goalOf(use))
	}
	return f
}

func (p *planner) goalOf(use interp.Use) *goal {
	g := p.uses[use]
	if g == nil {
		g = &goal{ways: []*interp.Approach{p.flow.ToUse(use)}, use: use}
		p.uses[use] = g
		p.link(g)
	}
	return g
}

// uncalled reports whether nothing found so far shows that the goal's function was called.
func (g *goal) uncalled() bool { return g.latest == nil && !g.underWay }

// walk returns g, and the uses of every function that has an uncalled goal among those.
func (g *goal) walk() []*goal {
	goals, seen := []*goal{g}, map[*goal]bool{g: true}
	for i := 0; i < len(goals); i++ {
		if !goals[i].uncalled() {
			continue
		}
		for _, f := range goals[i].functions {
			for _, use := range f.uses {
				if !seen[use] {
					seen[use] = true
					goals = append(goals, use)
				}
			}
		}
	}
	return goals
}

// unsettled returns the goals whose latest events are still wanted.
func (g *goal) unsettled() []*goal {
	return slices.DeleteFunc(g.walk(), func(other *goal) bool { return other.latest != nil })
}
