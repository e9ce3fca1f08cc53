// Package names says what a name means in a frame: the nearest binding among the
// callers in a dynamically scoped language, or the variable in scope in a lexical
// one. Nothing else above the compiler knows which of the two a language is, or
// how macros rename its variables.
package names

import (
	"slices"
	"sort"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// A Binding is one call's variable. Package interp describes the fields.
type Binding struct {
	Name, Path         string
	Value              value.Value
	Place, Home        machine.Place
	Shadowed, Captured bool
	Macro              *parser.Expansion
	Container          string
	Index              value.Value
}

// A scoping is one kind of language's rules.
type scoping interface {
	// Bindings returns the variables that the call at level has bound.
	Bindings(level int) []Binding
	// Lookup returns the binding that a read of name finds at level, or else the
	// one that is going to be made. It reports false if there is no such name.
	Lookup(level int, name string) (Binding, bool)
	// Inherits reports whether a call sees its callers' variables.
	Inherits() bool

	// variable is Lookup for a variable that the code at level has.
	variable(level int, slot int32) (Binding, bool)
	// candidates returns the variables that may have a value at level.
	candidates(level int) []int32
	// sees reports whether a mention is of a variable that the code at level has.
	sees(level int, mention bytecode.Mention) bool
	// parse reads an expression written at pc, which may use params.
	parse(text string, pc int, params []*parser.Variable) (*parser.Source, *parser.Function, error)
}

// A Resolver finds the variables of one machine.
type Resolver struct {
	scoping
	m *machine.State
}

// New returns the resolver of a machine that has compiled its program, and
// nothing more.
func New(m *machine.State) *Resolver {
	if m.Language.Traits().Lexical {
		return &Resolver{&lexical{m: m, scopes: map[int]*visibleNames{}}, m}
	}
	return &Resolver{&dynamic{m: m, programSlots: int32(len(m.Variables))}, m}
}

// Context returns a number that is the same for two addresses only if an
// expression compiles to the same code at both.
func (r *Resolver) Context(pc int) int {
	if r.Inherits() {
		return 0
	}
	return pc
}

// Names returns the variables that have a value at level, sorted.
func (r *Resolver) Names(level int) []string {
	var names []string
	for _, slot := range r.candidates(level) {
		if b, _ := r.variable(level, slot); !b.Value.IsNone() {
			names = append(names, b.Path)
		}
	}
	slices.Sort(names)
	return names
}

// Reading returns the binding that the next step reads, if it reads one.
func (r *Resolver) Reading() (Binding, bool) {
	point, running := r.m.Point()
	if !running {
		return Binding{}, false
	}
	variable, reads := r.m.Program.Points.Reads(point)
	if !reads {
		return Binding{}, false
	}
	b, _ := r.variable(r.m.Top(), variable)
	return b, !b.Value.IsNone()
}

// Mentions returns the first few variables, each once, that the function at
// level names within span, and that it has now.
func (r *Resolver) Mentions(level int, span parser.Span) []Binding {
	return r.mentions(level, span, false)
}

// Reads is Mentions without the variables that are only assigned.
func (r *Resolver) Reads(level int, span parser.Span) []Binding { return r.mentions(level, span, true) }

func (r *Resolver) mentions(level int, span parser.Span, onlyReads bool) []Binding {
	const few = 8
	mentions := r.m.FuncAt(level).Mentions
	first := sort.Search(len(mentions), func(i int) bool { return int(mentions[i].Offset) >= span.Start })
	var slots []int32
	var bindings []Binding
	for _, mention := range mentions[first:min(len(mentions), first+few*few)] {
		if int(mention.Offset) >= span.End || len(slots) == few {
			break
		}
		if onlyReads && !mention.Reads {
			continue
		}
		if !slices.Contains(slots, mention.Var) && r.sees(level, mention) {
			b, _ := r.variable(level, mention.Var)
			slots = append(slots, mention.Var)
			bindings = append(bindings, b)
		}
	}
	return bindings
}

// Macros returns the uses whose templates the call at level is in, the innermost
// first.
func (r *Resolver) Macros(level int) []*parser.Expansion {
	if !r.m.InProgramText(level) {
		return nil
	}
	site := r.m.Program.SiteAt(r.m.PCAt(level))
	return site.Scope.Macros(site.Span.Start)
}

// InTemplate reports whether the call at level is in a statement that comes from
// a macro's template.
func (r *Resolver) InTemplate(level int) bool {
	return r.m.Program.SiteAt(r.m.PCAt(level)).Expanded
}
