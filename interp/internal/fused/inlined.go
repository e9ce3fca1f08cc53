package fused

import (
	"math"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

// These are parts of the fast loop, and must stay small enough to be inlined.

const (
	textKinds value.Kinds = 1<<value.KindString | 1<<value.KindSymbol | 1<<value.KindChar | 1<<value.KindEmpty
	listKinds value.Kinds = 1<<value.KindPair | 1<<value.KindEmpty
)

// give stores in's result, and returns the next instruction.
func (in *instr) give(v value.Value) *instr {
	in.dst.Set(v)
	return in.next
}

func (in *instr) choose(holds bool) *instr {
	if holds {
		return in.target
	}
	return in.next
}

// accepts reports whether fn is translated, and a call has values for its parameters.
func (fn *function) accepts(call *instr) bool {
	for _, arg := range call.variables {
		if arg.IsNone() {
			return false
		}
	}
	return fn.entry != nil && fn.params == len(call.args)
}

// bindCells gives a call what its closure has captured.
func (fn *function) bindCells(cells []value.Value) {
	for i, cell := range cells {
		fn.locals[fn.params+i].Set(cell)
	}
}

func integers(a, b *register) bool { return a.Is(value.KindInt) && b.Is(value.KindInt) }

// floats converts two floats or small integers.
func floats(a, b *register) (x, y float64, ok bool) {
	return a.ToFloat(), b.ToFloat(), a.IsNumber() && b.IsNumber()
}

// eitherIsZero finds the integer 0, which in Honu stays exact among floats.
func eitherIsZero(a, b *register) bool { return a.IsSmallZero() || b.IsSmallZero() }

// modulo is for a positive divisor.
func modulo(n, divisor int64) int64 {
	rest := n % divisor
	return rest + divisor&(rest>>63)
}

// differentFloats reports whether a and b are floats of which one is less.
func differentFloats(a, b *register) bool {
	return a.IsFloat() && b.IsFloat() && (a.LoadFloat() < b.LoadFloat() || a.LoadFloat() > b.LoadFloat())
}

// orders reports whether the language orders the numbers a and b as their floats x
// and y are ordered. A large integer may tie with a float only by being rounded.
func (c *Code) orders(a, b *register, x, y float64) bool {
	if c.traits.OrdersByValue {
		return x < y || x > y || x == y && math.Abs(x) < 1<<53
	}
	return a.Value == b.Value && x == y
}

// equalFloats decides what all languages agree on. They differ on NaN, the two
// zeros, and floats that are very close.
func equalFloats(a, b value.Value) (equal, known bool) {
	gap := math.Abs(a.Float() - b.Float())
	return a == b, gap >= 0x1p-52 || gap == 0 && a == b
}

// truthOf decides a guard that is not a Bool, as far as truth says how.
func truthOf(v value.Value, truth rules.Truth) (holds, known bool) {
	switch {
	case truth != rules.TruthOfFilled:
		return true, truth == rules.TruthOfAll && !v.IsNone()
	case v.IsSmall():
		return v.Int() != 0, true
	case v.Is(value.KindArray):
		return len(v.Object().Items()) > 0, true
	}
	return false, v.IsUnit()
}
