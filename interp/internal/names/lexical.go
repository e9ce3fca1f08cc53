package names

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
)

// In lexical scoping a name means the declaration around the place where it is
// written.
type lexical struct {
	m      *machine.State
	scopes map[int]*visibleNames // by address, for those that were asked about lately
}

func (l *lexical) Inherits() bool { return false }

// visibleTo returns what names mean to the call at level.
func (l *lexical) visibleTo(level int) *visibleNames {
	const remembered = 64
	pc := l.m.PCAt(level)
	if l.scopes[pc] == nil {
		if len(l.scopes) == remembered {
			clear(l.scopes)
		}
		l.scopes[pc] = visibleAt(l.m.Program, pc)
	}
	return l.scopes[pc]
}

// Bindings returns a call's own variables, and then those it captured.
func (l *lexical) Bindings(level int) []Binding {
	var own, captured []Binding
	for _, slot := range l.candidates(level) {
		if level > 0 && l.m.Program.Variables[slot].Storage == bytecode.Global {
			continue
		}
		switch b, _ := l.variable(level, slot); {
		case b.Value.IsNone():
		case b.Captured:
			captured = append(captured, b)
		default:
			own = append(own, b)
		}
	}
	return append(own, captured...)
}

func (l *lexical) Lookup(level int, name string) (Binding, bool) {
	visible := l.visibleTo(level)
	slot, ok := visible.follow(name)
	if !ok || !visible.reaches(slot) {
		return Binding{}, false
	}
	return l.variable(level, slot)
}

func (l *lexical) variable(level int, slot int32) (Binding, bool) {
	v, visible := l.m.Program.Variables[slot], l.visibleTo(level)
	if v.Field != nil {
		return l.field(level, slot), true
	}
	home := l.m.BindingPlace(l.m.Binder(level, slot), slot)
	b := Binding{
		Name: v.Name, Path: visible.pathTo(slot), Value: l.m.Read(home), Place: home, Home: home,
		Shadowed: visible.shadowed(slot), Captured: visible.captures(slot), Macro: v.Macro,
	}
	if held := l.m.SeenBy(level, slot).Value; held.Kind() == value.KindCell {
		b.Place = machine.ItemPlace(held, value.CellKey())
	}
	return b, true
}

// field is variable for one that is kept in a container.
func (l *lexical) field(level int, slot int32) Binding {
	v, visible := l.m.Program.Variables[slot], l.visibleTo(level)
	keeper, _ := l.variable(level, visible.keeper(slot))
	b := Binding{
		Name: v.Name, Path: visible.pathTo(slot), Shadowed: visible.shadowed(slot), Macro: v.Macro,
		Captured: keeper.Captured, Container: keeper.Path, Index: value.String(v.Field.Name),
	}
	if key, ok := l.m.Language.Key(&l.m.Env, keeper.Value, b.Index); ok {
		b.Value = keeper.Value.Object().Get(key)
		b.Place = machine.ItemPlace(keeper.Value, key)
		b.Home = b.Place
	}
	return b
}

func (l *lexical) candidates(level int) []int32 {
	visible := l.visibleTo(level)
	return slices.DeleteFunc(slices.Clone(visible.slots), func(slot int32) bool { return !visible.reaches(slot) })
}

func (l *lexical) sees(level int, mention bytecode.Mention) bool {
	return l.visibleTo(level).sees(mention)
}
