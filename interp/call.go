package interp

import (
	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
)

// What a register and a frame cost against the memory limit.
const (
	registerSize = 24
	frameSize    = 24
)

func (m *Machine) checkCallable(callee value.Value, args int) error {
	if !callee.IsCallable() {
		return m.language.BadCall(&m.env, callee, nil, args)
	}
	if fn := m.funcOf(callee); fn.Params != args && fn.Params != bytecode.AnyCount {
		return m.language.BadCall(&m.env, callee, fn.Tree, args)
	}
	return nil
}

func (m *Machine) funcOf(callable value.Value) *bytecode.Func {
	index, _ := callable.Code()
	return m.program.Funcs[index]
}

func (m *Machine) call(in *bytecode.Instr) error {
	callee := m.operands[in.Slot].Value
	if err := m.checkCallable(callee, int(in.Count)); err != nil {
		return err
	}
	index, cells := callee.Code()
	fn := m.program.Funcs[index]
	replaces := in.Op == bytecode.TailCall && takesOver(fn)
	if len(m.frames) > maxCalls && !replaces {
		return m.language.Overflow()
	}
	if err := m.gather(in, fn, replaces); err != nil {
		return err
	}
	if replaces {
		m.replace(int32(index))
	} else {
		m.enter(int32(index), in.Slot)
	}
	for i, v := range append(m.args, cells...) {
		m.variables[fn.Locals[i]].set(v)
	}
	return nil
}

// takesOver reports whether a tail call of fn replaces its caller. A built-in
// leaves that frame, to show where it was called, unless it may be part of a
// chain of tail calls.
func takesOver(fn *bytecode.Func) bool { return !fn.Builtin || fn.Forwards }

// gather puts the values of fn's parameters in m.args, and accounts for the
// memory that the call takes.
func (m *Machine) gather(in *bytecode.Instr, fn *bytecode.Func, replaces bool) error {
	m.takeArgs(in.Slot+1, in.Count)
	if m.outgrowsTrail(fn, in.Slot, replaces) {
		if err := m.env.Reserve(registerSize * int64(cap(m.trail)/4)); err != nil {
			return err
		}
	}
	if fn.Params != bytecode.AnyCount {
		return nil
	}
	m.dateHeap()
	all, err := m.env.NewArray(m.args)
	m.args = append(m.args[:0], all)
	return err
}

// outgrowsTrail reports whether a call of fn needs a larger trail.
func (m *Machine) outgrowsTrail(fn *bytecode.Func, operands int32, replaces bool) bool {
	kept := len(m.trail) + int(operands)
	if replaces {
		kept = len(m.trail) - len(m.funcAt(len(m.frames)-1).Locals)
	}
	return kept+len(fn.Locals) > cap(m.trail)
}

// enter opens a frame, keeping the caller's first operands.
func (m *Machine) enter(index, operands int32) {
	m.frames = append(m.frames, frame{fn: index, call: int32(m.pc), entered: m.step})
	m.trail = append(m.trail, m.operands[:operands]...)
	m.saveLocals()
}

// replace gives the top frame to another function.
func (m *Machine) replace(index int32) {
	m.restoreLocals()
	top := &m.frames[len(m.frames)-1]
	top.fn, top.entered, top.replaced = index, m.step, top.replaced+1
	m.saveLocals()
}

func (m *Machine) saveLocals() {
	fn := m.funcAt(len(m.frames) - 1)
	for _, slot := range fn.Locals {
		m.trail = append(m.trail, m.variables[slot])
		m.variables[slot].bound = false
	}
	m.pc = fn.Entry
}

func (m *Machine) restoreLocals() {
	locals := m.funcAt(len(m.frames) - 1).Locals
	base := len(m.trail) - len(locals)
	for i, slot := range locals {
		m.variables[slot] = m.trail[base+i]
	}
	m.trail = m.trail[:base]
}

// leave undoes enter.
func (m *Machine) leave(operands int32) {
	m.restoreLocals()
	top, base := len(m.frames)-1, len(m.trail)-int(operands)
	copy(m.operands[:operands], m.trail[base:])
	m.frames, m.trail, m.pc = m.frames[:top], m.trail[:base], int(m.frames[top].call)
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
