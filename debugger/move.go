package debugger

import (
	"context"

	"hbdbg/debugger/internal/move"
)

// A Motion is a way of moving through the run.
type Motion = move.Motion

// The motions. Each stops early at a breakpoint, except that ReverseExpr and
// ReverseFinish always land on their goal.
const (
	Expr            = move.Expr     // one sub-expression
	Step            = move.Step     // one statement, into calls
	Next            = move.Next     // one statement, over calls
	Finish          = move.Finish   // out of the selected call
	Continue        = move.Continue // to a breakpoint, or the end
	ReverseExpr     = move.ReverseExpr
	ReverseStep     = move.ReverseStep
	ReverseNext     = move.ReverseNext
	ReverseFinish   = move.ReverseFinish // to where the selected call was made
	ReverseContinue = move.ReverseContinue
)

// A Reason is why the program is stopped.
type Reason = move.Reason

// The reasons.
const (
	ReasonEntry      = move.ReasonEntry      // at the start
	ReasonStep       = move.ReasonStep       // a move reached its goal
	ReasonBreakpoint = move.ReasonBreakpoint // see Stop.Breakpoint
	ReasonWatch      = move.ReasonWatch      // just after the change; see Stop.Breakpoint
	ReasonException  = move.ReasonException  // just after the throw; see Stop.Exception
	ReasonInput      = move.ReasonInput      // the program wants a line
	ReasonPause      = move.ReasonPause      // the move was interrupted
	ReasonMemory     = move.ReasonMemory     // the next step would pass the memory limit
	ReasonWrite      = move.ReasonWrite      // just before the write that Why found
	ReasonOutput     = move.ReasonOutput     // just before the print that GotoOutput found
	ReasonFinished   = move.ReasonFinished   // the program has ended
	ReasonDecision   = move.ReasonDecision   // at the decision that WhyNot found
	ReasonDifference = move.ReasonDifference // at the first thing that Rerun found done differently
)

// A Stop says where the program is and why.
type Stop = move.Stop

// An Exception is an error that the program has thrown.
type Exception = move.Exception

// Stop returns the present stop.
func (s *Session) Stop() Stop { return s.mover.Stop() }

// Recorded returns the furthest step of the recorded run.
func (s *Session) Recorded() int64 { return s.timeline.Recorded() }

// Move makes a motion count times, and selects the innermost frame.
func (s *Session) Move(ctx context.Context, motion Motion, count int) (Stop, error) {
	return s.mover.Move(ctx, motion, count, s.view.Env().Level)
}

// Start is Continue, except that it stops at once for a breakpoint on the
// program's first statement, if that is where the session is.
func (s *Session) Start(ctx context.Context) (Stop, error) { return s.mover.Start(ctx) }

// Until runs forward to a location, or to a breakpoint on the way.
func (s *Session) Until(ctx context.Context, loc Location) (Stop, error) {
	return s.mover.Until(ctx, loc)
}

// Resume goes on with the move that stopped for input.
func (s *Session) Resume(ctx context.Context) (Stop, error) { return s.mover.Resume(ctx) }

// Goto goes to a step, passing breakpoints by. Past the recorded run, it runs
// on until it gets there or the program stops.
func (s *Session) Goto(ctx context.Context, step int64) (Stop, error) {
	return s.mover.Goto(ctx, step)
}

// GotoOutput goes to just before the print that began a line of output, anywhere
// in the recorded run.
func (s *Session) GotoOutput(ctx context.Context, line int) (Stop, error) {
	return s.mover.GotoOutput(ctx, line)
}

// Last undoes the last move. Repeating it undoes the ones before.
func (s *Session) Last(ctx context.Context) (Stop, error) { return s.mover.Last(ctx) }
