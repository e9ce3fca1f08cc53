package interp

import (
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// An EventKind is what an [Event] tells of. Kinds can be combined into a set with |.
type EventKind = machine.Kind

// The kinds of event, and the fields that each fills.
const (
	StatementBegan = machine.StatementBegan // Span is the statement
	GuardDecided   = machine.GuardDecided   // New is the guard's value, and Holds the decision
	Called         = machine.Called         // New is the function
	CallReturned   = machine.CallReturned   // New is the result, and Text the function's name
	Thrown         = machine.Thrown         // Text is the exception's name
	Caught         = machine.Caught         // likewise; Span and Level are the handler's
	VariableRead   = machine.VariableRead   // Place is the binding found, New its value and Text its name
	VariableSet    = machine.VariableSet    // Place, Old and New; a loop's variable has its last round's value as Old
	ItemSet        = machine.ItemSet        // Container, Place, Old, New and Reorders
	ItemAdded      = machine.ItemAdded      // Container, Place, New and Shifts
	ItemRemoved    = machine.ItemRemoved    // Container, Place, Old and Shifts
	ItemsCopied    = machine.ItemsCopied    // Count items from Place on, in a new Container, are those from From on
	Printed        = machine.Printed        // Text
	LineRead       = machine.LineRead       // Text
	Jumped         = machine.Jumped         // Site is one of Traps.Jumps; Holds, if it tests a guard

	// ItemChanges are the kinds that change a container.
	ItemChanges = ItemSet | ItemAdded | ItemRemoved
)

// An Event is something that a step or an edit did. Nothing is stored for each
// step: a replay yields the same events again.
type Event struct {
	Kind  EventKind
	Step  int64       // the step that it is part of, or that an edit comes before
	Span  parser.Span // in the program's text; within a built-in, that of its call
	Level int         // of the call that did it
	Site  Site

	Place    Place
	Old, New Value // not Valid where there is none
	Holds    bool
	Text     string

	Container Value
	Shifts    bool // the items after Place have moved
	Reorders  bool // the item has moved to where its dictionary shows it first
	From      Place
	Count     int
}

// Events returns those of the last step that Run ran, in order, as far as the
// traps ask for them. There are none while a step is unfinished.
func (m *Machine) Events() []Event {
	if m.MidStep() {
		return nil
	}
	return m.wrapEvents(m.state.Events)
}

func (m *Machine) wrapEvents(events []machine.Event) []Event {
	return convert(events, func(e machine.Event) Event {
		c := &e.Change
		return Event{
			Kind: e.Kind, Step: e.Step, Span: e.Span, Level: e.Level, Site: Site(e.PC),
			Place: Place{e.Place}, Old: m.wrap(e.Old), New: m.wrap(e.New), Holds: e.Holds, Text: e.Text,
			Container: m.wrap(c.Container), Shifts: c.Shifts, Reorders: c.Reorders,
			From: Place{machine.Place{Cell: c.From}}, Count: c.Count,
		}
	})
}

func (e *Event) change() *value.Change {
	return &value.Change{Op: machine.OpOf(e.Kind), Container: e.Container.v, Key: e.Place.place.Cell.Key, Old: e.Old.v, New: e.New.v, Shifts: e.Shifts}
}

// At returns what e, which must be its container's latest change, made of the item
// under key. It reports false if that was neither written nor shifted to another
// value.
func (e *Event) At(key Key) (old, now Value, ok bool) {
	m := e.Container.m
	before, after, ok := e.change().At(key.key)
	return m.wrap(before), m.wrap(after), ok
}
