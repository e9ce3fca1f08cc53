package machine

import "hbdbg/interp/internal/value"

// An Evaluation is an expression typed in the debugger, as it runs in a frame on
// top of the program's. What it does to containers is for a trial of the heap
// to undo or keep.
type Evaluation struct {
	level    int // of its frame
	operands int32
	swaps    []Swap
	control  Control
	returned Returned

	// What listeners hear if it turns out to be part of an edit.
	events     []Event
	cellStores []cellStore
}

type cellStore struct{ cell, old, now value.Value }

// An Assignment is what an evaluation left in one of the program's variables.
type Assignment struct {
	Slot  int32
	Value value.Value
}

// Evaluating reports whether an Evaluation is running, and not the program.
func (m *State) Evaluating() bool { return m.evaluation != nil }

// BeginEvaluation calls an expression's function, which then sees what the call
// at level sees.
func (m *State) BeginEvaluation(fn int32, level int, args []value.Value) {
	e := &m.spareEvaluation
	*e = Evaluation{
		level:    len(m.Frames),
		operands: int32(len(m.OperandsAt(m.Top()))),
		swaps:    m.SwapsFor(level, e.swaps[:0]),
		control:  m.Control,
		returned: m.Returned,
	}
	m.Swap(e.swaps)
	m.Env.Step = m.Step
	m.evaluation = e
	m.Thrown = nil
	m.Result = value.Value{}
	m.Enter(fn, e.operands)
	for i, v := range args {
		m.Variables[m.Program.Funcs[fn].Locals[i]].Set(v)
	}
}

// EndEvaluation takes the evaluation off the program, however far it got. That
// undoes its assignments to the program's variables, which it returns.
func (m *State) EndEvaluation() (assigned []Assignment) {
	e := m.evaluation
	for m.Top() > e.level {
		m.leaveCall()
	}
	for _, slot := range m.FuncAt(e.level).Borrowed {
		if r := m.Variables[slot]; r.Bound {
			assigned = append(assigned, Assignment{slot, r.Value})
		}
	}
	m.leave(e.operands)
	m.Swap(e.swaps)
	m.Control = e.control
	m.Returned = e.returned
	m.evaluation = nil
	return assigned
}

// ReportEvaluation adds the events of the evaluation that has just ended.
func (m *State) ReportEvaluation() {
	e := &m.spareEvaluation
	for _, event := range e.events {
		m.emit(event)
	}
	for _, s := range e.cellStores {
		m.reportCellStore(s.cell, s.old, s.now)
	}
}
