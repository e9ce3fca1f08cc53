package query

import (
	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// An itemOperation is what a lineage needs of an event. It holds none of the
// program's data.
type itemOperation struct {
	interp.Move // after a removal, its Count is of the items that are left
	step        int64
	offset      int
	edit        *write // if it is part of one
}

func (op itemOperation) asWrite() write {
	if op.edit != nil {
		return *op.edit
	}
	return write{step: op.step, place: op.Place, offset: op.offset}
}

func (op itemOperation) asRemovalOf(place interp.Place) write {
	w := op.asWrite()
	w.place = place
	w.setValue(interp.Value{}, interp.Value{})
	return w
}

// An itemLog collects the operations on items in one window.
type itemLog struct {
	timeline.Idle
	timeline *timeline.Timeline
	// If only is not nil, just the last keep that concern that item are logged.
	only *interp.Place
	keep int

	operations []itemOperation
	dropped    int
}

func (l *itemLog) AddTraps(traps *interp.Traps) {
	if l.only == nil {
		traps.Kinds |= interp.ItemChanges | interp.ItemsCopied
	} else {
		traps.Places = append(traps.Places, *l.only, l.only.Positions())
	}
}

func (l *itemLog) AfterRun(events []interp.Event)  { l.collect(events, false) }
func (l *itemLog) AfterEdit(events []interp.Event) { l.collect(events, true) }

func (l *itemLog) collect(events []interp.Event, byEdit bool) {
	for i := range events {
		e := &events[i]
		if e.Kind&(interp.ItemChanges|interp.ItemsCopied) == 0 || !l.concerns(e) {
			continue
		}
		op := itemOperation{Move: e.Move(), step: e.Step, offset: e.Span.Start}
		if e.Kind == interp.ItemRemoved {
			op.Count = e.Container.Len()
		}
		if byEdit {
			op.edit = new(editWrite(l.timeline, e))
		}
		l.operations = append(l.operations, op)
		if l.only != nil && len(l.operations) > l.keep {
			l.operations = l.operations[1:]
			l.dropped++
		}
	}
}

// concerns tells the log's events from those that a watch has asked for.
func (l *itemLog) concerns(e *interp.Event) bool {
	return l.only == nil || e.Place == *l.only || e.Shifts && e.Place.Contents() == l.only.Contents()
}

// take empties the log. The result is good until the next window.
func (l *itemLog) take() []itemOperation {
	operations := l.operations
	l.operations = l.operations[:0]
	l.dropped = 0
	return operations
}

func (l *itemLog) crowded() bool {
	if l.dropped < timeline.Crowd {
		return false
	}
	l.take()
	return true
}
