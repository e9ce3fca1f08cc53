package interp

import (
	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// An ActKind is what an [Act] did with values.
type ActKind = machine.ActKind

// The kinds of act. Those up to ActInput, and ActReceive and ActEdit, leave their Value
// in operand First.
const (
	ActConstant = machine.ActConstant // gave a literal or a function
	ActRead     = machine.ActRead     // gave what was in Place: the variable Name, or an item that its operands select
	ActPass     = machine.ActPass     // gave its operand Source
	ActCompute  = machine.ActCompute  // made a value from its operands, or Failed to
	ActBuild    = machine.ActBuild    // made a container of its operands, as its Moves say
	ActInput    = machine.ActInput    // gave Line of the input, counted from 1
	ActStore    = machine.ActStore    // assigned the variable Name
	ActDecide   = machine.ActDecide   // found whether a guard Holds
	ActCall     = machine.ActCall     // bound parameters, in the frame that step Since opened
	ActReturn   = machine.ActReturn   // gave up the frame that step Since opened
	ActReceive  = machine.ActReceive  // follows that in the caller, and gave the result of Name
	ActCatch    = machine.ActCatch    // ended the calls that were made from step Since on
	ActEdit     = machine.ActEdit     // is an edit's, which replaced an operand
)

// NoOperand is the Source of what comes from none.
const NoOperand = machine.NoOperand

// An Act is what one instruction did with values. Acts are finer than events: they tell
// of the operands that values pass through, which are numbered within each call. They
// hold none of the program's data, and so stay good.
type Act struct {
	Kind    ActKind
	Step    int64
	Site    Site
	Span    parser.Span // as for an Event
	Level   int
	Entered int64 // the step that made the call

	First, Count int    // the operands that it used
	Source       int    // one of those
	Value        string // as text
	Contents     Place  // of the value, if that is a container
	Place        Place
	Name         string // "" for one that is not in the program's text
	Operator     string // the + of a +=, whose first operand is the old value
	BuiltIn      string // the function that it is in, if that is built in; Span is then the call that led there
	Moves        []Move
	Since        int64
	Line         int

	Unit     bool // its Value is that of an expression that has none
	Function bool // its Value is one

	Holds    bool
	ByShape  bool // it does not depend on what the items of its first operand are
	Copies   bool // the items of its value are those of its operands
	Failed   bool
	Prints   bool
	Implicit bool // it uses an item of a container that the text does not name, as a method does a field
	MadeUp   bool // it has no text of its own, like the counting of a loop; Span is its statement
	Textless bool // it is MadeUp, or gives a constant or a variable that is not written at Span
	Chains   bool // it builds a list that goes on as its last operand does
	Collects bool // it gives the list of a [Comprehension]
	Keyed    bool // the keys of its value come from the items of its operands
	Spreads  bool // its operand stands for all the arguments of the call that it is in
	Unpacks  bool // it reads one of the several values that its operand carries

	made machine.Made
}

// A Move is a write, in the terms of an [Event]. What was written is the operand Source.
type Move struct {
	Kind   EventKind
	Place  Place
	Source int
	From   Place
	Count  int
	Shifts bool
}

// Move returns the write that an event tells of.
func (e *Event) Move() Move { return Move{e.Kind, e.Place, NoOperand, e.From, e.Count, e.Shifts} }

// Made reports whether the act made the container that p is in.
func (a *Act) Made(p Place) bool { return p.Born() == a.Step && a.made.Has(p.place) }

// TakeActs returns the acts since it was last called, with values cut to a width. Call
// it after each step, as a container is written as it is then.
func (m *Machine) TakeActs(width int) []Act {
	return convert(m.state.TakeActs(), func(a machine.Act) Act {
		v := m.wrap(a.Value)
		contents, _ := v.Contents()
		if v.IsFunction() {
			contents = Place{}
		}
		return Act{
			Kind: a.Kind, Step: a.Step, Site: Site(a.PC), Span: a.Span, Level: a.Level, Entered: a.Entered,
			First: a.First, Count: a.Count, Source: a.Source, Value: v.Text(width), Contents: contents,
			Place: Place{a.Place}, Name: a.Name, Moves: convert(a.Moves, wrapMove), Since: a.Since, Line: a.Line,
			Unit: a.Value.Kind() == value.KindUnit, Function: v.IsFunction(),
			Holds: a.Holds, ByShape: a.ByShape, Copies: a.Copies, Failed: a.Failed, Prints: a.Prints, MadeUp: a.MadeUp, Implicit: a.Implicit, made: a.Made,
			Operator: a.Operator, BuiltIn: a.BuiltIn, Textless: a.Textless, Chains: a.Chains, Collects: a.Collects, Unpacks: a.Unpacks,
			Spreads: a.Spreads, Keyed: a.Keyed,
		}
	})
}

// OpeningActs returns the acts that come before step 0, such as loading the first
// literal. It loads the program again to find them.
func (m *Machine) OpeningActs(width int) ([]Act, error) {
	if m.state.Program.Code[0].Starts {
		return nil, nil
	}
	// Nothing there prints or reads, as that would be a step.
	fresh, err := newMachine(m.Source(), nil, m.options, machine.Traps{Acts: true, Kinds: actEvents})
	if err != nil {
		return nil, err
	}
	return fresh.TakeActs(width), nil
}

// actEvents are the kinds of event that acts are made of.
const actEvents = ItemChanges | ItemsCopied | Printed

func wrapMove(move machine.Move) Move {
	return Move{move.Kind, Place{move.Place}, move.Source, Place{move.From}, move.Count, move.Shifts}
}

// A Choice is the code that runs for one outcome of the guard of an if, or of an
// operator that short-circuits.
type Choice struct {
	Guard Site  // that of its ActDecide
	Point Point // where the step of that begins
	code  bytecode.Choice
}

// Has reports whether a site is part of the choice.
func (c Choice) Has(s Site) bool { return c.code.Has(int(s)) }

// ChoicesAround returns those in the program's text that a site is part of, the
// innermost first.
func (m *Machine) ChoicesAround(s Site) []Choice {
	p := m.state.Program
	if p.Funcs[p.FuncAt(int(s))].Source != p.Source() {
		return nil
	}
	return convert(p.ChoicesAround(int(s)), m.wrapChoice)
}

func (m *Machine) wrapChoice(c bytecode.Choice) Choice {
	return Choice{Site(c.Guard), Point(m.state.Program.Code[c.Guard].Point), c}
}

// OperandText returns the code whose value an operand of the act at a site has. It
// reports false for a literal, and for what is not in the text.
func (m *Machine) OperandText(s Site, operand int) (parser.Span, bool) {
	for done := range m.state.Program.DoneAt(int(s)) {
		if int(done.Slot) == operand {
			return done.Span, true
		}
	}
	return parser.Span{}, false
}
