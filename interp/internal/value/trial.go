package value

import (
	"math"
	"slices"
)

// A trial is a stretch of changes that can be undone, such as those of an
// expression typed in the debugger. At its first write a container is given
// fresh storage, and the old is kept for putting back.
type trial struct {
	active bool
	silent bool // listeners hear nothing of it
	saved  []savedObject

	// The heap's counters at the start.
	made                uint32
	measured, allocated int64
	journalBefore       int64
}

type savedObject struct {
	at  *Object
	was Object
}

// BeginTrial starts changes that no listener hears of, for UndoTrial to undo.
func (h *Heap) BeginTrial() { h.beginTrial(true) }

// BeginEdit is BeginTrial for changes that listeners hear, and that KeepTrial
// may keep.
func (h *Heap) BeginEdit() {
	h.beginTrial(false)
	h.edit.active = true
}

func (h *Heap) beginTrial(silent bool) {
	h.trial = trial{active: true, silent: silent, made: h.Made, measured: h.measured, allocated: h.allocated, journalBefore: h.journalBefore}
	h.journalBefore = math.MinInt64 // the old storage is all that the journal needs
	// This puts off the next audit, so that a program at its limit can still be
	// looked at and mended.
	h.allocated = 0
	h.setGuards()
}

// Silent reports whether a trial is running that no listener hears of.
func (h *Heap) Silent() bool { return h.trial.silent }

// predatesTrial reports whether a trial is running that did not make o.
func (h *Heap) predatesTrial(o *Object) bool {
	if !h.trial.active {
		return false
	}
	// The differences are right even if the count has wrapped around.
	madeSince := o.born == h.Step && h.Made-o.seq < h.Made-h.trial.made
	return !madeSince
}

// willWrite must come before any change to o.
func (h *Heap) willWrite(o *Object) {
	if h.trial.active {
		h.save(o)
	}
}

func (h *Heap) save(o *Object) {
	if o.saved || !h.predatesTrial(o) {
		return
	}
	h.trial.saved = append(h.trial.saved, savedObject{o, *o})
	h.Work += o.size()
	o.items = slices.Clone(o.items)
	o.saved = true
	if o.keys == nil {
		o.shared = 0
	} else if o.keys.private {
		o.keys = o.keys.clone()
	}
}

// UndoTrial undoes the changes of the trial, and returns result as it was just
// before.
func (h *Heap) UndoTrial(result Value) Value {
	if len(h.trial.saved) > 0 && result.IsContainer() {
		result = Capture([]Value{result}).Restore()[0]
	}
	for _, s := range h.trial.saved {
		*s.at = s.was
	}
	h.Made = h.trial.made
	h.measured = h.trial.measured
	h.allocated = h.trial.allocated
	if !h.trial.silent {
		h.forgetEdit()
	}
	h.endTrial()
	return result
}

// KeepTrial ends an edit's trial, and its changes stay. EndEdit must follow.
func (h *Heap) KeepTrial() {
	for _, s := range h.trial.saved {
		s.at.saved = false
		if s.at.reached {
			h.edit.written = append(h.edit.written, s)
		}
		if s.at.born < h.trial.journalBefore {
			h.keepDisplaced(&s)
			h.journal.extents = append(h.journal.extents, extentEntry{s.at, s.was.items, s.was.keys, s.was.shared})
			if s.at.keys != nil {
				h.journal.orders = append(h.journal.orders, orderEntry{s.at, s.was.shared})
			}
		}
	}
	h.allocated += h.trial.allocated
	h.endTrial()
}

func (h *Heap) endTrial() {
	h.journalBefore = h.trial.journalBefore
	h.trial = trial{}
	h.setGuards()
}
