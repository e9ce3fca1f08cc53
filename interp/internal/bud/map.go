package bud

import (
	"strings"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

// These stand for what cannot be in a key. No display form holds them.
const (
	unusableMark = "\x00"
	cycleMark    = "\x01"
)

func keyForm(v value.Value, room int) value.Form {
	if v.IsFloat() || v.Kind() == value.KindTable {
		return value.Form{Open: unusableMark}
	}
	form := displayForm(v, room)
	form.Cycle = cycleMark
	return form
}

// keyName returns the name that a map keeps key under, and whether key is usable.
// Different keys have different display forms.
func keyName(env *rules.Env, key value.Value) (_ value.Name, usable bool, _ error) {
	if name, ok := env.DirectName(key); ok {
		return name, true, nil
	}
	text, err := env.Format(key, keyForm)
	switch {
	case err != nil || strings.Contains(text, unusableMark):
		return value.Name{}, false, err
	case strings.Contains(text, cycleMark):
		return value.Name{}, false, rules.Throw(stackOverflow, "endless descent hashing a list that contains itself")
	}
	return value.SpelledName(text), true, nil
}

// storedName is keyName for a key that must be usable.
func storedName(env *rules.Env, key value.Value) (value.Name, error) {
	name, usable, err := keyName(env, key)
	if !usable && err == nil {
		_, err = fault(cannotBeHashed, "%s cannot be a key; only void, Booleans, Integers, strings and lists of them can", describe(key))
	}
	return name, err
}

func newMap(env *rules.Env, args []value.Value) (_ value.Value, err error) {
	names, items := make([]value.Name, len(args)/2), make([]value.Value, len(args)/2)
	for i := range names {
		names[i], err = storedName(env, args[2*i])
		if err != nil {
			return value.Value{}, err
		}
		items[i] = args[2*i+1]
	}
	return env.NewOrderedTable(names, items)
}

func mapGet(env *rules.Env, args []value.Value) (value.Value, error) {
	name, usable, err := keyName(env, args[1])
	if !usable {
		return value.Unit(), err
	}
	return orVoid(args[0].Object().Lookup(name)), nil
}

func mapInsert(env *rules.Env, args []value.Value) (value.Value, error) {
	name, err := storedName(env, args[1])
	if err != nil {
		return value.Value{}, err
	}
	previous, err := env.Put(args[0].Object(), name, args[2])
	return orVoid(previous), err
}

func mapRemove(env *rules.Env, args []value.Value) (value.Value, error) {
	name, usable, err := keyName(env, args[1])
	if !usable {
		return value.Unit(), err
	}
	return orVoid(env.Remove(args[0].Object(), name)), nil
}

func (*language) Key(env *rules.Env, container, index value.Value) (value.Key, bool) {
	if container.Kind() == value.KindTable {
		name, usable, _ := keyName(env, index)
		if !usable {
			return value.Key{Named: true}, false
		}
		return value.Key{Name: name.Spelling(), Named: true}, true
	}
	return value.Key{Index: int(index.Int())}, container.Kind() == value.KindArray && isInteger(index)
}
