package value

import (
	"errors"
	"slices"
	"sync/atomic"
)

// An operation that returns one of these has changed nothing, and can be
// tried again.
var (
	ErrMemory      = errors.New("memory limit reached")
	ErrInterrupted = errors.New("interrupted")
)

// A Heap makes and changes containers. It keeps the program within its memory
// limit, reports watched writes, and undoes trials.
type Heap struct {
	Step int64  // the step being run, which dates new containers
	Made uint32 // counts containers, to tell apart those of one step
	// Work counts bytes allocated, copied or compared. It shows when a few
	// steps have taken long.
	Work int64

	Limit     int64        // 0 for none
	Live      func() int64 // measures what the program holds
	Interrupt *atomic.Bool // set from any goroutine to abandon a long operation

	// Writes are the watched writes since it was last emptied.
	Writes []Write

	measured, allocated int64 // by Live, and since then

	watched []Cell
	// A write may need willWrite only if both have a bit for it, modulo 64.
	guardedItems, guardedObjects uint64

	trying bool
	undo   []savedObject
}

// A Cell is an item of a container, or all of them.
type Cell struct {
	Object ID
	Key    Key
	AnyKey bool
}

// A Write is a store into a watched Cell.
type Write struct {
	Cell     Cell // as it is watched
	Key      Key
	Old, New Value
}

type savedObject struct {
	at  *Object
	was Object
}

// Reserve accounts for bytes that are about to be allocated.
func (h *Heap) Reserve(bytes int64) error {
	h.Work += bytes
	h.allocated += bytes
	if h.measured+h.allocated > h.Limit {
		return h.audit(bytes)
	}
	return nil
}

// audit measures the heap once the running estimate, which counts garbage too,
// has passed the limit. It waits for a sixteenth of the limit to be allocated,
// so that a program close to its limit does not spend its time measuring.
func (h *Heap) audit(wanted int64) error {
	if h.Limit == 0 || h.allocated < h.Limit/16 {
		return nil
	}
	if wanted > h.Limit {
		return ErrMemory
	}
	live := h.Live() + wanted
	if live > h.Limit {
		return ErrMemory
	}
	h.measured, h.allocated = live, 0
	return nil
}

// Replaced tells the heap that the program now holds about this many bytes.
func (h *Heap) Replaced(bytes int64) { h.measured, h.allocated = 0, bytes }

// Interrupted reports whether long operations should give up.
func (h *Heap) Interrupted() bool { return h.Interrupt != nil && h.Interrupt.Load() }

// Watch replaces the cells whose writes are added to Writes.
func (h *Heap) Watch(cells []Cell) {
	h.watched, h.guardedItems, h.guardedObjects = cells, 0, 0
	for _, c := range cells {
		h.guardedObjects |= 1 << (c.Object.seq & 63)
		if c.AnyKey {
			h.guardedItems = ^uint64(0)
		} else if !c.Key.Named {
			h.guardedItems |= 1 << (c.Key.Index & 63)
		}
	}
}

func (h *Heap) willWrite(o *Object, key Key, old, v Value) {
	if h.trying {
		h.save(o)
		return
	}
	for _, c := range h.watched {
		if c.Object == o.ID() && (c.AnyKey || c.Key == key) {
			h.Writes = append(h.Writes, Write{c, key, old, v})
		}
	}
}

// Set writes an item that exists, or adds one to a table.
func (h *Heap) Set(o *Object, key Key, v Value) error {
	if key.Named {
		return h.SetField(o, key.Name, v)
	}
	h.SetItem(o, key.Index, v)
	return nil
}

// BeginTrial starts recording changes, for EndTrial to undo. Watchers do not
// hear of them.
func (h *Heap) BeginTrial() {
	h.trying, h.guardedItems, h.guardedObjects = true, ^uint64(0), ^uint64(0)
}

// save gives o fresh storage to be written, and keeps the old.
func (h *Heap) save(o *Object) {
	if o.saved {
		return
	}
	h.undo = append(h.undo, savedObject{o, *o})
	h.Work += o.size()
	o.items, o.shared, o.saved = slices.Clone(o.items), 0, true
	if o.keys != nil {
		o.keys = o.keys.clone()
	}
}

// EndTrial undoes the changes since BeginTrial, and returns result as it was
// just before.
func (h *Heap) EndTrial(result Value) Value {
	if len(h.undo) > 0 {
		if result.IsContainer() {
			result = Capture([]Value{result}).Restore()[0]
		}
		for _, s := range h.undo {
			*s.at = s.was
		}
		h.undo = nil
	}
	h.trying = false
	h.Watch(h.watched)
	return result
}
