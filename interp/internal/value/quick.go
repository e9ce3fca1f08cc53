package value

import (
	"math"
	"unsafe"
)

// The fast loop must make no call, so all in this file is small enough to be inlined.

// Kinds is a set of kinds.
type Kinds uint32

// KindsOf returns the set of the given kinds.
func KindsOf(kinds ...Kind) (set Kinds) {
	for _, k := range kinds {
		set |= 1 << k
	}
	return set
}

// Has reports whether k is in the set.
func (s Kinds) Has(k Kind) bool { return s>>(k&31)&1 != 0 }

// Is reports whether v is of kind k, which is not KindNone.
func (v Value) Is(k Kind) bool { return v.obj != nil && v.obj.kind == k }

// IsSmallZero reports whether v is the integer 0.
func (v Value) IsSmallZero() bool { return v.bits == 0 && v.obj == &smallTag }

// IsNumber reports whether v is a float or an integer that satisfies FitsSmall.
func (v Value) IsNumber() bool { return v.obj == &floatTag || v.obj == &smallTag }

// ToFloat converts a v that IsNumber.
func (v Value) ToFloat() float64 {
	if v.obj == &floatTag {
		return math.Float64frombits(v.bits)
	}
	return float64(int64(v.bits))
}

// LoadFloat is Float for a value in memory. It loads a floating-point register
// directly, where Float goes by way of an integer one.
func (v *Value) LoadFloat() float64 { return *(*float64)(unsafe.Pointer(&v.bits)) }

// Length counts the bytes of a string, or the items of a container.
func (v Value) Length() int64 {
	if v.obj.text != nil {
		return int64(len(v.obj.text.s))
	}
	return int64(len(v.obj.items))
}

// IsIndexed reports whether table is an ordered one with an index, and key an integer
// that is its own tag there.
func IsIndexed(table, key Value) bool {
	return key.obj == &smallTag && key.bits < hashedTag &&
		table.obj != nil && table.obj.keys != nil && table.obj.keys.ordered && table.obj.keys.index != nil
}

// FindIndexed returns which item of a table is under a key that IsIndexed, or -1.
func (o *Object) FindIndexed(key Value) int { return int(o.keys.index.findOwnTag(key.bits)) - 1 }

// FreeEntry returns where item i of an ordered table is, if it has one, and neither a
// trial nor a listener wants to know of a write. Otherwise it returns nil.
func (h *Heap) FreeEntry(o *Object, i int) *Value {
	if i < 0 || h.guards(o) {
		return nil
	}
	return &o.items[i]
}

// TryResize is keepExtent for an array that is not shared, unless the journal would
// have to grow for it.
func (h *Heap) TryResize(o *Object) bool {
	if o.born >= h.journalBefore {
		return true
	}
	n := len(h.journal.extents)
	if n >= cap(h.journal.extents) {
		return false
	}
	h.journal.extents = h.journal.extents[:n+1]
	e := &h.journal.extents[n]
	e.object = o
	e.items = o.items
	e.keys = nil
	e.shared = 0
	return true
}

// CanPush reports whether an array has room for another item, which neither a trial,
// a listener nor the memory limit needs to hear of.
func (h *Heap) CanPush(o *Object) bool {
	return len(o.items) < cap(o.items) && o.shared == 0 && !h.guards(o) &&
		(h.measured+h.allocated+valueSize <= h.Limit || h.Limit == 0)
}

// Push is PushBack, after CanPush and TryResize.
func (h *Heap) Push(o *Object, v Value) {
	h.Work += valueSize
	h.allocated += valueSize
	n := len(o.items)
	o.items = o.items[:n+1]
	o.items[n] = v
}

// CanPop reports whether an array has a last item, whose removal neither frees its
// storage nor concerns a trial or a listener.
func (h *Heap) CanPop(o *Object) bool {
	n := len(o.items)
	return n > 0 && o.shared == 0 && !h.guards(o) && (cap(o.items) <= shareFrom || n > cap(o.items)/8)
}

// Shorten drops the last slot of an array, after CanPop and TryResize, and once
// TryStore has emptied it.
func (o *Object) Shorten() { o.items = o.items[:len(o.items)-1] }
