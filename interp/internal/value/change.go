package value

import "slices"

// An Op is what a Change did. Ops can be combined into a set with |.
type Op uint8

// The operations on containers.
const (
	ItemSet Op = 1 << iota
	ItemAdded
	ItemRemoved
	ItemsCopied // into a container as it was made
)

// A Change is one operation on a container, as the program did it.
type Change struct {
	Op        Op
	Container Value
	Key       Key
	Old, New  Value // the zero Value where there is none
	Shifts    bool  // it moved the items after Key
	Reorders  bool  // it moved a table's item to where it is shown first

	// For ItemsCopied, Count items from Key on are those from From on. Under a
	// named Key there is just one.
	From  Cell
	Count int
}

// A Cell is a part of a container.
type Cell struct {
	Object ID
	Key    Key // for OneItem
	Part   Part
}

// A Part says how much of its container a Cell is.
type Part uint8

// The parts.
const (
	OneItem   Part = iota
	AllItems       // any change is to it
	Positions      // only a change that shifts items is
)

// At returns what c, which must be the container's latest change, made of the
// item under key. It reports false if that was neither written nor shifted to
// another value.
func (c *Change) At(key Key) (old, now Value, ok bool) {
	if c.Op == ItemsCopied {
		return Value{}, Value{}, false
	}
	if !c.Shifts {
		return c.Old, c.New, key == c.Key
	}
	if key.Named || key.Index < c.Key.Index {
		return Value{}, Value{}, false
	}
	o := c.Container.obj
	switch {
	case c.Op == ItemAdded:
		old = o.Get(Key{Index: key.Index + 1})
	case key == c.Key:
		old = c.Old
	default:
		old = o.Get(Key{Index: key.Index - 1})
	}
	now = o.Get(key)
	return old, now, !Same(old, now)
}

// AsWrite is At for a cell. All of a container's items see a shift as one write:
// to the first item that it concerns if that has another value now, and else to
// the last, which came or went.
func (c *Change) AsWrite(cell Cell) (key Key, old, now Value, ok bool) {
	if cell.Object != c.Container.obj.ID() || cell.Part == Positions {
		return Key{}, Value{}, Value{}, false
	}
	key = cell.Key
	if cell.Part == AllItems {
		key = c.Key
	}
	old, now, ok = c.At(key)
	if !ok && cell.Part == AllItems && c.Shifts {
		key.Index = len(c.Container.obj.items)
		if c.Op == ItemAdded {
			key.Index--
		}
		old, now, ok = c.At(key)
	}
	return key, old, now, ok
}

// concerns is given a cell of c's container.
func (c *Change) concerns(cell *Cell) bool {
	switch cell.Part {
	case AllItems:
		return true
	case Positions:
		return c.Shifts
	}
	_, _, ok := c.At(cell.Key)
	return ok
}

// An Interest is which changes a listener wants.
type Interest struct {
	Ops     Op // on any container; only this can ask for ItemsCopied
	Cells   []Cell
	Reaches []*Reach
	// A change that concerns a Conditional cell is wanted if Wants says so.
	Conditional []Cell
	Wants       func(*Change) bool
}

// covers reports whether c, which must be its container's latest, is wanted.
func (in *Interest) covers(c *Change) bool {
	return in.Ops&c.Op != 0 || c.concernsAny(in.Cells) || in.reaches(c.Container.obj) || c.concernsAny(in.Conditional) && in.Wants(c)
}

func (c *Change) concernsAny(cells []Cell) bool {
	id := c.Container.obj.ID()
	for i := range cells {
		if cells[i].Object == id && c.concerns(&cells[i]) {
			return true
		}
	}
	return false
}

func (in *Interest) reaches(o *Object) bool {
	return o.reached && slices.ContainsFunc(in.Reaches, func(r *Reach) bool { return r.Has(o) })
}

// Listen chooses the changes that are added to Changes.
func (h *Heap) Listen(in Interest) {
	h.interest = in
	h.setGuards()
}

func (h *Heap) setGuards() {
	const all = ^uint64(0)
	if h.trial.active || h.interest.Ops&^ItemsCopied != 0 {
		h.guardedItems, h.guardedObjects = all, all
		return
	}
	h.guardedItems, h.guardedObjects = 0, 0
	for _, c := range slices.Concat(h.interest.Cells, h.interest.Conditional) {
		h.guardedObjects |= 1 << (c.Object.seq & 63)
		if c.Part == AllItems {
			h.guardedItems = all
		} else if c.Part == OneItem && !c.Key.Named {
			h.guardedItems |= 1 << (c.Key.Index & 63)
		}
	}
}

// guards reports whether a change to o may need more than making it.
func (h *Heap) guards(o *Object) bool { return h.guardedObjects>>(o.seq&63)&1 != 0 || o.reached }

// report is called after a change to a container that the heap guards.
func (h *Heap) report(c Change) {
	o := c.Container.obj
	h.latest = c // which saves allocating one for Wants
	if !h.trial.silent && h.interest.covers(&h.latest) {
		h.Changes = append(h.Changes, c)
	}
	if o.reached && !h.trial.silent && !h.edit.active {
		// The mark goes once whoever made it has stopped listening.
		o.reached = h.noteUnheard(&h.latest) || len(h.interest.Reaches) > 0
	}
	h.latest = Change{}
}

func (h *Heap) reportCopy(to *Object, at int, from *Object, count int) {
	if h.reportsCopies() && count > 0 {
		c := Change{Op: ItemsCopied, Container: Value{obj: to}, Key: Key{Index: at}, From: Cell{Object: from.ID()}, Count: count}
		h.Changes = append(h.Changes, c)
	}
}

func (h *Heap) reportsCopies() bool { return h.interest.Ops&ItemsCopied != 0 && !h.trial.silent }
