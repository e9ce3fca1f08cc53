package interp

import (
	"slices"
	"strconv"
	"strings"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/parser"
)

// ordinalMark joins a name and a number, which picks one of the lexical
// variables of that name, counting from the outermost: x@1.
const ordinalMark = "@"

// A sight is what names mean at one place in a lexical language.
type sight struct {
	program *bytecode.Program
	fn      int                 // that the place is in
	slots   []int32             // declared around it, the nearest last
	byName  map[string][]int32  // the same, in the same order
	foreign map[int32]bool      // those that belong to an enclosing function's call
	macros  []*parser.Expansion // whose templates it is in, the innermost first
}

func (m *Machine) sightAt(pc int) *sight {
	site := m.program.Sites[pc]
	s := &sight{
		program: m.program, fn: m.program.FuncAt(pc), macros: site.Scope.Macros(site.Span.Start),
		byName: map[string][]int32{}, foreign: map[int32]bool{},
	}
	for scope := site.Scope; scope != nil; scope = scope.Outer {
		for _, slot := range slices.Backward(scope.Vars) {
			if v := m.program.Variables[slot]; !v.Hidden {
				if s.slots = append(s.slots, slot); scope.Func != s.fn && v.Storage != bytecode.Global {
					s.foreign[slot] = true
				}
			}
		}
	}
	slices.Reverse(s.slots)
	for _, slot := range s.slots {
		name := m.program.Variables[slot].Name
		s.byName[name] = append(s.byName[name], slot)
	}
	return s
}

// reaches reports whether the code has a variable that is declared around it.
// It has one of an enclosing function only if it captured it.
func (s *sight) reaches(slot int32) bool { return !s.foreign[slot] || s.captures(slot) }

func (s *sight) captures(slot int32) bool {
	return slices.Contains(s.program.Funcs[s.fn].Captures, slot)
}

// sees reports whether a mention is of a variable that the code has here. Each
// use of a macro has its own mentions on the template's lines.
func (s *sight) sees(mention bytecode.Mention) bool {
	if uses := mention.Scope.Macros(mention.Offset); len(uses) > 0 && !slices.Contains(s.macros, uses[0]) {
		return false
	}
	return slices.Contains(s.byName[s.program.Variables[mention.Var].Name], mention.Var) && s.reaches(mention.Var)
}

// find returns the variable that a name means, perhaps with an ordinal.
func (s *sight) find(name string) (slot int32, ok bool) {
	name, number, numbered := strings.Cut(name, ordinalMark)
	candidates := s.byName[name]
	if numbered {
		n, _ := strconv.Atoi(number)
		if n < 1 || n > len(candidates) {
			return 0, false
		}
		return candidates[n-1], true
	}
	for _, candidate := range candidates {
		if !ok || s.claim(candidate) >= s.claim(slot) {
			slot, ok = candidate, true
		}
	}
	return slot, ok
}

// A claim is how strongly a variable answers to its name.
type claim uint8

const (
	claimOtherMacro claim = iota // the code cannot name it, but a person may want to
	claimUser
	claimOwnMacro
)

func (s *sight) claim(slot int32) claim {
	macro := s.program.Variables[slot].Macro
	if macro == nil {
		return claimUser
	}
	for own := s.template(); own != nil; own = own.Definer {
		if own == macro {
			return claimOwnMacro
		}
	}
	return claimOtherMacro
}

// template returns the macro use whose template the place is in, or nil.
func (s *sight) template() *parser.Expansion {
	if len(s.macros) == 0 {
		return nil
	}
	return s.macros[0]
}

// argument returns the text that a pattern variable stands for, and what names
// mean there.
func (s *sight) argument(name string) (parser.Span, *sight, bool) {
	if s.template() == nil {
		return parser.Span{}, nil, false
	}
	span, ok := s.template().Arguments[name]
	atUse := *s
	// A template may have passed the text on from further out.
	for atUse.macros = s.macros[1:]; atUse.template() != nil && !atUse.template().Template.Contains(span); {
		atUse.macros = atUse.macros[1:]
	}
	return span, &atUse, ok
}

// follow is find, through any pattern variables that stand for a name.
func (s *sight) follow(name string) (slot int32, ok bool) {
	if span, atUse, ok := s.argument(name); ok {
		return atUse.follow(s.program.Funcs[0].Source.Slice(span))
	}
	return s.find(name)
}

// pathTo returns the shortest name that means a variable.
func (s *sight) pathTo(slot int32) string {
	name := s.program.Variables[slot].Name
	if found, ok := s.follow(name); ok && found == slot {
		return name
	}
	return name + ordinalMark + strconv.Itoa(slices.Index(s.byName[name], slot)+1)
}

// shadowed reports whether an inner scope binds a variable's name again.
func (s *sight) shadowed(slot int32) bool {
	v := s.program.Variables[slot]
	others := s.byName[v.Name]
	return slices.ContainsFunc(others[slices.Index(others, slot)+1:], func(other int32) bool {
		return s.program.Variables[other].Macro == v.Macro
	})
}
