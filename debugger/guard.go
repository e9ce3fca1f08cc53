package debugger

import (
	"errors"
	"fmt"

	"hbdbg/debugger/internal/linemap"
	"hbdbg/interp/bug"
)

// A RecoveredError reports a bug in hbdbg after which the session has started
// its program afresh. The session can be used, and is at a new Stop.
type RecoveredError struct {
	Bug  *bug.Error
	Step int64 // where the session was before the work that failed
}

func (e *RecoveredError) Error() string {
	text := e.Bug.Error() + "; the program has started again, with its breakpoints and input but without any `set`"
	if e.Step > 0 {
		text += fmt.Sprintf("; you were at step %d", e.Step)
	}
	return text
}

// Guard does work that uses the session, and returns its error. If work panics,
// neither the machine nor its checkpoints can be trusted, so Guard compiles the
// program again and returns a *RecoveredError. If that fails too it returns a
// *bug.Error, and the session must not be used again.
func (s *Session) Guard(work func() error) error {
	step := s.timeline.Step()
	var err error
	caught, panicked := errors.AsType[*bug.Error](bug.Guard(func() error {
		err = work()
		return nil
	}))
	if !panicked {
		return err
	}
	if bug.Guard(s.startAfresh) != nil {
		return caught
	}
	return &RecoveredError{Bug: caught, Step: step}
}

// startAfresh is Reload with the text that the session already has.
func (s *Session) startAfresh() error {
	src := s.Source()
	m, err := s.timeline.Compile(src)
	if err != nil {
		return err
	}
	s.load(version{file: s.file, machine: m, lines: linemap.New(src, src)})
	return nil
}
