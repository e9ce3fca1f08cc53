package notes

import (
	"context"
	"slices"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// longLoop is how many steps of a loop are followed before its rounds are counted instead.
const longLoop = 256

// A walk extends a trail to a goal, which is a step of the trail's own call.
type walk struct {
	timeline.Idle
	*trail
	tracer *Tracer
	t      *timeline.Timeline
	m      *interp.Machine
	goal   int64

	// gaps are the loops whose rounds it has passed over, as it left them. The trail lacks
	// part of each until that is between rounds again.
	gaps   []loopRun
	keptAt int64 // the step of its last landmark, or else of its start

	waiting bool // for a deeper call
	calling deed // the result of that, but for its text
}

func (w *walk) run() error {
	following := false // the machine is at the trail's end, with w as its listener
	w.keptAt = w.step
	for {
		if run := w.longLoop(); run != nil {
			following = false
			if err := w.skipRounds(run); err != nil {
				return err
			}
			continue
		}
		if !following {
			if !w.t.SeekStep(w.step) {
				return context.Canceled
			}
			w.m.TakeActs(0) // those of a walk that was interrupted
			w.t.SetPass(timeline.Pass{Listener: w})
			following = true
		}
		w.arrive(w.m.SiteAt(w.level))
		w.gaps = slices.DeleteFunc(w.gaps, w.isFilled)
		if w.step-w.keptAt > markEvery {
			w.keepLandmark()
		}
		if w.step >= w.goal {
			return nil
		}
		if err := w.takeStep(); err != nil {
			return err
		}
	}
}

// longLoop returns the outermost loop whose rounds are worth passing over, or nil.
func (w *walk) longLoop() *loopRun {
	if w.goal-w.step <= longLoop {
		return nil
	}
	for i := range w.loops {
		if l := &w.loops[i]; l.Has(w.at) && l.skippedTo != w.goal && w.step-l.start > longLoop {
			return l
		}
	}
	return nil
}

// skipRounds goes on to the loop's last decision but one before the goal. That begins a
// round, so nothing that is passed over would have stayed in the trail.
func (w *walk) skipRounds(run *loopRun) error {
	w.keepLandmark()
	run.skippedTo = w.goal
	c := w.tracer.counter(w.call, *run, run.Decides)
	decisions, err := c.countTo(w.t, w.goal)
	if err != nil || decisions-2 <= run.rounds {
		return err
	}
	if w.step, err = c.find(w.t, decisions-1); err != nil {
		return err
	}
	run.rounds = decisions - 2
	run.testing = true
	w.at = run.End - 1
	w.gaps = append(w.gaps, *run)
	w.forget(run.Loop, run.Body, run.End)
	return nil
}

// isFilled reports whether a gap's loop has had a whole round since, or has been forgotten.
func (w *walk) isFilled(gap loopRun) bool {
	run := w.runOf(gap.Loop)
	return run == nil || run.start != gap.start || run.testing && run.rounds > gap.rounds
}

// keepLandmark lets a walk to an earlier goal start here, if the trail is true here.
func (w *walk) keepLandmark() {
	if len(w.gaps) > 0 {
		return
	}
	kept := w.clone()
	kept.landmark = true
	w.tracer.keep(kept)
	w.keptAt = w.step
}

// takeStep runs one step of the call, and all of any call that it makes.
func (w *walk) takeStep() error {
	if err := advance(w.t, interp.Limits{Steps: 1}); err != nil {
		return err
	}
	if w.waits(w.m) {
		if err := w.finishCall(); err != nil {
			return err
		}
	}
	w.step = w.t.Step()
	w.at = w.m.SiteAt(w.level)
	return nil
}

func (w *walk) finishCall() error {
	opened := w.m.Opened(w.level + 1)
	w.t.SkipWhile(func(s *interp.Snapshot) bool {
		_, then, exists := s.Call(w.level + 1)
		return exists && then == opened
	})
	w.waiting = true
	w.t.Retrap()
	for w.waits(w.m) {
		if err := advance(w.t, interp.Limits{Steps: w.goal - w.t.Step(), Depth: w.level + 2}); err != nil {
			return err
		}
	}
	w.waiting = false
	w.t.Retrap()
	return nil
}

func (w *walk) AddTraps(traps *interp.Traps) {
	traps.Acts = !w.waiting
	traps.Kinds |= interp.Caught
}

// AfterRun comes before any edit, which might change the values that are noted.
func (w *walk) AfterRun(events []interp.Event) {
	if !w.waiting {
		w.noteStep(events)
	} else if !w.waits(w.m) {
		w.noteEndOfCall(events)
	}
}
