package value

import (
	"cmp"
	"slices"
)

// Up to this many keys, a search is quicker than a map.
const indexFrom = 8

// Keys are the names of a table's items and the order they are shown in. The
// tables of one literal share their Keys until one of them is written.
type Keys struct {
	names  []string
	stamps []int64 // the highest is shown first; nil while shared
	clock  int64
	bytes  int64 // of all names
	// ordered keys are shown as they were added, and the rest as last written.
	ordered bool

	index map[string]int // built when first needed
	order []int          // likewise, and dropped at each write
}

// NewKeys returns keys for NewTable, shown in the order given.
func NewKeys(names []string) *Keys {
	k := &Keys{names: slices.Clip(names)}
	for _, name := range names {
		k.bytes += int64(len(name))
	}
	k.find("") // builds the index now, as machines on other goroutines may come to share k
	return k
}

func (k *Keys) private() bool { return k.stamps != nil }

func (k *Keys) size() int64 { return objectSize + keySize*int64(len(k.names)) + k.bytes }

// clone returns private keys that are shown in the same order.
func (k *Keys) clone() *Keys {
	c := &Keys{names: slices.Clone(k.names), stamps: make([]int64, len(k.names)), clock: k.clock, bytes: k.bytes, ordered: k.ordered}
	if k.private() {
		copy(c.stamps, k.stamps)
		return c
	}
	for i := range c.stamps {
		c.stamps[i] = int64(-i)
	}
	return c
}

func (k *Keys) find(name string) int {
	if len(k.names) <= indexFrom {
		return slices.Index(k.names, name)
	}
	if k.index == nil {
		k.index = make(map[string]int, len(k.names))
		for i, name := range k.names {
			k.index[name] = i
		}
	}
	if i, ok := k.index[name]; ok {
		return i
	}
	return -1
}

// shown returns the index of the item that is shown nth.
func (k *Keys) shown(n int) int {
	if !k.private() {
		return n
	}
	if k.order == nil {
		k.order = make([]int, len(k.names))
		for i := range k.order {
			k.order[i] = i
		}
		slices.SortFunc(k.order, func(a, b int) int { return cmp.Compare(k.stamps[b], k.stamps[a]) })
	}
	return k.order[n]
}

func (k *Keys) add(name string) int {
	if k.index != nil {
		k.index[name] = len(k.names)
	}
	k.names, k.stamps = append(k.names, name), append(k.stamps, 0)
	k.bytes += int64(len(name))
	return len(k.names) - 1
}

// undoWrite undoes the latest write, which added the key at index i or replaced
// its stamp.
func (k *Keys) undoWrite(op Op, i int, stamp int64) {
	k.clock--
	k.order = nil
	k.stamps[i] = stamp
	if op == ItemAdded {
		k.remove(i)
	}
}

// NewTable returns a table with one of items under each of keys.
func (h *Heap) NewTable(keys *Keys, items []Value) (Value, error) {
	table, err := h.newContainer(KindTable, items)
	if err == nil {
		table.obj.keys = keys
	}
	return table, err
}

// Field returns a table's item under name, or the zero Value.
func (o *Object) Field(name string) Value {
	if i := o.keys.find(name); i >= 0 {
		return o.items[i]
	}
	return Value{}
}

// SetField writes or adds a table's item, and moves it to the front unless the
// table is ordered.
func (h *Heap) SetField(o *Object, name string, v Value) error {
	var growth int64
	i := o.keys.find(name)
	if i < 0 {
		growth = valueSize + keySize + int64(len(name))
	}
	if !o.keys.private() {
		growth += o.keys.size()
	}
	if err := h.Reserve(growth); err != nil {
		return err
	}
	h.willWrite(o)
	if !o.keys.private() {
		h.keepExtent(o)
		o.keys = o.keys.clone()
	}
	k, op := o.keys, ItemSet
	if i < 0 {
		op = ItemAdded
		h.keepExtent(o)
		i = k.add(name)
		o.items = append(o.items, Value{})
	} else {
		h.keepItem(o, i)
	}
	h.keepKey(o, op, i)
	old := o.items[i]
	reorders := op == ItemSet && !k.ordered && k.stamps[i] != k.clock
	o.items[i] = v
	k.order = nil
	k.clock++
	k.place(i)
	if h.guards(o) {
		h.report(Change{Op: op, Container: Value{obj: o}, Key: Key{Name: name, Named: true}, Old: old, New: v, Reorders: reorders})
	}
	return nil
}
