package honu

import (
	"strings"

	"github.com/dustin/go-humanize/english"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser/honu/op"
)

// several is the struct in which any number of values but one travel. It has as many
// items as that takes.
var several = &op.Struct{Name: "values"}

func (l *language) isSeveral(v value.Value) bool {
	return v.Kind() == value.KindStruct && l.structOf(v) == several
}

// makeValues needs the tag to have been given out as the code was compiled, so that it
// is the same on every machine.
func makeValues(c call, args []value.Value) (value.Value, error) {
	if len(args) == 1 {
		return args[0], nil
	}
	return c.newTagged(c.tag(several), args)
}

// valuesMeaning is for a call with count arguments, or -1 if they come in an array.
func (l *language) valuesMeaning(m meaning, count int) meaning {
	tag := l.tag(several)
	if count == 1 {
		m.Flow = rules.FlowPass
	} else if count >= 0 {
		m.Flow = rules.FlowArray
		m.apply = func(c call, args []value.Value) (value.Value, error) { return c.newTagged(tag, args) }
	}
	return m
}

func (l *language) expecting(wanted int) meaning {
	check := func(c call, args []value.Value) (value.Value, error) {
		got := 1
		if c.isSeveral(args[0]) {
			got = len(fieldsOf(args[0]))
		}
		if got != wanted {
			return fail(arityError, "expected %s, but got %d: %s", english.Plural(wanted, "value", ""), got, c.quote(c.Env, args[0]))
		}
		return args[0], nil
	}
	m := meaning{check, rules.Primitive{Unseen: true, Flow: rules.FlowPass}}
	if wanted == 1 {
		m.Native, m.Kinds = rules.NativeCheck, ^value.KindsOf(value.KindStruct, value.KindNone)
	} else {
		m.Native, m.Member = rules.NativeCheckItems, &rules.Member{Tag: l.tag(several), Item: 1 + wanted}
	}
	return m
}

func (l *language) valuePart(n int) meaning {
	member := &rules.Member{Tag: l.tag(several), Item: n + 1}
	read := func(_ call, args []value.Value) (value.Value, error) { return fieldsOf(args[0])[n], nil }
	return meaning{read, rules.Primitive{Native: rules.NativeMember, Flow: rules.FlowPart, Member: member, Implicit: true}}
}

// showSeveral prints each value but void on its own line.
func (c call) showSeveral(values value.Value) (value.Value, error) {
	var lines strings.Builder
	for _, v := range fieldsOf(values) {
		if v.IsUnit() {
			continue
		}
		text, err := c.text(v, c.topStyle())
		if err != nil {
			return value.Value{}, err
		}
		lines.WriteString(text + "\n")
	}
	return c.emit(lines.String(), nil)
}
