package honeybadger

import (
	"cmp"
	"math"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

// wrap keeps the low 63 bits of n, as OCaml's integers do.
func wrap(n int64) value.Value { return value.Small(n << 1 >> 1) }

func asFloat(v value.Value) (float64, bool) {
	if v.IsSmall() {
		return float64(v.Int()), true
	}
	return v.Float(), v.IsFloat()
}

func asFloats(a, b value.Value) (x, y float64, ok bool) {
	x, okX := asFloat(a)
	y, okY := asFloat(b)
	return x, y, okX && okY
}

func add(env *rules.Env, args []value.Value) (value.Value, error) {
	a, b := args[0], args[1]
	if a.IsSmall() && b.IsSmall() {
		return wrap(a.Int() + b.Int()), nil
	}
	if x, y, ok := asFloats(a, b); ok {
		return value.Float(x + y), nil
	}
	switch {
	case a.Is(value.KindString) && b.Is(value.KindString):
		return env.JoinStrings(a, b)
	case a.Is(value.KindArray) && b.Is(value.KindArray):
		return env.JoinArrays(a.Object(), b.Object())
	case a.Is(value.KindArray) && b.IsUnit():
		return a, nil
	case a.IsUnit() && b.Is(value.KindArray):
		return b, nil
	}
	return value.Value{}, typeError("Invalid args for addition.")
}

func subtract(_ *rules.Env, args []value.Value) (value.Value, error) {
	return difference(args[0], args[1])
}

func difference(a, b value.Value) (value.Value, error) {
	if a.IsSmall() && b.IsSmall() {
		return wrap(a.Int() - b.Int()), nil
	}
	if x, y, ok := asFloats(a, b); ok {
		return value.Float(x - y), nil
	}
	return value.Value{}, typeError("Invalid args for subtraction.")
}

func negate(_ *rules.Env, args []value.Value) (value.Value, error) {
	return difference(value.Small(0), args[0])
}

func complement(_ *rules.Env, args []value.Value) (value.Value, error) {
	if !args[0].IsSmall() {
		return value.Value{}, typeError("Invalid arg for complement.")
	}
	return value.Small(^args[0].Int()), nil
}

func multiply(_ *rules.Env, args []value.Value) (value.Value, error) {
	a, b := args[0], args[1]
	if a.IsSmall() && b.IsSmall() {
		return wrap(a.Int() * b.Int()), nil
	}
	if x, y, ok := asFloats(a, b); ok {
		return value.Float(x * y), nil
	}
	return value.Value{}, typeError("Invalid args for multiplication.")
}

func divide(_ *rules.Env, args []value.Value) (value.Value, error) {
	if x, y, ok := asFloats(args[0], args[1]); ok {
		return value.Float(x / y), nil
	}
	return value.Value{}, typeError("Invalid args for division.")
}

func ordering(holds func(comparison int) bool) rules.Operation {
	return func(_ *rules.Env, args []value.Value) (value.Value, error) {
		a, b := args[0], args[1]
		if a.IsSmall() && b.IsSmall() {
			return value.Bool(holds(cmp.Compare(a.Int(), b.Int()))), nil
		}
		if x, y, ok := asFloats(a, b); ok {
			return value.Bool(!math.IsNaN(x) && !math.IsNaN(y) && holds(cmp.Compare(x, y))), nil
		}
		return value.Value{}, typeError("Invalid args for comparison.")
	}
}

func equality(want bool) rules.Operation {
	return func(env *rules.Env, args []value.Value) (value.Value, error) {
		equal, err := env.Equal(args[0], args[1], func(a, b value.Value) bool {
			switch {
			case a.IsFloat() && b.IsFloat():
				return a.Float() == b.Float()
			case a.IsFunction() && b.IsFunction() && a != b:
				return functionText(env, a, true) == functionText(env, b, true)
			}
			return value.Same(a, b)
		})
		return value.Bool(equal == want), err
	}
}

func and(env *rules.Env, args []value.Value) (value.Value, error) {
	if !args[0].IsBool() || !args[1].IsBool() {
		return complain(env, "Invalid args for and %s %s.", args...)
	}
	return value.Bool(args[0].Bool() && args[1].Bool()), nil
}

func or(_ *rules.Env, args []value.Value) (value.Value, error) {
	if !args[0].IsBool() || !args[1].IsBool() {
		return value.Value{}, typeError("Invalid args for or.")
	}
	return value.Bool(args[0].Bool() || args[1].Bool()), nil
}

func not(_ *rules.Env, args []value.Value) (value.Value, error) {
	if !args[0].IsBool() {
		return value.Value{}, typeError("Invalid arg for not.")
	}
	return value.Bool(!args[0].Bool()), nil
}
