package value

import (
	"errors"
	"sync/atomic"
)

// An operation that returns one of these has changed nothing, and can be
// tried again.
var (
	ErrMemory      = errors.New("memory limit reached")
	ErrInterrupted = errors.New("interrupted")
	ErrHeavy       = errors.New("too much work for fused code")
)

// HeavyWork is how much Work takes some milliseconds.
const HeavyWork = 8 << 20

// A Heap makes and changes containers. It keeps the program within its memory
// limit, reports the changes that someone listens for, and undoes trials.
type Heap struct {
	Step int64  // the step being run, which is part of a new container's ID
	Made uint32 // counts containers, to tell apart those of one step
	// Work counts bytes allocated, copied or compared. It shows when a few
	// steps have taken long.
	Work int64

	// RefuseHeavy makes an allocation of HeavyWork fail with ErrHeavy.
	RefuseHeavy bool

	Limit     int64        // 0 for none
	Live      func() int64 // measures what the program holds
	Interrupt *atomic.Bool // set from any goroutine to abandon a long operation

	// Changes are those that were listened for, since it was last emptied.
	Changes []Change

	measured, allocated int64 // by Live, and since then

	interest Interest
	latest   Change
	// These filter the writes that need more than a store, for a listener or a
	// trial. Such a write has a bit in both: one for its index and one for its
	// container's number, each modulo 64.
	guardedItems, guardedObjects uint64

	trial trial
	edit  editRecord

	kept     []*Reach // are told of what they miss
	awaiting []*Reach // are told of the next edit

	journal       Journal
	journalBefore int64 // changes to containers born before this step go in it
}

// Reserve accounts for bytes that are about to be allocated.
func (h *Heap) Reserve(bytes int64) error {
	h.Work += bytes
	h.allocated += bytes
	if h.measured+h.allocated > h.Limit || bytes > HeavyWork {
		return h.audit(bytes)
	}
	return nil
}

// audit measures the heap once the running estimate, which counts garbage too,
// has passed the limit. It waits for a sixteenth of the limit to be allocated,
// so that a program close to its limit does not spend its time measuring.
func (h *Heap) audit(wanted int64) error {
	if wanted > HeavyWork && h.RefuseHeavy {
		h.Work -= wanted
		h.allocated -= wanted
		return ErrHeavy
	}
	if h.Limit == 0 || h.Held() <= h.Limit || h.allocated < h.Limit/16 {
		return nil
	}
	live := wanted
	if wanted <= h.Limit {
		live += h.Live()
	}
	if live > h.Limit {
		h.Work -= wanted // or history would make room for what was never allocated
		return ErrMemory
	}
	h.measured = live
	h.allocated = 0
	return nil
}

// Replaced tells the heap that the program now holds about this many bytes.
func (h *Heap) Replaced(bytes int64) {
	h.measured = 0
	h.allocated = bytes
}

// Held returns an estimate, on the high side, of the bytes that the program holds.
func (h *Heap) Held() int64 { return h.measured + h.allocated }

// Interrupted reports whether long operations should give up.
func (h *Heap) Interrupted() bool { return h.Interrupt != nil && h.Interrupt.Load() }

// Set writes an item that exists, or adds one to a table.
func (h *Heap) Set(o *Object, key Key, v Value) error {
	if key.Named {
		_, err := h.Put(o, o.keys.nameOf(key.Name), v)
		return err
	}
	h.SetItem(o, key.Index, v)
	return nil
}
