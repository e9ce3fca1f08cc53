package engine

import (
	"errors"

	"hbdbg/interp/internal/fused"
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
)

// Limits bound one call of Run.
type Limits struct {
	Steps int64 // run at most this many
	Depth int   // stop once fewer frames than this remain, or a tail call replaces the last of them
	// Replay lifts the memory limit, for steps that have been run before.
	Replay bool
}

// An Outcome is why Run returned.
type Outcome uint8

// The outcomes, which package interp describes.
const (
	Yielded Outcome = iota
	Hooked
	Ended
	Failed
	WantsInput
	OutOfMemory
	Interrupted
)

const (
	workPerRun = value.HeavyWork // how many bytes a Run may move before it yields
	fuseFrom   = 4               // the least budget of steps that fused code is used for
)

// Run runs at least one step, if it can, and returns why it stopped.
func (e *Engine) Run(limits Limits) Outcome {
	m := e.State
	// A step that was cut short goes on, and its events so far still count.
	if !m.MidStep() {
		m.DropEvents()
	}
	m.Returned = machine.Returned{}
	e.limitMemory(limits)
	if outcome, over := e.over(); over {
		return outcome
	}
	outcome, _ := e.run(limits, m.Env.Work+workPerRun)
	return outcome
}

func (e *Engine) limitMemory(limits Limits) {
	e.State.Env.Limit = e.memoryLimit
	if limits.Replay {
		e.State.Env.Limit = 0
	}
}

func (e *Engine) over() (Outcome, bool) {
	m := e.State
	if m.Thrown != nil && m.Thrown.Uncaught {
		return Failed, true
	}
	return Ended, !m.Result.IsNone()
}

// run is the machine's loop. Its error is what a built-in refused with.
func (e *Engine) run(limits Limits, workLimit int64) (Outcome, error) {
	m := e.State
	start := m.Step
	bounds := fused.Limits{Step: start + min(limits.Steps, 1<<62), Frames: limits.Depth, Work: workLimit}
	// Fused code counts all that it does, and an evaluation is no part of the run.
	fusible := limits.Steps >= fuseFrom && !m.Listening().Acts && (m.Counts == nil || !m.Evaluating())
	ranFused := false // if so, it gave up here, and plain code is next
	for m.Step < bounds.Step {
		from := m.Step
		// Fused code may stop in the middle of a step every time, and so never let Run return.
		mustReturn := m.MidStep() && (m.Env.Work > workLimit || m.Env.Interrupted())
		mayFuse := fusible && !ranFused && !mustReturn && m.Thrown == nil && !m.HasEvents() && !e.left(limits.Depth, start)
		ranFused = mayFuse && e.Fused.Run(bounds)
		if !ranFused {
			if err := m.Advance(); err != nil {
				return refusal(err), err
			}
		}
		if m.Step == from || m.MidStep() {
			continue
		}
		if outcome, over := e.over(); over {
			return outcome, nil
		}
		switch {
		case e.left(limits.Depth, start) || m.Trapped():
			return Hooked, nil
		case m.Env.Interrupted() && !m.Evaluating():
			return Interrupted, nil
		case m.Env.Work > workLimit:
			return Yielded, nil
		}
	}
	return Yielded, nil
}

// left reports whether the call that had depth frames at step start is over.
func (e *Engine) left(depth int, start int64) bool {
	frames := e.State.Frames
	if depth < len(frames) {
		return false
	}
	return depth > len(frames) || frames[depth-1].Replaced > 0 && frames[depth-1].Entered >= start
}

func refusal(err error) Outcome {
	switch {
	case errors.Is(err, value.ErrMemory):
		return OutOfMemory
	case errors.Is(err, value.ErrInterrupted):
		return Interrupted
	}
	return WantsInput
}
