package move

import (
	"context"
	"errors"

	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// Start is Continue, except that it stops at once for a breakpoint on the
// program's first statement, if that is where the machine is.
func (mv *Mover) Start(ctx context.Context) (Stop, error) {
	if hit := mv.breakpoints.HitAtEntry(); hit != nil {
		return mv.arrive(ctx, causeOf(hit)), nil
	}
	return mv.follow(ctx, &plan{motion: Continue, count: 1})
}

// Until runs forward to a location, or to a breakpoint on the way.
func (mv *Mover) Until(ctx context.Context, loc source.Location) (Stop, error) {
	points, err := source.Points(mv.timeline.Machine(), loc)
	if err != nil {
		return mv.stop, err
	}
	return mv.follow(ctx, &plan{motion: Continue, count: 1, points: points})
}

// Resume goes on with the move that stopped for input.
func (mv *Mover) Resume(ctx context.Context) (Stop, error) {
	if mv.waiting == nil {
		return mv.stop, errors.New("no move is waiting for input")
	}
	return mv.follow(ctx, mv.waiting)
}

// follow starts a forward move, or goes on with the one that is waiting.
func (mv *Mover) follow(ctx context.Context, p *plan) (Stop, error) {
	_, finished := mv.timeline.Machine().Result()
	switch {
	case finished:
		return mv.stop, errors.New("the program has finished; go back, or restart it")
	case mv.stop.Exception != nil && mv.stop.Exception.Uncaught:
		return mv.stop, errors.New("the program has ended with an uncaught exception; go back, or restart it")
	}
	if p != mv.waiting {
		p.from = mv.timeline.Step()
		mv.breakpoints.LogAtEntry()
	}
	move := func() cause { return mv.forward(p) }
	if p.from != mv.timeline.Step() {
		// However often it waits for input, it is one move to undo.
		return mv.travelWithoutUndo(ctx, move), nil
	}
	return mv.travel(ctx, move), nil
}

// forward runs until the plan is done, a breakpoint ends it, or the machine
// halts. Only a Continue with repeats to make goes on from a breakpoint.
func (mv *Mover) forward(p *plan) cause {
	t, m := mv.timeline, mv.timeline.Machine()
	stoppable := p.goal == 0
	mv.waiting = p
	t.SetPass(timeline.Pass{Live: true, Stoppable: stoppable, Points: p.points})
	for {
		outcome, moved := t.Advance(p.limits(m))
		reached := moved && p.reached(m)
		var notes []string
		if reached && p.motion == Finish {
			notes = []string{describeReturn(m)}
		}
		if hit := mv.breakpoints.Hit(); hit != nil && stoppable {
			p.count--
			if p.motion != Continue || p.count == 0 || timeline.Halts(outcome) {
				c := causeOf(hit)
				c.notes = append(notes, c.notes...)
				return c
			}
			mv.breakpoints.Spend(hit)
		} else if reached {
			p.count--
			if p.count == 0 {
				return cause{reason: ReasonStep, notes: notes}
			}
			p.startRepeat(m)
		}
		if timeline.Halts(outcome) {
			return mv.halted(m, outcome)
		}
	}
}

// halted explains an outcome that the program cannot run on from.
func (mv *Mover) halted(m *interp.Machine, outcome interp.Outcome) cause {
	switch outcome {
	case interp.WantsInput:
		return cause{reason: ReasonInput, notes: mv.notePipeFailure()}
	case interp.OutOfMemory:
		return cause{reason: ReasonMemory, notes: []string{"out of memory: " + m.MemoryAdvice()}}
	case interp.Interrupted:
		return cause{reason: ReasonPause}
	}
	return cause{reason: ReasonStep} // describeStop tells the end from an exception
}

func (mv *Mover) notePipeFailure() []string {
	if _, err := mv.timeline.PipeReady(); err != nil {
		return []string{"no more of the piped input can be read: " + err.Error()}
	}
	return nil
}

func describeReturn(m *interp.Machine) string {
	if r, ok := m.Returned(); ok {
		return words.Short(r.Function) + " returned " + r.Value.Text(words.NoteWidth)
	}
	return "the call ended with an exception"
}
