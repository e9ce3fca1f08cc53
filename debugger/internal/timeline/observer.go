package timeline

import "hbdbg/interp"

// A Pass says why the machine is being run, for one part of a move. The zero
// Pass is a silent replay that only has to arrive.
type Pass struct {
	Live      bool           // the user is running the program, so its output is shown
	Stoppable bool           // what the observer finds may end the move
	Searching bool           // it is only after where that would be, and not why
	Points    []interp.Point // the machine returns at these, beside the observer's traps
	Listener  Listener       // if not nil, it follows the pass beside the observer
}

// A Listener follows the machine as the timeline runs it. It may inspect the
// machine, but not move it.
type Listener interface {
	// Arm is called before the machine runs if the pass has changed, the machine was
	// restored or edited, or Rearm was called.
	Arm(Pass)
	// AddTraps is called after Arm and after Retrap.
	AddTraps(*interp.Traps)
	// BeforeRun is called before each run of the machine, and may tighten its limits.
	BeforeRun(interp.Limits) interp.Limits
	// AfterRun is called after each run that made a step, and before the edits
	// of the step that it reached.
	AfterRun([]interp.Event)
	// BeforeEdit and AfterEdit are called around each edit, unless it fails. Only the
	// Listener of a pass is given events, and not those of its Reaches.
	BeforeEdit()
	AfterEdit([]interp.Event)
}

// An Observer is the Listener of every pass, forward or in a replay.
type Observer interface {
	Listener
	// AtCheckpoint is called when the present step is found, or made, to have a
	// checkpoint. What the observer keeps for the step, it can take up in Restored.
	AtCheckpoint(step int64)
	// Restored is called when the machine has been put at a checkpoint.
	Restored(step int64)
	// Editing is called when a new edit makes the present differ from what
	// AtCheckpoint may have seen of it.
	Editing(step int64)
	// FutureDiscarded is called when the steps after the present one are going
	// to differ from the record. It returns what to tell the user.
	FutureDiscarded(step int64) (notes []string)
}

// Observe replaces the timeline's observer.
func (t *Timeline) Observe(o Observer) {
	t.observer = o
	t.Rearm()
}

// Rearm has the listeners' Arm called before the machine next runs.
func (t *Timeline) Rearm() { t.move.armed = false }

// Retrap has their AddTraps called then, which is cheaper.
func (t *Timeline) Retrap() { t.move.trapped = false }

// arm brings the listeners and the machine's traps up to date.
func (t *Timeline) arm() {
	move := &t.move
	if !move.armed {
		move.armed = true
		move.trapped = false
		move.listeners = append(move.listeners[:0], t.observer)
		if move.pass.Listener != nil {
			move.listeners = append(move.listeners, move.pass.Listener)
		}
		for _, l := range move.listeners {
			l.Arm(move.pass)
		}
	}
	if !move.trapped {
		move.trapped = true
		var traps interp.Traps
		for _, l := range move.listeners {
			l.AddTraps(&traps)
		}
		traps.Points = append(traps.Points, move.pass.Points...)
		t.machine.SetTraps(traps)
	}
}

// Idle is a Listener that does nothing. One that needs few of the methods embeds it.
type Idle struct{}

func (Idle) Arm(Pass)                                {}
func (Idle) AddTraps(*interp.Traps)                  {}
func (Idle) BeforeRun(l interp.Limits) interp.Limits { return l }
func (Idle) AfterRun([]interp.Event)                 {}
func (Idle) BeforeEdit()                             {}
func (Idle) AfterEdit([]interp.Event)                {}

type noObserver struct{ Idle }

func (noObserver) AtCheckpoint(int64)             {}
func (noObserver) Restored(int64)                 {}
func (noObserver) Editing(int64)                  {}
func (noObserver) FutureDiscarded(int64) []string { return nil }
