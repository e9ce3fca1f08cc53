package interp

import (
	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
)

// What a register and a frame cost against the memory limit.
const (
	registerSize = 24
	frameSize    = 16
)

func (m *Machine) checkCallable(callee value.Value, args int) error {
	if callee.Kind() != value.KindFunction {
		return m.language.BadCall(&m.env, callee, nil, args)
	}
	if fn := m.program.Funcs[callee.Function()]; fn.Params != args {
		return m.language.BadCall(&m.env, callee, fn.Tree, args)
	}
	return nil
}

func (m *Machine) call(in *bytecode.Instr) error {
	if len(m.frames) > maxCalls {
		return m.language.Overflow()
	}
	index := int32(m.operands[in.Slot].Function())
	fn := m.program.Funcs[index]
	if len(m.trail)+int(in.Slot)+len(fn.Locals) > cap(m.trail) {
		if err := m.env.Reserve(registerSize * int64(cap(m.trail)/4)); err != nil {
			return err
		}
	}
	m.enter(index, in.Slot)
	for i, slot := range fn.Locals[:fn.Params] {
		m.variables[slot] = register{m.operands[int(in.Slot)+1+i].Value, true}
	}
	return nil
}

// enter opens a frame, keeping the caller's first operands.
func (m *Machine) enter(index, operands int32) {
	fn := m.program.Funcs[index]
	m.frames = append(m.frames, frame{fn: index, call: int32(m.pc), entered: m.step})
	m.trail = append(m.trail, m.operands[:operands]...)
	for _, slot := range fn.Locals {
		m.trail = append(m.trail, m.variables[slot])
		m.variables[slot].bound = false
	}
	m.pc = fn.Entry
}

// leave undoes enter.
func (m *Machine) leave(operands int32) {
	top := m.frames[len(m.frames)-1]
	locals := m.program.Funcs[top.fn].Locals
	base := len(m.trail) - len(locals)
	for i, slot := range locals {
		m.variables[slot] = m.trail[base+i]
	}
	base -= int(operands)
	copy(m.operands[:operands], m.trail[base:])
	m.frames, m.trail, m.pc = m.frames[:len(m.frames)-1], m.trail[:base], int(top.call)
}

// leaveCall leaves a frame that a Call instruction made, and returns the
// operand that awaits its result.
func (m *Machine) leaveCall() int32 {
	slot := m.program.Code[m.frames[len(m.frames)-1].call].Slot
	m.leave(slot)
	return slot
}

func (m *Machine) ret(result value.Value) {
	m.returned = Returned{m.nameAt(len(m.frames) - 1), m.wrap(result)}
	m.operands[m.leaveCall()].Value = result
	m.pc++
}

// Returned is what a call gave back.
type Returned struct {
	Function string
	Value    Value
}

// Returned reports the return that made the last Run stop for Limits.Depth.
// There is none if an exception ended the call.
func (m *Machine) Returned() (Returned, bool) { return m.returned, m.returned.Function != "" }

// funcAt returns the function of the call at level.
func (m *Machine) funcAt(level int) *bytecode.Func { return m.program.Funcs[m.frames[level].fn] }

// pcAt returns the instruction that the call at level is waiting on.
func (m *Machine) pcAt(level int) int {
	if level == len(m.frames)-1 {
		return m.pc
	}
	return int(m.frames[level+1].call)
}
