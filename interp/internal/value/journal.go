package value

import (
	"math"
	"slices"
	"unsafe"
)

// A Journal holds what undoes the changes that were made to containers in one
// stretch of a run. It leaves out the containers that were made in that stretch,
// as nothing refers to them once it is undone.
//
// Each list restores memory that no other touches, so only the order within a list
// matters. Spare room is not restored: nothing reads it before writing it.
type Journal struct {
	items   []itemEntry
	extents []extentEntry
	keys    []keysEntry
	orders  []orderEntry
	removed []Name // the name of each of keys that is an ItemRemoved

	// The heap's counters at the start.
	made                uint32
	measured, allocated int64
}

// An itemEntry is what a slot of some container's storage held.
type itemEntry struct {
	object *Object
	slot   *Value
	old    Value
}

// An extentEntry is which storage a container had, and how much of it.
type extentEntry struct {
	object *Object
	items  []Value
	keys   *Keys
	shared uint32 // not of a table, which has orderEntries
}

// A keysEntry is an operation on a table's keys, and the node of their ring that
// came before the key.
type keysEntry struct {
	keys     *Keys
	previous int32
	index    int32
	op       Op
}

// An orderEntry is the order that a record had.
type orderEntry struct {
	object *Object
	order  uint32
}

// Size returns the bytes that j takes, without the values that it keeps alive.
func (j *Journal) Size() int64 {
	return bytesOf(j.items) + bytesOf(j.extents) + bytesOf(j.keys) + bytesOf(j.orders) + bytesOf(j.removed)
}

func bytesOf[T any](s []T) int64 {
	var element T
	return int64(len(s)) * int64(unsafe.Sizeof(element))
}

// Empty lets go of all that j holds, and keeps its room.
func (j *Journal) Empty() {
	j.items = emptied(j.items)
	j.extents = emptied(j.extents)
	j.keys = emptied(j.keys)
	j.orders = emptied(j.orders)
	j.removed = emptied(j.removed)
}

// emptied drops room that was mostly unused, so that Size stays near the truth.
func emptied[T any](s []T) []T {
	if len(s) < cap(s)/4 {
		return nil
	}
	clear(s)
	return s[:0]
}

// StartJournal starts a stretch at the given step, in the room of an empty journal.
// It returns the journal of the stretch before.
func (h *Heap) StartJournal(step int64, room Journal) Journal {
	previous := h.journal
	h.journal = room
	h.journal.made = h.Made
	h.journal.measured = h.measured
	h.journal.allocated = h.allocated
	// An edit may have made containers at this very step already.
	h.journalBefore = step + 1
	return previous
}

// StopJournal drops the present stretch's journal, and keeps no more.
func (h *Heap) StopJournal() {
	h.journal = Journal{}
	h.journalBefore = math.MinInt64
}

// JournalSize is the Size of the present stretch's journal.
func (h *Heap) JournalSize() int64 { return h.journal.Size() }

// Undo puts the heap as it was when j's stretch began. All later ones must have
// been undone. It leaves j empty.
func (h *Heap) Undo(j *Journal) {
	for _, e := range slices.Backward(j.items) {
		if len(h.kept) > 0 {
			h.noteUndoing(&e)
		}
		*e.slot = e.old
	}
	for _, e := range slices.Backward(j.extents) {
		e.object.items = e.items
		e.object.keys = e.keys
		if e.keys == nil {
			e.object.shared = e.shared
		}
	}
	for _, e := range slices.Backward(j.orders) {
		e.object.shared = e.order
	}
	removed := j.removed
	for _, e := range slices.Backward(j.keys) {
		switch e.op {
		case ItemSet:
			e.keys.ring.move(int(e.index), e.previous)
		case ItemAdded:
			e.keys.remove(int(e.index))
		case ItemRemoved:
			last := len(removed) - 1
			e.keys.undoRemove(int(e.index), removed[last], e.previous)
			removed = removed[:last]
		}
	}
	h.Made = j.made
	h.measured = j.measured
	h.allocated = j.allocated
	j.Empty()
}

// journals reports whether changes to o go in the journal.
func (h *Heap) journals(o *Object) bool { return o.born < h.journalBefore }

// keepItem must come before a write to item i of o.
func (h *Heap) keepItem(o *Object, i int) {
	if h.journals(o) {
		h.journal.items = append(roomy(h.journal.items), itemEntry{o, &o.items[i], o.items[i]})
	}
}

// TryStore writes a FreeSlot of o, unless the journal would have to grow for it.
// A write that changes nothing needs no entry. It makes no call, so the fast loop can
// have it inlined.
func (h *Heap) TryStore(o *Object, slot *Value, v Value) bool {
	if o.born < h.journalBefore && *slot != v {
		n := len(h.journal.items)
		if n >= cap(h.journal.items) {
			return false
		}
		h.journal.items = h.journal.items[:n+1]
		e := &h.journal.items[n]
		e.object = o
		e.slot = slot
		e.old = *slot
	}
	*slot = v
	return true
}

// keepItems is keepItem for the items [from, to).
func (h *Heap) keepItems(o *Object, from, to int) {
	for i := from; i < to && h.journals(o); i++ {
		h.keepItem(o, i)
	}
}

// keepExtent must come before a change to o's length, storage, keys or sharing.
func (h *Heap) keepExtent(o *Object) {
	if h.journals(o) {
		h.journal.extents = append(roomy(h.journal.extents), extentEntry{o, o.items, o.keys, o.shared})
	}
}

// keepDisplaced journals the containers that a trial took out of an object. Putting the old
// storage back restores them, so these entries change nothing. They tell a Reach of it.
func (h *Heap) keepDisplaced(s *savedObject) {
	for i, old := range s.was.items {
		if old != itemOrNone(s.at.items, i) && old.canChange() {
			h.journal.items = append(roomy(h.journal.items), itemEntry{s.at, &s.was.items[i], old})
		}
	}
}

// keepOrder must come before a change to a record's order.
func (h *Heap) keepOrder(o *Object) {
	if h.journals(o) {
		h.journal.orders = append(roomy(h.journal.orders), orderEntry{o, o.shared})
	}
}

// keepKey must come before an operation on the key at index i of a table whose
// keys are its own.
func (h *Heap) keepKey(o *Object, op Op, i int) {
	if !h.journals(o) {
		return
	}
	entry := keysEntry{keys: o.keys, index: int32(i), op: op}
	if op != ItemAdded {
		entry.previous = o.keys.ring.before(i)
	}
	if op == ItemRemoved {
		h.journal.removed = append(h.journal.removed, o.keys.names[i])
	}
	h.journal.keys = append(roomy(h.journal.keys), entry)
}
