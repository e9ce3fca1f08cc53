package value

// NewOrderedTable returns a table that shows its keys in the order in which
// they were added, whatever is written later. A name that is given twice keeps
// its first place and its last item.
func (h *Heap) NewOrderedTable(names []Name, items []Value) (Value, error) {
	keys := &Keys{names: make([]Name, 0, len(names)), private: true, ordered: true}
	var room [recordSize]Value
	kept := room[:0]
	for n, name := range names {
		if i := keys.find(name); i >= 0 {
			kept[i] = items[n]
			continue
		}
		keys.add(name)
		kept = append(kept, items[n])
	}
	if err := h.Reserve(keys.size()); err != nil {
		return Value{}, err
	}
	return h.NewTable(keys, kept)
}

// CopyRests is NewOrderedTable for items that are the rests of pairs.
func (h *Heap) CopyRests(names []Name, pairs []Value) (Value, error) {
	items := make([]Value, len(pairs))
	for n, pair := range pairs {
		items[n] = pair.Rest()
	}
	table, err := h.NewOrderedTable(names, items)
	if err != nil || !h.reportsCopies() {
		return table, err
	}
	for n, pair := range pairs {
		rest := Cell{Object: pair.obj.ID(), Key: Key{Index: 1}}
		h.Changes = append(h.Changes, Change{Op: ItemsCopied, Container: table, Key: table.obj.keys.key(names[n]), From: rest, Count: 1})
	}
	return table, nil
}

// Remove removes an item of a table that NewOrderedTable made. It returns the item,
// or the zero Value if there was none.
func (h *Heap) Remove(o *Object, name Name) Value {
	i := o.keys.find(name)
	if i < 0 {
		return Value{}
	}
	removed, last := o.items[i], len(o.items)-1
	h.willWrite(o)
	if o.keys.ring.links == nil {
		// This leaves the order as it is, so it need not be undone.
		o.keys.ring = newRing(len(o.items), o.shown)
	}
	h.keepExtent(o)
	h.keepItem(o, i)
	h.keepItem(o, last)
	h.keepKey(o, ItemRemoved, i)
	o.items[i] = o.items[last]
	o.items[last] = Value{}
	o.items = o.items[:last]
	o.keys.remove(i)
	if h.guards(o) {
		h.report(Change{Op: ItemRemoved, Container: Value{obj: o}, Key: o.keys.key(name), Old: removed})
	}
	return removed
}
