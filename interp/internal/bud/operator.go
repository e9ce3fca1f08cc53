package bud

import (
	"math"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	syntax "hbdbg/parser/bud"
)

// longestRepeat is the most bytes that repeating a string may give. It does not
// follow the memory limit, which a replay lifts.
const longestRepeat = math.MaxInt32

func isInteger(v value.Value) bool { return v.Kind() == value.KindInt }

func isString(v value.Value) bool { return v.Kind() == value.KindString }

func integers(args []value.Value) (a, b int64, ok bool) {
	return args[0].Int(), args[1].Int(), isInteger(args[0]) && isInteger(args[1])
}

func asReal(v value.Value) (float64, bool) {
	if isInteger(v) {
		return float64(v.Int()), true
	}
	return v.Float(), v.IsFloat()
}

func reals(args []value.Value) (x, y float64, ok bool) {
	x, okX := asReal(args[0])
	y, okY := asReal(args[1])
	return x, y, okX && okY
}

// checked gives void for an integer that has overflowed.
func checked(n int64, fits bool) (value.Value, error) {
	if !fits {
		return value.Unit(), nil
	}
	return value.Int(n), nil
}

func add(env *rules.Env, args []value.Value) (value.Value, error) {
	if a, b, ok := integers(args); ok {
		return checked(a+b, a+b < a == (b < 0))
	}
	if x, y, ok := reals(args); ok {
		return value.Float(x + y), nil
	}
	if isString(args[0]) && isString(args[1]) {
		return env.JoinStrings(args[0], args[1])
	}
	return badArithmetic(syntax.Add, args[0], args[1])
}

func subtract(_ *rules.Env, args []value.Value) (value.Value, error) {
	if a, b, ok := integers(args); ok {
		return checked(a-b, a-b > a == (b < 0))
	}
	if x, y, ok := reals(args); ok {
		return value.Float(x - y), nil
	}
	return badArithmetic(syntax.Subtract, args[0], args[1])
}

func multiply(env *rules.Env, args []value.Value) (value.Value, error) {
	if a, b, ok := integers(args); ok {
		return checked(a*b, a == 0 || a*b/a == b && (a != -1 || b != math.MinInt64))
	}
	if x, y, ok := reals(args); ok {
		return value.Float(x * y), nil
	}
	text, count := args[0], args[1]
	if isString(count) {
		text, count = count, text
	}
	if isString(text) && isInteger(count) {
		return repeat(env, text.Text(), count.Int())
	}
	return badArithmetic(syntax.Multiply, args[0], args[1])
}

func repeat(env *rules.Env, text string, count int64) (value.Value, error) {
	switch {
	case count < 0:
		return fault(typeMismatch, "cannot repeat a string %d times", count)
	case text == "":
		return env.NewString("")
	case count > longestRepeat/int64(len(text)):
		return fault(outOfRange, "a string repeated %d times is too large to build", count)
	}
	return env.RepeatString(text, int(count))
}

func divide(_ *rules.Env, args []value.Value) (value.Value, error) {
	if a, b, ok := integers(args); ok {
		if b == 0 {
			return value.Unit(), nil
		}
		return checked(a/b, b != -1 || a != math.MinInt64)
	}
	if x, y, ok := reals(args); ok {
		return value.Float(x / y), nil
	}
	return badArithmetic(syntax.Divide, args[0], args[1])
}

func badArithmetic(op syntax.Operator, a, b value.Value) (value.Value, error) {
	kind := typeMismatch
	if (a.IsUnit() || a.IsBool()) && !isString(b) && !b.IsContainer() {
		kind = invalidType
	}
	return badOperands(kind, op, a, b)
}

func badOperands(kind string, op syntax.Operator, a, b value.Value) (value.Value, error) {
	return fault(kind, "cannot apply %s to %s and %s", op, describe(a), describe(b))
}

func bitwise(op syntax.Operator, combine func(a, b uint64) uint64) rules.Operation {
	return func(_ *rules.Env, args []value.Value) (value.Value, error) {
		if a, b, ok := integers(args); ok {
			return value.Int(int64(combine(uint64(a), uint64(b)))), nil
		}
		return badOperands(typeMismatch, op, args[0], args[1])
	}
}

func shift(op syntax.Operator, move func(a, b uint64) uint64) rules.Operation {
	apply := bitwise(op, move)
	return func(env *rules.Env, args []value.Value) (value.Value, error) {
		if _, count, ok := integers(args); ok && count < 0 {
			return fault(outOfRange, "cannot shift by %d bits", count)
		}
		return apply(env, args)
	}
}

func complement(_ *rules.Env, args []value.Value) (value.Value, error) {
	if !isInteger(args[0]) {
		return fault(typeMismatch, "cannot apply ~ to %s", describe(args[0]))
	}
	return value.Int(^args[0].Int()), nil
}

func not(_ *rules.Env, args []value.Value) (value.Value, error) {
	return value.Bool(!truthy(args[0])), nil
}

func xor(_ *rules.Env, args []value.Value) (value.Value, error) {
	return value.Bool(truthy(args[0]) != truthy(args[1])), nil
}
