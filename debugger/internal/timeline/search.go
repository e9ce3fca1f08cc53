package timeline

import (
	"cmp"

	"hbdbg/interp"
)

// EveryStatement is the Scan.Depth that visits every step that begins a statement.
const EveryStatement = 1 << 30

// A Scan replays part of the run and looks at what happens in it.
type Scan struct {
	Pass      Pass
	Depth     int    // at this depth of calls or less, every step is visited
	Visit     func() // if not nil, it is called after each step of interest, and some others
	MaxWindow int64  // if not 0, the most steps that are scanned at once
	// Uneventful, if not nil, reports whether the present state alone shows that
	// arriving at it was of no interest.
	Uneventful func() bool
	// Crowded, if not nil, is for a scan that wants only the last finds. It reports whether
	// the window has had a Crowd more than those, and if so forgets them all. The search
	// then halves the window, so that a hot loop is not scanned for its last round.
	Crowded func() bool
}

// Crowd is how many finds it takes for a window to be given up.
const Crowd = 1 << 12

// Search scans the arrivals at the steps (floor, last] in windows. An arrival is
// the step before and then the edits, so the one at step 0 is edits alone. The
// latest window comes first, and each is scanned forward. They grow, so that a near
// goal is found at once and a far one with few restores.
//
// After each window it asks whether it has seen enough, with the step that the
// window began at. It returns the last such step, and false if it was interrupted.
// It leaves the machine anywhere.
func (t *Timeline) Search(scan Scan, floor, last int64, enough func(from int64) bool) (from int64, complete bool) {
	const firstWindow, growth = 1 << 11, 4
	floor = max(floor, -1)
	from = last
	t.move.fraction = func(int64) float64 { return 1 - fractionOf(floor, last)(from) }
	crowdedAt := int64(-1) // a step just after a crowd of finds
	for window := int64(firstWindow); from > floor; {
		start := int64(-1)
		if from == 0 {
			t.scanStart(scan)
		} else if t.skipsHeavyStep(scan, from) {
			start = from - 1
		} else {
			start = max(floor, t.windowStart(scan, from, window))
			if crowdedAt >= 0 && from-crowdedAt > firstWindow {
				start = max(start, (crowdedAt+from)/2)
			}
			if window > firstWindow && scan.Depth == EveryStatement {
				// Trapping them all takes time, but then code without any runs at full speed.
				scan.Depth = 0
				scan.Pass.Points = t.machine.StatementPoints()
			}
			if !t.SeekStep(start) || !t.scanTo(scan, from) {
				return from, false
			}
			if t.Step() < from {
				crowdedAt = t.Step()
				continue
			}
		}
		from = start
		if enough(from) {
			break
		}
		window = min(window*growth, cmp.Or(scan.MaxWindow, Unlimited/growth))
	}
	return from, true
}

// windowStart returns where the window that ends at a step begins.
func (t *Timeline) windowStart(scan Scan, end, size int64) int64 {
	if saved := t.savepoints.list[:t.savepoints.countUpTo(end-1)]; len(saved) > 0 {
		start := max(end-size, saved[0].Step())
		for _, s := range saved {
			if s.heavy {
				start = max(start, s.Step())
			}
		}
		return start
	}
	// Checkpoints of much data are far apart. The way from one has to be replayed in
	// any case, so it is scanned too, unless that is much slower than replaying.
	const far = 1 << 23
	start := t.CheckpointStep(end - 1)
	if end-start > far && scan.Depth == 0 && scan.Pass.Points == nil && scan.MaxWindow == 0 {
		return start
	}
	return max(start, end-size)
}

// WindowStart is where Search would begin a window of about a size, for a scan that is
// nearly as fast as a replay.
func (t *Timeline) WindowStart(end, size int64) int64 { return t.windowStart(Scan{}, end, size) }

// skipsHeavyStep reports whether the arrival at a step is slow to replay, and the
// scan can tell without doing so that it has nothing to find there.
func (t *Timeline) skipsHeavyStep(scan Scan, step int64) bool {
	s := t.savepoints.latest(step)
	if scan.Uneventful == nil || s == nil || s.Step() != step || !s.heavy {
		return false
	}
	t.SetPass(Pass{})
	t.rollBack(s)
	return scan.Uneventful()
}

func (t *Timeline) scanStart(scan Scan) {
	if t.Edited(0) {
		t.SetPass(scan.Pass)
		t.Restore(0)
	}
}

// scanTo stops short of end if the window is Crowded. It reports false if it is interrupted.
func (t *Timeline) scanTo(scan Scan, end int64) bool {
	t.SetPass(scan.Pass)
	t.move.replayEnd = end
	for t.Step() < end {
		limits := interp.Limits{Steps: 1}
		if t.machine.Depth() > scan.Depth {
			limits = interp.Limits{Steps: end - t.Step(), Depth: scan.Depth + 1}
		}
		outcome, moved := t.Advance(limits)
		if outcome == interp.Interrupted || !moved {
			return false
		}
		if scan.Visit != nil {
			scan.Visit()
		}
		if scan.Crowded != nil && end-t.Step() > Crowd && scan.Crowded() {
			break
		}
	}
	return true
}

// Revisit replays the arrival at a step in the given pass. It reports false, from
// some earlier step, if it is interrupted.
func (t *Timeline) Revisit(step int64, pass Pass) bool {
	if step == 0 {
		t.SetPass(pass)
		t.Restore(0)
		return true
	}
	if !t.Jump(step - 1) {
		return false
	}
	t.SetPass(pass)
	t.Advance(interp.Limits{Steps: 1})
	return t.Step() == step
}
