package query

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/track"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// An innerChange is one within the container that a write put in the subject.
type innerChange struct {
	Change
	write  int // the index of that write
	byEdit bool
}

// variableChanges returns a variable's latest count changes, oldest first. They are its
// writes and, after each, the changes within the value that it wrote.
func (s Subject) variableChanges(count int) (changes []Change, complete bool) {
	writes, complete := s.variableWrites(count)
	if complete {
		writes, complete = s.describe(writes)
	}
	if !complete {
		return nil, false
	}
	inner, complete := s.innerChanges(writes, count)
	if !complete {
		return nil, false
	}
	for i, w := range writes {
		changes = append(changes, Change{Step: w.step, Position: w.position, Value: w.text})
		for len(inner) > 0 && inner[0].write == i {
			if !s.showValue(&inner[0], w.container) {
				return nil, false
			}
			changes = append(changes, inner[0].Change)
			inner = inner[1:]
		}
	}
	return lastOf(changes, count), true
}

// innerChanges finds those that are among the subject's latest count changes.
func (s Subject) innerChanges(writes []write, count int) (all []innerChange, complete bool) {
	first := slices.IndexFunc(writes, func(w write) bool { return w.isContainer })
	if first < 0 {
		return nil, true
	}
	l := &innerListener{timeline: s.timeline, label: s.found.Label, writes: writes, window: window[innerChange]{wanted: count}}
	scan := timeline.Scan{Pass: timeline.Pass{Listener: l}}
	_, complete = s.timeline.Search(scan, writes[first].arrival()-1, s.now, func(from int64) bool {
		all = append(l.window.take(), all...)
		l.tracker = nil
		return len(all)+len(writes)-1-l.heldAt(from, math.MaxInt) >= count
	})
	return lastOf(all, count), complete
}

// showValue adds the whole value just after a change.
func (s Subject) showValue(c *innerChange, container interp.Place) bool {
	if c.byEdit {
		return true
	}
	l := &valueListener{m: s.machine(), container: container, change: &c.Change}
	return s.timeline.Revisit(c.Step+1, timeline.Pass{Listener: l})
}

// wholeWidth is the room for a value that has a Detail beside it.
const wholeWidth = words.NoteWidth / 2

type valueListener struct {
	timeline.Idle
	m         *interp.Machine
	container interp.Place
	change    *Change
}

func (l *valueListener) AfterRun([]interp.Event) {
	l.change.Value = l.m.Find(l.container).Text(wholeWidth)
}

// An innerListener collects the latest innerChanges in one window.
type innerListener struct {
	timeline *timeline.Timeline
	label    string
	writes   []write

	tracker *track.Tracker // nil between windows
	held    int            // the write whose value it tracks, or -1
	window  window[innerChange]
}

// heldAt returns the index of the last write that has been made at a step, after so
// many edits, or -1.
func (l *innerListener) heldAt(step int64, edits int) int {
	return sort.Search(len(l.writes), func(i int) bool { return !l.writes[i].madeBy(step, edits) }) - 1
}

func (l *innerListener) heldNow() int { return l.heldAt(l.timeline.Step(), l.timeline.EditsMade()) }

// hold turns to the value of a write.
func (l *innerListener) hold(index int) {
	l.held = index
	var w write
	if index >= 0 {
		w = l.writes[index]
	}
	l.tracker.Pin(w.container, w.isContainer)
	l.tracker.Sync(l.timeline.Machine())
	l.timeline.Retrap()
}

func (l *innerListener) Arm(timeline.Pass) {
	l.tracker = cmp.Or(l.tracker, track.NewContainer(l.label))
	l.hold(l.heldNow())
}

func (l *innerListener) AddTraps(traps *interp.Traps) { l.tracker.AddTraps(traps, nil) }

// BeforeRun makes the machine return at the next write.
func (l *innerListener) BeforeRun(limits interp.Limits) interp.Limits {
	if next := l.held + 1; next < len(l.writes) {
		limits.Steps = min(limits.Steps, l.writes[next].arrival()-l.timeline.Step())
	}
	return limits
}

func (l *innerListener) AfterRun(events []interp.Event) {
	m := l.timeline.Machine()
	if change := l.tracker.AfterRun(m, events).Change; change != nil {
		offset, _ := change.Offset()
		l.add(innerChange{Change: Change{Step: m.Step() - 1, Position: m.Source().Position(offset), Detail: change.String()}})
	}
	if held := l.heldNow(); held != l.held {
		l.hold(held)
	}
}

func (l *innerListener) BeforeEdit() { l.tracker.BeforeEdit(l.timeline.Machine()) }

func (l *innerListener) AfterEdit([]interp.Event) {
	m := l.timeline.Machine()
	change, _ := l.tracker.AfterEdit(m)       // an interrupt ends the search
	if change == nil || !change.New.Valid() { // the edit has written over the container
		return
	}
	value := m.Find(l.writes[l.held].container).Text(wholeWidth)
	c := Change{Step: m.Step(), Position: source.Position(m), Value: value, Detail: describeEdit(change)}
	l.add(innerChange{Change: c, byEdit: true})
}

func describeEdit(change *track.Change) string { return "your `set`: " + change.String() }

func (l *innerListener) add(c innerChange) {
	c.write = l.held
	l.window.add(c)
}
