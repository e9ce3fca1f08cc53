package value

import "slices"

// An array can grow and shrink at both ends in amortised constant time. Room
// at the back is its spare capacity. A slice cannot reach back to the room at
// its front, and an Object has no space for another, so the last spare slot
// refers to the whole storage. Losing that slot loses only the room.

// PushBack adds v to the end of an array.
func (h *Heap) PushBack(o *Object, v Value) error {
	n := len(o.items)
	if err := h.prepareGrowth(o); err != nil {
		return err
	}
	if n == cap(o.items) {
		if err := h.regrow(o, 0); err != nil {
			return err
		}
	}
	o.items = append(o.items, v)
	if h.guards(o) {
		h.report(Change{Op: ItemAdded, Container: Value{obj: o}, Key: Key{Index: n}, New: v})
	}
	return nil
}

// PushFront adds v to the start of an array.
func (h *Heap) PushFront(o *Object, v Value) error {
	n := len(o.items)
	if err := h.prepareGrowth(o); err != nil {
		return err
	}
	if len(o.frontRoom()) == 0 {
		if err := h.regrow(o, spareFor(n)); err != nil {
			return err
		}
	}
	room := o.frontRoom()
	o.items = room[len(room)-1 : len(room)+n]
	o.items[0] = v
	if h.guards(o) {
		h.report(Change{Op: ItemAdded, Container: Value{obj: o}, New: v, Shifts: n > 0})
	}
	return nil
}

// RemoveItem removes item i, which must exist, from an array and returns it.
func (h *Heap) RemoveItem(o *Object, i int) Value {
	h.own(o)
	items := o.items
	last := len(items) - 1
	removed := items[i]
	if i < last-i {
		h.keepItems(o, 0, i+1)
		copy(items[1:], items[:i])
		items[0] = Value{}
		o.items = items[1:]
	} else {
		h.keepItems(o, i, last+1)
		o.items = slices.Delete(items, i, i+1)
	}
	h.Work += valueSize * int64(min(i, last-i))
	// The memory limit counts only the items.
	if cap(o.items) > shareFrom && len(o.items) < cap(o.items)/8 {
		o.items = slices.Clone(o.items)
	}
	if h.guards(o) {
		h.report(Change{Op: ItemRemoved, Container: Value{obj: o}, Key: Key{Index: i}, Old: removed, Shifts: i < last})
	}
	return removed
}

func (h *Heap) prepareGrowth(o *Object) error {
	err := h.Reserve(valueSize)
	if err == nil {
		h.own(o)
	}
	return err
}

// own gives an array storage that neither another array nor a trial's undoing
// depends on, for a change to its length.
func (h *Heap) own(o *Object) {
	h.willWrite(o)
	h.keepExtent(o)
	if o.shared > 0 {
		h.unshare(o)
	}
}

func spareFor(items int) int { return items/2 + 4 }

// regrow moves an array's items to storage with room at the back, and with the
// given room at the front.
func (h *Heap) regrow(o *Object, front int) error {
	n := len(o.items)
	storage := makeItems(front, front+n+spareFor(n))
	for piece := range slices.Chunk(o.items, pieceBytes/valueSize) {
		if len(storage) > front && h.Interrupted() {
			return ErrInterrupted
		}
		storage = append(storage, piece...)
	}
	h.Work += valueSize * int64(n)
	o.items = storage[front:]
	if front > 0 {
		storage = storage[:cap(storage)]
		storage[len(storage)-1] = Value{obj: &Object{kind: KindNone, items: storage}}
	}
	return nil
}

// frontRoom returns the free slots before an array's items.
func (o *Object) frontRoom() []Value {
	if spare := o.items[len(o.items):cap(o.items)]; len(spare) > 0 {
		if whole := spare[len(spare)-1].obj; whole != nil && whole.kind == KindNone {
			return whole.items[:len(whole.items)-cap(o.items)]
		}
	}
	return nil
}
