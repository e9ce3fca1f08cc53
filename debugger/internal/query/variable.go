package query

import (
	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// variableWrites finds the latest count writes to a variable, oldest first. Those of
// a parameter run on through the calls that tail calls have replaced.
func (s Subject) variableWrites(count int) (writes []write, complete bool) {
	start := homeOf(s.machine(), s.found.Variable)
	writes, complete = s.writesTo(start, s.now, count)
	if s.found.Variable.Captured && len(writes) < count {
		// It may be a parameter, and describe leaves this out if it is not.
		writes = append([]write{{step: start.first, initial: true, place: start.place}}, writes...)
	}
	if complete && len(writes) < count {
		writes, complete = s.addWritesBeforeCapture(writes, count)
	}
	return lastOf(writes, count), complete
}

// writesTo finds the latest count writes to a home, up to the step last.
func (s Subject) writesTo(h home, last int64, count int) (writes []write, complete bool) {
	l := &variableListener{timeline: s.timeline, home: h, window: window[write]{wanted: count}}
	return l.window.searchBack(s.timeline, l, h.first, last)
}

// addWritesBeforeCapture runs the writes of a captured parameter on into earlier tail calls.
func (s Subject) addWritesBeforeCapture(writes []write, count int) (all []write, complete bool) {
	h, found, complete := s.earlierHome()
	if !found {
		return writes, complete
	}
	earlier, complete := s.writesTo(h, s.found.Variable.Place.Born(), count-len(writes))
	return append(earlier, writes...), complete
}

// variableWrite is variableWrites for the latest alone. There may be none.
func (s Subject) variableWrite() (w *write, complete bool) {
	writes, complete := s.variableWrites(1)
	if len(writes) == 0 {
		return nil, complete
	}
	return &writes[0], complete
}

// A variableListener collects the latest writes to a variable in one window.
type variableListener struct {
	timeline.Idle
	timeline *timeline.Timeline
	home     home
	window   window[write]
}

func (l *variableListener) Arm(timeline.Pass) { l.home.follow(l.timeline.Machine()) }

func (l *variableListener) AddTraps(traps *interp.Traps) {
	traps.Places = append(traps.Places, l.home.place)
}

func (l *variableListener) BeforeRun(limits interp.Limits) interp.Limits {
	return l.home.limit(l.timeline.Machine(), limits)
}

func (l *variableListener) AfterRun(events []interp.Event) {
	l.collect(events, false)
	m := l.timeline.Machine()
	if !l.home.justEntered(m) {
		return
	}
	l.home.follow(m)
	l.timeline.Retrap()
	if m.IsParameter(l.home.place) {
		l.window.add(write{step: m.Step() - 1, initial: true, place: l.home.place})
	}
}

func (l *variableListener) AfterEdit(events []interp.Event) { l.collect(events, true) }

func (l *variableListener) collect(events []interp.Event, byEdit bool) {
	for i := range events {
		switch e := &events[i]; {
		case e.Kind != interp.VariableSet || e.Place != l.home.place:
		case byEdit:
			l.window.add(editWrite(l.timeline, e))
		default:
			l.window.add(stepWrite(e))
		}
	}
}
