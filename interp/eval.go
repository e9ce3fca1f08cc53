package interp

import (
	"errors"
	"math"

	"hbdbg/interp/internal/value"
)

// ErrBudget is the error of an evaluation that used up its steps.
var ErrBudget = errors.New("it did not finish")

// An Expr is an expression compiled for [Machine.Evaluate].
type Expr struct{ fn int32 }

type exprKey struct {
	text string
	site Site
}

// Compile compiles text as an expression written at a site. A syntax error is
// a parser.Diagnostics.
func (m *Machine) Compile(text string, site Site) (*Expr, error) {
	key := exprKey{text: text}
	if m.lexical {
		key.site = site
	}
	if e := m.compiled[key]; e != nil {
		return e, nil
	}
	src, tree, err := m.parseAt(text, int(site))
	if err != nil {
		return nil, err
	}
	m.compiled[key] = &Expr{m.compile(src, tree)}
	return m.compiled[key], nil
}

// Evaluate runs e for at most budget steps, seeing what the call at level
// sees. It leaves no trace: writes are undone and output is dropped. An
// exception is returned as an *Exception.
func (m *Machine) Evaluate(e *Expr, level int, budget int64) (Value, error) {
	made := m.env.Made
	m.env.BeginTrial()
	v, err := m.runAside(e, level, budget, false)
	v = m.env.EndTrial(v)
	m.env.Made = made
	return m.wrap(v), err
}

// Perform is Evaluate for a value that is to be given to the program: its
// writes to containers stay, and it has no limits. e must be known to finish.
func (m *Machine) Perform(e *Expr, level int) (Value, error) {
	writes, interrupt := m.traps.writes, m.env.Interrupt
	m.env.Interrupt = nil
	v, err := m.runAside(e, level, math.MaxInt64, true)
	m.traps.writes, m.env.Interrupt = writes, interrupt
	return m.wrap(v), err
}

// runAside runs e in a frame on top of the program's, and takes it off again.
func (m *Machine) runAside(e *Expr, level int, budget int64, unlimited bool) (value.Value, error) {
	saved, returned, limit := m.control, m.returned, m.env.Limit
	live := int32(len(m.liveOperands()))
	m.env.Limit, m.env.Step = m.memoryLimit, m.step
	if unlimited {
		m.env.Limit = 0
	}
	m.hideCallsAbove(level)
	m.aside, m.floor, m.thrown, m.result = true, len(m.frames), nil, value.Value{}
	m.enter(e.fn, live)

	result, err := m.finish(budget)

	for len(m.frames) > m.floor+1 {
		m.leaveCall()
	}
	m.leave(live)
	m.aside, m.floor, m.control, m.returned, m.env.Limit = false, 0, saved, returned, limit
	m.showCallsAbove(level)
	return result, err
}

// finish heeds an interrupt only between slices, so that pausing the program
// never cuts short a quick breakpoint condition.
func (m *Machine) finish(budget int64) (value.Value, error) {
	const slice = 200_000
	for start := m.step; m.step-start < budget; {
		switch outcome, err := m.run(Limits{Steps: min(slice, budget-(m.step-start))}); {
		case err != nil:
			return value.Value{}, err
		case outcome == Ended:
			return m.result, nil
		case outcome == Failed:
			return value.Value{}, m.thrown
		case m.env.Interrupted():
			return value.Value{}, value.ErrInterrupted
		}
	}
	return value.Value{}, ErrBudget
}

// hideCallsAbove gives the variables the values they had before the calls
// above level began, keeping the newer ones in the trail meanwhile.
func (m *Machine) hideCallsAbove(level int) {
	for l := len(m.frames) - 1; l > level; l-- {
		m.swapLocals(l)
	}
}

func (m *Machine) showCallsAbove(level int) {
	for l := level + 1; l < len(m.frames); l++ {
		m.swapLocals(l)
	}
}

func (m *Machine) swapLocals(level int) {
	base := m.scopeIndex().bases[level] + int(m.program.Code[m.frames[level].call].Slot)
	for i, slot := range m.funcAt(level).Locals {
		m.variables[slot], m.trail[base+i] = m.trail[base+i], m.variables[slot]
	}
}
