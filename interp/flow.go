package interp

import (
	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/flow"
	"hbdbg/parser"
)

// A Decision is a jump that can turn a call away from a place. Traps.Jumps takes its Site.
type Decision = flow.Decision

// The kinds of Decision.
const (
	DecisionGuard        = flow.Guard        // of an if
	DecisionShortCircuit = flow.ShortCircuit // the left of an and or an or
	DecisionLoopTest     = flow.LoopTest
	DecisionEarlyExit    = flow.EarlyExit // a break, a continue or a return
	DecisionTryEnd       = flow.TryEnd    // the end of a try's body, when the place is in a handler
)

// A Flow tells how control can come to places in a machine's program.
type Flow struct {
	m     *Machine
	graph *flow.Graph
}

// Flow returns that of the program. It keeps what it works out.
func (m *Machine) Flow() Flow { return Flow{m, flow.New(m.state.Program)} }

// An Approach is the ways from the start of a function, or of a loop's round, to a Point.
type Approach struct {
	Point     Point
	Decisions []Decision
	Function  int    // identifies the function; 0 is the program itself
	Name      string // of the function, or ""
	Offset    int    // of the function

	m      *Machine
	ways   *flow.Approach
	toCall bool // it has not arrived until the call is made
}

// To returns the approach to a site.
func (f Flow) To(site Site) *Approach {
	program := f.m.state.Program
	ways, index := f.graph.Approach(int(site)), program.FuncAt(int(site))
	tree := program.Funcs[index].Tree
	return &Approach{
		Point: Point(program.Code[site].Point), Decisions: ways.Decisions,
		Function: index, Name: tree.Name, Offset: tree.Start, m: f.m, ways: ways,
	}
}

// A Use is code that takes what may be a certain function.
type Use struct {
	Site  Site
	Span  parser.Span
	Calls bool // or else it hands the function on, as an argument, an item or a result
}

// Uses returns those of an approach's function, directly or through variables.
func (f Flow) Uses(a *Approach) []Use {
	return convert(f.graph.Uses(a.Function), func(u flow.Use) Use {
		return Use{Site(u.PC), f.m.state.Program.SiteAt(u.PC).Span, u.Calls}
	})
}

// ToUse returns the approach to a use.
func (f Flow) ToUse(u Use) *Approach {
	a := f.To(u.Site)
	a.toCall = u.Calls
	return a
}

// Within reports whether the call at level is one of the approach's function.
func (a *Approach) Within(level int) bool { return a.ways.Covers(a.m.state.PCAt(level)) }

// UnderWay reports whether the call at level is on its way to the point.
func (a *Approach) UnderWay(level int) bool {
	state := a.m.state
	pc := state.PCAt(level)
	if pc == a.ways.Target() {
		return a.toCall && level == state.Top()
	}
	return a.ways.Leads(pc)
}

// Diverted returns the outermost call, from a level up, that the machine's Exception takes
// off its way to the point, if there is one.
func (a *Approach) Diverted(from int) (level int, ok bool) {
	lowest, handler, caught := a.m.state.Catcher()
	if caught && a.ways.Leads(handler) {
		lowest++
	}
	for level := max(from, lowest); level < a.m.Depth(); level++ {
		if a.UnderWay(level) {
			return level, true
		}
	}
	return 0, false
}

// VariableAt returns the name of the variable that a part of a guard merely reads, or "".
// The guard is tested at a site.
func (m *Machine) VariableAt(site Site, guard, part parser.Span) string {
	program := m.state.Program
	for pc := int(site) - 1; pc >= 0 && guard.Contains(program.SiteAt(pc).Span); pc-- {
		in := program.Code[pc]
		if in.Op == bytecode.Apply && program.Primitives[in.Arg].Implicit {
			pc-- // the read before is of the object, which the text does not name
			continue
		}
		isRead := in.Op == bytecode.Load || in.Op == bytecode.LoadCell
		if isRead && program.SiteAt(pc).Span == part && !program.Variables[in.Arg].Hidden {
			return program.Variables[in.Arg].Name
		}
	}
	return ""
}
