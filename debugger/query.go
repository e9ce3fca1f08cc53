package debugger

import (
	"context"
	"fmt"

	"hbdbg/debugger/internal/query"
)

// A Change is one value that a variable, element or field has had.
type Change = query.Change

// Why goes back to just before the write that gave target its value. For a
// parameter that is the call, and for an item never written, the making of its
// container. An item is followed through operations that only copy or shift it.
func (s *Session) Why(ctx context.Context, target string) (Stop, error) {
	subject, err := query.About(ctx, s.timeline, s.view.Env(), target)
	if err != nil {
		return s.Stop(), err
	}
	if !subject.Exists() {
		return s.whyMissing(ctx, subject)
	}
	return s.mover.GotoFound(ctx, ReasonWrite, func() (int64, []string, bool) {
		answer, ok := subject.Why()
		return answer.Step, answer.Notes, ok
	}), nil
}

// whyMissing searches before it moves, since there may be nowhere to go.
func (s *Session) whyMissing(ctx context.Context, subject query.Subject) (Stop, error) {
	answer, err := subject.WhyMissing(ctx)
	s.view.Refresh(ctx)
	if err != nil {
		return s.Stop(), err
	}
	return s.mover.GotoFound(ctx, ReasonWrite, func() (int64, []string, bool) {
		return answer.Step, answer.Notes, true
	}), nil
}

// History returns the latest values, at most limit, that target has had up to
// now, oldest first: its writes, and the changes within it at any depth.
// An item is followed along its path, as by a watch. more reports that there were
// earlier ones.
func (s *Session) History(ctx context.Context, target string, limit int) (changes []Change, more bool, err error) {
	if limit < 1 {
		return nil, false, fmt.Errorf("a count must be at least 1, not %d", limit)
	}
	subject, err := query.About(ctx, s.timeline, s.view.Env(), target)
	if err != nil {
		return nil, false, err
	}
	defer s.view.Refresh(ctx)
	return subject.History(ctx, limit)
}
