package machine

import (
	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
)

// MaxCalls is how deep calls may nest.
const MaxCalls = 1_000_000

// What a register and a frame cost against the memory limit.
const (
	registerSize = 24
	frameSize    = 32
)

// Returned is what a call gave back. The zero Returned stands for none.
type Returned struct {
	Function string
	Value    value.Value
	step     int64
}

func (m *State) checkCallable(callee value.Value, args int) error {
	if !callee.IsCallable() {
		return m.Language.BadCall(&m.Env, callee, nil, args)
	}
	if fn := m.FuncOf(callee); fn.Params != args && fn.Params != bytecode.AnyCount {
		return m.Language.BadCall(&m.Env, callee, fn.Tree, args)
	}
	return nil
}

func (m *State) call(in *bytecode.Instr) error {
	callee := m.Operands[in.Slot].Value
	if err := m.checkCallable(callee, int(in.Count)); err != nil {
		return err
	}
	index, cells := callee.Code()
	fn := m.Program.Funcs[index]
	replaces := in.Op == bytecode.TailCall && fn.ReplacesCaller()
	if len(m.Frames) > MaxCalls && !replaces {
		return m.Language.Overflow()
	}
	if err := m.gather(in, fn, replaces); err != nil {
		return err
	}
	if m.Wants(Called) {
		m.emit(Event{Kind: Called, New: callee})
	}
	if replaces {
		m.Replace(int32(index))
	} else {
		m.Enter(int32(index), in.Slot)
	}
	for i, v := range append(m.Args, cells...) {
		m.Variables[fn.Locals[i]].Set(v)
	}
	return nil
}

// gather puts the values of fn's parameters in Args, and accounts for the
// memory that the call takes.
func (m *State) gather(in *bytecode.Instr, fn *bytecode.Func, replaces bool) error {
	m.takeArgs(in.Slot+1, in.Count)
	if m.OutgrowsSaved(fn, in.Slot, replaces) {
		if err := m.Env.Reserve(registerSize * int64(cap(m.Saved)/4)); err != nil {
			return err
		}
	}
	if fn.Params != bytecode.AnyCount {
		return nil
	}
	m.stampHeap()
	all, err := m.Env.NewArray(m.Args)
	m.Args = append(m.Args[:0], all)
	return err
}

// OutgrowsSaved reports whether a call of fn needs more room in Saved.
func (m *State) OutgrowsSaved(fn *bytecode.Func, operands int32, replaces bool) bool {
	kept := len(m.Saved) + int(operands)
	if replaces {
		kept = len(m.Saved) - len(m.FuncAt(m.Top()).Locals)
	}
	return kept+len(fn.Locals) > cap(m.Saved)
}

// Enter opens a frame for a call at PC, keeping the caller's first operands.
func (m *State) Enter(fn, operands int32) {
	m.Frames = append(m.Frames, Frame{Func: fn, Call: int32(m.PC), Entered: m.Step})
	m.Saved = append(m.Saved, m.Operands[:operands]...)
	m.saveLocals()
}

// Replace gives the top frame to another function.
func (m *State) Replace(fn int32) {
	m.restoreLocals()
	m.Frames[m.Top()].Replace(fn, m.Step)
	m.saveLocals()
}

func (m *State) saveLocals() {
	fn := m.FuncAt(m.Top())
	for _, slot := range fn.Locals {
		m.Saved = append(m.Saved, m.Variables[slot])
		m.Variables[slot].Bound = false
	}
	m.PC = fn.Entry
}

func (m *State) restoreLocals() {
	m.keepTopFrame()
	locals := m.FuncAt(m.Top()).Locals
	base := len(m.Saved) - len(locals)
	for i, slot := range locals {
		m.Variables[slot] = m.Saved[base+i]
	}
	m.Saved = m.Saved[:base]
}

// leave undoes Enter.
func (m *State) leave(operands int32) {
	m.restoreLocals()
	base := len(m.Saved) - int(operands)
	copy(m.Operands[:operands], m.Saved[base:])
	m.Saved = m.Saved[:base]
	m.PC = int(m.Frames[m.Top()].Call)
	m.Frames = m.Frames[:m.Top()]
}

// leaveCall leaves a frame that a Call instruction made, and returns the
// operand that awaits its result.
func (m *State) leaveCall() int32 {
	slot := m.Program.Code[m.Frames[m.Top()].Call].Slot
	m.leave(slot)
	return slot
}

func (m *State) ret(result value.Value) {
	m.Returned = Returned{m.NameAt(m.Top()), result, m.Step}
	if m.Wants(CallReturned) {
		m.emit(Event{Kind: CallReturned, New: result, Text: m.Returned.Function})
	}
	slot := m.leaveCall()
	m.Operands[slot].Value = result
	m.PC++
}
