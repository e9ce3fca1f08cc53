package notes

import (
	"context"
	"errors"
	"fmt"

	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// FindRound returns the step at which a call that is InLoop comes to its present line so
// many rounds later, or earlier if that is negative. Rounds that do not reach the line are
// not counted.
//
// It counts outward from the present on the session's own timeline, so it costs about as
// much as the way there. It leaves that at any recorded step.
func FindRound(t *timeline.Timeline, p Present, by int) (step int64, err error) {
	loop, _ := p.loop()
	s := roundSearch{Present: p, t: t, loop: loop, floor: p.entered + 1}
	rounds := max(-timeline.Unlimited, min(int64(by), timeline.Unlimited))
	if rounds <= 0 {
		return s.earlier(-rounds)
	}
	t.Foray(known.MaxWorkAhead, func() { step, err = s.later(rounds) })
	return step, err
}

// A roundSearch looks among the arrivals at a line, in the present run of a loop.
type roundSearch struct {
	Present
	t     *timeline.Timeline
	loop  interp.Loop
	floor int64 // that run began no earlier
}

func (s *roundSearch) counterFrom(step int64) *counter {
	return &counter{call: s.call, loop: s.loop, point: s.lineStart, start: step}
}

func (s *roundSearch) later(rounds int64) (int64, error) {
	c := s.counterFrom(s.step)
	present, err := c.countTo(s.t, s.step)
	if err != nil {
		return 0, err
	}
	err = c.extend(s.t, s.t.Recorded()+known.MaxAhead, present+rounds)
	halted, isHalt := errors.AsType[halt](err)
	found := c.last().count - present
	switch {
	case err != nil && !isHalt:
		return 0, err
	case found == rounds:
		return c.last().step, nil
	case c.ended || halted.outcome == interp.Failed:
		return 0, s.tooFew(found, "later")
	}
	extent := known.Extent{Steps: c.last().step, Bound: known.FarAhead}
	switch halted.outcome {
	case interp.WantsInput:
		extent.Bound = known.WantsInput
	case interp.OutOfMemory:
		extent.Bound = known.LargeData
	}
	return 0, fmt.Errorf("%w, %v", s.tooFew(found, "later"), extent)
}

// earlier counts ever larger windows, the latest first. The last arrival of all is the
// present round's own.
func (s *roundSearch) earlier(rounds int64) (int64, error) {
	const firstWindow, growth = 1 << 8, 4
	var passed int64 // arrivals after the window
	for end, size := s.step, int64(firstWindow); end >= s.floor; size = min(size*growth, s.step) {
		c, err := s.countWindow(s.windowStart(end, size), end)
		if err != nil {
			return 0, err
		}
		if c == nil {
			break
		}
		passed += c.last().count
		if passed > rounds {
			return c.find(s.t, passed-rounds)
		}
		end = c.start - 1
	}
	return 0, s.tooFew(max(0, passed-1), "earlier")
}

func (s *roundSearch) windowStart(end, size int64) int64 {
	if end == s.floor {
		return end
	}
	return max(s.floor, s.t.WindowStart(end, size))
}

// countWindow returns a counter that has counted up to end, from a step that is no earlier
// than from and in the same run of the loop. It returns nil if end is not in the loop.
//
// The window may begin before that run does, and hold any number of others. So wherever
// the call is seen outside the loop, it starts again halfway from there to the end.
func (s *roundSearch) countWindow(from, end int64) (*counter, error) {
	for ; from <= end; from = (s.floor + end + 1) / 2 {
		if !s.t.SeekStep(from) {
			return nil, context.Canceled
		}
		c := s.counterFrom(from)
		if !c.isOver(s.t.Machine()) {
			if err := c.extend(s.t, end, timeline.Unlimited); err != nil {
				return nil, err
			}
		}
		if !c.isOver(s.t.Machine()) {
			return c, nil
		}
		s.floor = s.t.Step() + 1
	}
	return nil, nil
}

func (p Present) tooFew(rounds int64, when string) error {
	if rounds == 0 {
		return fmt.Errorf("no %s round of this loop reaches line %d", when, p.line)
	}
	return fmt.Errorf("line %d is reached in only %s of this loop", p.line, words.Plural(int(rounds), when+" round"))
}
