package names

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

// visibleNames are what names mean at one place in a lexical language.
type visibleNames struct {
	program *bytecode.Program
	fn      int                 // that the place is in
	macros  []*parser.Expansion // whose templates it is in, the innermost first

	slots    []int32            // the variables around it, the nearest last
	byName   map[string][]int32 // in the same order
	ordinals map[int32]int
	nearest  map[hygienicName]int32
	foreign  map[int32]bool // those that belong to an enclosing function's call
}

// A hygienicName is a name and the macro use that made it up, if one did.
type hygienicName struct {
	name  string
	macro *parser.Expansion
}

func visibleAt(p *bytecode.Program, pc int) *visibleNames {
	site := p.SiteAt(pc)
	s := &visibleNames{
		program: p, fn: p.FuncAt(pc), macros: site.Scope.Macros(site.Span.Start),
		byName: map[string][]int32{}, ordinals: map[int32]int{}, nearest: map[hygienicName]int32{}, foreign: map[int32]bool{},
	}
	for scope := site.Scope; scope != nil; scope = scope.Outer {
		for _, slot := range slices.Backward(scope.Vars) {
			v := p.Variables[slot]
			if v.Hidden {
				continue
			}
			s.slots = append(s.slots, slot)
			if scope.Func != s.fn && v.Storage != bytecode.Global {
				s.foreign[slot] = true
			}
		}
	}
	slices.Reverse(s.slots)
	for _, slot := range s.slots {
		v := p.Variables[slot]
		s.byName[v.Name] = append(s.byName[v.Name], slot)
		s.ordinals[slot] = len(s.byName[v.Name])
		s.nearest[hygienicName{v.Name, v.Macro}] = slot
	}
	return s
}

// reaches reports whether the code has a variable that is declared around it.
// It has one of an enclosing function only if it captured it.
func (s *visibleNames) reaches(slot int32) bool { return !s.foreign[slot] || s.captures(slot) }

func (s *visibleNames) captures(slot int32) bool {
	return slices.Contains(s.program.Funcs[s.fn].Captures, s.keeper(slot))
}

// keeper returns the variable that holds a field's container, or any other variable itself.
func (s *visibleNames) keeper(slot int32) int32 {
	if field := s.program.Variables[slot].Field; field != nil {
		for _, other := range s.byName[field.Of.Name] {
			if s.program.Variables[other].Variable == field.Of {
				return other
			}
		}
	}
	return slot
}

// sees reports whether a mention is of a variable that the code has here. Each
// use of a macro has its own mentions on the template's lines.
func (s *visibleNames) sees(mention bytecode.Mention) bool {
	if uses := s.program.ScopeOf(mention).Macros(int(mention.Offset)); len(uses) > 0 && !slices.Contains(s.macros, uses[0]) {
		return false
	}
	return s.ordinals[mention.Var] > 0 && s.reaches(mention.Var)
}

// find returns the variable that a name means, perhaps with an ordinal.
func (s *visibleNames) find(name string) (slot int32, ok bool) {
	name, number, numbered := strings.Cut(name, ordinalMark)
	candidates := s.byName[name]
	if numbered {
		n, _ := strconv.Atoi(number)
		if n < 1 || n > len(candidates) {
			return 0, false
		}
		return candidates[n-1], true
	}
	// A template's own variables come first, and then the user's.
	for use := s.template(); use != nil; use = use.Definer {
		if slot, ok := s.nearest[hygienicName{name, use}]; ok {
			return slot, true
		}
	}
	slot, ok = s.nearest[hygienicName{name: name}]
	if ok || len(candidates) == 0 {
		return slot, ok
	}
	return candidates[len(candidates)-1], true // the code cannot name it, but a person may want to
}

// template returns the macro use whose template the place is in, or nil.
func (s *visibleNames) template() *parser.Expansion {
	if len(s.macros) == 0 {
		return nil
	}
	return s.macros[0]
}

// argument returns the text that a pattern variable stands for, and what names
// mean there.
func (s *visibleNames) argument(name string) (parser.Span, *visibleNames, bool) {
	if s.template() == nil {
		return parser.Span{}, nil, false
	}
	span, ok := s.template().Arguments[name]
	if !ok {
		return parser.Span{}, nil, false
	}
	atUse := *s
	atUse.macros = s.macros[1:]
	// A template may have passed the text on from further out.
	for atUse.template() != nil && !atUse.template().Template.Contains(span) {
		atUse.macros = atUse.macros[1:]
	}
	return span, &atUse, true
}

// follow is find, through any pattern variables that stand for a name.
func (s *visibleNames) follow(name string) (slot int32, ok bool) {
	if span, atUse, ok := s.argument(name); ok {
		return atUse.follow(s.program.Source().Slice(span))
	}
	return s.find(name)
}

// pathTo returns the shortest name that means a variable.
func (s *visibleNames) pathTo(slot int32) string {
	name := s.program.Variables[slot].Name
	if found, ok := s.follow(name); ok && found == slot {
		return name
	}
	return name + ordinalMark + strconv.Itoa(s.ordinals[slot])
}

// shadowed reports whether an inner scope binds a variable's name again.
func (s *visibleNames) shadowed(slot int32) bool {
	v := s.program.Variables[slot]
	return s.nearest[hygienicName{v.Name, v.Macro}] != slot
}
