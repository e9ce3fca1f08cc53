package interp

import (
	"slices"

	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
)

// Traps say when [Machine.Run] is to return, and which events are wanted. A step
// that yields one of those makes it return too.
type Traps struct {
	Points []Point // on reaching one
	// Conditions are like Points, except that the machine may pass one whose
	// expression it can cheaply tell is false.
	Conditions []Condition
	// Tallies are like Conditions, except that the machine may also pass one whose
	// expression is true or nil. It then counts the hit, for [Machine.TakeTally].
	Tallies []Condition
	// TallyDepth, if not 0, keeps the machine from counting hits at any other Depth.
	TallyDepth int

	Places []Place // the writes to them, and the changes that concern them
	Jumps  []Site  // of Decisions; each yields Jumped
	Throws bool    // after a throw, even if it will be caught

	Acts    bool      // those of every instruction, for [Machine.TakeActs]; this turns off fused code
	Kinds   EventKind // every event of these kinds
	Reaches []*Reach  // the changes to the containers in them
	// WriteConditions are like Places, except that the machine may pass a write for
	// which it can cheaply tell that the expression is false.
	WriteConditions []WriteCondition

	FreeReads FreeReads // heard without returning
}

// A Condition is a point, and an expression compiled for it.
type Condition struct {
	Point Point
	Expr  *Expr
}

func (c Condition) compiled() machine.Condition {
	if c.Expr == nil {
		return machine.Condition{Point: int32(c.Point), Func: machine.Always}
	}
	return machine.Condition{Point: int32(c.Point), Func: c.Expr.fn}
}

// A WriteCondition is a place, and an expression whose two parameters are the old
// value and the new. It is read in the call at Level that step Entered made, and in
// the others of that call's Chain, if that is given.
type WriteCondition struct {
	Place   Place
	Expr    *Expr
	Level   int
	Entered int64
	Chain   CallChain
}

// SetTraps replaces the machine's traps. Code away from them runs at full
// speed.
func (m *Machine) SetTraps(t Traps) {
	jumps := convert(t.Jumps, func(s Site) int { return int(s) })
	slices.Sort(jumps)
	if t.Acts {
		t.Kinds |= actEvents
	}
	m.engine.Listen(machine.Traps{
		Acts:       t.Acts,
		Jumps:      jumps,
		TallyDepth: t.TallyDepth,
		Throws:     t.Throws,
		Kinds:      t.Kinds,
		FreeReads:  m.compileFreeReads(t.FreeReads),
		Points:     convert(t.Points, func(p Point) int32 { return int32(p) }),
		Conditions: convert(t.Conditions, Condition.compiled),
		Tallies:    convert(t.Tallies, Condition.compiled),
		Places:     convert(t.Places, func(p Place) machine.Place { return p.place }),
		Reaches:    convert(t.Reaches, func(r *Reach) *value.Reach { return &r.reach }),
		WriteConditions: convert(t.WriteConditions, func(c WriteCondition) machine.WriteCondition {
			return machine.WriteCondition{Place: c.Place.place, Func: c.Expr.fn, Level: c.Level, Entered: c.Entered, Chain: c.Chain.chain}
		}),
	})
}

// TakeTally returns how many hits of its Tallies the machine has passed since this was
// last called. Those that it returned at are not among them.
func (m *Machine) TakeTally() int64 { return m.engine.Fused.TakeTally() }

// A Write is a store into a trapped Place.
type Write struct {
	Place    Place // as it was trapped
	Key      Key   // within a container
	Old, New Value // Old is not Valid if there was none
	Offset   int   // of the expression that wrote
}

// Writes returns the last step's Events as stores into the trapped Places. They
// are valid until the next Run.
func (m *Machine) Writes() []Write {
	var writes []Write
	places := m.state.Listening().Places
	for _, e := range m.state.Events {
		for i, p := range places {
			if w, ok := m.asWrite(&e, p); ok && !slices.Contains(places[:i], p) {
				writes = append(writes, w)
			}
		}
	}
	return writes
}

func (m *Machine) asWrite(e *machine.Event, p machine.Place) (Write, bool) {
	if e.Kind == VariableSet {
		return Write{Place{p}, Key{p.Cell.Key}, m.wrap(e.Old), m.wrap(e.New), e.Span.Start}, e.Place == p
	}
	if e.Kind&ItemChanges == 0 || p.IsBinding() {
		return Write{}, false
	}
	key, old, now, ok := e.Change.AsWrite(p.Cell)
	return Write{Place{p}, Key{key}, m.wrap(old), m.wrap(now), e.Span.Start}, ok
}
