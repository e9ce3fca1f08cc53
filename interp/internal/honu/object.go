package honu

import (
	"fmt"
	"slices"
	"strings"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser/honu/op"
)

// An object is a struct. After its tag come an identity, which makes it equal to no
// other, then its vars, its methods and its arguments.
type class struct {
	*op.Class
	shown []int // the items that are fields, in the order of their definitions
}

const firstVar = 2

func (k *class) firstMethod() int { return firstVar + len(k.Vars) }

// classOf returns nil unless v is an object.
func (l *language) classOf(v value.Value) *class {
	if len(l.classes) == 0 || v.Kind() != value.KindStruct {
		return nil
	}
	return l.classes[l.structOf(v)]
}

// instantiator compiles a class. The items that are no fields have no names in its struct.
func (l *language) instantiator(o *op.Class) meaning {
	s := &op.Struct{Name: o.Name, Fields: slices.Concat([]string{""}, o.Vars, make([]string, len(o.Methods)), o.Params)}
	k := &class{Class: o}
	for i := range o.Params {
		k.shown = append(k.shown, k.firstMethod()+len(o.Methods)+i)
	}
	for i := range o.Vars {
		k.shown = append(k.shown, firstVar+i)
	}
	l.classes[s] = k
	tag := l.tag(s)
	build := func(c call, args []value.Value) (value.Value, error) {
		identity, err := c.NewIdentity()
		if err != nil {
			return value.Value{}, err
		}
		var room [16]value.Value
		items := slices.Grow(room[:0], k.firstMethod())[:k.firstMethod()]
		items[0], items[1] = tag, identity
		return c.NewStruct(append(items, args...))
	}
	return meaning{build, rules.Primitive{Flow: rules.FlowArray, Keeps: true}}
}

// A method is one use of a method's name. It remembers the item that it last led to.
type method struct {
	name string
	rules.Member
}

func selector(name string) meaning {
	m := &method{name: name}
	return meaning{m.read, rules.Primitive{Native: rules.NativeMember, Flow: rules.FlowMember, Member: &m.Member, Selects: name}}
}

func (m *method) read(c call, args []value.Value) (value.Value, error) {
	object := args[0]
	k := c.classOf(object)
	if k == nil {
		return fail(methodError, "%s is not an object, so it has no method %s", c.quote(c.Env, object), m.name)
	}
	i := slices.Index(k.Methods, m.name)
	if i < 0 {
		return fail(methodError, "%s has no method %s: %s", k.Name, m.name, k.insteadOfMethod(m.name))
	}
	m.Tag, m.Item = tagOf(object), k.firstMethod()+i
	return object.Object().Items()[m.Item], nil
}

func (k *class) insteadOfMethod(name string) string {
	if slices.Contains(k.Params, name) || slices.Contains(k.Vars, name) {
		return "that is a field, which is read as ." + name
	}
	return listing(k.Methods)
}

func (k *class) missingField(name string) error {
	instead := listing(slices.Concat(k.Params, k.Vars))
	if slices.Contains(k.Methods, name) {
		instead = "that is a method, which is called as ->" + name + "(…)"
	}
	return rules.Throw(fieldError, "%s has no field %s: %s", k.Name, name, instead)
}

func listing(members []string) string {
	if len(members) == 0 {
		return "it has none"
	}
	return "it has " + strings.Join(members, ", ")
}

func checkCallee(o op.Callee) meaning {
	check := func(c call, args []value.Value) (value.Value, error) {
		switch isClass := args[0].IsCallable() && c.Function(args[0]).Class; {
		case o.New && !isClass:
			return needs("a class", args[0])
		case !o.New && isClass:
			name := c.Function(args[0]).Name
			return fail(typeError, "%s is a class, not a function: write new %[1]s(…)", name)
		}
		return args[0], nil
	}
	return meaning{check, rules.Primitive{Unseen: true, Flow: rules.FlowPass}}
}

// opaqueForm is how a program prints an object.
func (k *class) opaqueForm() value.Form {
	return value.Form{Open: "#(struct:object:" + k.Name + " ...)"}
}

// keyForm tells objects apart, and does not change with their fields.
func (k *class) keyForm(object value.Value) value.Form {
	return value.Form{Open: fmt.Sprintf("#<%s %s>", k.Name, object.Object().ID())}
}

// openForm is how the debugger writes an object: with those fields that have values.
func (l *language) openForm(object value.Value) value.Form {
	k, names, items := l.classOf(object), l.structOf(object).Fields, object.Object().Items()
	rest, separator := k.shown, ""
	return value.Form{Open: k.Name + "{", Close: "}", Cycle: k.Name + "{...}", Next: func() (string, value.Value, bool) {
		for len(rest) > 0 {
			i := rest[0]
			rest = rest[1:]
			if !items[i].IsNone() {
				text := separator + names[i-1] + ": "
				separator = ", "
				return text, items[i], true
			}
		}
		return "", value.Value{}, false
	}}
}

// shownItems returns the fields of an object that have values.
func (k *class) shownItems(object value.Value) []int {
	items := object.Object().Items()
	return slices.DeleteFunc(slices.Clone(k.shown), func(i int) bool { return items[i].IsNone() })
}
