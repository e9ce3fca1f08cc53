package interp

import (
	"errors"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

// Limits bound one call of [Machine.Run].
type Limits struct {
	Steps int64 // run at most this many
	Depth int   // stop once fewer frames than this remain, or a tail call replaces the last of them
	// Replay lifts the memory limit, for steps that have been run before.
	Replay bool
}

// An Outcome is why [Machine.Run] returned.
type Outcome uint8

// After the last three outcomes the step is still to be run, and Run tries it
// again.
const (
	Yielded     Outcome = iota // the steps were used up, or were slow enough to report back early
	Hooked                     // a trap fired, or Limits.Depth was reached
	Ended                      // the program has its result
	Failed                     // an exception has nothing to catch it
	WantsInput                 // the Console has no line yet
	OutOfMemory                // the step would pass the memory limit
	Interrupted                // see InterruptOn
)

// workPerRun is how many bytes a Run may move before it yields.
const workPerRun = 32 << 20

// Run runs at least one step, if it can, and returns why it stopped. Whatever
// the outcome, traps may have fired on the last step.
func (m *Machine) Run(limits Limits) Outcome {
	m.traps.writes, m.returned, m.scopes = m.traps.writes[:0], Returned{}, nil
	m.env.Limit = m.memoryLimit
	if limits.Replay {
		m.env.Limit = 0
	}
	if outcome, over := m.over(); over {
		return outcome
	}
	outcome, _ := m.run(limits)
	return outcome
}

func (m *Machine) over() (Outcome, bool) {
	if m.thrown != nil && m.thrown.Uncaught {
		return Failed, true
	}
	return Ended, !m.result.IsNone()
}

// fuseFrom is the least budget that fused code is used for.
const fuseFrom = 4

// run is the machine's loop. Its error is what a built-in refused with.
func (m *Machine) run(limits Limits) (Outcome, error) {
	start := m.step
	last := start + min(limits.Steps, 1<<62)
	workLimit := m.env.Work + workPerRun
	flown := false // fused code has just given up here
	for m.step < last {
		from := m.step
		var in *fused
		if !flown && limits.Steps >= fuseFrom && m.thrown == nil && len(m.traps.writes) == 0 && !m.left(limits.Depth, start) {
			in = m.entry()
		}
		if flown = in != nil; flown {
			m.fly(in, last, limits.Depth, workLimit)
		} else if err := m.plain(); err != nil {
			return refusal(err), err
		}
		if m.step == from || flown && m.MidStep() {
			continue
		}
		if outcome, over := m.over(); over {
			return outcome, nil
		}
		switch {
		case m.left(limits.Depth, start) || m.trapped():
			return Hooked, nil
		case m.env.Interrupted() && !m.aside:
			return Interrupted, nil
		case m.env.Work > workLimit:
			return Yielded, nil
		}
	}
	return Yielded, nil
}

// left reports whether the call that had depth frames at step start is over.
func (m *Machine) left(depth int, start int64) bool {
	if depth < len(m.frames) {
		return false
	}
	return depth > len(m.frames) || m.frames[depth-1].replaced > 0 && m.frames[depth-1].entered >= start
}

// plain runs one plain instruction, and counts the step if that ends it.
func (m *Machine) plain() error {
	err := m.execute()
	if err != nil && !m.throw(err) {
		return err
	}
	if err != nil || !m.result.IsNone() || m.program.Code[m.pc].Starts {
		m.step++
	}
	return nil
}

func refusal(err error) Outcome {
	switch {
	case errors.Is(err, value.ErrMemory):
		return OutOfMemory
	case errors.Is(err, value.ErrInterrupted):
		return Interrupted
	}
	return WantsInput
}

// execute runs one plain instruction, or unwinds to a handler. If it fails,
// nothing has changed.
func (m *Machine) execute() error {
	if m.thrown != nil {
		m.unwind()
		return nil
	}
	in := &m.program.Code[m.pc]
	r := &m.operands[in.Slot].Value
	switch in.Op {
	case bytecode.Nop:
	case bytecode.Const:
		*r = m.program.Constants[in.Arg]
	case bytecode.Load:
		if err := m.load(r, in.Arg, m.variables[in.Arg].Value); err != nil {
			return err
		}
	case bytecode.Declare:
		m.variables[in.Arg] = register{}
	case bytecode.Store:
		if m.traps.variables[in.Arg] {
			m.noteStore(in.Arg, *r)
		}
		m.variables[in.Arg] = register{*r, true}
	case bytecode.Apply:
		m.takeArgs(in.Slot, in.Count)
		v, err := m.apply(m.pc)
		if err != nil {
			return err
		}
		*r = v
	case bytecode.Jump:
		m.pc = int(in.Arg)
		return nil
	case bytecode.JumpIfFalse, bytecode.JumpIfTrue:
		return m.branch(in, *r)
	case bytecode.Callable:
		if err := m.checkCallable(*r, int(in.Count)); err != nil {
			return err
		}
	case bytecode.Call, bytecode.TailCall:
		return m.call(in)
	case bytecode.Return:
		m.ret(*r)
		return nil
	case bytecode.End:
		m.result = *r
		return nil
	default:
		if err := m.executeLexical(in, r); err != nil {
			return err
		}
	}
	m.pc++
	return nil
}

// load puts v, which is the variable in slot, in r.
func (m *Machine) load(r *value.Value, slot int32, v value.Value) (err error) {
	if v.IsNone() {
		v, err = m.language.Undefined(m.program.Variables[slot].Name)
	}
	if err == nil {
		*r = v
	}
	return err
}

func (m *Machine) takeArgs(slot, count int32) {
	m.args = m.args[:0]
	for i := range count {
		m.args = append(m.args, m.operands[slot+i].Value)
	}
}

// dateHeap dates what is made next. An Expr's steps are not the program's.
func (m *Machine) dateHeap() {
	if !m.aside {
		m.env.Step = m.step
	}
}

// apply gives m.args to the primitive of the instruction at pc.
func (m *Machine) apply(pc int) (value.Value, error) {
	m.dateHeap()
	v, err := m.program.Primitives[m.program.Code[pc].Arg].Apply(&m.env, m.args)
	if len(m.env.Writes) > 0 {
		m.pc = pc
		m.noteItemWrites()
	}
	return v, err
}

func (m *Machine) branch(in *bytecode.Instr, guard value.Value) error {
	holds := guard.Bool()
	if !guard.IsBool() {
		var err error
		if holds, err = m.language.Test(guard, rules.Guard(in.Count)); err != nil {
			return err
		}
	}
	m.pc++
	if holds == (in.Op == bytecode.JumpIfTrue) {
		m.pc = int(in.Arg)
	}
	return nil
}
