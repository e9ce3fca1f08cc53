// Package engine drives a machine. It chooses between plain and fused code, stops
// at traps and limits, and runs the expressions and edits of a debugger.
package engine

import (
	"slices"

	"hbdbg/interp/internal/fused"
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/names"
	"hbdbg/interp/internal/rules"
	"hbdbg/parser"
)

// An Engine runs one program.
type Engine struct {
	State *machine.State
	Fused *fused.Code
	Names *names.Resolver

	memoryLimit int64
	compiled    map[Expression]int32
	expressions []Expression // in the order compiled
}

// New compiles a program and runs it up to its first point, which is step 0.
func New(src *parser.Source, language rules.Language, console machine.Console, memoryLimit int64, traps machine.Traps) (*Engine, error) {
	tree, err := language.Parse(src)
	if err != nil {
		return nil, err
	}
	m := machine.New(language, console)
	e := &Engine{State: m, Fused: fused.New(m), memoryLimit: memoryLimit, compiled: map[Expression]int32{}}
	m.IsFalse = e.Fused.IsFalse
	e.add(src, tree)
	e.Names = names.New(m)
	e.Listen(traps)
	if m.Program.Code[0].Starts {
		m.Step = 0
	} else {
		e.Run(Limits{Steps: 1})
	}
	return e, nil
}

// MemoryLimit returns how many bytes of data the program may hold.
func (e *Engine) MemoryLimit() int64 { return e.memoryLimit }

// add compiles a unit, and returns its function.
func (e *Engine) add(src *parser.Source, unit *parser.Function) int32 {
	index := e.State.Program.Compile(src, unit)
	moved := e.State.FitProgram()
	e.Fused.FitProgram(moved)
	return int32(index)
}

// Listen replaces the traps, and keeps t's slices.
func (e *Engine) Listen(t machine.Traps) {
	if e.State.Listen(t) {
		e.Fused.TrapsChanged()
	}
}

// Expressions returns all that have been compiled. Another engine that compiles
// them in this order has the same code, and so can restore this one's snapshots.
func (e *Engine) Expressions() []Expression { return slices.Clip(e.expressions) }
