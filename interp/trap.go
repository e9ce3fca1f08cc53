package interp

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
)

// Traps are the events that make [Machine.Run] return.
type Traps struct {
	Points []Point // on reaching one
	// Conditions are like Points, except that the machine may pass one whose
	// expression it can cheaply tell is false.
	Conditions []Condition
	Places     []Place // after a write to one
	Throws     bool    // after a throw, even if it will be caught
}

// A Condition is a point, and an expression compiled for it.
type Condition struct {
	Point Point
	Expr  *Expr
}

// A Place is somewhere a value is kept: one call's binding of a variable, an
// item of a container, or all items of one. It is comparable, and stays valid
// across Restore.
type Place struct {
	variable int32 // its slot, from 1; 0 for a container
	level    int
	entered  int64
	cell     value.Cell
}

// Level returns the level of the call that holds a binding. It reports false
// for a place in a container.
func (p Place) Level() (int, bool) { return p.level, p.variable != 0 }

// Captured reports whether p is a variable that closures share. It belongs to
// no one call.
func (p Place) Captured() bool { return p.cell.Key == value.CellKey() }

// Born returns the step that made the call or the container. It is -1 for the
// program's own bindings.
func (p Place) Born() int64 {
	if p.variable != 0 {
		return p.entered
	}
	return p.cell.Object.Born
}

// A Write is a store into a trapped Place.
type Write struct {
	Place    Place // as it was trapped
	Key      Key   // within a container
	Old, New Value // Old is not Valid if there was none
	Offset   int   // of the expression that wrote
}

type traps struct {
	Traps
	points    []bool // by Point
	variables []bool // by slot
	writes    []Write
}

// SetTraps replaces the machine's traps. Code away from them runs at full
// speed.
func (m *Machine) SetTraps(t Traps) {
	old := &m.traps
	old.Throws = t.Throws
	if slices.Equal(t.Points, old.Points) && slices.Equal(t.Conditions, old.Conditions) && slices.Equal(t.Places, old.Places) {
		return
	}
	m.markTraps(false)
	old.Points, old.Conditions, old.Places = slices.Clone(t.Points), slices.Clone(t.Conditions), slices.Clone(t.Places)
	m.markTraps(true)
	m.fused.trapped = false
	var cells []value.Cell
	for _, p := range t.Places {
		if p.variable == 0 && !slices.Contains(cells, p.cell) { // or its writes would be reported twice
			cells = append(cells, p.cell)
		}
	}
	m.env.Watch(cells)
}

func (m *Machine) markTraps(on bool) {
	for _, p := range m.traps.Points {
		m.traps.points[p] = on
	}
	for _, c := range m.traps.Conditions {
		m.traps.points[c.Point] = on
	}
	for _, p := range m.traps.Places {
		if p.variable != 0 {
			m.traps.variables[p.variable-1] = on
		}
	}
}

// Writes returns the trapped writes of the last step that Run ran. They are
// valid until the next Run.
func (m *Machine) Writes() []Write { return m.traps.writes }

// trapped reports whether a trap has fired on the step just run.
func (m *Machine) trapped() bool {
	switch {
	case m.aside:
		return false
	case m.thrown != nil:
		return m.traps.Throws
	}
	return len(m.traps.writes) > 0 || m.traps.points[m.program.Code[m.pc].Point]
}

func (m *Machine) noteStore(slot int32, v value.Value) {
	place := m.placeOf(len(m.frames)-1, slot)
	if m.program.Variables[slot].Storage == bytecode.Global {
		place = m.placeOf(0, slot)
	}
	if m.aside || !slices.Contains(m.traps.Places, place) {
		return
	}
	var old value.Value
	if m.variables[slot].bound {
		old = m.variables[slot].Value
	}
	m.noteWrite(place, value.Key{}, old, v)
}

func (m *Machine) noteItemWrites() {
	for _, w := range m.env.Writes {
		m.noteWrite(Place{cell: w.Cell}, w.Key, w.Old, w.New)
	}
	m.env.Writes = m.env.Writes[:0]
}

func (m *Machine) noteWrite(place Place, key value.Key, old, v value.Value) {
	level := len(m.frames) - 1
	for m.funcAt(level).Source != m.Source() {
		level--
	}
	offset := m.program.Sites[m.pcAt(level)].Span.Start
	m.traps.writes = append(m.traps.writes, Write{place, Key{key}, m.wrap(old), m.wrap(v), offset})
}

func (m *Machine) placeOf(level int, slot int32) Place {
	return Place{variable: slot + 1, level: level, entered: m.frames[level].entered}
}

// Holds reports whether the call that p is a binding of is in progress.
func (m *Machine) Holds(p Place) bool {
	return p.variable != 0 && p.level < len(m.frames) && m.frames[p.level].entered == p.entered
}
