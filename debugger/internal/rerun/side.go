package rerun

import (
	"context"
	"errors"

	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// A kind is a sort of thing that a program can be seen to do.
type kind uint8

const (
	unknown kind = iota // nothing, as far as it was run
	prints
	reads // asks for a line, whether or not there is one
	ends
	fails // with an uncaught exception
	runsOutOfMemory
)

// An effect is one such thing.
type effect struct {
	kind kind
	step int64  // to stop at, in order to see it
	text string // what is printed, or is echoed for a line that is read
	last bool   // the run cannot be followed past it
}

// A side is one of the two runs, on a machine of its own. It holds the effects of one
// Advance at most, so a run of any length takes little memory.
type side struct {
	*timeline.Timeline
	pending []effect
	taken   int   // how many of pending
	quiet   int64 // the step of the last effect that was taken
}

func newSide(t *timeline.Timeline) *side {
	s := &side{Timeline: t}
	t.OnOutput = func(text string) {
		if text != "" {
			s.add(effect{kind: prints, text: text})
		}
	}
	t.OnRead = func(line string, err error) {
		if err == nil {
			line += "\n"
		}
		s.add(effect{kind: reads, text: line, last: errors.Is(err, interp.ErrNoInput)})
	}
	t.OnlyForward()
	t.SetPass(timeline.Pass{Live: true})
	return s
}

func (s *side) add(e effect) {
	e.step = s.Step()
	s.pending = append(s.pending, e)
}

// peek runs to the next effect, but not past a step.
func (s *side) peek(limit int64) (effect, error) {
	for s.taken == len(s.pending) {
		clear(s.pending)
		s.pending, s.taken = s.pending[:0], 0
		switch ending := s.Ending(); {
		case ending == interp.Ended:
			s.add(effect{kind: ends, last: true})
		case ending == interp.Failed:
			s.add(effect{kind: fails, last: true})
		case s.Step() >= limit:
			return effect{step: s.Step(), last: true}, nil
		default:
			if err := s.advance(limit); err != nil {
				return effect{}, err
			}
		}
	}
	return s.pending[s.taken], nil
}

func (s *side) advance(limit int64) error {
	outcome, _ := s.Advance(interp.Limits{Steps: limit - s.Step()})
	if outcome == interp.OutOfMemory {
		s.add(effect{kind: runsOutOfMemory, last: true})
	}
	if s.Interrupted() {
		return context.Canceled
	}
	return nil
}

// take passes so many bytes of the effect that peek gave, and the effect if that is all.
func (s *side) take(bytes int) {
	e := &s.pending[s.taken]
	s.quiet = e.step
	e.text = e.text[bytes:]
	if e.text == "" {
		s.taken++
	}
}

// An oldSide is followed as far as its run is known.
type oldSide struct {
	*side
	run    *known.Run
	extent known.Extent // so far
}

// next is peek up to the end of the known run.
func (s *oldSide) next(ctx context.Context) (effect, error) {
	for {
		e, err := s.peek(s.extent.Steps)
		if err != nil || e.kind != unknown {
			return e, err
		}
		if s.extent, err = s.run.Reach(ctx, e.step+1); err != nil {
			return e, err
		}
		if s.extent.Steps <= e.step {
			if s.extent.Bound == known.WantsInput {
				e.kind = reads
			}
			return e, nil
		}
		s.Extend(s.extent.Steps)
	}
}
