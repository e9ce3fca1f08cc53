package value

import (
	"cmp"
	"slices"
	"unsafe"
)

// A Reach is closed: whatever one of its containers holds is in it too. Follow sees to
// that while someone listens. For a Reach that it keeps, the heap also notes what comes
// into those containers at other times: in a run that no one listens to, in an edit, and
// when a journal is undone. CatchUp takes that in, at the cost of what has changed.

// A backlog is what a Reach has yet to take in.
type backlog struct {
	arrivals []arrival
	// forerunners has, for an array that replaced a line of others, the first of them.
	forerunners map[*Object]*Object
	// restored are slots that an undoing wrote, of any array. One in the Reach may have been
	// joined from that array later, and share the slot.
	restored []*Value
	missed   int // changes, whether or not they had to be noted
}

// An arrival is a container that was put in one of a Reach's. It may have left again.
type arrival struct {
	object *Object
	parent *link
	index  int // as in link
}

// Keep has the heap note what r misses, until Release.
func (h *Heap) Keep(r *Reach) {
	if r.keeper == nil {
		r.keeper = h
		h.kept = append(h.kept, r)
	}
}

// Release empties r, and ends its keeping.
func (r *Reach) Release() {
	if h := r.keeper; h != nil {
		h.kept = slices.DeleteFunc(h.kept, func(other *Reach) bool { return other == r })
	}
	*r = Reach{}
}

// EmptyReaches empties those that a jump to another step leaves untrue. If the heap's
// containers stay, so do the ones that it keeps.
func (h *Heap) EmptyReaches(containersStay bool) {
	for _, r := range slices.Concat(h.interest.Reaches, h.kept) {
		if r.keeper == nil || !containersStay {
			r.Reset(Value{})
		}
	}
}

// noteUnheard tells of a change to the kept Reaches that no one will Follow it for. It
// reports whether one of those needs to know of the container's next change too.
func (h *Heap) noteUnheard(c *Change) (needed bool) {
	for _, r := range h.kept {
		parent := r.links[c.Container.obj]
		if parent != nil && !slices.Contains(h.interest.Reaches, r) {
			r.noteArrival(c.Old, c.New, parent, c.Key.Index)
			r.miss()
			needed = true
		}
	}
	return needed
}

// noteUndoing must come just before an entry is undone.
func (h *Heap) noteUndoing(e *itemEntry) {
	if !e.old.canChange() {
		return
	}
	for _, r := range h.kept {
		if parent := r.links[e.object]; parent != nil {
			index, _ := indexIn(e.object.items, e.slot)
			r.noteArrival(*e.slot, e.old, parent, index)
			r.miss()
		}
		if e.object.kind == KindArray && !r.Empty() {
			r.restored = append(r.restored, e.slot)
			r.miss()
		}
	}
}

// indexIn returns which of items a slot is, or 0 and false.
func indexIn(items []Value, slot *Value) (int, bool) {
	offset := uintptr(unsafe.Pointer(slot)) - uintptr(unsafe.Pointer(unsafe.SliceData(items)))
	if i := offset / unsafe.Sizeof(*slot); i < uintptr(len(items)) {
		return int(i), true
	}
	return 0, false
}

func (r *Reach) noteArrival(old, now Value, parent *link, index int) {
	if !now.canChange() {
		return
	}
	r.arrivals = append(r.arrivals, arrival{now.obj, parent, index})
	if old.Is(KindArray) && now.Is(KindArray) {
		if r.forerunners == nil {
			r.forerunners = map[*Object]*Object{}
		}
		r.forerunners[now.obj] = cmp.Or(r.forerunners[old.obj], old.obj)
	}
}

// miss counts a change that r has not followed. Once there have been so many that making
// it afresh is as quick, it is emptied, and the run is slowed no further.
func (r *Reach) miss() {
	r.missed++
	if r.missed > len(r.links)+(r.size+r.worked)/scanGain+leastWork {
		r.Reset(Value{})
	}
}

// CatchUp makes r the containers within root, by taking in what the heap has noted for it.
// step is the present one. If giveUp, which may be nil and is asked now and then, reports
// true, it leaves r empty and reports false.
//
// After an Undo it must come before the heap changes again. Until then r may be rooted at
// an array that the undoing has unmade, and whose storage a replay is going to reuse.
func (h *Heap) CatchUp(r *Reach, root Value, step int64, giveUp func() bool) bool {
	r.giveUp = giveUp
	r.cuts++ // what has left is not noted
	unmade := func(o *Object) bool { return o.born > step || o.born == step && int32(o.seq-h.Made) > 0 }
	for _, a := range r.arrivals {
		if !r.isWorn() && !unmade(a.object) {
			r.takeIn(a)
		}
	}
	if r.isWorn() {
		r.Reset(root)
	}
	// With xs = x :: xs undone, xs is a root that nothing holds, as it was before.
	if l := r.links[root.obj]; l != nil && l.parent != nil && unmade(l.parent.object) {
		l.parent = nil
	}
	r.Reroot(root)
	r.backlog = backlog{}
	r.giveUp = nil
	if !r.gaveUp {
		return true
	}
	*r = Reach{keeper: r.keeper}
	return false
}

// takeIn adds an arrival, unless it is quicker to see that it has left again.
func (r *Reach) takeIn(a arrival) {
	now, siblings := Value{obj: a.object}, a.parent.object.items
	worthScanning := len(siblings) <= scanGain*len(a.object.items)
	if worthScanning && !slices.Contains(siblings, now) {
		return
	}
	// Changes are not taken in one by one, so only a scan can tell that the old array is gone.
	old := Value{obj: r.forerunners[a.object]}
	if worthScanning && !slices.Contains(siblings, old) && r.takeOver(old, now, a.parent) {
		return
	}
	r.add(now, a.parent, a.index)
}

// addRestored adds what an undoing has put among the items that l's array has inherited.
func (r *Reach) addRestored(l *link, inherited []Value) {
	r.worked += len(r.restored) / scanGain
	for _, slot := range r.restored {
		if i, ok := indexIn(inherited, slot); ok {
			r.add(*slot, l, i)
		}
	}
}
