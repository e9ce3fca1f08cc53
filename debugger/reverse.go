package debugger

import (
	"context"
	"errors"
	"fmt"

	"hbdbg/interp"
)

func (s *Session) moveBack(ctx context.Context, motion Motion, count, depth int) (Stop, error) {
	m := s.machine
	if m.Step() == 0 {
		return s.stop, errors.New("this is the start of the program")
	}
	return s.travel(ctx, true, func() cause {
		switch motion {
		case ReverseExpr:
			return s.jump(max(0, m.Step()-int64(count)), cause{reason: ReasonStep})
		case ReverseFinish:
			return s.jump(m.Entered(depth-1), cause{reason: ReasonStep})
		}
		for {
			c := s.back(motion)
			early := c.reason == ReasonPause || c.breakpoint != nil && motion != ReverseContinue
			if count--; count == 0 || early || m.Step() == 0 {
				return c
			}
			s.removeSpent(c)
		}
	}), nil
}

// jump goes to a recorded step for the given cause.
func (s *Session) jump(step int64, c cause) cause {
	if s.driver.progress == nil {
		from := s.history.checkpoints[s.history.latest(step)].step()
		s.driver.progress = fractionOf(from, step)
	}
	switch {
	case !s.seek(step):
		return cause{reason: ReasonPause}
	case step == 0 && c.reason == ReasonStep:
		c.reason = ReasonEntry
	}
	return c
}

func fractionOf(from, to int64) func(int64) float64 {
	return func(step int64) float64 { return float64(step-from) / float64(max(1, to-from)) }
}

// back makes one ReverseStep, ReverseNext or ReverseContinue.
func (s *Session) back(motion Motion) cause {
	q := s.queryFor(motion)
	found, step := cause{reason: ReasonStep}, int64(0)
	q.visit = func() {
		if hit := s.driver.hit; hit != nil {
			found, step = *hit, s.machine.Step()
		} else if q.goal() {
			found, step = cause{reason: ReasonStep}, s.machine.Step()
		}
	}
	searched, complete := s.search(q.scan, 0, s.machine.Step()-1, func() bool { return step > 0 })
	if !complete {
		// Going on from here will neither miss a stop nor repeat the work.
		s.returnTo(searched)
		return cause{reason: ReasonPause}
	}
	return s.jump(step, found)
}

// A query looks for the goal of a backward motion.
type query struct {
	scan
	goal func() bool
}

func (s *Session) queryFor(motion Motion) query {
	m := s.machine
	q := query{scan: scan{breakpoints: true}, goal: func() bool { return false }}
	switch motion {
	case ReverseStep:
		q.depth, q.goal = unlimitedDepth, m.AtStatement
	case ReverseNext:
		// The statement before is in this call or in one of the nearest callers,
		// not in an earlier call at the same depth.
		calls := nearCallsOf(m)
		q.depth = m.Depth()
		q.goal = func() bool {
			_, near := calls[m.Entered(m.Depth()-1)]
			return near && calls.atStatement(m)
		}
	}
	return q
}

const unlimitedDepth = 1 << 30

// A scan replays part of the run and looks at what happens in it.
type scan struct {
	breakpoints bool           // all of them are tested
	places      []interp.Place // writes to these are reported
	depth       int            // at this depth or less, every step is visited
	visit       func()         // called after each step of interest, and some others
}

// search scans the steps (floor, last] in windows, the latest first, until
// enough reports true. They grow, so that a near goal is found at once and a
// far one with few restores. If it is interrupted, it reports false and the
// earliest step that it has covered.
func (s *Session) search(sc scan, floor, last int64, enough func() bool) (searched int64, complete bool) {
	const firstWindow, growth = 1 << 11, 16
	end := last
	s.driver.progress = func(int64) float64 { return 1 - fractionOf(floor, last)(end) }
	for window := int64(firstWindow); end > floor && !enough(); window = min(window*growth, unlimited/growth) {
		start := max(floor, end-window, s.history.checkpoints[s.history.latest(end-1)].step())
		if !s.seek(start) || !s.scanTo(sc, end) {
			return end + 1, false
		}
		end = start
	}
	return end + 1, true
}

func (s *Session) scanTo(sc scan, end int64) bool {
	m := s.machine
	s.configure(sc.breakpoints, interp.Traps{Places: sc.places})
	for m.Step() < end {
		limits := interp.Limits{Steps: 1}
		if m.Depth() > sc.depth {
			limits = interp.Limits{Steps: end - m.Step(), Depth: sc.depth + 1}
		}
		outcome, moved := s.advance(limits)
		if outcome == interp.Interrupted || !moved {
			return false
		}
		sc.visit()
	}
	return true
}

// returnTo is a seek that cannot be interrupted.
func (s *Session) returnTo(step int64) {
	defer s.interruptOn(context.Background())()
	s.seek(step)
}

// Goto goes to a step, passing breakpoints by. Past the recorded run, it runs
// on until it gets there or the program stops.
func (s *Session) Goto(ctx context.Context, step int64) (Stop, error) {
	if step < 0 {
		return s.stop, fmt.Errorf("there is no step %d: steps count from 0", step)
	}
	if end := s.history.end; end > 0 && step > end {
		return s.stop, fmt.Errorf("there is no step %d: the program ends at step %d", step, end)
	}
	return s.travel(ctx, true, func() cause {
		c := s.jump(min(step, s.history.recorded), cause{reason: ReasonStep})
		if c.reason == ReasonPause || s.machine.Step() == step {
			return c
		}
		s.driver.progress = fractionOf(s.machine.Step(), step)
		return s.forward(&plan{motion: Continue, count: 1, goal: step, from: s.stop.Step})
	}), nil
}

// Last undoes the last move. Repeating it undoes the ones before.
func (s *Session) Last(ctx context.Context) (Stop, error) {
	n := len(s.visited)
	if n == 0 {
		return s.stop, errors.New("there is no move to undo")
	}
	step := s.visited[n-1]
	s.visited = s.visited[:n-1]
	return s.travel(ctx, false, func() cause { return s.jump(step, cause{reason: ReasonStep}) }), nil
}
