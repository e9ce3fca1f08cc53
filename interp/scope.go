package interp

import (
	"slices"

	"hbdbg/interp/internal/names"
	"hbdbg/parser"
)

// A Binding is one call's variable.
type Binding struct {
	Name  string
	Path  string // what Lookup finds it by: Name, or NAME@N if that means another
	Value Value  // not Valid until the call has assigned it
	Place Place
	// Home is the variable of the call. It differs from Place if closures share the
	// variable: each time that its scope is entered makes a new Place.
	Home     Place
	Shadowed bool              // a later call, or an inner scope, binds the same name
	Captured bool              // the call has it from its closure
	Macro    *parser.Expansion // the macro use that made it up, if one did
	// Container is set if the variable is a name for an item, as an object's field is in
	// its methods. It is the Path of the variable whose value has the item, under Index.
	Container string
	Index     Value
}

func (m *Machine) binding(b names.Binding) Binding {
	return Binding{
		Name: b.Name, Path: b.Path, Value: m.wrap(b.Value), Place: Place{b.Place}, Home: Place{b.Home},
		Shadowed: b.Shadowed, Captured: b.Captured, Macro: b.Macro, Container: b.Container, Index: m.wrap(b.Index),
	}
}

// Bindings returns the variables that the call at level has bound.
func (m *Machine) Bindings(level int) []Binding { return convert(m.names.Bindings(level), m.binding) }

// Lookup returns the binding that a read of name finds at level. If there is
// none yet, it returns the one that the nearest call is going to make, with a
// Value that is not Valid. It reports false if there is no such name there.
func (m *Machine) Lookup(level int, name string) (Binding, bool) {
	b, ok := m.names.Lookup(level, name)
	return m.binding(b), ok
}

// Names returns the variables that have a value at level, sorted.
func (m *Machine) Names(level int) []string { return m.names.Names(level) }

// Builtins returns the built-ins and macros that an expression can use, sorted.
func (m *Machine) Builtins() []string {
	return slices.Sorted(slices.Values(m.state.Language.Builtins()))
}

// Reading returns the binding that the next step reads, if it reads one.
func (m *Machine) Reading() (Place, bool) {
	b, ok := m.names.Reading()
	return Place{b.Place}, ok
}

// Mentions returns the first few variables, each once, that the function at
// level names within span, and that it has now.
func (m *Machine) Mentions(level int, span parser.Span) []Binding {
	return convert(m.names.Mentions(level, span), m.binding)
}

// Reads is Mentions without the variables that span only assigns.
func (m *Machine) Reads(level int, span parser.Span) []Binding {
	return convert(m.names.Reads(level, span), m.binding)
}
