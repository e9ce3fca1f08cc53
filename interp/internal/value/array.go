package value

import "slices"

// NewArray returns an array of a copy of items.
func (h *Heap) NewArray(items []Value) (Value, error) {
	return h.newContainer(KindArray, items)
}

func (h *Heap) newContainer(kind Kind, items []Value) (Value, error) {
	if err := h.Reserve(objectSize + valueSize*int64(len(items))); err != nil {
		return Value{}, err
	}
	o := allocate(len(items))
	if len(items) > 4 {
		copy(o.items, items)
	} else {
		//lint:ignore S1001 a loop is quicker than a call for so few
		for i, v := range items {
			o.items[i] = v
		}
	}
	return h.adopt(o, kind), nil
}

type withTwoItems struct {
	Object
	inline [2]Value
}

// allocate makes a small container and its items in one piece, which halves
// the work of the allocator and the collector for records and pairs.
func allocate(n int) *Object {
	switch {
	case n <= 1:
		both := new(struct {
			Object
			inline [1]Value
		})
		both.items = both.inline[:n:n]
		return &both.Object
	case n == 2:
		both := new(withTwoItems)
		both.items = both.inline[:n:n]
		return &both.Object
	case n == 3:
		both := new(struct {
			Object
			inline [3]Value
		})
		both.items = both.inline[:]
		return &both.Object
	case n == 4:
		both := new(struct {
			Object
			inline [4]Value
		})
		both.items = both.inline[:n:n]
		return &both.Object
	case n <= 6:
		both := new(struct {
			Object
			inline [6]Value
		})
		both.items = both.inline[:n:n]
		return &both.Object
	}
	return &Object{items: make([]Value, n)}
}

func (h *Heap) adopt(o *Object, kind Kind) Value {
	h.Made++
	o.kind = kind
	o.born = h.Step
	o.seq = h.Made
	return Value{obj: o}
}

// A shorter array is copied by a join, and never lends its room.
const lendFrom = 8

// JoinArrays returns a new array of a's items followed by b's. If a has room
// to spare the result takes it over, so a = a + [x] takes constant time; the
// two are parted again when either is written.
func (h *Heap) JoinArrays(a, b *Object) (Value, error) {
	joined, err := h.joinArrays(a, b.items)
	if err == nil {
		h.reportCopy(joined.obj, 0, a, len(a.items))
		h.reportCopy(joined.obj, len(a.items), b, len(b.items))
	}
	return joined, err
}

// JoinItem is NewArray of one item and then JoinArrays, for when no one listens for
// copies. The array in between is counted, and never made.
func (h *Heap) JoinItem(a *Object, v Value) (joined Value, err error) {
	if err := h.Reserve(objectSize + valueSize); err != nil {
		return Value{}, err
	}
	h.Made++
	if h.canLend(a, 1) {
		joined, err = h.takeRoom(a, 1)
		if err == nil {
			joined.obj.items[len(a.items)] = v
		}
	} else {
		joined, err = h.joinArrays(a, []Value{v})
	}
	if err != nil {
		h.Made--
	}
	return joined, err
}

// canLend reports whether a join may put more items in a's spare room. A trial leaves
// the program's alone. Its Work then does not depend on that room, which a checkpoint
// does not keep.
func (h *Heap) canLend(a *Object, more int) bool {
	return len(a.items) >= lendFrom && len(a.items)+more <= cap(a.items) && !h.predatesTrial(a)
}

// takeRoom returns an array of a's items and more, which the caller must fill in.
func (h *Heap) takeRoom(a *Object, more int) (Value, error) {
	if err := h.Reserve(objectSize + valueSize*int64(more)); err != nil {
		return Value{}, err
	}
	left := len(a.items)
	joined := &Object{items: a.items[:left+more], shared: uint32(left)}
	h.keepExtent(a) // so that a replay finds the room again
	a.items = a.items[:left:left]
	a.shared = uint32(left)
	return h.adopt(joined, KindArray), nil
}

func (h *Heap) joinArrays(a *Object, added []Value) (Value, error) {
	left, total := len(a.items), len(a.items)+len(added)
	if h.canLend(a, len(added)) {
		joined, err := h.takeRoom(a, len(added))
		if err == nil {
			copy(joined.obj.items[left:], added)
		}
		return joined, err
	}
	if err := h.Reserve(objectSize + valueSize*int64(total)); err != nil {
		return Value{}, err
	}
	if left < lendFrom && total < shareFrom { // no room to spare, as it would not be taken over
		joined := allocate(total)
		copy(joined.items, a.items)
		copy(joined.items[left:], added)
		return h.adopt(joined, KindArray), nil
	}
	items := makeItems(0, roomFor(left, len(added)))
	for _, part := range [...][]Value{a.items, added} {
		for piece := range slices.Chunk(part, pieceBytes/valueSize) {
			if len(items) >= pieceBytes/valueSize && h.Interrupted() {
				return Value{}, ErrInterrupted
			}
			items = append(items, piece...)
		}
	}
	return h.adopt(&Object{items: items}, KindArray), nil
}

// SetItem writes item i, which must exist, of an array or a struct.
func (h *Heap) SetItem(o *Object, i int, v Value) {
	h.willWrite(o)
	if i < int(o.shared) {
		h.unshare(o)
	}
	h.keepItem(o, i)
	old := o.items[i]
	o.items[i] = v
	if h.guards(o) {
		h.report(Change{Op: ItemSet, Container: Value{obj: o}, Key: Key{Index: i}, Old: old, New: v})
	}
}

func (h *Heap) unshare(o *Object) {
	h.Work += valueSize * int64(len(o.items))
	h.keepExtent(o)
	o.items = slices.Clone(o.items)
	o.shared = 0
}

// FreeSlot returns where item i of o is, if writing it takes no more than
// TryStore: it exists, it is not shared, and neither a trial nor a listener wants
// to know. Otherwise it returns nil.
func (h *Heap) FreeSlot(o *Object, i int64) *Value {
	if uint64(i) >= uint64(len(o.items)) || i < int64(o.shared) || o.reached || h.guardedItems>>(i&63)&(h.guardedObjects>>(o.seq&63))&1 != 0 {
		return nil
	}
	return &o.items[i]
}
