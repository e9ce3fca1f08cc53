// Package track follows a target through a run, and finds the steps that change
// it. A value has changed when it would be printed otherwise, at any depth.
// Watches and `history` both go by this.
package track

import (
	"slices"

	"hbdbg/interp"
)

// A Tracker follows a variable and a path into it.
//
// The path is followed afresh at each event, so all that a Tracker remembers of the
// run is the set of containers within the target's value. Building that takes time. It
// is done again if the tracker has missed a step, unless the machine keeps the set.
type Tracker struct {
	label string
	// While the call of home is in progress the path starts there, and otherwise
	// at the pin. Either may be missing.
	home    anchor
	pin     anchor
	indexes []interp.Value // the path from home

	phase    phase
	holder   interp.Value // the cell or container of the pin, if that is in use
	reach    interp.Reach
	followed int64 // the step that reach is true of, or lost
	places   []interp.Place
	kept     bool // the machine notes what reach misses
	restores int  // of the machine, when holder was found
}

// An anchor is where a path starts.
type anchor struct {
	set     bool
	place   interp.Place
	indexes []interp.Value
}

// A phase is which anchors exist at some step.
type phase struct{ inCall, pinMade bool }

const lost = -1

// NewVariable returns a tracker of a binding and a path into it. The indexes must
// never change. container holds the item that the path leads to now, if it leads
// to one.
//
// It outlasts the binding's call if the program can still write it then: a variable
// through a closure, or the item through an alias.
func NewVariable(label string, b interp.Binding, indexes []interp.Value, container interp.Value) *Tracker {
	t := &Tracker{label: label, indexes: indexes, followed: lost}
	if !b.Captured {
		t.home = anchor{true, b.Home, indexes}
	}
	if b.Place.Captured() {
		t.pin = anchor{true, b.Place, indexes}
	} else if contents, ok := container.Contents(); ok {
		t.pin = anchor{true, contents, indexes[len(indexes)-1:]}
	}
	return t
}

// NewPath returns a tracker of a path from one place alone: a binding, a captured
// variable, or the contents of a container.
func NewPath(label string, start interp.Place, indexes []interp.Value) *Tracker {
	t := &Tracker{label: label, indexes: indexes, followed: lost}
	if _, isBinding := start.Level(); isBinding {
		t.home = anchor{true, start, indexes}
	} else {
		t.pin = anchor{true, start, indexes}
	}
	return t
}

// NewContainer returns a tracker of whichever container Pin gives it.
func NewContainer(label string) *Tracker { return &Tracker{label: label, followed: lost} }

// Pin turns a tracker from NewContainer to the container that p is in, or to none
// if ok is false. Sync must follow.
func (t *Tracker) Pin(p interp.Place, ok bool) {
	t.pin = anchor{set: ok, place: p}
	t.forgetHolder()
}

// Rebound returns a tracker of the same path into another variable.
func (t *Tracker) Rebound(b interp.Binding) *Tracker {
	return NewVariable(t.label, b, t.indexes, interp.Value{})
}

// Label names the target.
func (t *Tracker) Label() string { return t.label }

// Born returns the step that made the call or the cell that the target belongs to.
func (t *Tracker) Born() int64 {
	if t.home.set {
		return t.home.place.Born()
	}
	return t.pin.place.Born()
}

// Home returns the level of the variable's call, if that is in progress.
func (t *Tracker) Home(m *interp.Machine) (level int, ok bool) {
	level, _ = t.home.place.Level()
	return level, t.home.set && m.Holds(t.home.place)
}

// Ended reports whether there is nothing left to follow.
func (t *Tracker) Ended(m *interp.Machine) bool {
	return !t.pin.set && m.Step() > t.Born() && !m.Holds(t.home.place)
}

// Keep is Sync for a tracker that lasts. From now until Release, missing steps or edits
// costs it only what they changed, and it must be told when the machine WentBack. It
// reports false once giveUp, which may be nil, reports true; it is then not in sync.
func (t *Tracker) Keep(m *interp.Machine, giveUp func() bool) bool {
	if !t.kept {
		t.Release()
		t.kept = true
		m.Keep(&t.reach)
	}
	t.enterPhase(m)
	return m.CatchUp(&t.reach, t.route(m), giveUp)
}

// Release lets go of all that the tracker holds of the run.
func (t *Tracker) Release() {
	t.kept = false
	t.followed = lost
	t.reach.Release()
	t.forgetHolder()
}

func (t *Tracker) forgetHolder() {
	t.phase = phase{}
	t.holder = interp.Value{}
}

// WentBack tells a kept tracker that the machine has just been rolled back or restored.
func (t *Tracker) WentBack(m *interp.Machine) {
	holderRemains := t.holder.Valid() && t.restores == m.Restores() && m.Step() > t.pin.place.Born()
	if !holderRemains {
		t.forgetHolder()
	}
	if !t.reach.Empty() {
		t.Keep(m, nil)
	}
}

// Sync must be called before the machine runs under the tracker's traps, unless
// AfterRun has seen every step since the last time.
func (t *Tracker) Sync(m *interp.Machine) {
	if t.followed == m.Step() {
		t.enterPhase(m)
		m.CatchUp(&t.reach, t.route(m), nil)
		return
	}
	t.phase = phase{}
	t.enterPhase(m)
	t.reach.Reset(t.route(m))
	t.followed = m.Step()
}

// enterPhase finds the pin's container when that comes into use.
func (t *Tracker) enterPhase(m *interp.Machine) {
	now := phase{inCall: t.home.set && m.Holds(t.home.place), pinMade: t.pin.set && m.Step() > t.pin.place.Born()}
	// An edit makes containers before the step that they count as born at.
	mayBeMade := now.pinMade || t.pin.set && m.Step() == t.pin.place.Born()
	switch {
	case now.inCall || !mayBeMade:
		t.holder = interp.Value{}
	case now != t.phase || !now.pinMade:
		t.holder = m.Find(t.pin.place)
		t.restores = m.Restores()
	}
	t.phase = now
}

// start returns the value that the path starts from now, the path, and the
// variable that holds the value, if one does.
func (t *Tracker) start(m *interp.Machine) (v interp.Value, indexes []interp.Value, variable anchor) {
	switch {
	case t.phase.inCall:
		return m.Read(t.home.place), t.home.indexes, t.home
	case t.pin.place.Captured():
		return t.holder.Get(t.pin.place.Key()), t.pin.indexes, t.pin
	}
	return t.holder, t.pin.indexes, anchor{}
}

// Start returns the value that the path starts from now.
func (t *Tracker) Start(m *interp.Machine) interp.Value {
	v, _, _ := t.start(m)
	return v
}

// Value returns the target's value now.
func (t *Tracker) Value(m *interp.Machine) interp.Value {
	v, indexes, _ := t.start(m)
	return descend(v, indexes)
}

// Place returns where the target is kept now, or the zero Place. The tracker must have
// a variable or a path.
func (t *Tracker) Place() interp.Place { return t.places[len(t.places)-1] }

// route returns the target's value, and notes the places on the way to it.
func (t *Tracker) route(m *interp.Machine) interp.Value {
	v, indexes, variable := t.start(m)
	t.places = t.places[:0]
	if variable.set {
		t.places = append(t.places, variable.place)
	}
	for _, index := range indexes {
		key, ok := v.Key(index)
		if !ok {
			// The target itself has no place, which the last of places must be.
			t.places = append(t.places, interp.Place{})
			return interp.Value{}
		}
		t.places = append(t.places, v.Place(key))
		v = v.Get(key)
	}
	return v
}

// AddTraps asks for the events that may change the target. If condition is not nil
// the machine may pass a write to the target itself for which that is false; its
// Place is ignored.
func (t *Tracker) AddTraps(traps *interp.Traps, condition *interp.WriteCondition) {
	traps.Reaches = append(traps.Reaches, &t.reach)
	for i, p := range t.places {
		switch {
		case p == interp.Place{}:
		case condition != nil && i == len(t.places)-1:
			conditional := *condition
			conditional.Place = p
			traps.WriteConditions = append(traps.WriteConditions, conditional)
		default:
			traps.Places = append(traps.Places, p)
		}
	}
}

// Limit makes a run from step now end where an anchor comes or goes.
func (t *Tracker) Limit(now int64, limits interp.Limits) interp.Limits {
	if t.phase.inCall {
		level, _ := t.home.place.Level()
		limits.Depth = max(limits.Depth, level+1)
		return limits
	}
	for _, a := range [...]anchor{t.home, t.pin} {
		if a.set && now <= a.place.Born() {
			limits.Steps = min(limits.Steps, a.place.Born()+1-now)
		}
	}
	return limits
}

// A Result is what one step meant to a tracker.
type Result struct {
	Change   *Change // nil if there was none
	Ended    bool    // the variable's call has just ended, and nothing is left to follow
	Rerouted bool    // AddTraps would add others now
}

// AfterRun takes in the events of a run of the machine.
func (t *Tracker) AfterRun(m *interp.Machine, events []interp.Event) Result {
	t.followed = m.Step()
	was := t.phase
	t.enterPhase(m)
	if len(events) == 0 && t.phase == was {
		return Result{}
	}
	for i := range events {
		if events[i].Kind&interp.ItemChanges != 0 {
			t.reach.Follow(&events[i])
		}
	}
	var room [4]interp.Place
	trapped := append(room[:0], t.places...)
	t.reach.Reroot(t.route(m))
	result := Result{Ended: was.inCall && t.Ended(m), Rerouted: !slices.Equal(trapped, t.places)}
	for i := 0; i < len(events) && result.Change == nil; i++ {
		result.Change = t.changeBy(m, &events[i])
		if result.Change != nil {
			result.Change.offset = events[i].Span.Start
		}
	}
	return result
}
