package query

import (
	"cmp"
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
	byEdit  bool
}

// An arrival is the step that first brought a container to the start of a path: by a call,
// an assignment, or the making of another container.
type arrival struct {
	contents interp.Place
	step     int64
	indexes  []interp.Value // the path from it
}

// pathChanges returns the latest count changes of an item, oldest first. It follows the
// item's path as a watch does, whichever containers that leads through.
func (s Subject) pathChanges(count int) (changes []Change, complete bool) {
	l := s.listenFrom(homeOf(s.machine(), s.found.Variable), s.indexes, count)
	rows, complete := l.search(s.now)
	if complete && len(rows) < count {
		rows, complete = l.addRowsBeforeCapture(s, rows)
	}
	if complete {
		rows, complete = l.addPast(s, rows)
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

// addRowsBeforeCapture runs the rows of a captured parameter's item on into earlier tail
// calls.
func (l *pathListener) addRowsBeforeCapture(s Subject, rows []pathChange) (all []pathChange, complete bool) {
	h, found, complete := s.earlierHome()
	if !found {
		return rows, complete
	}
	// Only this search can tell whether the call changed the item. To see the call it has
	// to pass the edits after it too, whose rows are known already.
	call := s.found.Variable.Place.Born()
	before := s.listenFrom(h, l.indexes, l.window.wanted+len(rows))
	earlier, complete := before.search(call + 1)
	l.arrival = cmp.Or(before.arrival, l.arrival)
	earlier = slices.DeleteFunc(earlier, func(row pathChange) bool { return row.Step > call })
	rows = slices.DeleteFunc(rows, func(row pathChange) bool { return row.Step <= call })
	return append(earlier, rows...), complete
}

// addPast runs the rows that l has found on into the past of the first container that the
// path led through, which may have been filled under another name.
func (l *pathListener) addPast(s Subject, rows []pathChange) (all []pathChange, complete bool) {
	first := l.arrival
	if len(rows) >= l.window.wanted || first == nil {
		return rows, true
	}
	past := s.listenFrom(home{place: first.contents, first: first.contents.Born()}, first.indexes, l.window.wanted)
	// It takes in the step itself, which may have made the container around an older one.
	earlier, complete := past.search(first.step + 1)
	if complete {
		earlier, complete = past.addPast(s, earlier)
	}
	return joinAt(first.step, earlier, rows), complete
}

// joinAt joins a container's rows to those from the step that brought it to the path.
func joinAt(step int64, earlier, later []pathChange) []pathChange {
	byStep := func(row pathChange) bool { return row.Step == step && !row.byEdit }
	madeThen := slices.ContainsFunc(earlier, byStep)
	earlier = slices.DeleteFunc(earlier, func(row pathChange) bool { return row.Step > step || byStep(row) })
	if !madeThen && len(earlier) > 0 && len(later) > 0 && byStep(later[0]) {
		later = later[1:] // the step only passed the value on
	}
	return slices.Concat(earlier, later)
}

// A pathListener collects the latest changes along a path in one window.
type pathListener struct {
	timeline *timeline.Timeline
	label    string
	home     home // where the path starts
	indexes  []interp.Value

	tracker      *track.Tracker
	value        interp.Value // that the path led to when the machine last returned
	window       window[pathChange]
	hadContainer bool     // the path led through one then, beyond its start
	arrival      *arrival // the earliest that has been seen
}

func (s Subject) listenFrom(start home, indexes []interp.Value, count int) *pathListener {
	return &pathListener{timeline: s.timeline, label: s.found.Label, home: start, indexes: indexes, window: window[pathChange]{wanted: count}}
}

func (l *pathListener) search(last int64) (rows []pathChange, complete bool) {
	return l.window.searchBack(l.timeline, l, l.home.first, last)
}

func (l *pathListener) Arm(timeline.Pass) {
	l.startTracker()
	l.value = l.tracker.Value(l.timeline.Machine())
	_, _, l.hadContainer = l.nextContainer()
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
	l.noteArrival()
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

// nextContainer returns the first container that the path leads through after its start,
// and the rest of the path.
func (l *pathListener) nextContainer() (contents interp.Place, indexes []interp.Value, ok bool) {
	v, indexes := l.tracker.Start(l.timeline.Machine()), l.indexes
	if _, isBinding := l.home.place.Level(); !isBinding && !l.home.place.Captured() {
		key, ok := v.Key(indexes[0])
		if !ok || len(indexes) == 1 {
			return contents, nil, false
		}
		v, indexes = v.Get(key), indexes[1:]
	}
	contents, ok = v.Contents()
	return contents, indexes, ok
}

func (l *pathListener) noteArrival() {
	contents, indexes, hasContainer := l.nextContainer()
	step := l.timeline.Step() - 1
	if hasContainer && !l.hadContainer && (l.arrival == nil || step < l.arrival.step) {
		l.arrival = &arrival{contents, step, indexes}
	}
	l.hadContainer = hasContainer
}

// addInitial follows the step that made the path's start.
func (l *pathListener) addInitial(old interp.Value) {
	if !old.Alike(l.value) {
		step := l.timeline.Machine().Step() - 1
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
	l.window.add(pathChange{Change: row, byEdit: true})
}

// contrasted returns the text of a new value, with the part that differs in view.
func contrasted(old, now interp.Value) string {
	_, text := words.Contrast(old, now, words.NoteWidth)
	return text
}
