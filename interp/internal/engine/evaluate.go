package engine

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/dustin/go-humanize/english"

	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
)

// The errors of an evaluation that used up its budget, and did so by its work.
var (
	ErrBudget = errors.New("it did not finish")
	ErrWork   = fmt.Errorf("%w: it copied or compared too much", ErrBudget)
)

// workPerStep is how many bytes an evaluation may allocate, copy or compare for
// each step of its budget. That takes about as long as a step.
const workPerStep = 100

// An Expression is text typed in the debugger, and where.
type Expression struct {
	Text   string
	PC     int
	Params string // separated by spaces
}

// Compile returns the function of an expression.
func (e *Engine) Compile(x Expression) (int32, error) {
	x.PC = e.Names.Context(x.PC)
	if fn, ok := e.compiled[x]; ok {
		return fn, nil
	}
	src, tree, err := e.Names.Parse(x.Text, x.PC, strings.Fields(x.Params))
	if err != nil {
		return 0, err
	}
	e.compiled[x] = e.add(src, tree)
	e.expressions = append(e.expressions, x)
	return e.compiled[x], nil
}

// Evaluate runs an expression's function for at most budget steps, seeing what the
// call at level sees. It leaves no trace.
func (e *Engine) Evaluate(fn int32, level int, budget int64, args []value.Value) (value.Value, error) {
	heap := &e.State.Env.Heap
	heap.BeginTrial()
	v, _, err := e.evaluate(fn, level, Limits{Steps: budget}, args)
	return heap.UndoTrial(v), err
}

// Perform is Evaluate with no limits, whose writes to containers stay. No listener
// hears of them.
func (e *Engine) Perform(fn int32, level int) (value.Value, error) {
	heap := &e.State.Env.Heap
	interrupt := heap.Interrupt
	heap.Interrupt = nil
	v, _, err := e.evaluate(fn, level, Limits{Steps: math.MaxInt64, Replay: true}, nil)
	heap.Interrupt = interrupt
	return v, err
}

// evaluate runs fn in a frame on top of the program's, and takes it off again. It
// returns what fn assigned to the program's variables, having undone that.
func (e *Engine) evaluate(fn int32, level int, limits Limits, args []value.Value) (value.Value, []machine.Assignment, error) {
	m := e.State
	if params := len(m.Program.Funcs[fn].Tree.Params); params != len(args) {
		return value.Value{}, nil, fmt.Errorf("the expression has %s, and was given %s", english.Plural(params, "parameter", ""), english.Plural(len(args), "value", ""))
	}
	outerLimit := m.Env.Limit
	e.limitMemory(limits)
	m.BeginEvaluation(fn, level, args)
	v, err := e.finish(limits.Steps)
	assigned := m.EndEvaluation()
	m.Env.Limit = outerLimit
	return v, assigned, err
}

// finish heeds an interrupt only between slices, so that pausing the program
// never cuts short a quick breakpoint condition. Whether the budget suffices does
// not depend on where the slices end, so a replay agrees.
func (e *Engine) finish(budget int64) (value.Value, error) {
	const slice = 200_000
	m := e.State
	budget = min(budget, 1<<50)
	lastStep := m.Step + budget
	workLimit := m.Env.Work + budget*workPerStep
	for m.Step < lastStep {
		outcome, err := e.run(Limits{Steps: min(slice, lastStep-m.Step)}, min(workLimit, m.Env.Work+workPerRun))
		switch {
		case err != nil:
			return value.Value{}, err
		case m.Env.Work > workLimit:
			return value.Value{}, ErrWork
		case outcome == Ended:
			return m.Result, nil
		case outcome == Failed:
			return value.Value{}, m.Thrown
		case m.Env.Interrupted():
			return value.Value{}, value.ErrInterrupted
		}
	}
	return value.Value{}, ErrBudget
}
