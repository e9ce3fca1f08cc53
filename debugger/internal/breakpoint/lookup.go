package breakpoint

import "slices"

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

// identity leaves out what changes as the program runs.
func (s Spec) identity() Spec {
	s.Ignore = 0
	return s
}

// index files b under its present spec.
func (s *Set) index(b *entry) {
	s.unindex(b)
	b.key = b.spec.identity()
	s.alike[b.key] = append(s.alike[b.key], b)
}

func (s *Set) unindex(b *entry) {
	others := slices.DeleteFunc(s.alike[b.key], func(other *entry) bool { return other == b })
	if len(others) == 0 {
		delete(s.alike, b.key)
	} else {
		s.alike[b.key] = others
	}
}
