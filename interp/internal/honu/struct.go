package honu

import (
	"slices"
	"strings"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser/honu/op"
)

// tag returns the first item of each instance of s.
func (l *language) tag(s *op.Struct) value.Value {
	id, known := l.structIDs[s]
	if !known {
		id = len(l.structs)
		l.structs, l.structIDs[s] = append(l.structs, s), id
	}
	return value.Small(int64(id))
}

func tagOf(instance value.Value) value.Value { return instance.Object().Items()[0] }

func fieldsOf(instance value.Value) []value.Value { return instance.Object().Items()[1:] }

func (l *language) structOf(instance value.Value) *op.Struct { return l.structs[tagOf(instance).Int()] }

func (l *language) constructor(s *op.Struct) operation {
	tag := l.tag(s)
	return func(c call, args []value.Value) (value.Value, error) { return c.newTagged(tag, args) }
}

func (c call) newTagged(tag value.Value, fields []value.Value) (value.Value, error) {
	var room [8]value.Value
	return c.NewStruct(append(append(room[:0], tag), fields...))
}

func (l *language) predicate(s *op.Struct) meaning {
	member := &rules.Member{Tag: l.tag(s)}
	test := func(_ call, args []value.Value) (value.Value, error) { return value.Bool(member.Fits(args[0])), nil }
	return meaning{test, rules.Primitive{Native: rules.NativeIsStruct, Flow: rules.FlowShape, Member: member}}
}

// A field is one use of a field's name. It remembers the item that it last led to.
type field struct {
	name string
	rules.Member
}

func (f *field) find(c call, v value.Value) (err error) {
	if v.Kind() != value.KindStruct {
		_, err = fail(fieldError, "%s is not a struct, so it has no field %s", c.quote(c.Env, v), f.name)
		return err
	}
	if tagOf(v) == f.Tag {
		return nil
	}
	s := c.structOf(v)
	i := slices.Index(s.Fields, f.name)
	if k := c.classOf(v); i < 0 && k != nil {
		return k.missingField(f.name)
	}
	if i < 0 {
		_, err = fail(fieldError, "%s has no field %s: it is defined as %s", s.Name, f.name, s.Name+" { "+strings.Join(s.Fields, ", ")+" }")
		return err
	}
	f.Tag, f.Item = tagOf(v), i+1
	return nil
}

func (f *field) read(c call, args []value.Value) (value.Value, error) {
	if err := f.find(c, args[0]); err != nil {
		return value.Value{}, err
	}
	v := args[0].Object().Items()[f.Item]
	if v.IsNone() {
		return c.Undefined(f.name)
	}
	return v, nil
}

func (f *field) write(c call, args []value.Value) (value.Value, error) {
	if err := f.find(c, args[0]); err != nil {
		return value.Value{}, err
	}
	c.SetItem(args[0].Object(), f.Item, args[1])
	return value.Unit(), nil
}
