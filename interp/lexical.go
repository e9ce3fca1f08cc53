package interp

import (
	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
)

// sightOf returns what names mean to the call at level.
func (m *Machine) sightOf(level int) *sight {
	index, pc := m.scopeIndex(), m.pcAt(level)
	if index.sights[pc] == nil {
		index.sights[pc] = m.sightAt(pc)
	}
	return index.sights[pc]
}

// lexicalBinding returns a variable that the call at level reaches.
func (m *Machine) lexicalBinding(level int, slot int32) Binding {
	v, c, s := m.program.Variables[slot], m.chainOf(slot), m.sightOf(level)
	version := c.seenAt(level)
	b := Binding{
		Name: v.Name, Path: s.pathTo(slot), Place: m.placeOf(c.level(version), slot),
		Shadowed: s.shadowed(slot), Captured: s.captures(slot), Macro: v.Macro,
	}
	r := m.version(slot, c, version)
	if r.bound {
		b.Value = m.wrap(r.Unboxed())
	}
	if r.Kind() == value.KindCell {
		b.Place = placeOfCell(r.Object())
	}
	return b
}

func placeOfCell(cell *value.Object) Place {
	return Place{cell: value.Cell{Object: cell.ID(), Key: value.CellKey()}}
}

// lexicalBindings returns a call's own variables, and then those it captured.
func (m *Machine) lexicalBindings(level int) []Binding {
	s := m.sightOf(level)
	var own, captured []Binding
	for _, slot := range s.slots {
		if !s.reaches(slot) || level > 0 && m.program.Variables[slot].Storage == bytecode.Global {
			continue
		}
		if b := m.lexicalBinding(level, slot); b.Value.Valid() && b.Captured {
			captured = append(captured, b)
		} else if b.Value.Valid() {
			own = append(own, b)
		}
	}
	return append(own, captured...)
}

// cellAt finds the cell of a captured variable that some call has in sight.
func (m *Machine) cellAt(p Place) *value.Object {
	for _, registers := range [][]register{m.variables, m.trail} {
		for _, r := range registers {
			if r.Kind() == value.KindCell && placeOfCell(r.Object()) == p {
				return r.Object()
			}
		}
	}
	return nil
}
