package interp

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// inSight returns the lexical variables that the code at pc can reach, the
// nearest last. A variable of an enclosing function is out of reach unless it
// was captured.
func (m *Machine) inSight(pc int) []int32 {
	index := m.program.FuncAt(pc)
	var slots []int32
	for scope := m.program.Sites[pc].Scope; scope != nil; scope = scope.Outer {
		for _, slot := range slices.Backward(scope.Vars) {
			v := m.program.Variables[slot]
			if !v.Hidden && (scope.Func == index || v.Storage == bytecode.Global || slices.Contains(m.program.Funcs[index].Captures, slot)) {
				slots = append(slots, slot)
			}
		}
	}
	slices.Reverse(slots)
	return slots
}

// named returns the variable that each name means at pc. One that a macro made
// up comes first only within that macro's template.
func (m *Machine) named(pc int) map[string]int32 {
	offset := m.program.Sites[pc].Span.Start
	foreign := func(slot int32) bool {
		macro := m.program.Variables[slot].Macro
		return macro != nil && !macro.Template.Contains(parser.Span{Start: offset, End: offset})
	}
	names := map[string]int32{}
	for _, slot := range m.inSight(pc) {
		name := m.program.Variables[slot].Name
		if other, taken := names[name]; !taken || !foreign(slot) || foreign(other) {
			names[name] = slot
		}
	}
	return names
}

// lexicalBinding returns a variable that is in sight at level.
func (m *Machine) lexicalBinding(level int, slot int32) Binding {
	v, c := m.program.Variables[slot], m.chainOf(slot)
	version := c.seenAt(level)
	b := Binding{Name: v.Name, Place: m.placeOf(c.level(version), slot)}
	r := m.version(slot, c, version)
	if r.bound {
		b.Value = m.wrap(r.Unboxed())
	}
	if r.Kind() == value.KindCell {
		b.Place = placeOfCell(r.Object())
	}
	if v.Macro != nil {
		b.Macro = v.Macro.Name
	}
	b.Captured = slices.Contains(m.funcAt(level).Captures, slot)
	return b
}

func placeOfCell(cell *value.Object) Place {
	return Place{cell: value.Cell{Object: cell.ID(), Key: value.CellKey()}}
}

// lexicalBindings returns a call's own variables, and then those it captured.
func (m *Machine) lexicalBindings(level int) []Binding {
	slots := m.inSight(m.pcAt(level))
	nearest := map[string]int32{}
	for _, slot := range slots {
		if v := m.program.Variables[slot]; v.Macro == nil {
			nearest[v.Name] = slot
		}
	}
	var own, captured []Binding
	for _, slot := range slots {
		if level > 0 && m.program.Variables[slot].Storage == bytecode.Global {
			continue
		}
		b := m.lexicalBinding(level, slot)
		b.Shadowed = b.Macro == "" && nearest[b.Name] != slot
		if b.Value.Valid() && b.Captured {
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
