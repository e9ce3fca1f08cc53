package debugger

import (
	"context"
	"errors"
	"fmt"

	"hbdbg/debugger/internal/origin"
)

// Origin returns the tree of how a variable, an element or a field came by its present
// value. Each row is a value and the step that made it, and its Children are what it was
// made from.
func (s *Session) Origin(ctx context.Context, target string) (Moments, error) {
	env := s.view.Env()
	parsed, err := env.ParseTarget(ctx, target)
	if err != nil {
		return nil, err
	}
	found, err := env.Find(parsed)
	if err != nil {
		return nil, err
	}
	if !found.Value.Valid() {
		return nil, found.Missing()
	}
	return origin.OfTarget(s.knownRun(), s.timeline.Step(), found), nil
}

// OriginOfOutput is Origin for what was printed in one of the RecordedLines, counted from 0.
func (s *Session) OriginOfOutput(line int) (Moments, error) {
	if line < 0 || line >= s.timeline.RecordedLines() {
		return nil, fmt.Errorf("the output has no line %d", line+1)
	}
	return origin.OfOutput(s.knownRun(), s.timeline.Recorded(), line), nil
}

// ErrNoException is how OriginOfException fails.
var ErrNoException = errors.New("no exception has been thrown here")

// OriginOfException is Origin for the operands of what has just thrown an exception.
func (s *Session) OriginOfException() (Moments, error) {
	thrown := s.machine().Exception()
	if thrown == nil {
		return nil, ErrNoException
	}
	return origin.OfFailure(s.knownRun(), s.timeline.Step(), thrown), nil
}
