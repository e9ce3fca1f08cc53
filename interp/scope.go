package interp

import (
	"slices"
	"sort"

	"hbdbg/parser"
)

// A Binding is one call's variable.
type Binding struct {
	Name     string
	Path     string // what Lookup finds it by: Name, or NAME@N if that means another
	Value    Value  // not Valid until the call has assigned it
	Place    Place
	Shadowed bool              // a later call, or an inner scope, binds the same name
	Captured bool              // the call has it from its closure
	Macro    *parser.Expansion // the macro use that made it up, if one did
}

// A scopeIndex finds each call's bindings. Running keeps only the newest in
// the variable itself, and the rest in the trail.
type scopeIndex struct {
	bases  []int // where each level's part of the trail starts
	chains map[int32]*chain
	local  map[int32]bool // the variables that some call in progress may bind
	sights map[int]*sight // by address
}

// A chain is the versions of one variable: the program's, and then one for
// each call that may bind it. The last is the variable's own register.
type chain struct {
	levels    []int32 // from the second version
	saved     []int32 // in the trail, up to the last but one
	lastBound int     // the level of the newest binding
}

func (m *Machine) scopeIndex() *scopeIndex {
	if m.scopes != nil {
		return m.scopes
	}
	index := &scopeIndex{bases: make([]int, len(m.frames)), chains: map[int32]*chain{}, local: map[int32]bool{}, sights: map[int]*sight{}}
	at, seen := 0, make([]bool, len(m.program.Funcs))
	for level := 1; level < len(m.frames); level++ {
		f, locals := m.frames[level], m.funcAt(level).Locals
		index.bases[level] = at
		at += int(m.program.Code[f.call].Slot) + len(locals)
		if !seen[f.fn] {
			seen[f.fn] = true
			for _, slot := range locals {
				index.local[slot] = true
			}
		}
	}
	m.scopes = index
	return index
}

func (m *Machine) chainOf(slot int32) *chain {
	index := m.scopeIndex()
	if !index.local[slot] {
		return &chain{}
	}
	if c := index.chains[slot]; c != nil {
		return c
	}
	c := &chain{}
	fn, position := int32(-1), -1
	for level := 1; level < len(m.frames); level++ {
		f := &m.frames[level]
		if f.fn != fn {
			fn, position = f.fn, slices.Index(m.funcAt(level).Locals, slot)
		}
		if position >= 0 {
			c.levels = append(c.levels, int32(level))
			c.saved = append(c.saved, int32(index.bases[level]+position)+m.program.Code[f.call].Slot)
		}
	}
	for n := len(c.levels); n > 0 && c.lastBound == 0; n-- {
		if m.version(slot, c, n).bound {
			c.lastBound = c.level(n)
		}
	}
	index.chains[slot] = c
	return c
}

func (c *chain) level(version int) int {
	if version == 0 {
		return 0
	}
	return int(c.levels[version-1])
}

// seenAt returns the newest version that belongs to level or to a caller.
func (c *chain) seenAt(level int) int {
	return sort.Search(len(c.levels), func(i int) bool { return int(c.levels[i]) > level })
}

func (m *Machine) version(slot int32, c *chain, n int) *register {
	if n == len(c.saved) {
		return &m.variables[slot]
	}
	return &m.trail[c.saved[n]]
}

func (m *Machine) binding(slot int32, c *chain, version int) Binding {
	level, name := c.level(version), m.program.Variables[slot].Name
	b := Binding{Name: name, Path: name, Place: m.placeOf(level, slot), Shadowed: c.lastBound > level}
	if r := m.version(slot, c, version); r.bound {
		b.Value = m.wrap(r.Value)
	}
	return b
}

// Bindings returns the variables that the call at level has bound.
func (m *Machine) Bindings(level int) []Binding {
	if m.lexical {
		return m.lexicalBindings(level)
	}
	var bindings []Binding
	add := func(slot int32) {
		c := m.chainOf(slot)
		if b := m.binding(slot, c, c.seenAt(level)); b.Value.Valid() {
			bindings = append(bindings, b)
		}
	}
	if level > 0 {
		for _, slot := range m.funcAt(level).Locals {
			add(slot)
		}
		return bindings
	}
	// The debugger can give the program any of its names. One that holds no
	// value now is bound nowhere, which saves the search.
	for slot := range int32(m.ownNames) {
		if !m.variables[slot].IsNone() {
			add(slot)
		}
	}
	return bindings
}

// Lookup returns the binding that a read of name finds at level. If there is
// none yet, it returns the one that the nearest call is going to make, with a
// Value that is not Valid. It reports false if the name is nowhere in sight.
func (m *Machine) Lookup(level int, name string) (Binding, bool) {
	slot, ok := m.program.Slot(name)
	if m.lexical {
		s := m.sightOf(level)
		slot, ok = s.follow(name)
		ok = ok && s.reaches(slot)
	}
	if !ok {
		return Binding{}, false
	}
	return m.lookup(level, slot)
}

func (m *Machine) lookup(level int, slot int32) (Binding, bool) {
	if m.lexical {
		return m.lexicalBinding(level, slot), true
	}
	c := m.chainOf(slot)
	nearest := c.seenAt(level)
	for n := nearest; n >= 0; n-- {
		if m.version(slot, c, n).bound {
			return m.binding(slot, c, n), true
		}
	}
	return m.binding(slot, c, nearest), nearest > 0 || int(slot) < m.ownNames
}

// Declares reports whether the code of the call that p belongs to assigns it.
func (m *Machine) Declares(p Place) bool {
	return p.Captured() || m.Holds(p) && slices.Contains(m.funcAt(p.level).Locals, p.variable-1)
}

// Read returns the value of a binding. It is not Valid unless the machine
// Holds the binding and it has been assigned.
func (m *Machine) Read(p Place) Value {
	if !m.Holds(p) {
		return Value{}
	}
	c := m.chainOf(p.variable - 1)
	return m.binding(p.variable-1, c, c.seenAt(p.level)).Value
}

// Names returns the variables that have a value at level, sorted.
func (m *Machine) Names(level int) []string {
	var names []string
	add := func(slot int32) {
		if b, _ := m.lookup(level, slot); b.Value.Valid() {
			names = append(names, b.Path)
		}
	}
	s := m.sightOf(level)
	for _, slot := range s.slots {
		if s.reaches(slot) {
			add(slot)
		}
	}
	for slot := range m.variables {
		if !m.lexical && !m.variables[slot].IsNone() {
			add(int32(slot))
		}
	}
	slices.Sort(names)
	return names
}

// Assign changes a binding that Lookup has found, as the calls above it see it
// too. No trap fires.
func (m *Machine) Assign(p Place, v Value) {
	if p.Captured() {
		m.env.SetCell(m.cellAt(p), v.v)
		m.env.Writes = m.env.Writes[:0]
		return
	}
	slot := p.variable - 1
	c := m.chainOf(slot)
	n := c.seenAt(p.level)
	*m.version(slot, c, n) = register{v.v, true}
	for n++; !m.lexical && n <= len(c.levels) && !m.version(slot, c, n).bound; n++ {
		m.version(slot, c, n).Value = v.v
	}
	m.scopes = nil
}
