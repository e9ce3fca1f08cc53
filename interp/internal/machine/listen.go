package machine

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
)

// Traps say which events are wanted, and where the machine is to stop. Package
// interp describes them.
type Traps struct {
	Points          []int32
	Conditions      []Condition
	Tallies         []Condition
	TallyDepth      int
	Jumps           []int // addresses, sorted
	Throws          bool
	Acts            bool
	Kinds           Kind
	Places          []Place
	WriteConditions []WriteCondition
	Reaches         []*value.Reach
	FreeReads       FreeReads
}

// A Condition is a point, and the function of an expression compiled for it.
type Condition struct{ Point, Func int32 }

// Always is the Func of a tally that has no expression.
const Always = -1

// A WriteCondition is a place, and the function of an expression that is read in
// the call at Level, for as long as that is the one that step Entered made or one of
// Chain.
type WriteCondition struct {
	Place   Place
	Func    int32
	Level   int
	Entered int64
	Chain   CallChain
}

// A listener is the traps, in the forms that running can test quickly.
type listener struct {
	Traps
	points []bool // by point: Points, Conditions and Tallies
	// conditions has the functions for each point that only Conditions trap.
	conditions map[int32][]int32
	variables  []bool  // by slot: those of bindings
	bindings   []Place // those among Places and WriteConditions, each once
	cells      bool    // a write to some cell may be wanted
	free       freeIndex

	// Room for isFalseAt.
	swaps []Swap
	args  []value.Value
}

// Listening returns the traps, which must not be changed.
func (m *State) Listening() *Traps { return &m.listener.Traps }

// Listen replaces the traps, and keeps t's slices. It reports whether other
// instructions than before can fire them.
func (m *State) Listen(t Traps) (codeAffected bool) {
	l := &m.listener
	codeAffected = t.Kinds != l.Kinds || !slices.Equal(t.Points, l.Points) || !slices.Equal(t.Conditions, l.Conditions)
	codeAffected = codeAffected || !slices.Equal(t.Tallies, l.Tallies) || !slices.Equal(t.Jumps, l.Jumps)
	codeAffected = m.listenForFreeReads(t.FreeReads.Names) || codeAffected
	oldBindings := l.bindings
	l.mark(false)
	l.Traps = t
	l.bindings = nil
	l.cells = t.Kinds&VariableSet != 0
	wanted := value.Interest{Reaches: t.Reaches, Wants: m.conditionWantsChange}
	for _, k := range itemKinds {
		if t.Kinds&k.kind != 0 {
			wanted.Ops |= k.op
		}
	}
	for _, p := range t.Places {
		m.listenTo(p, &wanted.Cells)
	}
	for _, c := range t.WriteConditions {
		m.listenTo(c.Place, &wanted.Conditional)
	}
	l.mark(true)
	if codeAffected {
		l.indexConditions()
	}
	m.Env.Listen(wanted)
	return codeAffected || !slices.EqualFunc(oldBindings, l.bindings, storedBySameCode)
}

func storedBySameCode(p, q Place) bool {
	return p.Slot() == q.Slot() && (p.Level == 0) == (q.Level == 0)
}

func (m *State) listenTo(p Place, cells *[]value.Cell) {
	l := &m.listener
	switch {
	case p.IsCell():
		l.cells = true
	case !p.IsBinding():
		*cells = append(*cells, p.Cell)
	case !slices.Contains(l.bindings, p):
		l.bindings = append(l.bindings, p)
		l.cells = l.cells || m.Program.Variables[p.Slot()].Storage == bytecode.Boxed
	}
}

func (l *listener) mark(on bool) {
	for _, p := range l.Points {
		l.points[p] = on
	}
	for _, c := range l.Conditions {
		l.points[c.Point] = on
	}
	for _, c := range l.Tallies {
		l.points[c.Point] = on
	}
	for _, p := range l.bindings {
		l.variables[p.Slot()] = on
	}
}

func (l *listener) indexConditions() {
	l.conditions = map[int32][]int32{}
	for _, c := range l.Conditions {
		l.conditions[c.Point] = append(l.conditions[c.Point], c.Func)
	}
	for _, p := range l.Points {
		delete(l.conditions, p)
	}
	for _, c := range l.Tallies {
		delete(l.conditions, c.Point)
	}
}

// ConditionsAt returns the functions of a point's Conditions. There are none if it
// is among Points or Tallies too, which trap it whatever they say.
func (m *State) ConditionsAt(point int32) []int32 { return m.listener.conditions[point] }

// TallyAt returns the tally of a point, if nothing else traps it.
func (m *State) TallyAt(point int32) (Condition, bool) {
	l := &m.listener
	isAt := func(c Condition) bool { return c.Point == point }
	i := slices.IndexFunc(l.Tallies, isAt)
	if i < 0 || slices.ContainsFunc(l.Conditions, isAt) || slices.Contains(l.Points, point) {
		return Condition{}, false
	}
	return l.Tallies[i], true
}

// Wants reports whether every event of a kind is wanted. An evaluation is no part
// of the run, and has none.
func (m *State) Wants(kind Kind) bool { return m.listener.Kinds&kind != 0 && !m.Evaluating() }

// Traps reports whether a write to some binding of a variable may be wanted.
func (m *State) Traps(slot int32) bool {
	return m.listener.variables[slot] || m.listener.Kinds&VariableSet != 0
}

// TrapsStore is Traps for the Store instructions of one function. It tells the
// program's own bindings from those of calls, so that watching its i does not
// slow the loops of its functions.
func (m *State) TrapsStore(fn int, slot int32) bool {
	if !m.Traps(slot) {
		return false
	}
	if m.listener.Kinds&VariableSet != 0 || m.Program.Variables[slot].Storage == bytecode.Global {
		return true
	}
	return slices.ContainsFunc(m.listener.bindings, func(p Place) bool {
		return p.Slot() == slot && (p.Level == 0) == (fn == 0)
	})
}

// TrapsCells reports whether a write to some cell may be wanted.
func (m *State) TrapsCells() bool { return m.listener.cells }

// TrapsPoint reports whether a point is among Points, Conditions or Tallies.
func (m *State) TrapsPoint(point int32) bool { return m.listener.points[point] }

// TrapsJump reports whether an address is among Jumps.
func (m *State) TrapsJump(pc int) bool {
	_, trapped := slices.BinarySearch(m.listener.Jumps, pc)
	return trapped
}

// conditionWants is called just after a write. It reports whether a WriteCondition
// is on its place and may hold. That spares a listener the writes of a hot loop. One
// that involves a container is always wanted, as the listener may have to follow it.
func (m *State) conditionWants(p Place, old, now value.Value) bool {
	for i := range m.listener.WriteConditions {
		c := &m.listener.WriteConditions[i]
		if c.Place != p {
			continue
		}
		hasFrame := m.InProgress(c.Level, c.Entered) || m.InChain(c.Chain)
		if old.IsNone() || old.IsContainer() || now.IsContainer() || m.Evaluating() || !hasFrame {
			return true
		}
		if !m.isFalseAt(c.Level, c.Func, old, now) {
			return true
		}
	}
	return false
}

func (m *State) isFalseAt(level int, fn int32, old, now value.Value) bool {
	l := &m.listener
	l.swaps = m.SwapsFor(level, l.swaps[:0])
	m.Swap(l.swaps)
	m.Args, l.args = l.args, m.Args // the primitive that wrote may still need them
	isFalse := m.IsFalse(fn, old, now)
	m.Args, l.args = l.args, m.Args
	m.Swap(l.swaps)
	return isFalse
}

// wantsWrite is called just after a write to a variable.
func (m *State) wantsWrite(p Place, old, now value.Value) bool {
	return slices.Contains(m.listener.Places, p) || m.conditionWants(p, old, now)
}

// conditionWantsChange is conditionWants for a change to a container.
func (m *State) conditionWantsChange(c *value.Change) bool {
	if c.Op != value.ItemSet {
		return true
	}
	item := ItemPlace(c.Container, c.Key)
	contents := Place{Cell: value.Cell{Object: item.Cell.Object, Part: value.AllItems}}
	return m.conditionWants(item, c.Old, c.New) || m.conditionWants(contents, c.Old, c.New)
}

// Trapped reports whether a trap has fired on the step just run.
func (m *State) Trapped() bool {
	switch {
	case m.Evaluating():
		return false
	case len(m.Events) > 0:
		return true
	case m.Thrown != nil:
		return m.listener.Throws
	}
	return m.TrapsPoint(m.Program.Code[m.PC].Point)
}
