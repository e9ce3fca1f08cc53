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
	copy(o.items, items)
	return h.adopt(o, kind), nil
}

// allocate makes a small container and its items in one piece, which halves
// the work of the allocator and the collector for records and pairs.
func allocate(n int) *Object {
	switch {
	case n <= 2:
		both := new(struct {
			Object
			inline [2]Value
		})
		both.items = both.inline[:n:n]
		return &both.Object
	case n <= 4:
		both := new(struct {
			Object
			inline [4]Value
		})
		both.items = both.inline[:n:n]
		return &both.Object
	}
	return &Object{items: make([]Value, n)}
}

func (h *Heap) adopt(o *Object, kind Kind) Value {
	h.Made++
	o.kind, o.born, o.seq = kind, h.Step, h.Made
	o.saved = h.trying // a trial need not undo what it made
	return Value{obj: o}
}

// JoinArrays returns a new array of a's items followed by b's. If a has room
// to spare the result takes it over, so a = a + [x] takes constant time; the
// two are parted again when either is written.
func (h *Heap) JoinArrays(a, b *Object) (Value, error) {
	left, total := len(a.items), len(a.items)+len(b.items)
	if left >= shareFrom && total <= cap(a.items) {
		if err := h.Reserve(objectSize + valueSize*int64(len(b.items))); err != nil {
			return Value{}, err
		}
		joined := &Object{items: append(a.items, b.items...), shared: uint32(left)}
		a.items, a.shared = a.items[:left:left], uint32(left)
		return h.adopt(joined, KindArray), nil
	}
	if err := h.Reserve(objectSize + valueSize*int64(total)); err != nil {
		return Value{}, err
	}
	items := makeItems(0, roomFor(left, len(b.items)))
	for _, part := range [...][]Value{a.items, b.items} {
		for piece := range slices.Chunk(part, pieceBytes/valueSize) {
			if len(items) >= pieceBytes/valueSize && h.Interrupted() {
				return Value{}, ErrInterrupted
			}
			items = append(items, piece...)
		}
	}
	return h.adopt(&Object{items: items}, KindArray), nil
}

// SetItem writes item i, which must exist, of an array.
func (h *Heap) SetItem(o *Object, i int, v Value) {
	h.willWrite(o, Key{Index: i}, o.items[i], v)
	if i < int(o.shared) {
		h.Work += valueSize * int64(len(o.items))
		o.items, o.shared = slices.Clone(o.items), 0
	}
	o.items[i] = v
}

// TrySetItem writes item i of an array if that takes nothing but a store: it
// exists, it is not shared, and neither a trial nor a watcher wants to know.
func (h *Heap) TrySetItem(o *Object, i int64, v Value) bool {
	if uint64(i) >= uint64(len(o.items)) || i < int64(o.shared) || h.guardedItems>>(i&63)&(h.guardedObjects>>(o.seq&63))&1 != 0 {
		return false
	}
	o.items[i] = v
	return true
}
