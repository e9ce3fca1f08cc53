package dap

import (
	"strings"

	"github.com/google/go-dap"

	"hbdbg/debugger"
)

// awaitsPlainInput reports whether the debug console now belongs to the program.
func (s *server) awaitsPlainInput() bool {
	return s.config.PlainInput && s.session.Stop().Reason == debugger.ReasonInput
}

// isPlainInput reports whether text typed in the debug console is for the program.
func (s *server) isPlainInput(text string) bool {
	return s.awaitsPlainInput() && !strings.HasPrefix(text, commandMark)
}

// inputPrompt tells how to answer a program that waits for a line.
func (s *server) inputPrompt() string {
	if s.client.isHelix() {
		return `waiting for :debug-eval ":input TEXT"`
	}
	if s.config.PlainInput {
		return "type the program's input; meanwhile commands start with a colon, as `:eof` does"
	}
	return "the program wants a line: type `input TEXT` here, or `eof`"
}

// answer gives the program each line of text, and lets it go on.
func (s *server) answer(req *request, text string) error {
	for line := range strings.SplitSeq(strings.TrimSuffix(text, "\n"), "\n") {
		notes, err := s.session.Input(strings.TrimSuffix(line, "\r"))
		if err != nil {
			return err
		}
		s.out.say(notes...)
	}
	s.out.respond(req, dap.EvaluateResponseBody{})
	s.begin(move{exits: s.move.exits, answered: true})
	s.tellContinued()
	s.arrive(s.session.Resume(req.ctx))
	return nil
}
