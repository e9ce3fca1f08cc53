package debugger

import (
	"math"
	"slices"
	"sort"
	"time"

	"hbdbg/interp"
)

const (
	// Checkpoints are at least this far apart in running time, and far enough
	// that taking them is a small share of it. Where that would make a step back
	// wait for longer than slowReplay, they may take a larger share.
	minInterval                  = 2 * time.Millisecond
	slowReplay                   = 80 * time.Millisecond
	checkpointShare, largerShare = 25, 8
	maxCheckpoints               = 4096
	// So many checkpoints before the present are spared by thinning.
	keepRecent = 2
)

// A checkpoint is everything needed to resume at one step.
type checkpoint struct {
	snapshot *interp.Snapshot
	output   outputCursor
	edits    int         // how many had been applied
	hits     map[int]int // by breakpoint id, for those that were counted
}

func (c *checkpoint) step() int64 { return c.snapshot.Step() }

// history is the recorded run.
type history struct {
	checkpoints []*checkpoint // by step; the first is the start and is never dropped
	size, limit int64
	recorded    int64 // the furthest step
	end         int64 // the program's last step, if it has been reached
	spacing     int64 // for tests: if not 0, a checkpoint every so many steps

	edits   []edit // by step
	applied int    // of edits, to the machine as it is

	cost       time.Duration // of the latest checkpoint
	replayTime time.Duration // since the checkpoint before the present
	event      int64         // the next step that needs attention; stale once reached
}

func newHistory(start *interp.Snapshot, limit, spacing int64) history {
	return history{checkpoints: []*checkpoint{{snapshot: start}}, size: start.Size(), limit: limit, spacing: spacing}
}

func (h *history) interval() time.Duration {
	return max(minInterval, min(checkpointShare*h.cost, slowReplay), largerShare*h.cost)
}

// latest returns the index of the last checkpoint at or before step.
func (h *history) latest(step int64) int {
	return sort.Search(len(h.checkpoints), func(i int) bool { return h.checkpoints[i].step() > step }) - 1
}

// nextEvent returns the first step after now at which there is a checkpoint or
// an edit, or the record ends.
func (h *history) nextEvent(now int64) int64 {
	if h.event > now {
		return h.event
	}
	h.event = math.MaxInt64
	if now < h.recorded {
		h.event = h.recorded
	}
	if i := h.latest(now) + 1; i < len(h.checkpoints) {
		h.event = min(h.event, h.checkpoints[i].step())
	}
	if h.applied < len(h.edits) {
		h.event = min(h.event, h.edits[h.applied].step)
	}
	if h.spacing > 0 {
		h.event = min(h.event, now+h.spacing-now%h.spacing)
	}
	return h.event
}

// passEvent does what the record holds for the step just reached.
func (s *Session) passEvent() {
	h, now := &s.history, s.machine.Step()
	s.applyEdits()
	if c := h.checkpoints[h.latest(now)]; c.step() == now {
		s.stampHits(c)
		s.timeReplay()
		h.replayTime = 0
	} else if h.spacing > 0 && now%h.spacing == 0 {
		s.checkpoint()
	}
}

// checkpoint saves the present, unless it is saved already.
func (s *Session) checkpoint() {
	h, now := &s.history, s.machine.Step()
	i := h.latest(now)
	if h.checkpoints[i].step() == now || s.machine.MidStep() {
		return
	}
	start := time.Now()
	snapshot := s.machine.SnapshotWithin(h.limit - h.checkpoints[0].snapshot.Size())
	s.driver.lastTick = time.Now()
	h.cost, h.replayTime = s.driver.lastTick.Sub(start), 0
	if snapshot == nil {
		return
	}
	c := &checkpoint{snapshot: snapshot, output: s.output.cursor, edits: h.applied}
	s.stampHits(c)
	h.checkpoints = slices.Insert(h.checkpoints, i+1, c)
	h.size += c.snapshot.Size()
	for h.size > h.limit || len(h.checkpoints) > maxCheckpoints {
		h.drop(h.leastMissed(now))
	}
}

// leastMissed returns the checkpoint whose loss leaves the smallest gap, which
// keeps the rest evenly spread over the run.
func (h *history) leastMissed(now int64) int {
	present := h.latest(now)
	best, bestGap := 1, int64(math.MaxInt64)
	for i := 1; i < len(h.checkpoints); i++ {
		if i <= present && i > present-keepRecent {
			continue
		}
		next := h.recorded
		if i+1 < len(h.checkpoints) {
			next = h.checkpoints[i+1].step()
		}
		if gap := next - h.checkpoints[i-1].step(); gap < bestGap {
			best, bestGap = i, gap
		}
	}
	return best
}

func (h *history) drop(i int) {
	h.size -= h.checkpoints[i].snapshot.Size()
	h.checkpoints = slices.Delete(h.checkpoints, i, i+1)
}

// restore puts the session at a checkpoint.
func (s *Session) restore(c *checkpoint) {
	h, d := &s.history, &s.driver
	s.machine.Restore(c.snapshot)
	s.output.cursor = c.output
	h.applied, h.replayTime, h.event = c.edits, 0, 0
	d.stale, d.tickAt, d.lastTick = true, c.step()+tickSteps, time.Now()
	for _, b := range s.breakpoints {
		b.restoreHits(c)
	}
	s.applyEdits()
}

// nearby is how many steps before its target a long seek leaves a checkpoint,
// so that stepping back from there is quick.
const nearby = 1 << 17

// seek goes to a step of the recorded run. It reports false, from some earlier
// step, if it is interrupted.
func (s *Session) seek(step int64) bool {
	m, h := s.machine, &s.history
	s.configure(false, interp.Traps{})
	if c := h.checkpoints[h.latest(step)]; m.Step() > step || m.Step() < c.step() || m.Step() == step && m.MidStep() {
		s.restore(c)
	}
	if m.Step() < step-nearby {
		if !s.runTo(step - nearby) {
			return false
		}
		if s.timeReplay() > max(minInterval/2, h.cost) {
			s.checkpoint()
		}
	}
	return s.runTo(step)
}

// runTo runs on to step, and reports whether the program got that far.
func (s *Session) runTo(step int64) bool {
	for s.machine.Step() < step {
		outcome, _ := s.advance(interp.Limits{Steps: step - s.machine.Step()})
		if outcome != interp.Yielded && outcome != interp.Hooked {
			break
		}
	}
	return s.machine.Step() == step
}

// Recorded returns the furthest step of the recorded run.
func (s *Session) Recorded() int64 { return s.history.recorded }

// discardFuture makes the present the end of the record, because something is
// about to differ from it. It returns what to tell the user.
func (s *Session) discardFuture() []string {
	h, now := &s.history, s.machine.Step()
	if now == h.recorded {
		return nil
	}
	notes := []string{"this starts a new future: the " + plural(int(h.recorded-now), "step") + " recorded after here will be run afresh"}
	for h.latest(now) < len(h.checkpoints)-1 {
		h.drop(len(h.checkpoints) - 1)
	}
	h.recorded, h.end, h.edits, h.event = now, 0, h.edits[:h.applied], 0
	s.output.truncate(now)
	s.input.forgetEndFrom(now)
	s.visited = slices.DeleteFunc(s.visited, func(step int64) bool { return step > now })
	return append(notes, s.dropWatchesFrom(now)...)
}
