package debugger

import (
	"context"

	"hbdbg/debugger/internal/edit"
)

// Set carries out "TARGET = EXPR" in the selected frame. It changes the binding
// that the frame sees, or an item through every alias. In the past it starts a
// new future. The notes say what was done.
func (s *Session) Set(ctx context.Context, assignment string) (notes []string, err error) {
	a, err := edit.Parse(ctx, s.view.Env(), assignment)
	if err != nil {
		return nil, err
	}
	s.view.BeforeChange()
	effect, notes := s.timeline.Edit(a)
	s.view.Refresh(ctx)
	return append([]string{a.Label + " = " + effect.Shown}, notes...), nil
}
