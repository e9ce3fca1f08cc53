package view

import "hbdbg/interp"

// A Value is a value of the program. It is good until the next move, Set or
// Reload. The zero Value is empty.
type Value struct {
	v      interp.Value
	path   string
	parent *Value
	view   *View
}

// Unwrap returns the machine's own form of v. It is no method, since those of
// Value are part of the debugger's exported API.
func Unwrap(v Value) interp.Value { return v.v }

// A Child is an item of a container.
type Child struct {
	Label   string // such as [2] or ["k"]
	Path    string // a target that names it, such as board[2]; "" if there is none
	Value   Value
	Cycle   bool // it is one of the containers that it was reached through
	Changed bool // since the stop before, if it was looked at there
}

// Text returns v on one printable line of at most width characters.
func (v Value) Text(width int) string { return v.v.Text(width) }

// Tag returns a label such as #1 for a container that is visible under more than one
// name, or else "". A container has the same one at every step.
func (v Value) Tag() string {
	if v.view == nil {
		return ""
	}
	return v.view.aliases.tag(v.view.machine, v.v)
}

// Tagged is Text, after any Tag.
func (v Value) Tagged(width int) string {
	if tag := v.Tag(); tag != "" {
		return tag + " " + v.Text(width)
	}
	return v.Text(width)
}

// Heading returns a function's own name and its parameters. The name is "" if it has none.
func (v Value) Heading() (name string, params []string) {
	return v.v.FunctionName(), v.v.Params()
}

// Type names v's type.
func (v Value) Type() string { return v.v.Type() }

// Methods returns v's methods, sorted, each as it follows v: ".push".
func (v Value) Methods() []string { return v.v.Methods() }

// IsFunction reports whether v can be called.
func (v Value) IsFunction() bool { return v.v.IsFunction() }

// Len returns the number of v's children.
func (v Value) Len() int { return v.v.Len() }

// Children returns up to count of v's children, from the one numbered start.
func (v Value) Children(start, count int) []Child {
	var children []Child
	for n := max(0, start); n < v.Len() && len(children) < count; n++ {
		key, item := v.v.At(n)
		c := Child{Label: v.v.Label(key), Cycle: v.within(item)}
		if v.path != "" {
			c.Path = v.path + c.Label
		}
		c.Value = Value{v: item, path: c.Path, parent: &v, view: v.view}
		c.Changed = len(children) < maxCompared && v.view.changes.check(v.v.Place(key), item)
		children = append(children, c)
	}
	return children
}

// within reports whether v is container, or was reached through it.
func (v *Value) within(container interp.Value) bool {
	for ; v != nil && container.Len() > 0; v = v.parent {
		if v.v.Same(container) {
			return true
		}
	}
	return false
}
