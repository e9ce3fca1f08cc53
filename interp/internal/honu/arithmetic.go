package honu

import (
	"cmp"
	"math"
	"math/big"

	"hbdbg/interp/internal/value"
	"hbdbg/parser/honu/op"
)

// A number is a Small, a KindExact or a Float.
var numberKinds = []value.Kind{value.KindInt, value.KindExact, value.KindFloat}

func isExact(v value.Value) bool { return v.IsSmall() || v.Kind() == value.KindExact }

func isNumber(v value.Value) bool { return isExact(v) || v.IsFloat() }

func isInteger(v value.Value) bool {
	return v.IsSmall() || v.Kind() == value.KindExact && v.Rat().IsInt()
}

func isZero(v value.Value) bool { return v == value.Small(0) }

// ratOf returns a finite number exactly. The caller must not change it.
func ratOf(v value.Value) *big.Rat {
	switch {
	case v.IsSmall():
		return new(big.Rat).SetInt64(v.Int())
	case v.IsFloat():
		return new(big.Rat).SetFloat64(v.Float())
	}
	return v.Rat()
}

func floatOf(v value.Value) float64 {
	switch {
	case v.IsSmall():
		return float64(v.Int())
	case v.IsFloat():
		return v.Float()
	}
	f, _ := v.Rat().Float64()
	return f
}

func bitsOf(r *big.Rat) int {
	if r.IsInt() {
		return r.Num().BitLen()
	}
	return max(r.Num().BitLen(), r.Denom().BitLen())
}

func tooLarge() (value.Value, error) {
	return fail(arithmeticError, "this number would be larger than the limit of %d bits", op.MaxBits)
}

func divisionByZero() (value.Value, error) { return fail(arithmeticError, "division by zero") }

// exact returns a number that has been computed.
func (c call) exact(r *big.Rat) (value.Value, error) {
	bits := bitsOf(r)
	if bits > op.MaxBits {
		return tooLarge()
	}
	words := int64(bits / 64)
	c.Work += words * words // as multiplying and reducing take that long
	return c.NewExact(r)
}

// integer returns what compute leaves in its argument.
func (c call) integer(compute func(z *big.Int)) (value.Value, error) {
	var r big.Rat
	compute(r.Num())
	return c.exact(&r)
}

// allNumbers checks its arguments, and gives the first.
func allNumbers(_ call, args []value.Value) (value.Value, error) {
	for _, v := range args {
		if !isNumber(v) {
			return needs("a number", v)
		}
	}
	return args[0], nil
}

// An arithmetic is one operation on each representation of numbers.
type arithmetic struct {
	floats    func(a, b float64) float64
	integers  func(z, a, b *big.Int) *big.Int // nil if the result may be a fraction
	fractions func(z, a, b *big.Rat) *big.Rat
}

func (o arithmetic) apply(c call, args []value.Value) (value.Value, error) {
	if _, err := allNumbers(c, args); err != nil {
		return value.Value{}, err
	}
	switch a, b := args[0], args[1]; {
	case a.IsFloat() || b.IsFloat():
		return value.Float(o.floats(floatOf(a), floatOf(b))), nil
	case o.integers != nil && isInteger(a) && isInteger(b):
		return c.integer(func(z *big.Int) { o.integers(z, ratOf(a).Num(), ratOf(b).Num()) })
	default:
		return c.exact(o.fractions(new(big.Rat), ratOf(a), ratOf(b)))
	}
}

func add(c call, args []value.Value) (value.Value, error) {
	if a, b := args[0], args[1]; a.IsSmall() && b.IsSmall() && value.FitsSmall(a.Int()+b.Int()) {
		return value.Small(a.Int() + b.Int()), nil
	}
	return arithmetic{func(a, b float64) float64 { return a + b }, (*big.Int).Add, (*big.Rat).Add}.apply(c, args)
}

func subtract(c call, args []value.Value) (value.Value, error) {
	if a, b := args[0], args[1]; a.IsSmall() && b.IsSmall() && value.FitsSmall(a.Int()-b.Int()) {
		return value.Small(a.Int() - b.Int()), nil
	}
	return arithmetic{func(a, b float64) float64 { return a - b }, (*big.Int).Sub, (*big.Rat).Sub}.apply(c, args)
}

func multiply(c call, args []value.Value) (value.Value, error) {
	switch a, b := args[0], args[1]; {
	case a.IsSmall() && b.IsSmall() && value.ProductFitsSmall(a.Int(), b.Int()):
		return value.Small(a.Int() * b.Int()), nil
	case isZero(a) && isNumber(b) || isZero(b) && isNumber(a):
		return value.Small(0), nil
	}
	return arithmetic{func(a, b float64) float64 { return a * b }, (*big.Int).Mul, (*big.Rat).Mul}.apply(c, args)
}

func square(c call, args []value.Value) (value.Value, error) {
	return multiply(c, []value.Value{args[0], args[0]})
}

func divide(c call, args []value.Value) (value.Value, error) {
	switch a, b := args[0], args[1]; {
	case isZero(b) && isNumber(a):
		return divisionByZero()
	case isZero(a) && isNumber(b):
		return a, nil
	case a.IsSmall() && b.IsSmall() && a.Int()%b.Int() == 0 && value.FitsSmall(a.Int()/b.Int()):
		return value.Small(a.Int() / b.Int()), nil
	}
	return arithmetic{func(a, b float64) float64 { return a / b }, nil, (*big.Rat).Quo}.apply(c, args)
}

func negate(c call, args []value.Value) (value.Value, error) {
	if args[0].IsFloat() {
		return value.Float(-args[0].Float()), nil
	}
	return subtract(c, []value.Value{value.Small(0), args[0]})
}

func isWhole(v value.Value) bool {
	return isInteger(v) || v.IsFloat() && v.Float()-math.Floor(v.Float()) == 0
}

// modulo takes the divisor's sign.
func modulo(c call, args []value.Value) (value.Value, error) {
	a, b := args[0], args[1]
	if a.IsSmall() && b.IsSmall() && b.Int() != 0 {
		rest := a.Int() % b.Int()
		if rest != 0 && rest^b.Int() < 0 {
			rest += b.Int()
		}
		return value.Small(rest), nil
	}
	for _, v := range args {
		if !isWhole(v) {
			return needs("a whole number", v)
		}
	}
	dividend, divisor := ratOf(a).Num(), ratOf(b).Num()
	if divisor.Sign() == 0 {
		return divisionByZero()
	}
	rest, err := c.integer(func(z *big.Int) {
		if z.Mod(dividend, divisor); z.Sign() != 0 && divisor.Sign() < 0 {
			z.Add(z, divisor)
		}
	})
	if err == nil && (a.IsFloat() || b.IsFloat()) {
		rest = value.Float(floatOf(rest))
	}
	return rest, err
}

// compare orders two numbers exactly. It reports false if one is NaN.
func compare(a, b value.Value) (order int, ok bool) {
	switch {
	case a.IsSmall() && b.IsSmall():
		return cmp.Compare(a.Int(), b.Int()), true
	case isNaN(a) || isNaN(b):
		return 0, false
	case isFloatExactly(a) && isFloatExactly(b):
		return cmp.Compare(floatOf(a), floatOf(b)), true
	case infinity(a) != 0 || infinity(b) != 0:
		return cmp.Compare(infinity(a), infinity(b)), true
	}
	return ratOf(a).Cmp(ratOf(b)), true
}

func isFloatExactly(v value.Value) bool {
	return v.IsFloat() || v.IsSmall() && -1<<53 <= v.Int() && v.Int() <= 1<<53
}

// infinity returns the sign of an infinite v, and else 0.
func infinity(v value.Value) int {
	if v.IsFloat() && math.IsInf(v.Float(), 0) {
		return cmp.Compare(v.Float(), 0)
	}
	return 0
}

func ordering(holds func(order int) bool) operation {
	return func(c call, args []value.Value) (value.Value, error) {
		if _, err := allNumbers(c, args); err != nil {
			return value.Value{}, err
		}
		order, ok := compare(args[0], args[1])
		return value.Bool(ok && holds(order)), nil
	}
}
