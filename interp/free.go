package interp

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// A FreeRead is a call's read of a variable that it has not bound, or not yet.
type FreeRead struct {
	Name     string
	Reader   FunctionID
	Supplier FunctionID // whose binding was found
	Value    Value
}

// FreeReads asks for those of some variables. Only the code that may make one is slowed.
type FreeReads struct {
	Names []string
	// Hear is called within the step that reads. It may inspect the machine, but not
	// evaluate on it.
	Hear func(FreeRead)
}

func (m *Machine) compileFreeReads(wanted FreeReads) machine.FreeReads {
	if len(wanted.Names) == 0 {
		return machine.FreeReads{}
	}
	return machine.FreeReads{
		Names: slices.Sorted(slices.Values(wanted.Names)),
		Hear: func(slot, reader, supplier int32, v value.Value) {
			wanted.Hear(FreeRead{m.state.Program.Variables[slot].Name, FunctionID(reader), FunctionID(supplier), m.wrap(v)})
		},
	}
}

// A FunctionID is the code of a function, or of the program. It means the same on a
// machine built from this one's Recipe.
type FunctionID int32

// Definition returns what a function is called, and where it is written. That is the zero
// Position for the program, and for a function that is not in its text.
func (m *Machine) Definition(f FunctionID) (name string, at parser.Position) {
	if f == 0 {
		return "program", at
	}
	fn := m.state.Program.Funcs[f]
	if fn.Source == m.Source() {
		at = fn.Source.Position(fn.Tree.Span.Start)
	}
	return cmp.Or(fn.Tree.Name, "anonymous"), at
}

// Encloses reports whether inner is written within outer. Every function is within the
// program, and none is within itself.
func (m *Machine) Encloses(outer, inner FunctionID) bool {
	return m.state.Program.Encloses(int(outer), int(inner))
}

// VariableNames returns those of all the program's variables, sorted.
func (m *Machine) VariableNames() []string {
	names := map[string]bool{}
	for _, fn := range m.functionsThatRun() {
		for _, slot := range fn.Locals {
			if v := m.state.Program.Variables[slot]; !v.Hidden {
				names[v.Name] = true
			}
		}
	}
	for _, name := range m.FreeNames() {
		names[name] = true
	}
	return slices.Sorted(maps.Keys(names))
}

// HasField reports whether some methods use a field of their object by this name.
func (m *Machine) HasField(name string) bool {
	return slices.ContainsFunc(m.state.Program.Variables, func(v bytecode.Variable) bool { return v.Field != nil && v.Name == name })
}

// FreeNames returns the variables that may have a FreeRead, sorted.
func (m *Machine) FreeNames() []string { return m.freeNames(func(int32) bool { return true }) }

// CapturableNames returns the FreeNames that depend on the caller: a function binds them,
// and its callees see that. Where scope is lexical there are none.
func (m *Machine) CapturableNames() []string {
	if !m.names.Inherits() {
		return nil
	}
	bound := map[int32]bool{}
	for index, fn := range m.functionsThatRun() {
		for _, slot := range fn.Locals {
			bound[slot] = bound[slot] || index > 0
		}
	}
	return m.freeNames(func(slot int32) bool { return bound[slot] })
}

func (m *Machine) freeNames(keep func(slot int32) bool) []string {
	p := m.state.Program
	names := map[string]bool{}
	for index := range m.functionsThatRun() {
		for _, pc := range p.FreeLoads(index) {
			if slot := p.Code[pc].Arg; keep(slot) {
				names[p.Variables[slot].Name] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// functionsThatRun yields the program and every function that is not built in. It leaves
// out the debugger's expressions, but not the functions in them, which an edit may keep.
func (m *Machine) functionsThatRun() iter.Seq2[int, *bytecode.Func] {
	return func(yield func(int, *bytecode.Func) bool) {
		for index, fn := range m.state.Program.Funcs {
			if !fn.Builtin && !m.state.Program.IsExpression(index) && !yield(index, fn) {
				return
			}
		}
	}
}
