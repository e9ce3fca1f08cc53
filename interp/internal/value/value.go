// Package value holds the machine's values and the heap they live in.
//
// Every container of every language is an [Object] with a slice of items, so
// checkpoints, memory limits, watches and the undoing of an evaluation are
// written once. Nothing here recurses on a program's data: it may be cyclic,
// or nested a million deep.
package value

import "math"

// A Kind is a value's representation. Languages give kinds their own names.
type Kind uint8

// The kinds.
const (
	KindNone Kind = iota // the zero Value: an unbound variable
	KindUnit
	KindBool
	KindInt
	KindFloat
	KindFunction
	KindString
	KindSymbol
	KindChar
	KindEmpty // the empty list
	KindExact // a fraction, or an integer too large for FitsSmall
	KindArray
	KindTable
	KindCell // a captured variable; no program sees one
	KindClosure
	KindPair
	KindStruct
	KindGeneric
	KindEOF // what is read after the last line of input
)

// Sets of kinds, a bit for each.
const (
	atomKinds      = 1<<KindString | 1<<KindSymbol | 1<<KindChar | 1<<KindEmpty | 1<<KindExact | 1<<KindEOF
	containerKinds = 1<<KindArray | 1<<KindTable | 1<<KindCell | 1<<KindClosure | 1<<KindPair | 1<<KindStruct | 1<<KindGeneric
)

func (k Kind) isContainer() bool { return uint32(containerKinds)>>k&1 != 0 }

// onHeap reports whether each value of the kind has an Object of its own.
func (k Kind) onHeap() bool { return uint32(atomKinds|containerKinds)>>k&1 != 0 }

// A Value is two words. Scalars point at a tag and keep their data in bits,
// so they need no allocation. Equal Values are the same scalar or the same
// object.
type Value struct {
	obj  *Object
	bits uint64
}

// The tags are never written.
var (
	unitTag     = Object{kind: KindUnit}
	boolTag     = Object{kind: KindBool}
	smallTag    = Object{kind: KindInt}
	wideTag     = Object{kind: KindInt}
	floatTag    = Object{kind: KindFloat}
	functionTag = Object{kind: KindFunction}
)

// Unit returns the value of an expression that has none.
func Unit() Value { return Value{obj: &unitTag} }

// Bool returns a truth value.
func Bool(b bool) Value {
	var bits uint64
	if b {
		bits = 1
	}
	return Value{&boolTag, bits}
}

// Int returns an integer.
func Int(n int64) Value {
	if FitsSmall(n) {
		return Small(n)
	}
	return Value{&wideTag, uint64(n)}
}

// FitsSmall reports whether n fits in 63 bits. All languages agree on
// arithmetic within that range, and two such numbers add without overflow.
func FitsSmall(n int64) bool { return n<<1>>1 == n }

// ProductFitsSmall reports true only if a*b satisfies FitsSmall. Close to the
// limit it may report false even so.
func ProductFitsSmall(a, b int64) bool {
	return uint64(a|b) < 1<<31 || math.Abs(float64(a)*float64(b)) < 1<<61
}

// And returns the conjunction of two Bools.
func And(a, b Value) Value { return Value{&boolTag, a.bits & b.bits} }

// Or returns the disjunction of two Bools.
func Or(a, b Value) Value { return Value{&boolTag, a.bits | b.bits} }

// Small is Int for an n that is known to satisfy FitsSmall.
func Small(n int64) Value { return Value{&smallTag, uint64(n)} }

// Float returns a floating-point number.
func Float(f float64) Value { return Value{&floatTag, math.Float64bits(f)} }

// Function returns the function with the given index in the compiled program.
func Function(index int) Value { return Value{&functionTag, uint64(index)} }

// Kind returns v's kind.
func (v Value) Kind() Kind {
	if v.obj == nil {
		return KindNone
	}
	return v.obj.kind
}

// IsNone reports whether v is the zero Value.
func (v Value) IsNone() bool { return v.obj == nil }

// IsUnit reports whether v is Unit.
func (v Value) IsUnit() bool { return v.obj == &unitTag }

// IsBool reports whether v is a Bool.
func (v Value) IsBool() bool { return v.obj == &boolTag }

// IsSmall reports whether v is an integer that satisfies FitsSmall.
func (v Value) IsSmall() bool { return v.obj == &smallTag }

// IsFloat reports whether v is a Float.
func (v Value) IsFloat() bool { return v.obj == &floatTag }

// IsFunction reports whether v was made by Function.
func (v Value) IsFunction() bool { return v.obj == &functionTag }

// IsContainer reports whether v's Object holds other values.
func (v Value) IsContainer() bool { return v.Kind().isContainer() }

// IsScalar reports whether v is held whole in its two words, or is the zero Value.
func (v Value) IsScalar() bool { return !v.Kind().onHeap() }

// Bool returns the truth of a KindBool.
func (v Value) Bool() bool { return v.bits != 0 }

// Int returns the number of a KindInt.
func (v Value) Int() int64 { return int64(v.bits) }

// Float returns the number of a KindFloat.
func (v Value) Float() float64 { return math.Float64frombits(v.bits) }

// Function returns the index of a KindFunction.
func (v Value) Function() int { return int(v.bits) }

// Object returns a container's contents. For a scalar it has no items.
func (v Value) Object() *Object { return v.obj }

// Same reports whether two values are indistinguishable: the same scalar,
// equal strings or atoms, or one container, perhaps as restored from two checkpoints.
func Same(a, b Value) bool {
	switch {
	case a == b:
		return true
	case a.Kind() != b.Kind():
		return false
	case a.obj.text != nil:
		return a.obj.text.equal(b.obj.text)
	}
	return a.IsContainer() && a.obj.ID() == b.obj.ID()
}
