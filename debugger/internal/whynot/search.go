package whynot

import (
	"context"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// A happening is what an event tells of.
type happening uint8

const (
	arrived   happening = iota // at the goal
	decided                    // against it
	threw                      // on the way to it
	beganLoop                  // see scope.loop
)

// An event is something that a call did about a goal.
type event struct {
	what     happening
	step     int64 // just before an arrival's step or a decision's, and just after a throw
	level    int
	entered  int64 // identifies the call
	way      *interp.Approach
	decision *interp.Decision
}

// A scope says which events a search is for.
type scope struct {
	last     int64            // the latest step to arrive at
	call     *event           // if not nil, only those in its call
	arrivals bool             // only those
	loop     *interp.Decision // if not nil, the beginning of that loop counts too
	passed   *interp.Decision // if not nil, only this, and when it lets the call go on
}

// search sets the latest event of some goals. It asks for them again after each window of
// the run, so that a goal that is settled no longer slows the replay.
func search(t *timeline.Timeline, s scope, goals func() []*goal) error {
	l := &listener{m: t.Machine(), scope: s}
	l.follow(goals())
	floor := int64(0)
	if s.call != nil {
		floor = max(0, s.call.entered)
	}
	_, complete := t.Search(timeline.Scan{Pass: timeline.Pass{Listener: l}}, floor, s.last, func(int64) bool {
		l.follow(goals())
		return len(l.goals) == 0
	})
	if complete && floor == 0 && len(l.goals) > 0 { // no step arrives there
		complete = t.SeekStep(0)
		l.AfterRun(nil)
	}
	if !complete {
		return context.Canceled
	}
	return nil
}

// latestOn returns the latest event on some ways, or nil.
func latestOn(t *timeline.Timeline, s scope, ways ...*interp.Approach) (*event, error) {
	g := &goal{ways: ways}
	err := search(t, s, g.unsettled)
	return g.latest, err
}

// A trap is what one point or jump means to a goal.
type trap struct {
	goal     *goal
	what     happening
	way      *interp.Approach
	decision *interp.Decision
}

// A listener hears the events of some goals.
type listener struct {
	timeline.Idle
	scope
	m      *interp.Machine
	goals  []*goal
	points map[interp.Point][]trap
	jumps  map[interp.Site][]trap
}

func (l *listener) follow(goals []*goal) {
	l.goals = goals
	l.points = map[interp.Point][]trap{}
	l.jumps = map[interp.Site][]trap{}
	for _, g := range goals {
		for _, way := range g.ways {
			l.trapWay(g, way)
		}
	}
}

func (l *listener) trapWay(g *goal, way *interp.Approach) {
	trapJump := func(site interp.Site, what happening, d *interp.Decision) {
		l.jumps[site] = append(l.jumps[site], trap{g, what, way, d})
	}
	if l.passed != nil {
		trapJump(l.passed.Site, decided, l.passed)
		return
	}
	l.points[way.Point] = append(l.points[way.Point], trap{g, arrived, way, nil})
	if l.arrivals {
		return
	}
	for i := range way.Decisions {
		trapJump(way.Decisions[i].Site, decided, &way.Decisions[i])
	}
	if l.loop != nil {
		trapJump(l.loop.Entry, beganLoop, l.loop)
	}
}

func (l *listener) hearsThrows() bool { return !l.arrivals && l.passed == nil }

func (l *listener) AddTraps(traps *interp.Traps) {
	traps.Throws = traps.Throws || l.hearsThrows()
	for point := range l.points {
		traps.Points = append(traps.Points, point)
	}
	for site := range l.jumps {
		traps.Jumps = append(traps.Jumps, site)
	}
}

func (l *listener) AfterRun(events []interp.Event) {
	for _, e := range events {
		if e.Kind != interp.Jumped {
			continue
		}
		for _, t := range l.jumps[e.Site] {
			if t.what == beganLoop || t.decision.Turns(e.Holds) == (l.passed == nil) {
				l.note(t, e.Step, e.Level)
			}
		}
	}
	if point, resting := l.m.Point(); resting && !l.m.MidStep() {
		for _, t := range l.points[point] {
			l.note(t, l.m.Step(), l.m.Depth()-1)
		}
	}
	if l.m.Exception() != nil && l.hearsThrows() {
		l.noteThrow()
	}
}

func (l *listener) noteThrow() {
	for _, g := range l.goals {
		for _, way := range g.ways {
			if level, diverted := way.Diverted(l.lowestLevel()); diverted {
				l.note(trap{g, threw, way, nil}, l.m.Step(), level)
			}
		}
	}
}

func (l *listener) lowestLevel() int {
	if l.call == nil {
		return 0
	}
	return l.call.level
}

func (l *listener) note(t trap, step int64, level int) {
	entered := l.m.Entered(level)
	if l.call != nil && entered != l.call.entered {
		return
	}
	if t.goal.latest == nil {
		t.goal.latest = new(event)
	}
	*t.goal.latest = event{t.what, step, level, entered, t.way, t.decision}
}
