package honeybadger

import (
	"math"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

func newArray(env *rules.Env, args []value.Value) (value.Value, error) { return env.NewArray(args) }

// sharedNames gives all small literals the very same bytes for a name, so that one
// value.FieldCache fits the dicts that any of them makes.
func (l *language) sharedNames(names []string) []string {
	const small = 16
	if len(names) > small {
		return names
	}
	shared := make([]string, len(names))
	for i, name := range names {
		if _, known := l.fields[name]; !known {
			l.fields[name] = name
		}
		shared[i] = l.fields[name]
	}
	return shared
}

func newDict(names []string) rules.Operation {
	keys := value.NewKeys(names)
	return func(env *rules.Env, args []value.Value) (value.Value, error) { return env.NewTable(keys, args) }
}

func length(env *rules.Env, args []value.Value) (value.Value, error) {
	switch v := args[0]; v.Kind() {
	case value.KindArray:
		return value.Small(int64(len(v.Object().Items()))), nil
	case value.KindString:
		return value.Small(int64(len(v.Text()))), nil
	}
	return complain(env, "%s doesn't have a length.", args[0])
}

// asIndex returns a number as an index. A float too large to be an integer
// gives one that is out of every array's bounds.
func asIndex(v value.Value) (int64, bool) {
	if !v.IsFloat() {
		return v.Int(), v.IsSmall()
	}
	if f := v.Float(); !math.IsNaN(f) {
		return int64(max(-intLimit, min(f, intLimit))), true
	}
	return 0, false
}

func checkBounds(array *value.Object, i int64) error {
	if i < 0 {
		return rules.Throw(boundsException, "Negative index %d.", i)
	}
	if i >= int64(len(array.Items())) {
		return rules.Throw(boundsException, "Out of bounds %d.", i)
	}
	return nil
}

func isFieldOf(container, key value.Value) bool {
	return container.Kind() == value.KindTable && key.Kind() == value.KindString
}

func index(env *rules.Env, args []value.Value) (value.Value, error) {
	container, key := args[0], args[1]
	if isFieldOf(container, key) {
		return field(env, args)
	}
	i, ok := asIndex(key)
	if !ok {
		return complain(env, "Not a number index %s.", key)
	}
	if container.Kind() != value.KindArray {
		return value.Value{}, typeError("Attempt to index into non-array")
	}
	if err := checkBounds(container.Object(), i); err != nil {
		return value.Value{}, err
	}
	return container.Object().Items()[i], nil
}

func field(env *rules.Env, args []value.Value) (value.Value, error) {
	dict, name := args[0], args[1]
	if dict.Kind() != value.KindTable {
		return complain(env, "Can't get field of non-dict %s", dict)
	}
	v := dict.Object().Lookup(value.FieldName(name))
	if v.IsNone() {
		return v, rules.Throw(keyException, "Dict does not contain a %s", name.Text())
	}
	return v, nil
}

func storeIndex(env *rules.Env, args []value.Value) (value.Value, error) {
	container, key := args[0], args[1]
	if isFieldOf(container, key) {
		return storeField(env, args)
	}
	if container.Kind() != value.KindArray {
		return complain(env, "Index assignment to non array %s", container)
	}
	i, ok := asIndex(key)
	if !ok {
		return complain(env, "Invalid array index %s", key)
	}
	if err := checkBounds(container.Object(), i); err != nil {
		return value.Value{}, err
	}
	env.SetItem(container.Object(), int(i), args[2])
	return container, nil
}

func storeField(env *rules.Env, args []value.Value) (value.Value, error) {
	dict := args[0]
	if dict.Kind() != value.KindTable {
		return complain(env, "Can't set field in non-dict %s", dict)
	}
	_, err := env.Put(dict.Object(), value.FieldName(args[1]), args[2])
	return dict, err
}

func (*language) Key(_ *rules.Env, container, key value.Value) (value.Key, bool) {
	if isFieldOf(container, key) {
		return value.Key{Name: key.Text(), Named: true}, true
	}
	i, ok := asIndex(key)
	return value.Key{Index: int(i)}, ok && container.Kind() == value.KindArray
}
