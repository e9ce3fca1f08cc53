package debugger

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"hbdbg/interp"
)

// A Motion is a way of moving through the run.
type Motion uint8

// The motions. Each stops early at a breakpoint, except that ReverseExpr and
// ReverseFinish always land on their goal.
const (
	Expr     Motion = iota // one sub-expression
	Step                   // one statement, into calls
	Next                   // one statement, over calls
	Finish                 // out of the selected call
	Continue               // to a breakpoint, or the end
	ReverseExpr
	ReverseStep
	ReverseNext
	ReverseFinish // to where the selected call was made
	ReverseContinue
)

// A plan is a forward move in progress. It outlasts a stop for input.
type plan struct {
	motion Motion
	count  int            // repeats still to make
	depth  int            // of the frame that Next stays in, or Finish leaves
	call   int64          // the step that made the frame that Next stays in
	near   nearCalls      // where Next started
	points []interp.Point // where Until ends
	goal   int64          // if not 0, the step where Goto ends
	from   int64          // the step that the move started at
}

// Move makes a motion count times, and selects the innermost frame.
func (s *Session) Move(ctx context.Context, motion Motion, count int) (Stop, error) {
	if count < 1 {
		return s.stop, fmt.Errorf("a count must be at least 1, not %d", count)
	}
	depth := s.machine.Depth()
	if motion == Finish || motion == ReverseFinish {
		if s.level() == 0 {
			return s.stop, errors.New("there is no call to leave: the selected frame is the program itself")
		}
		depth, count = max(2, s.level()+2-count), 1
	}
	if motion >= ReverseExpr {
		return s.moveBack(ctx, motion, count, depth)
	}
	p := &plan{motion: motion, count: count, depth: depth}
	if motion == Next {
		p.startNext(s.machine)
	}
	return s.follow(ctx, p)
}

// Start is Continue, except that it stops at once for a breakpoint on the
// program's first statement, if that is where the session is.
func (s *Session) Start(ctx context.Context) (Stop, error) {
	for b := range s.atEntry {
		if b.log == nil {
			hit := cause{reason: ReasonBreakpoint, breakpoint: b}
			if b.spec.Temporary {
				hit.spent = []*breakpoint{b}
			}
			return s.arrive(ctx, hit), nil
		}
	}
	return s.Move(ctx, Continue, 1)
}

// Until runs forward to a location, or to a breakpoint on the way.
func (s *Session) Until(ctx context.Context, loc Location) (Stop, error) {
	points, err := s.pointsAt(loc)
	if err != nil {
		return s.stop, err
	}
	return s.follow(ctx, &plan{motion: Continue, count: 1, points: points})
}

// Resume goes on with the move that stopped for input.
func (s *Session) Resume(ctx context.Context) (Stop, error) {
	if s.waiting == nil {
		return s.stop, errors.New("no move is waiting for input")
	}
	return s.follow(ctx, s.waiting)
}

func (s *Session) follow(ctx context.Context, p *plan) (Stop, error) {
	switch {
	case s.stop.Reason == ReasonFinished:
		return s.stop, errors.New("the program has finished; go back, or restart it")
	case s.stop.Exception != nil && s.stop.Exception.Uncaught:
		return s.stop, errors.New("the program has ended with an uncaught exception; go back, or restart it")
	}
	if p != s.waiting {
		p.from = s.machine.Step()
		s.logAtEntry()
	}
	// However often it waits for input, it is one move to undo.
	return s.travel(ctx, p.from == s.machine.Step(), func() cause { return s.forward(p) }), nil
}

// travel wraps a move: it notes where the move starts, lets ctx interrupt it,
// and makes a stop of where it ends.
func (s *Session) travel(ctx context.Context, undoable bool, move func() cause) Stop {
	from, counted := s.machine.Step(), s.countedBreakpoints()
	s.rememberValues()
	s.startDriving()
	release := s.interruptOn(ctx)
	c := move()
	release()
	s.driver.live = false
	s.checkpointIfDue() // or a run made of short moves would have none
	s.refillOutput()
	s.settleHits(ctx, counted)
	if undoable && s.machine.Step() != from {
		const remembered = 1000
		s.visited = append(s.visited[max(0, len(s.visited)-remembered):], from)
	}
	return s.arrive(context.WithoutCancel(ctx), c)
}

func (s *Session) forward(p *plan) cause {
	m := s.machine
	s.waiting, s.driver.live = p, true
	s.configure(p.goal == 0, interp.Traps{Points: p.points})
	for {
		outcome, moved := s.advance(p.limits(m))
		reached := moved && p.reached(m)
		var notes []string
		if reached && p.motion == Finish {
			notes = describeReturn(m)
		}
		if hit := s.driver.hit; hit != nil && p.goal == 0 {
			if p.count--; p.motion != Continue || p.count == 0 || outcome >= interp.Ended {
				hit.notes = append(notes, hit.notes...)
				return *hit
			}
			s.removeSpent(*hit)
		} else if reached {
			if p.count--; p.count == 0 {
				return cause{reason: ReasonStep, notes: notes}
			}
			p.startNext(m)
		}
		if outcome >= interp.Ended {
			return s.halted(outcome)
		}
	}
}

// halted explains an outcome that the program cannot run on from.
func (s *Session) halted(outcome interp.Outcome) cause {
	switch outcome {
	case interp.WantsInput:
		return cause{reason: ReasonInput}
	case interp.OutOfMemory:
		return cause{reason: ReasonMemory, notes: []string{"out of memory: " + s.machine.MemoryAdvice()}}
	case interp.Interrupted:
		return cause{reason: ReasonPause}
	}
	return cause{reason: ReasonStep} // arrive tells the end from an exception
}

func describeReturn(m *interp.Machine) []string {
	if r, ok := m.Returned(); ok {
		return []string{printable(r.Function, noteWidth) + " returned " + r.Value.Text(noteWidth)}
	}
	return []string{"the call ended with an exception"}
}

// limits lets the machine run freely wherever the goal cannot be.
func (p *plan) limits(m *interp.Machine) interp.Limits {
	switch {
	case p.goal > 0:
		return interp.Limits{Steps: p.goal - m.Step()}
	case p.motion == Continue:
		return interp.Limits{Steps: unlimited}
	case p.motion == Finish:
		return interp.Limits{Steps: unlimited, Depth: p.depth}
	case p.motion == Next && m.Depth() > p.depth:
		return interp.Limits{Steps: unlimited, Depth: p.depth + 1}
	}
	return interp.Limits{Steps: 1}
}

// nearCalls are the innermost calls, each with whether it is in a macro's
// template. Stepping over statements stops in a template only if it began in one.
type nearCalls map[int64]bool

func nearCallsOf(m *interp.Machine) nearCalls {
	const nearest = 8
	calls := nearCalls{}
	for level := max(0, m.Depth()-nearest); level < m.Depth(); level++ {
		calls[m.Entered(level)] = m.InTemplate(level)
	}
	return calls
}

// atStatement reports whether m is at a statement that is not to be passed over.
func (c nearCalls) atStatement(m *interp.Machine) bool {
	top := m.Depth() - 1
	return m.AtStatement() && (!m.InTemplate(top) || c[m.Entered(top)])
}

func (p *plan) startNext(m *interp.Machine) {
	if p.stayIn(m); p.motion == Next {
		p.near = nearCallsOf(m)
	}
}

// stayIn makes the innermost frame the one that Next stays in.
func (p *plan) stayIn(m *interp.Machine) {
	p.depth, p.call = m.Depth(), m.Entered(m.Depth()-1)
}

func (p *plan) reached(m *interp.Machine) bool {
	switch p.motion {
	case Step:
		return m.AtStatement()
	case Next:
		// Once the frame has returned, a call beside it is one to step over.
		if m.Depth() < p.depth {
			p.stayIn(m)
		} else if m.Entered(p.depth-1) != p.call { // so is a tail call
			p.depth--
			p.call = m.Entered(p.depth - 1)
		}
		return m.Depth() == p.depth && p.near.atStatement(m)
	case Finish:
		return m.Depth() < p.depth
	case Continue:
		point, resting := m.Point()
		return m.Step() == p.goal || resting && slices.Contains(p.points, point)
	}
	return true
}
