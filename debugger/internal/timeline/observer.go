package timeline

import "hbdbg/interp"

// A Pass says why the machine is being run, for one part of a move. The zero
// Pass is a silent replay that only has to arrive.
type Pass struct {
	Live      bool           // the user is running the program, so its output is shown
	Stoppable bool           // what the observer finds may end the move
	Points    []interp.Point // the machine returns at these, beside the observer's traps
	Places    []interp.Place // and after a write to these
}

// An Observer follows the machine through every step that the timeline runs,
// forward or in a replay. It may inspect the machine, but not move it.
type Observer interface {
	// Arm returns the traps that the observer needs. It is called before the
	// machine runs if the pass has changed, the machine was restored or edited,
	// or Rearm was called.
	Arm(Pass) interp.Traps
	// BeforeRun is called before each run of the machine, and may tighten its limits.
	BeforeRun(interp.Limits) interp.Limits
	// AfterRun is called after each run that made a step, and before the edits
	// of the step that it reached.
	AfterRun()
	// AtCheckpoint is called when the present step is found, or made, to have a
	// checkpoint. What the observer keeps for the step, it can take up in Restored.
	AtCheckpoint(step int64)
	// Restored is called when the machine has been put at a checkpoint.
	Restored(step int64)
	// FutureDiscarded is called when the steps after the present one are going
	// to differ from the record. It returns what to tell the user.
	FutureDiscarded(step int64) (notes []string)
}

// Observe replaces the timeline's observer.
func (t *Timeline) Observe(o Observer) {
	t.observer = o
	t.Rearm()
}

// Rearm has the observer's Arm called before the machine next runs.
func (t *Timeline) Rearm() { t.move.armed = false }

// SetTraps replaces the observer's traps, for BeforeRun. Those of the pass stay.
func (t *Timeline) SetTraps(traps interp.Traps) {
	traps.Points = append(traps.Points, t.move.pass.Points...)
	traps.Places = append(traps.Places, t.move.pass.Places...)
	t.machine.SetTraps(traps)
}

type noObserver struct{}

func (noObserver) Arm(Pass) interp.Traps                   { return interp.Traps{} }
func (noObserver) BeforeRun(l interp.Limits) interp.Limits { return l }
func (noObserver) AfterRun()                               {}
func (noObserver) AtCheckpoint(int64)                      {}
func (noObserver) Restored(int64)                          {}
func (noObserver) FutureDiscarded(int64) []string          { return nil }
