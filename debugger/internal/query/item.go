package query

import (
	"slices"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// A lineage follows an item backward through the run, to wherever it was before
// each operation that copied or shifted it, until it comes to a write.
type lineage struct {
	found *write

	// These are true of the moment that the search has come back to.
	place  interp.Place
	absent bool // the container has no item there
	moved  bool // the item is not where it is at present
	// madeByEdit is set if the container is known to be, though it may be gone after it.
	madeByEdit bool
}

func (l *lineage) done() bool { return l.found != nil }

// itemWrite finds the write that put an item in, or removed it. There may be none.
//
// Most items stay where they are, and a trap on that one place finds their writes
// at nearly full speed. But where an item was before it moved is known only on
// coming back to the move, and a window is scanned forward. So once an item turns
// out to be shifted, or copied often, the search logs what is done to all items.
func (s Subject) itemWrite() (w *write, complete bool) {
	return s.followItem(&lineage{place: s.found.Container.Storage(s.found.Key), absent: !s.Exists()})
}

// ItemSource follows the item that is in a place at a step back to the write that put it
// in, or to the making of its first container. It returns its place then, and the first
// step at which it was there. It reports false if it is interrupted.
func ItemSource(t *timeline.Timeline, place interp.Place, step int64) (first interp.Place, arrival int64, complete bool) {
	w, complete := Subject{timeline: t, now: step}.followItem(&lineage{place: place})
	if !complete {
		return place, step, false
	}
	return w.place, w.arrival(), true
}

func (s Subject) followItem(l *lineage) (w *write, complete bool) {
	const fewCopies = 4
	last, narrow := s.now, true
	for copies := 0; !l.done() && last >= l.place.Born(); copies++ {
		if narrow && last > l.place.Born()+1 {
			narrow, complete = s.searchInPlace(l, last)
			if !complete {
				return nil, false
			}
			if narrow {
				last = l.place.Born() + 1
			}
		}
		if l.done() {
			break
		}
		narrow = narrow && copies < fewCopies
		last, complete = s.searchAllItems(l, last, narrow)
		if !complete {
			return nil, false
		}
	}
	if !l.done() && !l.absent {
		l.end(write{step: l.place.Born(), initial: true, byEdit: l.madeByEdit, place: l.place})
	}
	return l.found, true
}

// searchInPlace goes back from last to just after the making of the item's
// container. If the item is shifted on the way, it gives up and leaves l as it was.
func (s Subject) searchInPlace(l *lineage, last int64) (stayed, complete bool) {
	was := *l
	log := &itemLog{timeline: s.timeline, only: &was.place, keep: 2}
	stayed = true
	scan := timeline.Scan{Pass: timeline.Pass{Listener: log}, Crowded: log.crowded}
	_, complete = s.timeline.Search(scan, l.place.Born()+1, last, func(int64) bool {
		dropped := log.dropped > 0
		for _, op := range slices.Backward(log.take()) {
			if stayed && !l.done() {
				l.undo(op)
				stayed = l.place == was.place
			}
		}
		stayed = stayed && (l.done() || !dropped)
		return l.done() || !stayed
	})
	if !stayed {
		*l = was
	}
	return stayed, complete
}

// searchAllItems goes back from last to the making of the item's first container,
// or only of its present one. It returns the step that it came to.
func (s Subject) searchAllItems(l *lineage, last int64, onlyPresent bool) (from int64, complete bool) {
	const maxWindow = 1 << 20 // which bounds the log
	log := &itemLog{timeline: s.timeline}
	present := l.place.Contents()
	scan := timeline.Scan{Pass: timeline.Pass{Listener: log}, MaxWindow: maxWindow}
	return s.timeline.Search(scan, -1, last, func(from int64) bool {
		for _, op := range slices.Backward(log.take()) {
			if !l.done() {
				l.undo(op)
			}
		}
		return l.done() || from < l.place.Born() || onlyPresent && l.place.Contents() != present
	})
}

// undo takes the lineage back to before an operation.
func (l *lineage) undo(op itemOperation) {
	if op.Place.Contents() != l.place.Contents() {
		return
	}
	if l.absent {
		// Whichever item is removed from an array, its last position is left empty.
		if op.Kind == interp.ItemRemoved && (op.Shifts && indexOf(l.place) == op.Count || !op.Shifts && op.Place == l.place) {
			l.end(op.asRemovalOf(l.place))
		}
		return
	}
	earlier, written := Before(&op.Move, l.place)
	if written {
		l.end(op.asWrite())
	}
	if earlier != l.place {
		l.place = earlier
		l.moved = true
		if op.Kind == interp.ItemsCopied {
			l.madeByEdit = op.edit != nil && op.From.Born() == op.step
		}
	}
}

// Before returns where the value that is in a place after a move was before it, or
// reports that the move wrote it.
func Before(move *interp.Move, place interp.Place) (earlier interp.Place, written bool) {
	_, isBinding := place.Level()
	if isBinding || place.Captured() {
		if move.Place == place && move.Kind == interp.ItemsCopied {
			return move.From, false
		}
		return place, move.Place == place
	}
	if move.Place.Contents() != place.Contents() {
		return place, false
	}
	index, at := indexOf(place), indexOf(move.Place)
	_, isPosition := move.Place.Key().Index()
	switch {
	case move.Kind == interp.ItemsCopied && !isPosition:
		if move.Place == place {
			return move.From, false
		}
	case move.Kind == interp.ItemsCopied:
		if at <= index && index < at+move.Count {
			return move.From.Item(interp.IndexKey(indexOf(move.From) + index - at)), false
		}
	case move.Kind == interp.ItemRemoved:
		if move.Shifts && at <= index {
			return place.Item(interp.IndexKey(index + 1)), false
		}
	case move.Place == place:
		return place, true
	case move.Shifts && at < index:
		return place.Item(interp.IndexKey(index - 1)), false
	}
	return place, false
}

func (l *lineage) end(w write) {
	w.moved = l.moved
	l.found = &w
}
