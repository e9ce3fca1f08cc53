package move

import (
	"context"
	"fmt"

	"hbdbg/debugger/internal/breakpoint"
	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// A Reason is why the program is stopped.
type Reason uint8

// The reasons.
const (
	ReasonEntry      Reason = iota // at the start
	ReasonStep                     // a move reached its goal
	ReasonBreakpoint               // see Stop.Breakpoint
	ReasonWatch                    // just after the change; see Stop.Breakpoint
	ReasonException                // just after the throw; see Stop.Exception
	ReasonInput                    // the program wants a line
	ReasonPause                    // the move was interrupted
	ReasonMemory                   // the next step would pass the memory limit
	ReasonWrite                    // just before the write that Why found
	ReasonOutput                   // just before the print that GotoOutput found
	ReasonFinished                 // the program has ended
	ReasonDecision                 // at the decision that WhyNot found
	ReasonDifference               // at the first thing that Rerun found done differently
)

var reasonNames = [...]string{
	ReasonEntry: "entry", ReasonStep: "step", ReasonBreakpoint: "breakpoint", ReasonWatch: "watch",
	ReasonException: "exception", ReasonInput: "input", ReasonPause: "pause", ReasonMemory: "memory",
	ReasonWrite: "write", ReasonOutput: "output", ReasonFinished: "finished", ReasonDecision: "decision",
	ReasonDifference: "difference",
}

// String returns the reason as one word.
func (r Reason) String() string {
	if int(r) >= len(reasonNames) {
		return ""
	}
	return reasonNames[r]
}

// A Stop says where the program is and why.
type Stop struct {
	Reason      Reason
	Breakpoint  int   // the id of the breakpoint, watch or catch that fired, or 0
	Breakpoints []int // the ids of all that fired; Breakpoint is the first
	Step        int64
	Position    parser.Position
	Exception   *Exception // the one being thrown, or nil
	Result      string     // the program's value, for ReasonFinished
	Notes       []string   // printable lines that tell a person more
}

// Cause returns the reason as a status line gives it, such as "breakpoint 1".
func (s Stop) Cause() string {
	if s.Reason == ReasonBreakpoint || s.Reason == ReasonWatch {
		return fmt.Sprintf("%s %d", s.Reason, s.Breakpoint)
	}
	return s.Reason.String()
}

// An Exception is an error that the program has thrown.
type Exception struct {
	Name, Message string // raw, as the program made them
	Uncaught      bool
}

// A cause is what ends a move.
type cause struct {
	reason Reason
	hit    *breakpoint.Hit // nil unless a breakpoint ends it
	notes  []string
	// backward is set for a hit that was found by going back. Even at the last step,
	// the program has not just ended then.
	backward bool
	// stays is set if the move found nowhere to go, and has come back.
	stays bool
}

var reasonForKind = map[breakpoint.Kind]Reason{
	breakpoint.KindBreak: ReasonBreakpoint,
	breakpoint.KindWatch: ReasonWatch,
	breakpoint.KindCatch: ReasonException,
}

func causeOf(hit *breakpoint.Hit) cause {
	return cause{reason: reasonForKind[hit.Kind], hit: hit, notes: hit.Notes}
}

// arrive makes the machine's present moment the stop that the user sees.
func (mv *Mover) arrive(ctx context.Context, c cause) Stop {
	if c.reason != ReasonInput {
		mv.waiting = nil
	}
	mv.timeline.ResetTyping()
	mv.breakpoints.Spend(c.hit)
	mv.noteReported(c)
	mv.stop = describeStop(mv.timeline.Machine(), c)
	mv.viewer.AfterMove(ctx)
	return mv.stop
}

// describeStop lets an exception or the program's end outrank the move's own cause.
func describeStop(m *interp.Machine, c cause) Stop {
	stop := Stop{Reason: c.reason, Step: m.Step(), Position: source.Position(m), Notes: c.notes}
	if c.hit != nil {
		stop.Breakpoint = c.hit.ID
		stop.Breakpoints = c.hit.IDs()
	}
	if e := m.Exception(); e != nil {
		stop.Exception = &Exception{e.Name, e.Message, e.Uncaught}
		stop.Notes = append(stop.Notes, describeThrow(e))
		if e.Uncaught || c.hit == nil {
			stop.Reason = ReasonException
		}
	}
	if uses := source.FrameInText(m, m.Depth()-1).Macros; len(uses) > 0 && stop.Reason != ReasonStep {
		stop.Notes = append(stop.Notes, "in the use of "+source.DescribeUse(m.Source(), uses[len(uses)-1]))
	}
	if result, ended := m.Result(); ended && !c.backward {
		stop.Reason = ReasonFinished
		stop.Result = result.Text(words.ResultWidth)
	}
	return stop
}

func describeThrow(e *interp.Exception) string {
	text := words.Printable(e.Name+": "+e.Message, words.ResultWidth)
	if e.Uncaught {
		return "uncaught " + text
	}
	return text + " (it will be caught)"
}
