package rules

import "hbdbg/interp/internal/value"

// A Native names what a Primitive does to the operands listed here, so that
// the machine can do it without a call. Apply handles all others, and the
// machine may leave it any of these too. With one operand, an operation on two
// uses it twice.
//
// "Numbers" are two 63-bit integers whose result is one too, or two floats, or
// a float and an integer that is converted to one.
type Native uint8

// The native operations.
const (
	NativeNone     Native = iota
	NativeAdd             // numbers
	NativeSubtract        // numbers
	NativeMultiply        // numbers, but for a float and the integer 0
	NativeDivide          // numbers; gives a float
	NativeQuotient        // numbers; that of integers is rounded towards 0
	NativeRatio           // numbers, but for the integer 0 and where a remainder is left
	NativeModulo          // two 63-bit integers; has the sign of the divisor
	NativeNegate          // a number, but for a float that is zero or NaN
	NativeSqrt            // a float that is not negative
	NativeMin             // two 63-bit integers, or two floats of which one is less
	NativeMax             // likewise
	NativeTruncate        // a 63-bit integer, or a float whose whole part is one
	NativeToFloat         // a 63-bit integer or a float

	NativeBitAnd     // two integers
	NativeBitOr      // two integers
	NativeBitXor     // two integers
	NativeShiftLeft  // an integer and a count below 64
	NativeShiftRight // likewise; zeros come in
	NativeComplement // an integer

	NativeLess // numbers, as far as Traits.OrdersByValue says, but for NaN
	NativeLessEqual
	NativeGreater
	NativeGreaterEqual
	NativeEqual    // two kinds, or two integers, Bools, units, texts or floats that are the same or far apart
	NativeNotEqual // likewise
	NativeAnd      // two Bools
	NativeOr       // two Bools
	NativeTruth    // what Traits.Truth covers
	NativeNot      // likewise
	NativeIsKind   // anything; tells whether it is among Primitive.Kinds
	NativeUnit     // anything; gives unit
	NativeCheck    // a value among Primitive.Kinds; gives it

	NativeLen        // an array, a table or a string, if it is among Primitive.Kinds; counts items or bytes
	NativeIndex      // an array and an index within it, a table and a string that it has, or as NativeLookup with unit to fall back on
	NativeStore      // an array and an index within it, or a table and a string, and a value; gives the first
	NativePush       // an array and a value to add to its end; gives the value
	NativePop        // an array that is not empty; removes its last item and gives it
	NativeField      // a table and a literal string that it has
	NativeStoreField // the operands of NativeField and a value, as in SetField; gives the table

	// NativeArray makes an array of its operands. Where a language has it, NativeAdd of
	// two arrays is Heap.JoinArrays.
	NativeArray
	NativePair // anything; makes a pair of the two
	NativeText // a 63-bit integer; gives its digits. Of anything else it makes only a string.

	// These take an ordered table and a key that is an integer or a plain string.
	NativeLookup  // and perhaps a value to give if the key is not there
	NativeReplace // and a value to put under it; gives the one before, or unit
	NativeUpdate  // likewise; gives unit

	NativeFirst       // a pair
	NativeRest        // a pair
	NativeIsStruct    // anything; tells whether Primitive.Member fits it
	NativeMember      // a struct that Primitive.Member fits
	NativeCheckItems  // a struct that Primitive.Member fits, with as many items as its Item; gives it
	NativeStoreMember // the operand of NativeMember, and a value; gives unit

	// These take a sequence and a cursor: a count and a number below it, or a list and
	// what remains of it.
	NativeMore
	NativeItem
	NativeAdvance

	NativeThrow // anything; it always fails
)

// A Member is an item of the structs that have one tag. The language may change it
// at any time, to follow the structs that an expression meets.
type Member struct {
	Tag  value.Value
	Item int
}

// Fits reports whether v is a struct with m's tag.
func (m *Member) Fits(v value.Value) bool {
	return v.Kind() == value.KindStruct && v.Object().Items()[0] == m.Tag
}

// A Truth says how Language.Test decides some guards, so that the machine need
// not ask.
type Truth uint8

// The kinds of truth.
const (
	TruthOfBools  Truth = iota // nothing is said of other values
	TruthOfAll                 // all other values hold
	TruthOfFilled              // 0, unit and an empty array fail; other integers and arrays hold
)
