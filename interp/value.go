package interp

import (
	"strings"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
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

func (m *Machine) wrap(v value.Value) Value { return Value{v, m} }

// Valid reports whether there is a value.
func (v Value) Valid() bool { return !v.v.IsNone() }

// Text returns v on one printable line of at most width characters. It takes
// time in proportion to width, however large v is.
func (v Value) Text(width int) string {
	if !v.Valid() {
		return ""
	}
	layout := v.m.language.Display(&v.m.env)
	text := oneLine(value.Preview(v.v, layout, width))
	short := value.Cut(text, width)
	// A container that is cut keeps its closing bracket, so that it still reads
	// as one operand.
	if closing := layout(v.v, 0).Close; short != text && closing != "" && width > 2*len(closing)+1 {
		return value.Cut(text, width-len(closing)) + closing
	}
	return short
}

var lineBreaks = strings.NewReplacer("\n", `\n`, "\t", `\t`)

func oneLine(text string) string { return lineBreaks.Replace(parser.Printable(text)) }

// Unquoted is Text, except that a string is given without quotes.
func (v Value) Unquoted(width int) string {
	if v.v.Kind() == value.KindString {
		return value.Cut(oneLine(value.Cut(v.v.Text(), width)), width)
	}
	return v.Text(width)
}

// Type names v's type in its language.
func (v Value) Type() string {
	if !v.Valid() {
		return ""
	}
	return v.m.language.TypeName(v.v)
}

// IsFunction reports whether v can be called.
func (v Value) IsFunction() bool { return v.v.IsCallable() }

// Same reports whether v and w are the same scalar, equal strings, or one
// container.
func (v Value) Same(w Value) bool { return value.Same(v.v, w.v) }

// Holds reports whether v passes as the guard of an if. The error is the
// one that the if would throw.
func (v Value) Holds() (bool, error) {
	if v.v.IsBool() {
		return v.v.Bool(), nil
	}
	return v.m.language.Test(v.v, rules.GuardIf)
}

// Len returns how many items a container has, and 0 for anything else.
func (v Value) Len() int {
	if !v.v.IsContainer() || v.IsFunction() {
		return 0
	}
	if inspector, ok := v.m.language.(rules.Inspector); ok {
		return inspector.Len(v.v)
	}
	return len(v.v.Object().Items())
}

// At returns a container's nth item, in the order that Text shows them.
func (v Value) At(n int) (Key, Value) {
	if inspector, ok := v.m.language.(rules.Inspector); ok {
		key, item := inspector.At(v.v, n)
		return Key{key}, v.m.wrap(item)
	}
	key, item := v.v.Object().At(n)
	return Key{key}, v.m.wrap(item)
}

// Get returns the item under key, which is not Valid if there is none.
func (v Value) Get(key Key) Value {
	if !v.v.IsContainer() {
		return Value{}
	}
	if inspector, ok := v.m.language.(rules.Inspector); ok {
		return v.m.wrap(inspector.Get(v.v, key.key))
	}
	return v.m.wrap(v.v.Object().Get(key.key))
}

// Key returns the key that index selects in v. It reports false if v cannot
// be indexed that way.
func (v Value) Key(index Value) (Key, bool) {
	key, ok := v.m.language.Key(&v.m.env, v.v, index.v)
	return Key{key}, ok
}

// Label writes key as it would follow the name of the container v.
func (v Value) Label(key Key) string { return oneLine(v.m.language.Label(v.v, key.key)) }

// Place returns the place of one item of the container v.
func (v Value) Place(key Key) Place {
	return Place{cell: value.Cell{Object: v.v.Object().ID(), Key: key.key}}
}

// Contents returns the place that is all of v's items, if v is a container.
func (v Value) Contents() (Place, bool) {
	if !v.v.IsContainer() {
		return Place{}, false
	}
	return Place{cell: value.Cell{Object: v.v.Object().ID(), AnyKey: true}}, true
}

// Immutable reports whether v's language lets no item of it be written.
func (v Value) Immutable() bool {
	inspector, ok := v.m.language.(rules.Inspector)
	return ok && inspector.Immutable(v.v)
}

// Accepts reports whether Set can write key in v: it has that item, or can be
// given it.
func (v Value) Accepts(key Key) bool {
	return !v.Immutable() && (v.Get(key).Valid() || v.v.Kind() == value.KindTable && key.key.Named)
}

// Set writes an item that v Accepts. No trap fires.
func (v Value) Set(key Key, item Value) {
	env := &v.m.env
	limit := env.Limit
	env.Limit = 0
	_ = env.Set(v.v.Object(), key.key, item.v) // only the limit could refuse it
	env.Limit, env.Writes = limit, env.Writes[:0]
}

// sourceOf returns a function as it was written, without comments and with
// white space collapsed.
func (m *Machine) sourceOf(v value.Value, room int) string {
	fn := m.funcOf(v)
	text := fn.Source.Slice(fn.Tree.Span)
	const slack = 4096 // for indentation and comments
	if len(text)-slack > room {
		text = text[:room+slack] + " …"
	}
	var out strings.Builder
	end := 0
	for _, token := range m.Highlight(parser.NewSource("", text)) {
		if token.Class == parser.ClassComment {
			continue
		}
		if token.Start > end {
			out.WriteByte(' ')
		}
		out.WriteString(text[token.Start:token.End])
		end = token.End
	}
	return out.String()
}
