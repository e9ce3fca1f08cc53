package query

import (
	"slices"

	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/track"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A pathChange is a row in the history of an item.
type pathChange struct {
	Change
	// initial is set if the path's start came into being with the value. No event
	// tells of that, so the row has no Position yet.
	initial bool
}

// An argument is a container that a call was given.
type argument struct {
	contents interp.Place
	call     int64 // the step that made the call
}

// pathChanges returns the latest count changes of an item, oldest first. It follows the
// item's path as a watch does, whichever containers that leads through.
func (s Subject) pathChanges(count int) (changes []Change, complete bool) {
	l := s.listenFrom(homeOf(s.machine(), s.found.Variable), count)
	rows, complete := l.search(s.now)
	if complete && len(rows) < count && l.argument != nil {
		rows, complete = s.addRowsBeforeCall(rows, *l.argument, count)
	}
	if !complete {
		return nil, false
	}
	for _, row := range lastOf(rows, count) {
		if row.initial {
			if !s.timeline.SeekStep(row.Step) {
				return nil, false
			}
			row.Position = source.Position(s.machine())
		}
		changes = append(changes, row.Change)
	}
	return changes, true
}

// addRowsBeforeCall runs the history of a parameter's item on into the argument's past.
func (s Subject) addRowsBeforeCall(rows []pathChange, arg argument, count int) (all []pathChange, complete bool) {
	l := s.listenFrom(home{place: arg.contents, first: arg.contents.Born()}, count)
	earlier, complete := l.search(arg.call)
	if len(earlier) > 0 && len(rows) > 0 && rows[0].initial && rows[0].Step == arg.call {
		rows = rows[1:] // the call only passed the value on
	}
	return slices.Concat(earlier, rows), complete
}

// A pathListener collects the latest changes along a path in one window.
type pathListener struct {
	timeline *timeline.Timeline
	label    string
	home     home // where the path starts
	indexes  []interp.Value

	tracker  *track.Tracker
	value    interp.Value // that the path led to when the machine last returned
	window   window[pathChange]
	argument *argument // the earliest that the path has been seen to start at
}

func (s Subject) listenFrom(start home, count int) *pathListener {
	return &pathListener{timeline: s.timeline, label: s.found.Label, home: start, indexes: s.indexes, window: window[pathChange]{wanted: count}}
}

func (l *pathListener) search(last int64) (rows []pathChange, complete bool) {
	return l.window.searchBack(l.timeline, l, l.home.first, last)
}

func (l *pathListener) Arm(timeline.Pass) {
	l.startTracker()
	l.value = l.tracker.Value(l.timeline.Machine())
}

func (l *pathListener) startTracker() {
	m := l.timeline.Machine()
	l.home.follow(m)
	l.tracker = track.NewPath(l.label, l.home.place, l.indexes)
	l.tracker.Sync(m)
	l.timeline.Retrap()
}

func (l *pathListener) AddTraps(traps *interp.Traps) { l.tracker.AddTraps(traps, nil) }

func (l *pathListener) BeforeRun(limits interp.Limits) interp.Limits {
	m := l.timeline.Machine()
	return l.home.limit(m, l.tracker.Limit(m.Step(), limits))
}

func (l *pathListener) AfterRun(events []interp.Event) {
	m := l.timeline.Machine()
	if l.home.justEntered(m) {
		l.startTracker()
	}
	result := l.tracker.AfterRun(m, events)
	if result.Rerouted {
		l.timeline.Retrap()
	}
	old := l.value
	l.value = l.tracker.Value(m)
	if result.Change != nil {
		l.addChange(result.Change)
	} else if e := l.writeAmong(events); e != nil {
		l.window.add(pathChange{Change: Change{Step: e.Step, Position: m.Source().Position(e.Span.Start), Value: contrasted(e.Old, e.New)}})
	} else if l.tracker.Born() == m.Step()-1 {
		l.addInitial(old)
	}
}

func (l *pathListener) addChange(change *track.Change) {
	m := l.timeline.Machine()
	offset, within := change.Offset()
	row := Change{Step: m.Step() - 1, Position: m.Source().Position(offset)}
	if within {
		row.Value = l.value.Text(wholeWidth)
		row.Detail = change.String()
	} else {
		row.Value = contrasted(change.Old, change.New)
	}
	l.window.add(pathChange{Change: row})
}

// addInitial follows the step that made the path's start.
func (l *pathListener) addInitial(old interp.Value) {
	m := l.timeline.Machine()
	step := m.Step() - 1
	contents, ok := l.tracker.Start(m).Contents()
	if !ok {
		return
	}
	if l.argument == nil || step < l.argument.call {
		l.argument = &argument{contents, step}
	}
	if !old.Alike(l.value) {
		l.window.add(pathChange{Change: Change{Step: step, Value: contrasted(old, l.value)}, initial: true})
	}
}

// writeAmong returns the event that stores into the item itself, or nil. It makes a row
// even if it changes nothing.
func (l *pathListener) writeAmong(events []interp.Event) *interp.Event {
	for i := range events {
		if e := &events[i]; e.Kind&(interp.ItemSet|interp.ItemAdded) != 0 && e.Place == l.tracker.Place() {
			return e
		}
	}
	return nil
}

func (l *pathListener) BeforeEdit() { l.tracker.BeforeEdit(l.timeline.Machine()) }

func (l *pathListener) AfterEdit(events []interp.Event) {
	m := l.timeline.Machine()
	change, _ := l.tracker.AfterEdit(m) // an interrupt ends the search
	now := l.tracker.Value(m)
	row := Change{Step: m.Step(), Position: source.Position(m)}
	switch {
	case change != nil && now.Same(l.value):
		row.Value = now.Text(wholeWidth)
		row.Detail = describeEdit(change)
	case change != nil || l.writeAmong(events) != nil:
		row.Value = contrasted(l.value, now)
	default:
		return
	}
	l.window.add(pathChange{Change: row})
}

// contrasted returns the text of a new value, with the part that differs in view.
func contrasted(old, now interp.Value) string {
	_, text := words.Contrast(old, now, words.NoteWidth)
	return text
}
