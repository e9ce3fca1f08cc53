package names

import (
	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/machine"
	"hbdbg/parser"
)

// In dynamic scoping a name means its nearest binding among the callers.
type dynamic struct {
	m *machine.State
	// The variables below programSlots are named in the program, and the rest only
	// in expressions typed in the debugger.
	programSlots int32
}

func (d *dynamic) Inherits() bool { return true }

// binding returns a variable of the call at level, which must be the program or
// one whose code binds it.
func (d *dynamic) binding(level int, slot int32) Binding {
	name := d.m.Program.Variables[slot].Name
	place := d.m.BindingPlace(level, slot)
	newest, _ := d.m.Supplier(d.m.Top(), slot)
	return Binding{Name: name, Path: name, Value: d.m.Read(place), Place: place, Home: place, Shadowed: newest > level}
}

func (d *dynamic) Bindings(level int) []Binding {
	slots := d.m.FuncAt(level).Locals
	if level == 0 {
		slots = d.holdingValues(d.programSlots) // the debugger can give the program any of its names
	}
	var bindings []Binding
	for _, slot := range slots {
		if b := d.binding(level, slot); !b.Value.IsNone() {
			bindings = append(bindings, b)
		}
	}
	return bindings
}

// holdingValues returns the variables below end that some call has bound.
func (d *dynamic) holdingValues(end int32) []int32 {
	var slots []int32
	for slot := range end {
		if !d.m.Variables[slot].IsNone() {
			slots = append(slots, slot)
		}
	}
	return slots
}

func (d *dynamic) Lookup(level int, name string) (Binding, bool) {
	slot, ok := d.m.Program.Slot(name)
	if !ok {
		return Binding{}, false
	}
	return d.variable(level, slot)
}

func (d *dynamic) variable(level int, slot int32) (Binding, bool) {
	if supplier, ok := d.m.Supplier(level, slot); ok {
		return d.binding(supplier, slot), true
	}
	binder := d.m.Binder(level, slot)
	return d.binding(binder, slot), binder > 0 || slot < d.programSlots
}

func (d *dynamic) candidates(int) []int32 { return d.holdingValues(int32(len(d.m.Variables))) }

func (d *dynamic) sees(int, bytecode.Mention) bool { return true }

func (d *dynamic) parse(text string, _ int, _ []*parser.Variable) (*parser.Source, *parser.Function, error) {
	src := expressionSource(text)
	tree, err := d.m.Language.ParseExpression(src, map[string]*parser.Variable{})
	return src, tree, err
}
