package dap

import (
	"context"
	"strings"

	"github.com/google/go-dap"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
)

func isUncaught(stop debugger.Stop) bool { return stop.Exception != nil && stop.Exception.Uncaught }

// isEnd reports whether the program cannot go forward from stop.
func isEnd(stop debugger.Stop) bool {
	return stop.Reason == debugger.ReasonFinished || stop.Reason == debugger.ReasonMemory || isUncaught(stop)
}

// announce tells the client that the program has stopped, or has exited.
func (s *server) announce(stop debugger.Stop) {
	s.phase, s.editorFrame = stopped, 0
	s.handles.expire()
	if s.exitsAt(stop) {
		s.exit(stop)
		return
	}
	s.out.say(s.remarks(stop)...)
	body := s.describeStop(stop)
	s.placeAwaited(context.Background()) // the move's own context may be what ended it
	s.syncBreakpoints()
	s.out.event("stopped", body)
	s.recap(stop)
}

func (s *server) exitsAt(stop debugger.Stop) bool {
	switch {
	case !isEnd(stop):
		return false
	case s.config.NoDebug:
		return true
	case isUncaught(stop):
		return s.move.exits && s.breakpoints.passUncaught && stop.Breakpoint == 0
	}
	return s.move.exits && stop.Reason == debugger.ReasonFinished
}

// exit reports the program's end. The session stays as it is, so a client that
// remains connected can still go back.
func (s *server) exit(stop debugger.Stop) {
	status, code := command.Status(s.session.Source(), stop), 0
	if stop.Reason == debugger.ReasonFinished {
		s.out.say(status)
	} else {
		s.out.print(fromFailure, strings.Join(append([]string{status}, stop.Notes...), "\n")+"\n")
		code = 1
	}
	s.out.event("exited", dap.ExitedEventBody{ExitCode: code})
	s.tellTerminated()
}

// remarks returns what there is to say of a stop that an editor has no place for.
func (s *server) remarks(stop debugger.Stop) []string {
	lines := append([]string(nil), stop.Notes...)
	switch stop.Reason {
	case debugger.ReasonInput:
		if !s.move.answered {
			lines = append(lines, s.inputPrompt())
		}
	case debugger.ReasonFinished:
		lines = append(lines, s.finishRemark(stop))
	case debugger.ReasonStep:
		if e := s.session.Expression(0); debugger.JoinPieces(e.Reduced) != debugger.JoinPieces(e.Written) {
			lines = append(lines, "= "+debugger.JoinPieces(e.Reduced))
		}
	}
	return append(lines, command.Displays(s.session)...)
}

func (s *server) finishRemark(stop debugger.Stop) string {
	if s.client.isHelix() {
		return "finished with " + stop.Result // the output must fit on the same line
	}
	return "the program has finished with " + stop.Result + "; go back, or continue to exit"
}

func (s *server) describeStop(stop debugger.Stop) dap.StoppedEventBody {
	body := dap.StoppedEventBody{
		Reason: stop.Reason.String(), Text: strings.Join(stop.Notes, "\n"),
		ThreadId: threadID, AllThreadsStopped: true,
	}
	switch stop.Reason {
	case debugger.ReasonWatch:
		body.Reason = "data breakpoint"
	case debugger.ReasonInput:
		body.Description = "Waiting for input"
		// Otherwise the next line would be typed into the source. nvim-dap stays in
		// its console anyway, and given the hint would not mark the line.
		body.PreserveFocusHint = s.move.answered && !s.client.isNvimDap()
	case debugger.ReasonFinished:
		body.Description = "Finished"
	}
	if s.move.restarts && (stop.Reason == debugger.ReasonStep || stop.Reason == debugger.ReasonEntry) {
		body.Reason = "restart"
	}
	for _, core := range stop.Breakpoints {
		b := s.breakpoints.placedAs(core)
		if b == nil {
			continue
		}
		body.HitBreakpointIds = append(body.HitBreakpointIds, b.id)
		if core == stop.Breakpoint && b.spec.Location.Function != "" && stop.Reason == debugger.ReasonBreakpoint {
			body.Reason = "function breakpoint"
		}
	}
	return body
}

func (s *server) exceptionInfo(req *request, _ dap.ExceptionInfoArguments) error {
	e := s.session.Stop().Exception
	if e == nil {
		return wrongPhase.errorf("the program is not stopped at an exception")
	}
	body := dap.ExceptionInfoResponseBody{
		ExceptionId: e.Name, Description: e.Message, BreakMode: "always",
		Details: &dap.ExceptionDetails{TypeName: e.Name, Message: e.Message},
	}
	if e.Uncaught {
		body.BreakMode = "unhandled"
	}
	s.out.respond(req, body)
	return nil
}
