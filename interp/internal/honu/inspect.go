package honu

import (
	"math"
	"slices"
	"strconv"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

var typeNames = [...]string{
	value.KindUnit: "void", value.KindBool: "bool", value.KindInt: "int", value.KindFloat: "float",
	value.KindFunction: "function", value.KindClosure: "function", value.KindGeneric: "generic",
	value.KindString: "string", value.KindSymbol: "symbol", value.KindChar: "character", value.KindExact: "fraction",
	value.KindPair: "pair", value.KindArray: "list", value.KindTable: "hash", value.KindEOF: "eof",
}

func (l *language) TypeName(v value.Value) string {
	switch {
	case v.IsList():
		return "list"
	case isInteger(v):
		return "int"
	case v.Kind() == value.KindStruct:
		return l.structOf(v).Name
	}
	return typeNames[v.Kind()]
}

func (l *language) Methods(v value.Value) (methods []string) {
	if k := l.classOf(v); k != nil {
		for _, name := range slices.Sorted(slices.Values(k.Methods)) {
			methods = append(methods, "->"+name)
		}
	}
	return methods
}

// Len counts the tail of pairs that are no list as their last item.
func (l *language) Len(v value.Value) int {
	switch kind := v.Kind(); {
	case kind == value.KindPair && v.IsList():
		return v.Pairs()
	case kind == value.KindPair:
		return v.Pairs() + 1
	case l.classOf(v) != nil:
		return len(l.classOf(v).shownItems(v))
	case kind == value.KindStruct:
		return len(fieldsOf(v))
	case kind == value.KindTable || kind == value.KindArray:
		return len(v.Object().Items())
	}
	return 0
}

func (l *language) At(v value.Value, n int) (value.Key, value.Value) {
	switch v.Kind() {
	case value.KindPair:
		key := value.Key{Index: n}
		return key, l.Get(v, key)
	case value.KindStruct:
		if k := l.classOf(v); k != nil {
			return v.Object().At(k.shownItems(v)[n])
		}
		return v.Object().At(n + 1)
	}
	return v.Object().At(n)
}

func (l *language) Get(v value.Value, key value.Key) value.Value {
	switch {
	case v.Kind() != value.KindPair:
		return v.Object().Get(key)
	case key.Named || key.Index < 0 || key.Index >= l.Len(v):
		return value.Value{}
	case key.Index == v.Pairs():
		return l.finger.nth(v, key.Index)
	}
	return l.finger.nth(v, key.Index).First()
}

func (l *language) Holder(v value.Value, key value.Key) (value.Value, value.Key) {
	if v.Kind() != value.KindPair {
		return v, key
	}
	n := min(key.Index, v.Pairs()-1) // the last pair keeps the tail too
	return l.finger.nth(v, n), value.Key{Index: key.Index - n}
}

func (l *language) Immutable(v value.Value) bool {
	return v.Kind() != value.KindStruct && v.Kind() != value.KindTable || l.isSeveral(v)
}

func (l *language) Label(container value.Value, key value.Key) string {
	switch {
	case key.Named:
		return "[" + key.Name + "]"
	case l.isSeveral(container):
		return "[" + strconv.Itoa(key.Index-1) + "]"
	case container.Kind() == value.KindStruct:
		return "." + l.structOf(container).Fields[key.Index-1]
	}
	return "[" + strconv.Itoa(key.Index) + "]"
}

func (l *language) Key(env *rules.Env, container, index value.Value) (value.Key, bool) {
	switch container.Kind() {
	case value.KindTable:
		name, err := call{l, env}.keyName(index)
		return value.Key{Name: name.Spelling(), Named: true}, err == nil
	case value.KindStruct:
		if index.Kind() == value.KindString && index.Text() != "" {
			i := slices.Index(l.structOf(container).Fields, index.Text())
			return value.Key{Index: i + 1}, i >= 0
		}
	case value.KindPair, value.KindArray:
		return value.Key{Index: int(min(index.Int(), math.MaxInt32))}, index.IsSmall() && index.Int() >= 0
	}
	return value.Key{}, false
}
