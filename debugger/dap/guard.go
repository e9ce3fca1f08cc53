package dap

import (
	"errors"

	"hbdbg/debugger"
	"hbdbg/interp/bug"
)

// serveGuarded serves a request. After a bug in hbdbg it goes on from the start
// of the program if it can, and otherwise ends the debugging and returns the bug.
func (s *server) serveGuarded(req *request) error {
	guard := bug.Guard
	if s.canRecover(req) {
		guard = s.session.Guard
	}
	err := guard(func() error {
		s.serve(req)
		return nil
	})
	if err == nil {
		return nil
	}
	for _, open := range s.handling {
		if !open.answered {
			s.out.refuse(open, err)
		}
	}
	s.handling = nil
	s.out.print(fromFailure, err.Error()+"\n")
	if _, recovered := errors.AsType[*debugger.RecoveredError](err); !recovered {
		s.quit()
		return err
	}
	if s.phase != running || s.move.unseen {
		s.tellContinued()
	}
	s.phase = stopped
	s.rearm(req.ctx)
	s.begin(move{})
	s.arrive(s.session.Stop(), nil)
	return nil
}

// canRecover reports whether there is a session that will outlast req.
func (s *server) canRecover(req *request) bool {
	return (s.phase == stopped || s.phase == running) && req.Command != "restart"
}
