package notes

import (
	"context"
	"maps"
	"sort"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// A counter counts a call's arrivals at one point, in one run of a loop. It does so in
// fused code, and leaves marks from which any arrival is soon found again.
type counter struct {
	call
	loop  interp.Loop
	point interp.Point
	start int64

	marks []mark // in order; the last is as far as it has counted
	ended bool   // the loop is over at the last mark
	total int64  // of rounds, or unknown
}

// A mark is a step, and how many arrivals there have been up to it and at it.
type mark struct{ step, count int64 }

const (
	unknown   = -1
	markEvery = 1 << 14 // steps
)

type counterKey struct {
	point interp.Point
	loop  interp.Loop
	start int64
}

func (tr *Tracer) counter(c call, run loopRun, point interp.Point) *counter {
	const many = 256
	key := counterKey{point, run.Loop, run.start}
	if tr.counters[key] == nil {
		if len(tr.counters) >= many { // those that took long to make are kept
			maps.DeleteFunc(tr.counters, func(_ counterKey, c *counter) bool { return len(c.marks) < many })
		}
		tr.counters[key] = &counter{call: c, loop: run.Loop, point: point, start: run.start, total: unknown}
	}
	return tr.counters[key]
}

func (c *counter) last() mark { return c.marks[len(c.marks)-1] }

// extend counts on up to a step, or until there have been so many arrivals.
func (c *counter) extend(t *timeline.Timeline, step, count int64) error {
	if c.marks == nil {
		if !t.SeekStep(c.start) {
			return context.Canceled
		}
		c.marks = []mark{{c.start, c.arrivals(t.Machine())}}
	}
	if c.ended {
		return nil
	}
	_, err := c.scan(t, c.last(), mark{step, count}, func(at mark, ended bool) {
		if n := len(c.marks); n > 1 && c.marks[n-1].step-c.marks[n-2].step < markEvery {
			c.marks = c.marks[:n-1]
		}
		c.marks = append(c.marks, at)
		c.ended = ended
	})
	return err
}

// countTo returns how many arrivals there are up to a step and at it.
func (c *counter) countTo(t *timeline.Timeline, step int64) (int64, error) {
	if err := c.extend(t, step, timeline.Unlimited); err != nil {
		return 0, err
	}
	if c.last().step <= step {
		return c.last().count, nil
	}
	after := sort.Search(len(c.marks), func(i int) bool { return c.marks[i].step > step })
	at, err := c.scan(t, c.marks[after-1], mark{step, timeline.Unlimited}, nil)
	return at.count, err
}

// find returns the step of an arrival that has been counted. The first is number 1.
func (c *counter) find(t *timeline.Timeline, nth int64) (int64, error) {
	after := sort.Search(len(c.marks), func(i int) bool { return c.marks[i].count >= nth })
	if after == 0 {
		return c.start, nil
	}
	at, err := c.scan(t, c.marks[after-1], mark{c.marks[after].step, nth}, nil)
	return at.step, err
}

// rounds is for the counter of a loop's decisions. It returns how many rounds the loop
// has in all, which is unknown unless it is over by a step.
func (c *counter) rounds(t *timeline.Timeline, by int64) (int64, error) {
	if err := c.extend(t, by, timeline.Unlimited); err != nil || !c.ended || c.last().step > by {
		return unknown, err
	}
	decisions := c.last().count
	if c.total != unknown || decisions == 0 {
		return max(0, c.total), nil
	}
	// Each decision began a round, but perhaps for the last.
	step, err := c.find(t, decisions)
	if err != nil {
		return unknown, err
	}
	if !t.SeekStep(step + 1) {
		return unknown, context.Canceled
	}
	c.total = decisions
	if m := t.Machine(); c.isOver(m) || m.Exception() != nil && m.SiteAt(c.level) == c.loop.End-1 {
		c.total--
	}
	return c.total, nil
}

// arrivals is 1 if the call rests at the point, and else 0.
func (c *counter) arrivals(m *interp.Machine) int64 {
	if point, resting := m.Point(); resting && point == c.point && c.inProgress(m) && !c.waits(m) {
		return 1
	}
	return 0
}

func (c *counter) isOver(m *interp.Machine) bool {
	return !c.inProgress(m) || !c.loop.Has(m.SiteAt(c.level))
}

// scan counts from a mark until it has the step or the count of another, or the loop is
// over. It tells pass, if that is not nil, of each step that it stops at.
func (c *counter) scan(t *timeline.Timeline, at, until mark, pass func(at mark, ended bool)) (mark, error) {
	if at.step >= until.step || at.count >= until.count {
		return at, nil
	}
	if !t.SeekStep(at.step) {
		return at, context.Canceled
	}
	m := t.Machine()
	traps := &countingTraps{counter: c, exits: m.PointsOutside(c.outline, c.loop)}
	t.SetPass(timeline.Pass{Listener: traps})
	m.TakeTally()
	for ended := false; !ended && at.step < until.step && at.count < until.count; {
		limits := traps.prepare(t, until.count-at.count)
		limits.Steps = min(limits.Steps, until.step-at.step)
		if err := advance(t, limits); err != nil {
			return at, err
		}
		at = mark{t.Step(), at.count + m.TakeTally() + c.arrivals(m)}
		ended = c.isOver(m) || m.Exception() != nil && m.Exception().Uncaught
		if pass != nil {
			pass(at, ended)
		}
	}
	return at, nil
}

// countingTraps are those of a scan.
type countingTraps struct {
	timeline.Idle
	*counter
	exits []interp.Point // it would have to pass one to begin the loop afresh
	mode  countingMode
	stops int // in deeper calls, since the last in the counter's own
}

type countingMode uint8

const (
	tallying countingMode = iota
	stopping              // at each arrival, as the one that is wanted is near
	leaving               // a recursion, which would keep meeting the traps
)

// prepare readies the traps for a run that must not pass the arrival that is so many ahead.
func (ct *countingTraps) prepare(t *timeline.Timeline, ahead int64) interp.Limits {
	const few = 64
	ct.stops++
	if !ct.waits(t.Machine()) {
		ct.stops = 0
	}
	mode, limits := tallying, interp.Limits{Steps: ahead, Depth: ct.level + 1} // a step has at most one
	if ahead < few {
		mode, limits.Steps = stopping, timeline.Unlimited
	}
	if ct.stops > 0 {
		limits = interp.Limits{Steps: timeline.Unlimited, Depth: ct.level + 2}
	}
	if ct.stops > few {
		mode = leaving
	}
	if mode != ct.mode {
		ct.mode = mode
		t.Retrap()
	}
	return limits
}

func (ct *countingTraps) AddTraps(traps *interp.Traps) {
	switch ct.mode {
	case leaving:
		return
	case stopping:
		traps.Points = append(traps.Points, ct.point)
	case tallying:
		traps.Tallies = append(traps.Tallies, interp.Condition{Point: ct.point})
		traps.TallyDepth = ct.level + 1
	}
	traps.Points = append(traps.Points, ct.exits...)
}
