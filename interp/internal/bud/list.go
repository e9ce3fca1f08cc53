package bud

import (
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

func newList(env *rules.Env, args []value.Value) (value.Value, error) { return env.NewArray(args) }

func has(list value.Value, i int64) bool { return 0 <= i && i < int64(len(list.Object().Items())) }

func badIndex(index value.Value) (value.Value, error) {
	return fault(invalidType, "a list's index must be an Integer, not %s", describe(index))
}

func listGet(_ *rules.Env, args []value.Value) (value.Value, error) {
	switch list, index := args[0], args[1]; {
	case !isInteger(index):
		return badIndex(index)
	case has(list, index.Int()):
		return list.Object().Items()[index.Int()], nil
	}
	return value.Unit(), nil
}

func listRemove(env *rules.Env, args []value.Value) (value.Value, error) {
	if !isInteger(args[1]) {
		return badIndex(args[1])
	}
	return take(env, args[0], args[1].Int()), nil
}

// take removes element i, if there is one.
func take(env *rules.Env, list value.Value, i int64) value.Value {
	if !has(list, i) {
		return value.Unit()
	}
	return env.RemoveItem(list.Object(), int(i))
}

func pop(env *rules.Env, args []value.Value) (value.Value, error) {
	return take(env, args[0], int64(len(args[0].Object().Items()))-1), nil
}

func popFront(env *rules.Env, args []value.Value) (value.Value, error) {
	return take(env, args[0], 0), nil
}

func push(env *rules.Env, args []value.Value) (value.Value, error) {
	return args[1], env.PushBack(args[0].Object(), args[1])
}

func pushFront(env *rules.Env, args []value.Value) (value.Value, error) {
	return args[1], env.PushFront(args[0].Object(), args[1])
}
