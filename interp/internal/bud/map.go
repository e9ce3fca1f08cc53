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

// keyName returns the name that a map keeps key under, or "" if key is not
// usable. Different keys have different display forms.
func keyName(env *rules.Env, key value.Value) (string, error) {
	if isInteger(key) {
		return scalarText(key), nil
	}
	name, err := env.Format(key, keyForm)
	switch {
	case err != nil || strings.Contains(name, unusableMark):
		return "", err
	case strings.Contains(name, cycleMark):
		return "", rules.Throw(stackOverflow, "endless descent hashing a list that contains itself")
	}
	return name, nil
}

// storedName is keyName for a key that must be usable.
func storedName(env *rules.Env, key value.Value) (string, error) {
	name, err := keyName(env, key)
	if name == "" && err == nil {
		_, err = fault(cannotBeHashed, "%s cannot be a key; only void, Booleans, Integers, strings and lists of them can", describe(key))
	}
	return name, err
}

func newMap(env *rules.Env, args []value.Value) (_ value.Value, err error) {
	names, items := make([]string, len(args)/2), make([]value.Value, len(args)/2)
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
	name, err := keyName(env, args[1])
	return orVoid(args[0].Object().Field(name)), err
}

func mapInsert(env *rules.Env, args []value.Value) (value.Value, error) {
	name, err := storedName(env, args[1])
	if err != nil {
		return value.Value{}, err
	}
	table := args[0].Object()
	previous := orVoid(table.Field(name))
	return previous, env.SetField(table, name, args[2])
}

func mapRemove(env *rules.Env, args []value.Value) (value.Value, error) {
	name, err := keyName(env, args[1])
	return orVoid(env.RemoveField(args[0].Object(), name)), err
}

func (*language) Key(env *rules.Env, container, index value.Value) (value.Key, bool) {
	if container.Kind() == value.KindTable {
		name, _ := keyName(env, index) // without a name it selects nothing
		return value.Key{Name: name, Named: true}, name != ""
	}
	return value.Key{Index: int(index.Int())}, container.Kind() == value.KindArray && isInteger(index)
}
