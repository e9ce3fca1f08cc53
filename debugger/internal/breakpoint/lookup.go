package breakpoint

import (
	"cmp"
	"slices"
)

// Get returns the breakpoint that has an id.
func (s *Set) Get(id int) (Breakpoint, bool) {
	b, ok := s.byID[id]
	if !ok {
		return Breakpoint{}, false
	}
	return b.describe(s.timeline.Machine()), true
}

// WithSpec returns a breakpoint that has just this spec.
func (s *Set) WithSpec(spec Spec) (Breakpoint, bool) {
	for _, b := range s.alike[spec.identity()] {
		if described := b.describe(s.timeline.Machine()); described.Spec == spec {
			return described, true
		}
	}
	return Breakpoint{}, false
}

// OnLine returns, by id, the breakpoints that sit on a line.
func (s *Set) OnLine(line int) []Breakpoint {
	var found []Breakpoint
	for _, b := range s.byLine[line] {
		found = append(found, b.describe(s.timeline.Machine()))
	}
	slices.SortFunc(found, func(a, b Breakpoint) int { return cmp.Compare(a.ID, b.ID) })
	return found
}

// identity leaves out what changes as the program runs.
func (s Spec) identity() Spec {
	s.Ignore = 0
	return s
}

// index files b under its present spec and line.
func (s *Set) index(b *entry) {
	s.unindex(b)
	b.key = b.spec.identity()
	b.line = b.position.Line
	s.alike[b.key] = append(s.alike[b.key], b)
	if b.spec.Kind == KindBreak {
		s.byLine[b.line] = append(s.byLine[b.line], b)
	}
}

func (s *Set) unindex(b *entry) {
	removeFrom(s.alike, b.key, b)
	removeFrom(s.byLine, b.line, b)
}

func removeFrom[K comparable](index map[K][]*entry, key K, b *entry) {
	others := slices.DeleteFunc(index[key], func(other *entry) bool { return other == b })
	if len(others) == 0 {
		delete(index, key)
	} else {
		index[key] = others
	}
}
