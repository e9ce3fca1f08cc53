package machine

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// An ActKind is what an Act did with values.
type ActKind uint8

// The kinds, which package interp describes.
const (
	ActConstant ActKind = iota
	ActRead
	ActPass
	ActCompute
	ActBuild
	ActInput
	ActStore
	ActDecide
	ActCall
	ActReturn
	ActReceive
	ActCatch
	ActEdit
)

// NoOperand is the Source of what comes from none.
const NoOperand = -1

// An Act is what one plain instruction did with values. Package interp describes it.
type Act struct {
	Kind    ActKind
	Step    int64
	PC      int
	Span    parser.Span
	Level   int
	Entered int64

	First, Count int
	Source       int
	Value        value.Value
	Place        Place
	Name         string
	Operator     string
	BuiltIn      string
	Moves        []Move
	Since        int64
	Line         int

	Holds, ByShape, Copies, Failed, Prints, MadeUp, Implicit bool
	Textless, Chains, Collects, Unpacks, Spreads, Keyed      bool
	Made                                                     Made
}

// A Move is what an Act did to a place.
type Move struct {
	Kind   Kind
	Place  Place
	Source int
	From   Place
	Count  int
	Shifts bool
}

// Made is the containers that an Act made, among those of its step.
type Made struct{ before, after uint32 } // the heap's count

// Has reports whether p is in one of them.
func (made Made) Has(p Place) bool {
	return !p.IsBinding() && p.Cell.Object.MadeBetween(made.before, made.after)
}

// TakeActs returns those since it was last called. They are good until the machine runs.
func (m *State) TakeActs() []Act {
	acts := m.acts
	m.acts = m.acts[:0]
	return acts
}

func (m *State) wantsActs() bool { return m.listener.Acts && !m.Evaluating() }

// actAt returns an act of the instruction that the call at level is at.
func (m *State) actAt(level int, kind ActKind) Act {
	a := Act{
		Kind: kind, Step: m.Step, PC: m.PCAt(level), Span: m.spanAt(level),
		Level: level, Entered: m.Frames[level].Entered, Source: NoOperand,
	}
	if !m.InProgramText(level) {
		a.BuiltIn = m.FuncAt(level).Tree.Name
	}
	return a
}

// executeAct is execute for one who wants acts.
func (m *State) executeAct() error {
	if m.Thrown != nil {
		m.unwindAct()
		return nil
	}
	in := &m.Program.Code[m.PC]
	a := m.actAt(m.Top(), ActCompute)
	a.First = int(in.Slot)
	a.Count = operandsOf(in)
	a.Textless = in.MadeUp
	a.MadeUp = in.MadeUp && (in.Op == bytecode.Apply || in.Jumps())
	if in.Op == bytecode.Apply {
		a.Operator = operatorOfUpdate(&m.Program.Primitives[in.Arg])
		a.Spreads = m.Program.Primitives[in.Arg].Spreads
	}
	args := make([]value.Value, a.Count)
	for i := range args {
		args[i] = m.Operands[a.First+i].Value
	}
	opened, events, lines := m.Frames[m.Top()].Opened(), len(m.Events), m.LinesRead
	bound := m.boundBefore(in)

	a.Made.before = m.Env.Made
	err := m.execute()
	a.Made.after = m.Env.Made
	a.Value = m.Operands[in.Slot].Value

	switch op := in.Op; {
	case err != nil:
		a.Failed = true
		a.Value = value.Value{}
		a.ByShape = op == bytecode.Apply && goesByShape(&m.Program.Primitives[in.Arg])
		if op == bytecode.Call || op == bytecode.TailCall {
			a.Count = 1 // only the callee can be at fault
		}
	case op == bytecode.Const || op == bytecode.Closure:
		a.Kind = ActConstant
	case op == bytecode.Load || op == bytecode.LoadCell:
		a.Kind = ActRead
		a.Place = m.placeRead(in.Arg)
		a.Name = m.shownName(in.Arg)
		if m.Variables[in.Arg].Unboxed().IsNone() {
			a.Kind = ActCompute // the language has made up a value
		}
	case op == bytecode.Store || op == bytecode.StoreCell || op == bytecode.Box:
		m.describeStore(&a, in, bound)
	case op == bytecode.JumpIfFalse || op == bytecode.JumpIfTrue:
		a.Kind = ActDecide
		a.Holds = (m.PC == int(in.Arg)) == (op == bytecode.JumpIfTrue)
	case op == bytecode.Call || op == bytecode.TailCall:
		m.describeCall(&a)
	case op == bytecode.Return:
		m.addReturn(a, args[0], opened)
		return nil
	case op == bytecode.Apply && m.LinesRead > lines:
		a.Kind = ActInput
		a.Line = m.LinesRead
	case op == bytecode.Apply:
		m.describeApply(&a, &m.Program.Primitives[in.Arg], args, m.Events[events:])
	default:
		return nil
	}
	m.acts = append(m.acts, a)
	return err
}

// operandsOf returns how many an instruction uses, from its Slot up.
func operandsOf(in *bytecode.Instr) int {
	switch in.Op {
	case bytecode.Apply:
		return int(in.Count)
	case bytecode.Call, bytecode.TailCall:
		return int(in.Count) + 1
	case bytecode.Store, bytecode.StoreCell, bytecode.JumpIfFalse, bytecode.JumpIfTrue, bytecode.Callable, bytecode.Return:
		return 1
	}
	return 0
}

func (m *State) shownName(slot int32) string {
	if v := m.Program.Variables[slot]; !v.Hidden && m.InProgramText(m.Top()) {
		return v.Name
	}
	return ""
}

// boundBefore returns the binding whose value a Box is about to put in a cell.
func (m *State) boundBefore(in *bytecode.Instr) Place {
	if in.Op != bytecode.Box {
		return Place{}
	}
	return m.storedPlace(in.Arg)
}

func (m *State) describeStore(a *Act, in *bytecode.Instr, boxed Place) {
	a.Kind = ActStore
	a.Name = m.shownName(in.Arg)
	move := Move{Kind: VariableSet, Place: m.storedPlace(in.Arg), Source: a.First}
	if in.Op != bytecode.Store {
		move.Place = m.placeRead(in.Arg)
	}
	if in.Op == bytecode.Box {
		a.Value = m.Variables[in.Arg].Unboxed()
		move = Move{Kind: ItemsCopied, Place: move.Place, Source: NoOperand, From: boxed, Count: 1}
	}
	a.Moves = []Move{move}
}

// describeCall is called once the callee has its frame.
func (m *State) describeCall(a *Act) {
	a.Kind = ActCall
	a.Value = value.Value{}
	a.Since = m.Frames[m.Top()].Opened()
	fn := m.FuncAt(m.Top())
	for i := range a.Count - 1 {
		move := Move{Kind: VariableSet, Source: a.First + 1 + i}
		if fn.Params == bytecode.AnyCount {
			move.Place = ItemPlace(m.Variables[fn.Locals[0]].Value, value.Key{Index: i})
		} else {
			move.Place = m.BindingPlace(m.Top(), fn.Locals[i])
		}
		a.Moves = append(a.Moves, move)
	}
	if fn.Params == bytecode.AnyCount {
		a.Moves = append(a.Moves, Move{Kind: VariableSet, Place: m.BindingPlace(m.Top(), fn.Locals[0]), Source: NoOperand})
	}
}

// addReturn adds the callee's act and the caller's. opened made the callee's frame.
func (m *State) addReturn(a Act, result value.Value, opened int64) {
	a.Kind = ActReturn
	a.Value = result
	a.Since = opened
	m.PC--
	received := m.actAt(m.Top(), ActReceive)
	m.PC++
	received.First = int(m.Program.Code[received.PC].Slot)
	received.Value = result
	received.Name = m.Returned.Function
	received.Since = opened
	m.acts = append(m.acts, a, received)
}

func (m *State) unwindAct() {
	level, _, _ := m.findHandler(m.Thrown.Name)
	a := m.actAt(level, ActCatch)
	a.Since = m.Step
	if level < m.Top() {
		a.Since = m.Frames[level+1].Opened()
	}
	m.unwind()
	m.acts = append(m.acts, a)
}

// movesOf returns what some events did to places. An item that was written is taken
// to be the last of args that is the Same; those are the operands from first up.
func movesOf(events []Event, first int, args []value.Value) (moves []Move) {
	for i := range events {
		e := &events[i]
		if e.Kind&(VariableSet|ItemSet|ItemAdded|ItemRemoved|ItemsCopied) == 0 {
			continue
		}
		move := Move{Kind: e.Kind, Place: e.Place, Source: NoOperand, Count: e.Change.Count, Shifts: e.Change.Shifts}
		if e.Kind == ItemsCopied {
			move.From = Place{Cell: e.Change.From}
		}
		for n, arg := range slices.Backward(args) {
			if value.Same(arg, e.New) {
				move.Source = first + n
				break
			}
		}
		moves = append(moves, move)
	}
	return moves
}
