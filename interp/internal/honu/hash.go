package honu

import (
	"fmt"
	"slices"
	"strconv"

	"hbdbg/interp/internal/value"
)

// A hash is a table whose names are its keys written as source. Two keys have
// one name if they are ==, and the name is also how the debugger refers to one.

// newHash makes a hash, perhaps from a list of pairs.
func newHash(c call, args []value.Value) (value.Value, error) {
	const wanted = "a list of pairs, such as [\"a\" :: 1]"
	if len(args) == 0 {
		return c.NewOrderedTable(nil, nil)
	}
	if !args[0].IsList() {
		return needs(wanted, args[0])
	}
	var names []value.Name
	var entries []value.Value
	for rest := args[0]; rest.Kind() == value.KindPair; rest = rest.Rest() {
		entry := rest.First()
		if entry.Kind() != value.KindPair {
			return needs(wanted, args[0])
		}
		name, err := c.keyName(entry.First())
		if err != nil {
			return value.Value{}, err
		}
		names = append(names, name)
		entries = append(entries, entry)
	}
	return c.CopyRests(names, entries)
}

func (c call) keyName(key value.Value) (value.Name, error) {
	if name, ok := c.DirectName(key); ok {
		return name, nil
	}
	if key.Kind() == value.KindChar && len(key.Text()) == 1 {
		return c.asciiChar(key.Text()[0]).name, nil
	}
	if !key.IsContainer() {
		return value.SpelledName(c.keyForm(key, 0).Open), nil
	}
	text, err := c.Format(key, c.keyForm)
	return value.SpelledName(text), err
}

func (c call) keyForm(v value.Value, _ int) value.Form {
	switch v.Kind() {
	case value.KindBool:
		return value.Form{Open: strconv.FormatBool(v.Bool())}
	case value.KindUnit:
		return value.Form{Open: "void()"}
	case value.KindSymbol:
		return value.Form{Open: "'" + v.Text()}
	case value.KindString:
		return value.Form{Open: quoted(v.Text())}
	case value.KindChar:
		return value.Form{Open: quoted(v.Text()) + "[0]"}
	case value.KindEmpty:
		return value.Form{Open: "[]"}
	case value.KindPair:
		if v.IsList() {
			return listForm(v, "[", ", ", "]", nil)
		}
		return itemsForm(v.Object().Items(), "(", " :: ", ")")
	case value.KindStruct:
		if k := c.classOf(v); k != nil {
			return k.keyForm(v)
		}
		return itemsForm(fieldsOf(v), c.distinctName(v)+"(", ", ", ")")
	case value.KindTable:
		return sortedForm(v.Object())
	case value.KindFunction:
		return value.Form{Open: fmt.Sprintf("%s %d>", c.procedure(v), v.Function())}
	case value.KindClosure:
		return value.Form{Open: fmt.Sprintf("%s %s>", c.procedure(v), v.Object().ID())}
	case value.KindEOF:
		return value.Form{Open: eofText}
	}
	return value.Form{Open: numberText(v)}
}

// distinctName numbers a struct's name if an earlier struct has it too.
func (l *language) distinctName(instance value.Value) string {
	id, name := tagOf(instance).Int(), l.structOf(instance).Name
	for _, other := range l.structs[:id] {
		if other.Name == name {
			return fmt.Sprintf("%s#%d", name, id)
		}
	}
	return name
}

// sortedForm writes equal hashes alike, in whatever order they were filled.
func sortedForm(hash *value.Object) value.Form {
	names := make([]string, len(hash.Items()))
	for i := range names {
		key, _ := hash.At(i)
		names[i] = key.Name
	}
	slices.Sort(names)
	return value.Form{Open: "#hash(", Close: ")", Cycle: "#hash(...)", Next: func() (string, value.Value, bool) {
		if len(names) == 0 {
			return "", value.Value{}, false
		}
		name := names[0]
		names = names[1:]
		return " " + name + ": ", hash.Lookup(value.SpelledName(name)), true
	}}
}

// nameIn is keyName for a key of what has to be a hash.
func (c call) nameIn(hash, key value.Value) (value.Name, error) {
	if hash.Kind() != value.KindTable {
		return value.Name{}, &mismatch{"a hash", hash}
	}
	return c.keyName(key)
}

// stored returns what a hash has under key, or the zero Value.
func (c call) stored(hash, key value.Value) (value.Value, error) {
	name, err := c.nameIn(hash, key)
	if err != nil {
		return value.Value{}, err
	}
	return hash.Object().Lookup(name), nil
}

func hashUpdate(c call, args []value.Value) (value.Value, error) {
	name, err := c.nameIn(args[0], args[1])
	if err == nil {
		_, err = c.Put(args[0].Object(), name, args[2])
	}
	return value.Unit(), err
}

func hashLookup(c call, args []value.Value) (value.Value, error) {
	switch v, err := c.stored(args[0], args[1]); {
	case err != nil || !v.IsNone():
		return v, err
	case len(args) > 2:
		return args[2], nil
	}
	return fail(keyError, "the hash has no key %s, and hash_lookup was given no default", c.quote(c.Env, args[1]))
}

func fallback(c call, args []value.Value) (value.Value, error) {
	if len(args) < 3 || !args[2].IsCallable() {
		return value.Bool(false), nil
	}
	if v, err := c.stored(args[0], args[1]); err != nil || !v.IsNone() {
		return value.Bool(false), err
	}
	return args[2], nil
}
