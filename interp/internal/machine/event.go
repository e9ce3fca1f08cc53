package machine

import (
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// A Kind is what an Event tells of. Kinds can be combined into a set with |.
type Kind uint16

// The kinds, which package interp describes.
const (
	StatementBegan Kind = 1 << iota
	GuardDecided
	Called
	CallReturned
	Thrown
	Caught
	VariableRead
	VariableSet
	ItemSet
	ItemAdded
	ItemRemoved
	ItemsCopied
	Printed
	LineRead
	Jumped
)

// itemKinds pairs the heap's operations with the events that tell of them.
var itemKinds = [...]struct {
	op   value.Op
	kind Kind
}{{value.ItemSet, ItemSet}, {value.ItemAdded, ItemAdded}, {value.ItemRemoved, ItemRemoved}, {value.ItemsCopied, ItemsCopied}}

// OpOf returns the heap's operation that a kind of event tells of, or 0.
func OpOf(kind Kind) value.Op {
	for _, k := range itemKinds {
		if k.kind == kind {
			return k.op
		}
	}
	return 0
}

// An Event is something that a step did.
type Event struct {
	Kind  Kind
	Step  int64
	Span  parser.Span // in the program's text
	Level int         // of the call that did it
	PC    int

	Place    Place
	Old, New value.Value
	Holds    bool
	Text     string
	Change   value.Change // for the kinds that concern items
}

// emit adds an event of the instruction at PC.
func (m *State) emit(e Event) {
	e.Step = m.Step
	e.Level = m.Top()
	e.PC = m.PC
	e.Span = m.spanAt(e.Level)
	if m.Evaluating() {
		m.evaluation.events = append(m.evaluation.events, e)
	} else {
		m.Events = append(m.Events, e)
	}
}

// spanAt returns where in the program's text the call at level is. For a built-in that
// is where it was called.
func (m *State) spanAt(level int) parser.Span {
	for !m.InProgramText(level) {
		level--
	}
	return m.Program.SiteAt(m.PCAt(level)).Span
}

// HasEvents reports whether the step that is running or has just run yielded any.
func (m *State) HasEvents() bool { return len(m.Events) > 0 && !m.Evaluating() }

// DropEvents empties Events, and lets go of the values in them.
func (m *State) DropEvents() {
	clear(m.Events)
	m.Events = m.Events[:0]
}

// reportStatement adds the event of a statement, if the next instruction begins one.
func (m *State) reportStatement() {
	if !m.MidStep() && m.AtStatement() {
		span := m.Program.SiteAt(m.PC).Statement
		m.Events = append(m.Events, Event{Kind: StatementBegan, Step: m.Step, Span: span, Level: m.Top()})
	}
}

// reportJump adds the event of the jump at PC, if it is trapped.
func (m *State) reportJump(holds bool) {
	if m.TrapsJump(m.PC) && !m.Evaluating() {
		m.emit(Event{Kind: Jumped, Holds: holds})
	}
}

func (m *State) reportRead(slot int32, v value.Value) {
	if variable := m.Program.Variables[slot]; !variable.Hidden {
		m.emit(Event{Kind: VariableRead, Place: m.placeRead(slot), New: v, Text: variable.Name})
	}
}

// placeRead returns the place that a read of a variable finds.
func (m *State) placeRead(slot int32) Place {
	if cell := m.Variables[slot].Value; cell.Kind() == value.KindCell {
		return ItemPlace(cell, value.CellKey())
	}
	level, assigned := m.Supplier(m.Top(), slot)
	if !assigned {
		level = m.Binder(m.Top(), slot)
	}
	return m.BindingPlace(level, slot)
}

// reportStore is called just after a write to a binding.
func (m *State) reportStore(p Place, old, v value.Value) {
	variable := m.Program.Variables[p.Slot()]
	old = m.orFormer(p, old)
	if m.Wants(VariableSet) && !variable.Hidden || m.wantsWrite(p, old, v) {
		m.emit(Event{Kind: VariableSet, Place: p, Old: old, New: v, Text: variable.Name})
	}
}

// orFormer returns what a write to a binding replaced. For the first write in a round
// of a loop, that is the value from the round before.
func (m *State) orFormer(p Place, old value.Value) value.Value {
	former := m.Program.Variables[p.Slot()].Former
	if former == 0 || !old.IsNone() {
		return old
	}
	return m.SeenBy(p.Level, former).own()
}

// reportCellStore tells of a write to a variable that closures share. It is
// heard under the cell's own place, and under each binding that holds the cell.
func (m *State) reportCellStore(cell, old, v value.Value) {
	if m.Evaluating() {
		// The bindings cannot be looked at before it ends.
		m.evaluation.cellStores = append(m.evaluation.cellStores, cellStore{cell, old, v})
		return
	}
	own := ItemPlace(cell, value.CellKey())
	if m.Wants(VariableSet) || m.wantsWrite(own, old, v) {
		m.emit(Event{Kind: VariableSet, Place: own, Old: old, New: v})
	}
	for _, p := range m.listener.bindings {
		if !m.Holds(p) || m.SeenBy(p.Level, p.Slot()).Value != cell {
			continue
		}
		if old := m.orFormer(p, old); m.wantsWrite(p, old, v) {
			m.emit(Event{Kind: VariableSet, Place: p, Old: old, New: v, Text: m.Program.Variables[p.Slot()].Name})
		}
	}
}

// reportChanges makes events of what the heap has reported.
func (m *State) reportChanges() {
	for _, c := range m.Env.Changes {
		e := Event{Place: ItemPlace(c.Container, c.Key), Old: c.Old, New: c.New, Change: c}
		for _, k := range itemKinds {
			if k.op == c.Op {
				e.Kind = k.kind
			}
		}
		m.emit(e)
	}
	clear(m.Env.Changes)
	m.Env.Changes = m.Env.Changes[:0]
}
