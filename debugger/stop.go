package debugger

import (
	"context"
	"fmt"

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
)

var reasonNames = [...]string{
	ReasonEntry: "entry", ReasonStep: "step", ReasonBreakpoint: "breakpoint", ReasonWatch: "watch",
	ReasonException: "exception", ReasonInput: "input", ReasonPause: "pause", ReasonMemory: "memory",
	ReasonWrite: "write", ReasonOutput: "output", ReasonFinished: "finished",
}

// String returns the reason as one word.
func (r Reason) String() string { return reasonNames[r] }

// A Stop says where the program is and why.
type Stop struct {
	Reason     Reason
	Breakpoint int // the id of the breakpoint, watch or catch that fired, or 0
	Step       int64
	Position   parser.Position
	Exception  *Exception // the one being thrown, or nil
	Result     string     // the program's value, for ReasonFinished
	Notes      []string   // printable lines that tell a person more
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

// Widths that values are cut to.
const (
	noteWidth   = 120
	resultWidth = 1000
)

// A cause is what ends a move.
type cause struct {
	reason     Reason
	breakpoint *breakpoint
	notes      []string
	spent      []*breakpoint // the temporary ones that fired
}

func (s *Session) removeSpent(c cause) {
	for _, b := range c.spent {
		s.remove(b)
	}
}

// Stop returns the present stop.
func (s *Session) Stop() Stop { return s.stop }

// arrive makes the machine's present moment the stop that the user sees.
func (s *Session) arrive(ctx context.Context, c cause) Stop {
	m := s.machine
	s.selected, s.input.retyped = 0, 0
	if c.reason != ReasonInput {
		s.waiting = nil
	}
	s.stop = Stop{Reason: c.reason, Step: m.Step(), Position: s.Frame(0).Position, Notes: c.notes}
	if b := c.breakpoint; b != nil {
		s.stop.Breakpoint = b.id
	}
	s.removeSpent(c)
	if e := m.Exception(); e != nil {
		s.stop.Exception = &Exception{e.Name, e.Message, e.Uncaught}
		s.stop.Notes = append(s.stop.Notes, describeThrow(s.stop.Exception))
		if e.Uncaught || c.breakpoint == nil {
			s.stop.Reason = ReasonException
		}
	}
	if uses := s.sourceFrame(m.Depth() - 1).Macros; len(uses) > 0 && s.stop.Reason != ReasonStep {
		s.stop.Notes = append(s.stop.Notes, "in the use of "+s.describeUse(uses[len(uses)-1]))
	}
	if result, ended := m.Result(); ended {
		s.stop.Reason, s.stop.Result = ReasonFinished, result.Text(resultWidth)
	}
	s.refresh(ctx)
	return s.stop
}

// refresh renews what is shown of a state that has changed.
func (s *Session) refresh(ctx context.Context) {
	s.marks.scopes = nil
	s.evaluateDisplays(ctx)
}

func describeThrow(e *Exception) string {
	text := printable(e.Name+": "+e.Message, resultWidth)
	if e.Uncaught {
		return "uncaught " + text
	}
	return text + " (it will be caught)"
}
