package value

// NewOrderedTable returns a table that shows its keys in the order in which
// they were added, whatever is written later. A name that is given twice keeps
// its first place and its last item.
func (h *Heap) NewOrderedTable(names []string, items []Value) (Value, error) {
	keys := &Keys{stamps: []int64{}, ordered: true}
	kept := make([]Value, 0, len(items))
	for n, name := range names {
		if i := keys.find(name); i >= 0 {
			kept[i] = items[n]
			continue
		}
		keys.clock++
		keys.place(keys.add(name))
		kept = append(kept, items[n])
	}
	if err := h.Reserve(keys.size()); err != nil {
		return Value{}, err
	}
	return h.NewTable(keys, kept)
}

// place decides where the item that has just been written is shown.
func (k *Keys) place(i int) {
	if !k.ordered {
		k.stamps[i] = k.clock
	} else if k.stamps[i] == 0 {
		k.stamps[i] = -k.clock
	}
}

// RemoveField removes an item of a table that NewOrderedTable made. It returns
// the item, or the zero Value if there was none.
func (h *Heap) RemoveField(o *Object, name string) Value {
	i := o.keys.find(name)
	if i < 0 {
		return Value{}
	}
	removed, last := o.items[i], len(o.items)-1
	h.willWrite(o)
	h.keepExtent(o)
	h.keepItem(o, i)
	h.keepItem(o, last)
	h.keepKey(o, ItemRemoved, i)
	o.items = fill(o.items, i)
	o.keys.remove(i)
	if h.guards(o) {
		h.report(Change{Op: ItemRemoved, Container: Value{obj: o}, Key: Key{Name: name, Named: true}, Old: removed})
	}
	return removed
}

// remove puts the last key in the place of key i. Its stamp keeps it where it was
// shown.
func (k *Keys) remove(i int) {
	name := k.names[i]
	if k.index != nil {
		k.index[k.names[len(k.names)-1]] = i
		delete(k.index, name)
	}
	k.names = fill(k.names, i)
	k.stamps = fill(k.stamps, i)
	k.bytes -= int64(len(name))
	k.order = nil
}

// undoRemove undoes the latest operation, which removed key i.
func (k *Keys) undoRemove(i int, name string, stamp int64) {
	last := k.add(name)
	k.stamps[last] = stamp
	k.names[i], k.names[last] = k.names[last], k.names[i]
	k.stamps[i], k.stamps[last] = k.stamps[last], k.stamps[i]
	if k.index != nil {
		k.index[k.names[last]] = last
		k.index[name] = i
	}
	k.order = nil
}

// fill removes s[i] by putting the last element in its place.
func fill[T any](s []T, i int) []T {
	last := len(s) - 1
	s[i] = s[last]
	clear(s[last:])
	return s[:last]
}
