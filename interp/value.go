package interp

import (
	"errors"

	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/show"
	"hbdbg/interp/internal/value"
)

// A Value is a value of the running program. A container shows its present
// contents, so a Value is good only until the machine runs or is restored.
// The zero Value stands for none.
type Value struct {
	v value.Value
	m *Machine
}

// A Key selects an item of a container.
type Key struct{ key value.Key }

// Index returns the position that k selects, unless it selects by name.
func (k Key) Index() (int, bool) { return k.key.Index, !k.key.Named }

// IndexKey returns the key that selects by position.
func IndexKey(index int) Key { return Key{value.Key{Index: index}} }

func (m *Machine) wrap(v value.Value) Value { return Value{v, m} }

// Valid reports whether there is a value.
func (v Value) Valid() bool { return !v.v.IsNone() }

// Text returns v on one printable line of at most width characters. It takes
// time in proportion to width, however large v is.
func (v Value) Text(width int) string {
	if !v.Valid() {
		return ""
	}
	return v.m.viewer.Text(v.v, width)
}

// Unquoted is Text, except that a string is given without quotes.
func (v Value) Unquoted(width int) string {
	if v.v.Kind() == value.KindString {
		return value.Cut(show.OneLine(value.Cut(v.v.Text(), width)), width)
	}
	return v.Text(width)
}

// Contrast returns the Text of v and of w, but leaves out as much of a beginning
// that they share as it takes to show where they differ.
func (v Value) Contrast(w Value, width int) (vText, wText string) {
	if !v.Valid() || !w.Valid() {
		return v.Text(width), w.Text(width)
	}
	return v.m.viewer.Contrast(v.v, w.v, width)
}

// Type names v's type in its language.
func (v Value) Type() string {
	if !v.Valid() {
		return ""
	}
	return v.m.state.Language.TypeName(v.v)
}

// Methods returns v's methods, sorted, each as it follows v: ".push".
func (v Value) Methods() []string {
	if !v.Valid() {
		return nil
	}
	if language, ok := v.m.state.Language.(rules.Dispatcher); ok {
		return language.Methods(v.v)
	}
	return nil
}

// IsBool reports whether v is true or false.
func (v Value) IsBool() bool { return v.v.IsBool() }

// IsUnit reports whether v is the value of an expression that has none.
func (v Value) IsUnit() bool { return v.v.Kind() == value.KindUnit }

// IsFunction reports whether v can be called.
func (v Value) IsFunction() bool { return v.v.IsCallable() }

// FunctionName returns the name of a function, or "" if v is none or has none.
func (v Value) FunctionName() string {
	if !v.IsFunction() {
		return ""
	}
	return v.m.state.FuncOf(v.v).Tree.Name
}

// Params returns the names of a function's parameters.
func (v Value) Params() []string {
	if !v.IsFunction() {
		return nil
	}
	return show.Params(v.m.state.FuncOf(v.v).Tree)
}

// Same reports whether v and w are the same scalar, equal strings, or one
// container.
func (v Value) Same(w Value) bool { return value.Same(v.v, w.v) }

// Alike reports whether v and w have the same Text at every width. This is what it
// means for a value not to have changed.
func (v Value) Alike(w Value) bool {
	if !v.Valid() {
		return !w.Valid()
	}
	return v.m.viewer.Alike(v.v, w.v)
}

// Copy returns v as it is now, at every depth, for looking at later. Its containers
// are the Same as those they were copied from.
func (v Value) Copy() Value {
	if !v.v.IsContainer() {
		return v
	}
	return v.m.wrap(value.Capture([]value.Value{v.v}).Restore()[0])
}

var errNoValue = errors.New("there is no value")

// Holds reports whether v passes as the guard of an if. The error is the
// one that the if would throw.
func (v Value) Holds() (bool, error) {
	switch {
	case !v.Valid():
		return false, errNoValue
	case v.v.IsBool():
		return v.v.Bool(), nil
	}
	return v.m.state.Language.Test(v.v, rules.GuardIf)
}

// Len returns how many items a container has, and 0 for anything else.
func (v Value) Len() int {
	if !v.v.IsContainer() || v.IsFunction() {
		return 0
	}
	return v.m.viewer.Items().Len(v.v)
}

// At returns a container's nth item, in the order that Text shows them. It is not
// Valid if there is none.
func (v Value) At(n int) (Key, Value) {
	if n < 0 || n >= v.Len() {
		return Key{}, Value{}
	}
	key, item := v.m.viewer.Items().At(v.v, n)
	return Key{key}, v.m.wrap(item)
}

// Get returns the item under key, which is not Valid if there is none.
func (v Value) Get(key Key) Value {
	switch {
	case !v.v.IsContainer():
		return Value{}
	case v.v.Kind() == value.KindCell:
		return v.m.wrap(v.v.Unboxed())
	}
	return v.m.wrap(v.m.viewer.Items().Get(v.v, key.key))
}

// Key returns the key that index selects in v. It reports false if v cannot
// be indexed that way.
func (v Value) Key(index Value) (Key, bool) {
	if !v.Valid() || !index.Valid() {
		return Key{}, false
	}
	key, ok := v.m.state.Language.Key(&v.m.state.Env, v.v, index.v)
	return Key{key}, ok
}

// Label writes key as it would follow the name of the container v.
func (v Value) Label(key Key) string {
	if !v.Valid() {
		return ""
	}
	return show.OneLine(v.m.state.Language.Label(v.v, key.key))
}

// Place returns the place of one item of the container v.
func (v Value) Place(key Key) Place {
	if !v.v.IsContainer() {
		return Place{}
	}
	return Place{machine.ItemPlace(v.v, key.key)}
}

// Storage is Place for an item that exists, as events name it. The two differ for
// a list, each of whose items is kept in a pair of its own.
func (v Value) Storage(key Key) Place {
	if !v.Get(key).Valid() {
		return v.Place(key)
	}
	return Place{machine.ItemPlace(v.m.viewer.Items().Holder(v.v, key.key))}
}

// Contents returns the place that is all of v's items, if v is a container.
func (v Value) Contents() (Place, bool) {
	if !v.v.IsContainer() {
		return Place{}, false
	}
	return v.Place(Key{}).Contents(), true
}

// Immutable reports whether v's language lets no item of it be written.
func (v Value) Immutable() bool { return v.Valid() && v.m.viewer.Items().Immutable(v.v) }

// Awaits reports whether v has a place under key that has not been given a value yet.
func (v Value) Awaits(key Key) bool { return v.v.Kind() == value.KindStruct && !v.Get(key).Valid() }

// Accepts reports whether Set can write key in v: it has that item, or can be
// given it.
func (v Value) Accepts(key Key) bool {
	return !v.Immutable() && (v.Get(key).Valid() || v.v.Kind() == value.KindTable && key.key.Named)
}
