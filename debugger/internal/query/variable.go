package query

import (
	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// variableWrites finds the latest count writes to a variable, oldest first. Those of
// a parameter run on through the calls that tail calls have replaced.
func (s Subject) variableWrites(count int) (writes []write, complete bool) {
	m, b := s.machine(), s.found.Variable
	l := &variableListener{timeline: s.timeline, count: count, place: b.Home}
	if b.Captured {
		l.place = b.Place
	}
	first := l.place.Born()
	if m.IsParameter(l.place) {
		l.level, l.parameter = l.place.Level()
		l.opened = m.Opened(l.level)
		first = l.opened
	}
	cell := l.place
	_, complete = s.timeline.Search(timeline.Scan{Pass: timeline.Pass{Listener: l}, Crowded: l.crowded}, first-1, s.now, func(int64) bool {
		writes = append(l.window, writes...)
		l.forget()
		return len(writes) >= count
	})
	if b.Captured && len(writes) < count {
		// It may be a parameter, and describe leaves this out if it is not.
		writes = append([]write{{step: first, initial: true, place: cell}}, writes...)
	}
	return lastOf(writes, count), complete
}

// A variableListener collects the latest writes to a variable in one window.
type variableListener struct {
	timeline.Idle
	timeline *timeline.Timeline
	count    int
	place    interp.Place
	window   []write
	finds    int // in the window

	// A parameter belongs to each call in turn that has the frame at level, the
	// first of which the step opened made.
	parameter bool
	level     int
	opened    int64
}

func (l *variableListener) hasFrame() bool {
	m := l.timeline.Machine()
	return l.parameter && l.level < m.Depth() && m.Opened(l.level) == l.opened
}

func (l *variableListener) Arm(timeline.Pass) {
	if l.hasFrame() {
		l.place = l.place.InCall(l.timeline.Machine().Entered(l.level))
	}
}

func (l *variableListener) AddTraps(traps *interp.Traps) {
	traps.Places = append(traps.Places, l.place)
}

// BeforeRun makes the machine return at each call that gets the frame.
func (l *variableListener) BeforeRun(limits interp.Limits) interp.Limits {
	if now := l.timeline.Step(); l.hasFrame() {
		limits.Depth = max(limits.Depth, l.level+1)
	} else if l.parameter && now <= l.opened {
		limits.Steps = min(limits.Steps, l.opened+1-now)
	}
	return limits
}

func (l *variableListener) AfterRun(events []interp.Event) {
	l.collect(events, false)
	m := l.timeline.Machine()
	if !l.hasFrame() || m.Entered(l.level) != m.Step()-1 {
		return
	}
	l.place = l.place.InCall(m.Step() - 1)
	l.timeline.Retrap()
	if m.IsParameter(l.place) {
		l.add(write{step: m.Step() - 1, initial: true, place: l.place})
	}
}

func (l *variableListener) AfterEdit(events []interp.Event) { l.collect(events, true) }

func (l *variableListener) collect(events []interp.Event, byEdit bool) {
	for i := range events {
		switch e := &events[i]; {
		case e.Kind != interp.VariableSet || e.Place != l.place:
		case byEdit:
			l.add(editWrite(l.timeline, e))
		default:
			l.add(stepWrite(e))
		}
	}
}

func (l *variableListener) add(w write) {
	l.window = append(lastOf(l.window, l.count), w)
	l.finds++
}

func (l *variableListener) forget() {
	l.window = nil
	l.finds = 0
}

func (l *variableListener) crowded() bool {
	if l.finds-l.count < timeline.Crowd {
		return false
	}
	l.forget()
	return true
}
