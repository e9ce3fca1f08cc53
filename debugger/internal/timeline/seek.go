package timeline

import (
	"context"

	"hbdbg/interp"
)

// nearby is how many steps before its target a long seek leaves a checkpoint,
// so that stepping back from there is quick.
const nearby = 1 << 17

// SeekStep goes to a step of the recorded run. It reports false, from some earlier
// step, if it is interrupted.
func (t *Timeline) SeekStep(step int64) bool {
	now := t.Step()
	past := now > step || now == step && t.machine.MidStep()
	if past || now < t.CheckpointStep(step) {
		t.Restore(step)
	}
	if t.Step() < step-nearby {
		if !t.ReplayTo(step - nearby) {
			return false
		}
		if t.pace.measure() > max(minInterval/2, t.pace.cost) {
			t.checkpoint()
		}
	}
	return t.ReplayTo(step)
}

// Jump is a SeekStep that reports its own progress, unless it ends a longer piece
// of work that already does.
func (t *Timeline) Jump(step int64) bool {
	if t.move.fraction == nil {
		t.move.fraction = fractionOf(t.CheckpointStep(step), step)
	}
	return t.SeekStep(step)
}

// ReturnTo is a SeekStep that cannot be interrupted.
func (t *Timeline) ReturnTo(step int64) {
	release := t.InterruptOn(context.Background())
	defer release()
	t.SeekStep(step)
}

// ReplayTo runs silently through every step up to the given one, skipping to no
// checkpoint. It reports whether it got that far.
func (t *Timeline) ReplayTo(step int64) bool {
	t.SetPass(Pass{})
	for t.Step() < step {
		outcome, _ := t.Advance(interp.Limits{Steps: step - t.Step()})
		if Halts(outcome) {
			break
		}
	}
	return t.Step() == step
}

// AnyDepth is the Scan.Depth that visits every step.
const AnyDepth = 1 << 30

// A Scan replays part of the run and looks at what happens in it.
type Scan struct {
	Pass  Pass
	Depth int    // at this depth of calls or less, every step is visited
	Visit func() // called after each step of interest, and some others
}

// Search scans the steps (floor, last] in windows, until enough reports true.
// The latest window comes first, and each is scanned forward. They grow, so that
// a near goal is found at once and a far one with few restores.
//
// It returns the earliest step that it has covered, and false if it was
// interrupted. It leaves the machine anywhere.
func (t *Timeline) Search(scan Scan, floor, last int64, enough func() bool) (covered int64, complete bool) {
	const firstWindow, growth = 1 << 11, 16
	end, window := last, int64(firstWindow)
	t.move.fraction = func(int64) float64 { return 1 - fractionOf(floor, last)(end) }
	for end > floor && !enough() {
		start := max(floor, end-window, t.CheckpointStep(end-1))
		if !t.SeekStep(start) || !t.scanTo(scan, end) {
			return end + 1, false
		}
		end = start
		window = min(window*growth, Unlimited/growth)
	}
	return end + 1, true
}

func (t *Timeline) scanTo(scan Scan, end int64) bool {
	t.SetPass(scan.Pass)
	for t.Step() < end {
		limits := interp.Limits{Steps: 1}
		if t.machine.Depth() > scan.Depth {
			limits = interp.Limits{Steps: end - t.Step(), Depth: scan.Depth + 1}
		}
		outcome, moved := t.Advance(limits)
		if outcome == interp.Interrupted || !moved {
			return false
		}
		scan.Visit()
	}
	return true
}
