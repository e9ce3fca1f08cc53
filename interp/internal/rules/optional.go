package rules

import (
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// An Expander is a Language that has macros.
type Expander interface {
	// Expand returns a program as its macros rewrite it.
	Expand(src *parser.Source) (string, error)
}

// A Dispatcher is a Language whose values have methods.
type Dispatcher interface {
	// Methods returns those of v, sorted, each with the sign that goes before it.
	Methods(v value.Value) []string
}

// An Inspector is a Language in which people see a container's items otherwise
// than they are kept, such as a chain of pairs as a list.
type Inspector interface {
	// Len returns how many items a container shows.
	Len(container value.Value) int
	// At returns the nth of them.
	At(container value.Value, n int) (value.Key, value.Value)
	// Get returns the item under key, or the zero Value.
	Get(container value.Value, key value.Key) value.Value
	// Holder returns the container that keeps an item that exists, and its key
	// there. For a list that is one of its pairs.
	Holder(container value.Value, key value.Key) (value.Value, value.Key)
	// Immutable reports whether no item of container can be written.
	Immutable(container value.Value) bool
}

// A TypeChecker is a Language whose variables may be declared with a type.
type TypeChecker interface {
	// Misfit returns the declared type of a variable, if v does not fit it.
	Misfit(env *Env, variable *parser.Variable, v value.Value) (declared string, misfit bool)
}
