package bud

import (
	"slices"
	"strings"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	syntax "hbdbg/parser/bud"
)

// A method is what one name does to each kind of receiver that has it.
type method struct {
	on     receivers
	writes bool
	native rules.Native
	flow   rules.Flow
}

type receivers [value.KindTable + 1]rules.Operation

var methods = map[syntax.Method]method{
	"len":        {on: receivers{value.KindString: stringLen}},
	"replace":    {on: receivers{value.KindString: stringReplace}},
	"count":      {on: receivers{value.KindArray: count, value.KindTable: count}, native: rules.NativeLen, flow: rules.FlowShape},
	"get":        {on: receivers{value.KindArray: listGet, value.KindTable: mapGet}, native: rules.NativeIndex, flow: rules.FlowIndex},
	"remove":     {on: receivers{value.KindArray: listRemove, value.KindTable: mapRemove}, writes: true, flow: rules.FlowRemoved},
	"insert":     {on: receivers{value.KindTable: mapInsert}, writes: true, native: rules.NativeReplace, flow: rules.FlowRemoved},
	"push":       {on: receivers{value.KindArray: push}, writes: true, native: rules.NativePush, flow: rules.FlowLast},
	"push_front": {on: receivers{value.KindArray: pushFront}, writes: true, flow: rules.FlowLast},
	"pop":        {on: receivers{value.KindArray: pop}, writes: true, native: rules.NativePop, flow: rules.FlowRemoved},
	"pop_front":  {on: receivers{value.KindArray: popFront}, writes: true, flow: rules.FlowRemoved},
}

func methodCall(name syntax.Method, given int) rules.Primitive {
	m, params := methods[name], name.Params()
	if given != params {
		m.native = rules.NativeNone
	}
	counted := value.KindsOf(value.KindArray, value.KindTable)
	return rules.Primitive{Effect: m.writes, Native: m.native, Flow: m.flow, Kinds: counted, Apply: func(env *rules.Env, args []value.Value) (value.Value, error) {
		apply := m.on[args[0].Kind()]
		switch {
		case apply == nil:
			return noMethod(args[0], name)
		case given != params:
			return value.Value{}, wrongCount(string(name), params, given)
		}
		return apply(env, args)
	}}
}

// methodNames returns those that receiver has, sorted, each after prefix.
func methodNames(receiver value.Value, prefix string) (names []string) {
	for name, m := range methods {
		if m.on[receiver.Kind()] != nil {
			names = append(names, prefix+string(name))
		}
	}
	slices.Sort(names)
	return names
}

func (*language) Methods(v value.Value) []string { return methodNames(v, ".") }

func noMethod(receiver value.Value, name syntax.Method) (value.Value, error) {
	has := methodNames(receiver, "")
	if has == nil {
		return fault(invalidType, "cannot call %s() on %s, which has no methods", string(name), describe(receiver))
	}
	return fault(unknownFunction, "a %s has no method %s; it has %s", string(kindOf(receiver)), string(name), strings.Join(has, ", "))
}

func stringLen(env *rules.Env, args []value.Value) (value.Value, error) {
	env.Work += int64(len(args[0].Text()))
	return value.Small(int64(args[0].Characters())), nil
}

func stringReplace(env *rules.Env, args []value.Value) (value.Value, error) {
	for _, arg := range args[1:] {
		if !isString(arg) {
			return fault(invalidType, "replace takes two Strings, not %s", describe(arg))
		}
	}
	return env.ReplaceString(args[0].Text(), args[1].Text(), args[2].Text())
}

func count(_ *rules.Env, args []value.Value) (value.Value, error) {
	return value.Small(int64(len(args[0].Object().Items()))), nil
}
