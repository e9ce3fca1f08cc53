package machine

import (
	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

// Advance runs one plain instruction, and counts the step if that ends it. An
// exception of the program is no error here: throwing it is a step. After an
// error nothing has changed, and the instruction can be tried again.
func (m *State) Advance() error {
	reported := len(m.Events)
	if m.Wants(StatementBegan) {
		m.reportStatement()
	}
	pc, counted := m.PC, m.Counts != nil && m.Thrown == nil && !m.Evaluating()
	var err error
	acted := len(m.acts)
	if m.wantsActs() {
		err = m.executeAct()
	} else {
		err = m.execute()
	}
	if err != nil && !m.throw(err) {
		m.acts = m.acts[:acted]
		m.Events = m.Events[:reported]
		return err
	}
	if counted && pc < len(m.Counts) {
		m.Counts[pc]++
	}
	if !m.MidStep() {
		m.Step++
	}
	return nil
}

func (m *State) execute() error {
	if m.Thrown != nil {
		m.unwind()
		return nil
	}
	in := &m.Program.Code[m.PC]
	r := &m.Operands[in.Slot].Value
	switch in.Op {
	case bytecode.Jump:
		m.reportJump(false)
		m.PC = int(in.Arg)
	case bytecode.JumpIfFalse, bytecode.JumpIfTrue:
		return m.branch(in, *r)
	case bytecode.Call, bytecode.TailCall:
		return m.call(in)
	case bytecode.Return:
		m.ret(*r)
	case bytecode.End:
		m.Result = *r
	default:
		if err := m.Perform(in, r); err != nil {
			return err
		}
		m.PC++
	}
	return nil
}

// Perform runs the instruction at PC, which must be one that goes on to the
// next, with r as its operand. It leaves PC alone.
func (m *State) Perform(in *bytecode.Instr, r *value.Value) error {
	switch in.Op {
	case bytecode.Const:
		*r = m.Program.Constants[in.Arg]
	case bytecode.Load, bytecode.LoadCell:
		return m.load(r, in.Arg)
	case bytecode.Declare:
		m.declare(in.Arg)
	case bytecode.Store:
		m.store(in.Arg, *r)
	case bytecode.StoreCell:
		m.storeCell(in.Arg, *r)
	case bytecode.Box:
		return m.box(in.Arg)
	case bytecode.Closure:
		return m.closure(r, in.Arg)
	case bytecode.Callable:
		return m.checkCallable(*r, int(in.Count))
	case bytecode.Apply:
		m.takeArgs(in.Slot, in.Count)
		v, err := m.Apply(m.Program.Primitives[in.Arg].Apply)
		if err != nil {
			return err
		}
		*r = v
	}
	return nil
}

func (m *State) load(r *value.Value, slot int32) (err error) {
	v := m.Variables[slot].Unboxed()
	if v.IsNone() {
		v, err = m.Language.Undefined(m.Program.Variables[slot].Name)
	}
	if err != nil {
		return err
	}
	*r = v
	if m.Wants(VariableRead) {
		m.reportRead(slot, v)
	}
	if m.listener.free.wants(slot) {
		m.reportFreeRead(slot)
	}
	return nil
}

func (m *State) declare(slot int32) {
	if former := m.Program.Variables[slot].Former; former != 0 {
		m.Variables[former].Keep(&m.Variables[slot])
	}
	m.Variables[slot] = Register{}
}

func (m *State) store(slot int32, v value.Value) {
	r := &m.Variables[slot]
	old := r.own()
	r.Set(v)
	if m.Traps(slot) && !m.Evaluating() {
		m.reportStore(m.storedPlace(slot), old, v)
	}
}

func (m *State) storeCell(slot int32, v value.Value) {
	cell := m.Variables[slot].Value
	if cell.Kind() == value.KindCell {
		m.writeCell(cell, v)
	}
}

func (m *State) writeCell(cell, v value.Value) {
	old := cell.Unboxed()
	m.Env.SetCell(cell.Object(), v)
	if m.listener.cells && !m.Env.Silent() {
		m.reportCellStore(cell, old, v)
	}
}

func (m *State) box(slot int32) error {
	m.stampHeap()
	cell, err := m.Env.NewCell(m.Variables[slot].Value)
	if err == nil {
		m.Variables[slot].Set(cell)
	}
	return err
}

func (m *State) closure(r *value.Value, fn int32) error {
	m.Args = append(m.Args[:0], value.Function(int(fn)))
	for _, slot := range m.Program.Funcs[fn].Captures {
		m.Args = append(m.Args, m.Variables[slot].Value)
	}
	m.stampHeap()
	made, err := m.Env.NewClosure(m.Args)
	if err == nil {
		*r = made
	}
	return err
}

func (m *State) takeArgs(slot, count int32) {
	m.Args = m.Args[:0]
	for i := range count {
		m.Args = append(m.Args, m.Operands[slot+i].Value)
	}
}

// stampHeap tells the heap which step makes the next containers. The steps of an
// evaluation are not the program's, so all that it makes has the step it began at.
func (m *State) stampHeap() {
	if !m.Evaluating() {
		m.Env.Step = m.Step
	}
}

// Heap returns the heap, ready to make the present step's containers.
func (m *State) Heap() *value.Heap {
	m.stampHeap()
	return &m.Env.Heap
}

// Apply gives Args to a primitive. An event is reported as coming from PC.
func (m *State) Apply(operation rules.Operation) (value.Value, error) {
	m.stampHeap()
	v, err := operation(&m.Env, m.Args)
	m.ReportChanges()
	return v, err
}

// ReportChanges makes events, coming from PC, of the writes that the heap has noted.
func (m *State) ReportChanges() {
	if len(m.Env.Changes) > 0 {
		m.reportChanges()
	}
}

func (m *State) branch(in *bytecode.Instr, guard value.Value) (err error) {
	holds := guard.Bool()
	if !guard.IsBool() {
		holds, err = m.Language.Test(guard, rules.Guard(in.Count))
	}
	if err != nil {
		return err
	}
	if m.OnGuard != nil {
		m.OnGuard(holds)
	}
	if m.Wants(GuardDecided) {
		m.emit(Event{Kind: GuardDecided, New: guard, Holds: holds})
	}
	m.reportJump(holds)
	m.PC++
	if holds == (in.Op == bytecode.JumpIfTrue) {
		m.PC = int(in.Arg)
	}
	return nil
}
