package dap

import (
	"context"
	"slices"

	"github.com/google/go-dap"

	"hbdbg/debugger"
)

// A move is what the server keeps of the latest run of the program.
type move struct {
	exits    bool // reaching the end ends the session, instead of stopping there
	unseen   bool // the client has not been told that the program is running
	answered bool // a line of plain input began it
	restarts bool // it goes back to the start of a call
	sent     int  // bytes of output
	lines    int  // of output at the start

	tail string // the end of the output, for recap
}

func (s *server) startIfReady(ctx context.Context) {
	if s.phase != unstarted || !s.configured || s.session == nil {
		return
	}
	// A recording opens at its moment, even if that is the end.
	recorded := s.session.FromRecording()
	s.begin(move{exits: !s.config.StopOnExit && !recorded})
	if recorded || s.config.StopOnEntry && !s.config.NoDebug {
		s.arrive(s.session.Stop(), nil)
	} else {
		s.arrive(s.session.Start(ctx))
	}
}

// moving returns the handler of a request that moves the program.
func moving(byStatement, byInstruction debugger.Motion) handler {
	return atStop(func(s *server, req *request, args dap.NextArguments) error {
		motion := byStatement
		if args.Granularity == "instruction" {
			motion = byInstruction
		}
		if req.Command == "continue" {
			s.out.respond(req, dap.ContinueResponseBody{AllThreadsContinued: true})
		} else {
			s.out.respond(req, nil)
		}
		s.waitForHelix()
		s.makeMotion(req.ctx, motion)
		return nil
	})
}

func (s *server) makeMotion(ctx context.Context, motion debugger.Motion) {
	if stop := s.session.Stop(); isEnd(stop) && motion < debugger.ReverseExpr {
		s.exit(stop)
		return
	}
	s.begin(move{exits: motion == debugger.Continue && !s.config.StopOnExit})
	if motion == debugger.Finish && s.session.Depth() == 1 {
		motion = debugger.Continue
	}
	_ = s.session.Select(ctx, 0) // there is always a frame 0
	s.arrive(s.session.Move(ctx, motion, 1))
}

// restartFrame goes back to the first step of a call, which undoes all that it did.
func (s *server) restartFrame(req *request, args dap.RestartFrameArguments) error {
	if args.FrameId == 0 {
		return badArguments.errorf(`restartFrame needs "frameId"`)
	}
	frame, err := s.frameOf(args.FrameId)
	if err != nil {
		return err
	}
	var step int64
	if frame < s.session.Depth()-1 {
		step = s.session.Frame(frame).ID + 1 // a call's ID is the step that made it
	}
	s.out.respond(req, nil)
	s.begin(move{restarts: true})
	s.arrive(s.session.Goto(req.ctx, step))
	return nil
}

func (s *server) begin(m move) {
	_, m.lines = s.session.OutputLines()
	s.phase, s.move = running, m
	s.handles.release()
}

// tellContinued reports a move that the client did not ask for. Some clients
// take two stopped events in a row for two threads, and resume the second.
func (s *server) tellContinued() {
	s.move.unseen = false
	s.out.event("continued", dap.ContinuedEventBody{ThreadId: threadID, AllThreadsContinued: true})
}

// progress serves the client in the middle of a move.
func (s *server) progress(debugger.Progress) {
	if s.move.unseen {
		s.tellContinued()
	}
	s.out.flush()
	for range len(s.inbox) {
		s.takeUp(<-s.inbox)
	}
}

// takeUp handles a request in the middle of another, unless it must wait its turn.
func (s *server) takeUp(req *request) {
	if req.interrupts() || len(s.backlog) > 0 {
		s.backlog = append(s.backlog, req)
	} else {
		s.handle(req)
	}
}

// arrive ends a move, or the attempt at one.
func (s *server) arrive(stop debugger.Stop, err error) {
	s.summarizeOutput()
	if err != nil {
		s.out.say(err.Error())
		stop.Notes = nil
	}
	if s.answerPauses() {
		s.announce(stop)
	}
}

// answerPauses responds to the pause requests that have come, which must be
// done before the stop is told. It reports false if the move was cut short by
// a request that makes its stop of no interest.
func (s *server) answerPauses() bool {
	for range len(s.inbox) {
		s.backlog = append(s.backlog, <-s.inbox)
	}
	first := slices.IndexFunc(s.backlog, (*request).interrupts)
	switch {
	case first < 0:
	case s.backlog[first].Command == "pause":
		s.out.respond(s.backlog[first], nil)
		s.backlog[first].release()
		s.backlog = slices.Delete(s.backlog, first, first+1)
	case first == 0 && s.session.Stop().Reason == debugger.ReasonPause:
		return false
	}
	return true
}

// pause has nothing to do here: that of a running program is answered by arrive.
func (s *server) pause(req *request) error {
	s.out.respond(req, nil)
	return nil
}
