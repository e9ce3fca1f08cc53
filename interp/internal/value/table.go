package value

// NewTable returns a table with one of items under each of keys.
func (h *Heap) NewTable(keys *Keys, items []Value) (Value, error) {
	table, err := h.newContainer(KindTable, items)
	if err == nil {
		table.obj.keys = keys
	}
	return table, err
}

// NameOf returns what a string or an integer stands for as a key of table, if table is one
// and that takes no spelling.
func (h *Heap) NameOf(table, key Value) (Name, bool) {
	switch {
	case !table.Is(KindTable):
	case table.obj.keys.ordered && (key.IsSmall() || key.Is(KindString)):
		return h.DirectName(key)
	case key.Is(KindString):
		return FieldName(key), true
	}
	return Name{}, false
}

// Lookup returns a table's item under name, or the zero Value.
func (o *Object) Lookup(name Name) Value {
	if i := o.keys.find(name); i >= 0 {
		return o.items[i]
	}
	return Value{}
}

// Put writes or adds a table's item, and moves it to the front unless the table is
// ordered. It returns the item that was there, or the zero Value.
func (h *Heap) Put(o *Object, name Name, v Value) (Value, error) {
	i := o.keys.find(name)
	if i < 0 {
		return Value{}, h.addItem(o, name, v)
	}
	reorders := !o.keys.ordered && !o.showsFirst(i)
	if reorders && !o.keys.private && !o.keys.isRecord() {
		if err := h.Reserve(o.keys.size()); err != nil {
			return Value{}, err
		}
	}
	h.willWrite(o)
	if reorders {
		h.promote(o, i)
	}
	h.keepItem(o, i)
	old := o.items[i]
	o.items[i] = v
	if h.guards(o) {
		h.report(Change{Op: ItemSet, Container: Value{obj: o}, Key: o.keys.key(name), Old: old, New: v, Reorders: reorders})
	}
	return old, nil
}

func (o *Object) showsFirst(i int) bool {
	if r := &o.keys.ring; r.links != nil {
		return r.before(i) == 0
	}
	return o.shown(0) == i
}

// promote shows item i first.
func (h *Heap) promote(o *Object, i int) {
	if o.keys.isRecord() {
		h.keepOrder(o)
		o.shared = promoted(o.shared, uint32(i))
		return
	}
	if o.keys.ring.links == nil {
		h.giveRing(o)
	}
	h.keepKey(o, ItemSet, i)
	o.keys.ring.move(i, 0)
}

// giveRing gives a table that is not ordered new keys, which have a ring.
func (h *Heap) giveRing(o *Object) {
	keys := o.keys.clone()
	keys.ring = newRing(len(o.items), o.shown)
	h.keepExtent(o)
	o.keys = keys
}

func (h *Heap) addItem(o *Object, name Name, v Value) error {
	growth := valueSize + keySize + o.keys.lengthOf(name)
	if !o.keys.private {
		growth += o.keys.size()
	}
	if err := h.Reserve(growth); err != nil {
		return err
	}
	h.willWrite(o)
	h.keepExtent(o)
	i := len(o.items)
	if i >= recordSize && !o.keys.ordered && o.keys.ring.links == nil {
		h.giveRing(o)
	} else if !o.keys.private {
		o.keys = o.keys.clone()
	}
	h.keepKey(o, ItemAdded, i)
	o.keys.add(name)
	o.items = append(roomy(o.items), v)
	if o.keys.isRecord() {
		h.promote(o, i)
	}
	if h.guards(o) {
		h.report(Change{Op: ItemAdded, Container: Value{obj: o}, Key: o.keys.key(name), New: v})
	}
	return nil
}
