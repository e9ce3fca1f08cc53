package debugger

import (
	"context"
	"fmt"
	"strings"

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
	Changed  bool // since the stop before
	Resolves bool // the read that is next finds this one
	Note     string
}

// Depth returns the number of frames, which is at least 1.
func (s *Session) Depth() int { return s.machine.Depth() }

// Selected returns the frame that expressions are evaluated in.
func (s *Session) Selected() int { return s.selected }

// Select selects a frame until the next move.
func (s *Session) Select(ctx context.Context, frame int) error {
	if frame < 0 || frame >= s.Depth() {
		return fmt.Errorf("there is no frame %d: they go from 0 to %d", frame, s.Depth()-1)
	}
	if frame != s.selected {
		s.selected = frame
		s.evaluateDisplays(ctx)
	}
	return nil
}

// levelOf converts to the machine's numbering, which starts at the program.
func (s *Session) levelOf(frame int) int { return s.Depth() - 1 - min(max(frame, 0), s.Depth()-1) }

// level returns the level of the selected frame.
func (s *Session) level() int { return s.levelOf(s.selected) }

// site returns where in the code the selected frame is.
func (s *Session) site() interp.Site { return s.machine.Frame(s.level()).Site }

// sourceFrame returns the call at level or, if its function is built in or was
// typed in the debugger, the nearest caller that is in the program's text.
func (s *Session) sourceFrame(level int) interp.Frame {
	for {
		if f := s.machine.Frame(level); f.Source == s.Source() {
			return f
		}
		level--
	}
}

// Frame describes frame n.
func (s *Session) Frame(n int) Frame {
	level := s.levelOf(n)
	own, shown := s.machine.Frame(level), s.sourceFrame(level)
	f := Frame{
		Name: printable(own.Name, noteWidth), Signature: signature(own, level), ID: own.Entered,
		Position: s.Source().Position(shown.Offset), Span: shown.Current, Statement: shown.Statement,
	}
	if own.Builtin {
		f.Notes = append(f.Notes, "built in")
	} else if own.Source != shown.Source {
		f.Notes = append(f.Notes, "typed in the debugger")
	}
	if own.Replaced > 0 {
		f.Notes = append(f.Notes, "after "+plural(int(own.Replaced), "tail call"))
	}
	f.Notes = append(f.Notes, s.macroNotes(own)...)
	return f
}

// macroNotes names the macro uses that a frame is in: the innermost few, and
// the one in the user's own text.
func (s *Session) macroNotes(f interp.Frame) []string {
	const few = 3
	var notes []string
	for i, use := range f.Macros {
		if i < few || i == len(f.Macros)-1 {
			notes = append(notes, "in "+s.describeUse(use))
		}
	}
	return notes
}

func (s *Session) describeUse(use *parser.Expansion) string {
	return fmt.Sprintf("%s on line %d", printable(use.Name, noteWidth), s.Source().LineAt(use.Use.Start))
}

func signature(f interp.Frame, level int) string {
	if level == 0 {
		return f.Name
	}
	return printable(f.Name+"("+strings.Join(f.Params, ", ")+")", noteWidth)
}

// Scope returns the variables that a frame itself has bound. The result must
// not be changed.
func (s *Session) Scope(frame int) []Binding {
	level := s.levelOf(frame)
	if scope, ok := s.marks.scopes[level]; ok {
		return scope
	}
	reading, reads := s.machine.Reading()
	bindings := s.machine.Bindings(level)
	scope := make([]Binding, len(bindings))
	for i, b := range bindings {
		scope[i] = s.binding(b)
		scope[i].Resolves = reads && b.Place == reading
		scope[i].Changed = i < maxMarked && s.marks.changed(b.Place, b.Value)
	}
	s.marks.sawScope(level, s.machine.Entered(level), scope)
	return scope
}

func (s *Session) binding(b interp.Binding) Binding {
	name, path := printable(b.Name, noteWidth), printable(b.Path, noteWidth)
	var notes []string
	if b.Captured {
		notes = append(notes, "captured")
	}
	if b.Macro != nil {
		notes = append(notes, "from "+s.describeUse(b.Macro))
	}
	return Binding{Name: name, Path: path, Value: Value{v: b.Value, path: path, marks: &s.marks}, Shadowed: b.Shadowed, Note: strings.Join(notes, ", ")}
}

// LineValues returns the variables to show beside a line, as the selected frame
// sees them. There are none outside that frame's function.
func (s *Session) LineValues(line int) []Binding {
	level := s.level()
	if s.machine.Frame(level).Source != s.Source() {
		return nil
	}
	var values []Binding
	for _, b := range s.machine.Mentions(level, s.Source().LineSpan(line)) {
		if b.Value.Valid() && !b.Value.IsFunction() {
			value := s.binding(b)
			value.Changed = s.marks.changed(b.Place, b.Value)
			values = append(values, value)
		}
	}
	return values
}

// Names returns the names that have a value in the selected frame, sorted.
func (s *Session) Names() []string { return s.machine.Names(s.level()) }
