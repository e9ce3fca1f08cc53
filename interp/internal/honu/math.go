package honu

import (
	"math"
	"math/big"
	"slices"

	"hbdbg/interp/internal/value"
	"hbdbg/parser/honu/op"
)

func isNegative(v value.Value) bool {
	order, ok := compare(v, value.Small(0))
	return ok && order < 0
}

func complexResult() (value.Value, error) {
	return fail(arithmeticError, "the result would be a complex number")
}

func power(c call, args []value.Value) (value.Value, error) {
	if _, err := allNumbers(c, args); err != nil {
		return value.Value{}, err
	}
	switch base, exponent := args[0], args[1]; {
	case isZero(exponent):
		return value.Small(1), nil
	case isZero(base) && isNegative(exponent):
		return divisionByZero()
	case isExact(base) && isInteger(exponent):
		return c.exactPower(ratOf(base), ratOf(exponent).Num())
	case isNegative(base) && !isWhole(exponent) && !isNaN(exponent) && infinity(exponent) == 0:
		return complexResult()
	default:
		return value.Float(floatPower(floatOf(base), floatOf(exponent))), nil
	}
}

func (c call) exactPower(base *big.Rat, exponent *big.Int) (value.Value, error) {
	times := new(big.Int).Abs(exponent)
	if bits := bitsOf(base); bits <= 1 { // of 0, 1 or -1 only the parity matters
		times.SetUint64(2 - uint64(times.Bit(0)))
	} else if !times.IsInt64() || times.Int64() > int64(op.MaxBits/(bits-1)) {
		return tooLarge()
	}
	// Powers of a fraction's parts have no common factor, so none is looked for.
	result := big.NewRat(1, 1)
	result.Num().Exp(base.Num(), times, nil)
	result.Denom().Exp(base.Denom(), times, nil)
	if exponent.Sign() < 0 {
		result.Inv(result)
	}
	return c.exact(result)
}

// floatPower is math.Pow, but rounded correctly, as in C. Go's can be wrong in
// the last digits, which printing shows.
func floatPower(base, exponent float64) float64 {
	rough := math.Pow(base, exponent)
	if size := math.Abs(rough); size == 0 || math.IsInf(size, 0) || math.IsNaN(size) || size == 1 ||
		exponent == 1 || exponent == 2 || exponent == 0.5 || math.Abs(exponent) > 1<<30 {
		return rough
	}
	precise := func(f float64) *big.Float { return new(big.Float).SetPrec(128).SetFloat64(f) }
	whole, fraction := math.Modf(math.Abs(exponent))
	result := precise(1)
	for factor, n := precise(math.Abs(base)), int(whole); n > 0; n /= 2 {
		if n%2 == 1 {
			result.Mul(result, factor)
		}
		if n > 1 {
			factor.Mul(factor, factor)
		}
	}
	// Each binary digit of the fraction is one more square root.
	for root, digits := precise(math.Abs(base)), 0; fraction > 0 && digits < 96; digits++ {
		root.Sqrt(root)
		fraction *= 2
		if fraction >= 1 {
			result.Mul(result, root)
			fraction--
		}
	}
	if exponent < 0 {
		result.Quo(precise(1), result)
	}
	f, _ := result.Float64()
	return math.Copysign(f, rough)
}

func sqrt(c call, args []value.Value) (value.Value, error) {
	switch v := args[0]; {
	case !isNumber(v):
		return needs("a number", v)
	case isNegative(v):
		return complexResult()
	case v.IsFloat():
		return value.Float(math.Sqrt(v.Float())), nil
	case isFloatExactly(v):
		root := math.Sqrt(floatOf(v))
		if n := int64(root); n*n == v.Int() {
			return value.Small(n), nil
		}
		return value.Float(root), nil
	}
	r, root := ratOf(args[0]), big.NewRat(1, 1)
	if exactRoot(root.Num(), r.Num()) && exactRoot(root.Denom(), r.Denom()) {
		return c.exact(root)
	}
	if f := floatOf(args[0]); f >= 0x1p-1022 && !math.IsInf(f, 0) {
		return value.Float(math.Sqrt(f)), nil
	}
	wide := new(big.Float).SetPrec(64).SetRat(r)
	f, _ := wide.Sqrt(wide).Float64()
	return value.Float(f), nil
}

func exactRoot(root, n *big.Int) bool {
	root.Sqrt(n)
	return new(big.Int).Mul(root, root).Cmp(n) == 0
}

// circular returns sin or cos, which are exact only at an exact 0.
func circular(f func(float64) float64, atZero int64) operation {
	return func(_ call, args []value.Value) (value.Value, error) {
		switch v := args[0]; {
		case !isNumber(v):
			return needs("a number", v)
		case isZero(v):
			return value.Small(atZero), nil
		default:
			return value.Float(f(floatOf(v))), nil
		}
	}
}

// extreme returns min or max, for the order -1 or +1.
func extreme(wanted int) operation {
	return func(c call, args []value.Value) (value.Value, error) {
		best, err := allNumbers(c, args)
		if err != nil {
			return value.Value{}, err
		}
		for _, v := range args[1:] {
			if order, ok := compare(v, best); ok && order == wanted || isNaN(v) {
				best = v
			}
		}
		if slices.ContainsFunc(args, value.Value.IsFloat) {
			best = value.Float(floatOf(best))
		}
		return best, nil
	}
}

// round gives the nearest integer, and the even one of two.
func round(c call, args []value.Value) (value.Value, error) {
	switch v := args[0]; {
	case !isNumber(v) || isNaN(v) || infinity(v) != 0:
		return needs("a finite number", v)
	case isInteger(v):
		return v, nil
	case v.IsFloat() && math.Abs(v.Float()) < 1<<61:
		return value.Small(int64(math.RoundToEven(v.Float()))), nil
	}
	r := ratOf(args[0])
	return c.integer(func(z *big.Int) {
		_, rest := z.DivMod(r.Num(), r.Denom(), new(big.Int))
		if order := rest.Lsh(rest, 1).Cmp(r.Denom()); order > 0 || order == 0 && z.Bit(0) == 1 {
			z.Add(z, big.NewInt(1))
		}
	})
}
