package value

import (
	"slices"
	"strconv"
)

// A pair never changes, so what would take a walk to find out is worked out when
// it is made, and kept in the shared field.
const (
	pairImproper     = 1 << iota // its chain does not end in the empty list
	pairHoldsStruct              // one can be reached through pairs
	pairHoldsMutable             // likewise a struct, a table or an array
	pairUnit                     // the rest counts the pairs in its chain
)

const pairSize = objectSize + 2*valueSize

// NewPair returns an immutable pair.
func (h *Heap) NewPair(first, rest Value) (Value, error) {
	facts := uint32(pairUnit)
	switch rest.Kind() {
	case KindPair:
		if rest.obj.shared > ^uint32(0)-pairUnit {
			return Value{}, ErrMemory
		}
		facts += rest.obj.shared
	case KindEmpty:
	default:
		facts |= pairImproper | holdingFacts(rest)
	}
	if first.IsContainer() {
		facts |= holdingFacts(first)
	}
	if err := h.Reserve(pairSize); err != nil {
		return Value{}, err
	}
	pair := new(withTwoItems)
	pair.inline[0] = first // an array literal would go by way of the stack
	pair.inline[1] = rest
	pair.items = pair.inline[:]
	pair.shared = facts
	return h.adopt(&pair.Object, KindPair), nil
}

// holdingFacts returns what is true of any pair that holds v.
func holdingFacts(v Value) (facts uint32) {
	if v.HoldsStruct() {
		facts |= pairHoldsStruct
	}
	if v.canChange() {
		facts |= pairHoldsMutable
	}
	return facts
}

// NewChain returns count pairs that hold the given items, and end in tail. It
// asks for the last item first.
func (h *Heap) NewChain(count int, item func(n int) (Value, error), tail Value) (list Value, err error) {
	const checkEvery = 1 << 12
	// Reserve cannot see an unfinished list, so a large one is checked first.
	if size := int64(count) * pairSize; h.Limit > 0 && size > h.Limit/16 && size > h.Limit-h.Live() {
		return Value{}, ErrMemory
	}
	made := h.Made
	for n := count - 1; n >= 0 && err == nil; n-- {
		if n%checkEvery == checkEvery-1 && h.Interrupted() {
			err = ErrInterrupted
			break
		}
		var first Value
		first, err = item(n)
		if err == nil {
			tail, err = h.NewPair(first, tail)
		}
	}
	if err != nil {
		h.Made = made // so that another try names its pairs as a replay would
	}
	return tail, err
}

// CopyChain is NewChain for the items of other pairs, which source gives.
func (h *Heap) CopyChain(count int, source func(n int) Value, tail Value) (Value, error) {
	var sources []Value // from the last
	list, err := h.NewChain(count, func(n int) (Value, error) {
		pair := source(n)
		if h.interest.Ops&ItemsCopied != 0 {
			sources = append(sources, pair)
		}
		return pair.First(), nil
	}, tail)
	if err != nil {
		return Value{}, err
	}
	copied := list
	for _, pair := range slices.Backward(sources) {
		h.reportCopy(copied.obj, 0, pair.obj, 1)
		copied = copied.Rest()
	}
	return list, nil
}

// First returns the first part of a KindPair.
func (v Value) First() Value { return v.obj.items[0] }

// Rest returns the second part of a KindPair.
func (v Value) Rest() Value { return v.obj.items[1] }

// IsList reports whether v is the empty list, or pairs that end in it.
func (v Value) IsList() bool {
	return v.Kind() == KindEmpty || v.Kind() == KindPair && v.obj.shared&pairImproper == 0
}

// Pairs returns how many pairs are chained from v, which is a list's length.
func (v Value) Pairs() int {
	if v.Kind() != KindPair {
		return 0
	}
	return int(v.obj.shared / pairUnit)
}

// HoldsStruct reports whether v is a struct, or reaches one through pairs.
func (v Value) HoldsStruct() bool {
	return v.Kind() == KindStruct || v.Kind() == KindPair && v.obj.shared&pairHoldsStruct != 0
}

// NewStruct returns a struct. Its first item tells its type, and the rest are
// its fields, which SetItem writes.
func (h *Heap) NewStruct(items []Value) (Value, error) { return h.newContainer(KindStruct, items) }

// NewGeneric returns a generic, whose one item is the function that makes its
// instances.
func (h *Heap) NewGeneric(maker Value) (Value, error) {
	return h.newContainer(KindGeneric, []Value{maker})
}

// NewIdentity returns a value that equals only itself. A struct that holds one is
// then equal to no other.
func (h *Heap) NewIdentity() (Value, error) { return h.NewGeneric(Unit()) }

// hasContent reports whether v is compared by its items, and not by identity.
func (v Value) hasContent() bool {
	return v.IsContainer() && v.obj.kind != KindClosure && v.obj.kind != KindGeneric
}

// String returns text that only equal IDs have.
func (id ID) String() string {
	return strconv.FormatInt(id.Born, 10) + "." + strconv.FormatUint(uint64(id.seq), 10)
}
