package bud

import (
	"math"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	syntax "hbdbg/parser/bud"
)

// epsilon is how far apart two reals must be to differ.
const epsilon = 0x1p-52

var kinds = [...]syntax.Convert{
	value.KindUnit: syntax.ToVoid, value.KindBool: syntax.ToBoolean, value.KindInt: syntax.ToInteger, value.KindFloat: syntax.ToReal,
	value.KindString: syntax.ToString, value.KindArray: syntax.ToList, value.KindTable: syntax.ToMap,
}

func kindOf(v value.Value) syntax.Convert { return kinds[v.Kind()] }

func truthy(v value.Value) bool {
	switch v.Kind() {
	case value.KindBool:
		return v.Bool()
	case value.KindInt:
		return v.Int() != 0
	case value.KindFloat:
		return math.Abs(v.Float()) >= epsilon
	case value.KindString:
		return v.Text() != ""
	}
	return len(v.Object().Items()) > 0
}

var nativeConversions = map[syntax.Convert]rules.Native{
	syntax.ToInteger: rules.NativeTruncate, syntax.ToReal: rules.NativeToFloat, syntax.ToString: rules.NativeText,
}

func conversion(to syntax.Convert) rules.Primitive {
	if to == syntax.ToBoolean {
		return rules.Primitive{Apply: toBoolean, Native: rules.NativeTruth}
	}
	return rules.Primitive{Native: nativeConversions[to], Apply: func(env *rules.Env, args []value.Value) (value.Value, error) {
		return convert(env, args[0], to)
	}}
}

func toBoolean(_ *rules.Env, args []value.Value) (value.Value, error) {
	return value.Bool(truthy(args[0])), nil
}

func convert(env *rules.Env, v value.Value, to syntax.Convert) (value.Value, error) {
	switch {
	case kindOf(v) == to:
		return v, nil
	case to == syntax.ToInteger && v.IsBool():
		if v.Bool() {
			return value.Small(1), nil
		}
		return value.Small(0), nil
	case to == syntax.ToInteger && v.IsFloat():
		return value.Int(saturate(v.Float())), nil
	case to == syntax.ToReal && isInteger(v):
		return value.Float(float64(v.Int())), nil
	case to == syntax.ToString && isInteger(v):
		return env.NewDecimal(v.Int())
	case to == syntax.ToString && v.IsUnit():
		return env.NewString("")
	case to == syntax.ToString && !v.IsContainer():
		return env.NewString(scalarText(v))
	}
	return fault(invalidType, "cannot convert %s to %s", describe(v), string(to))
}

func saturate(f float64) int64 {
	switch {
	case math.IsNaN(f):
		return 0
	case f >= 0x1p63:
		return math.MaxInt64
	}
	return int64(max(f, math.MinInt64))
}
