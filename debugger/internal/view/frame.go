package view

import (
	"strings"

	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// A Frame is a call in progress, or the program itself.
type Frame struct {
	Name      string // such as "isfull", or "program"
	Signature string // such as "isfull(b)"
	ID        int64  // the same for the life of the call
	Position  parser.Position
	Span      parser.Span // what is evaluated next; in an outer frame, the call
	Statement parser.Span
	Notes     []string // anything unusual about the frame
}

// A Binding is a variable of one call.
type Binding struct {
	Name     string
	Path     string // a target that names it in its frame: Name, or NAME@N if that means another
	Value    Value
	Shadowed bool // a later call, or an inner scope, binds the same name
	Changed  bool // it had another value at the stop before
	Resolves bool // the read that is next finds this one
	Note     string
}

// Frame describes frame n.
func (v *View) Frame(n int) Frame {
	level := v.levelOf(n)
	own, shown := v.machine.Frame(level), source.FrameInText(v.machine, level)
	f := Frame{
		Name: words.Short(own.Name), Signature: signature(own, level), ID: own.Entered,
		Position: v.machine.Source().Position(shown.Offset), Span: shown.Current, Statement: shown.Statement,
	}
	if own.Builtin {
		f.Notes = append(f.Notes, "built in")
	} else if own.Source != shown.Source {
		f.Notes = append(f.Notes, "typed in the debugger")
	}
	if own.Replaced > 0 {
		f.Notes = append(f.Notes, "after "+words.Plural(int(own.Replaced), "tail call"))
	}
	f.Notes = append(f.Notes, v.macroNotes(own)...)
	return f
}

// macroNotes names the macro uses that a frame is in: the innermost few, and
// the one in the user's own text.
func (v *View) macroNotes(f interp.Frame) []string {
	const few = 3
	var notes []string
	for i, use := range f.Macros {
		if i < few || i == len(f.Macros)-1 {
			notes = append(notes, "in "+source.DescribeUse(v.machine.Source(), use))
		}
	}
	return notes
}

func signature(f interp.Frame, level int) string {
	if level == 0 {
		return f.Name
	}
	return words.Short(f.Name + "(" + strings.Join(f.Params, ", ") + ")")
}

// Scope returns the variables that a frame itself has bound. The result must
// not be changed.
func (v *View) Scope(frame int) []Binding {
	level := v.levelOf(frame)
	if scope, ok := v.scopes[level]; ok {
		return scope
	}
	reading, reads := v.machine.Reading()
	bindings := v.machine.Bindings(level)
	scope := make([]Binding, len(bindings))
	for i, b := range bindings {
		scope[i] = v.binding(b)
		scope[i].Resolves = reads && b.Place == reading
		scope[i].Changed = i < maxCompared && v.changes.check(b.Place, b.Value)
	}
	v.scopes[level] = scope
	return scope
}

func (v *View) binding(b interp.Binding) Binding {
	name, path := words.Short(b.Name), words.Short(b.Path)
	var notes []string
	if b.Captured {
		notes = append(notes, "captured")
	}
	if b.Macro != nil {
		notes = append(notes, "from "+source.DescribeUse(v.machine.Source(), b.Macro))
	}
	return Binding{Name: name, Path: path, Value: Value{v: b.Value, path: path, view: v}, Shadowed: b.Shadowed, Note: strings.Join(notes, ", ")}
}

// LineValues returns the variables to show beside a line, as the selected frame
// sees them. There are none outside that frame's function.
func (v *View) LineValues(line int) []Binding {
	level := v.levelOf(v.selected)
	if v.machine.Frame(level).Source != v.machine.Source() {
		return nil
	}
	var values []Binding
	for _, b := range v.machine.Mentions(level, v.machine.Source().LineSpan(line)) {
		if b.Value.Valid() && !b.Value.IsFunction() {
			value := v.binding(b)
			value.Changed = v.changes.check(b.Place, b.Value)
			values = append(values, value)
		}
	}
	return values
}
