package debugger

import (
	"context"
	"slices"

	"hbdbg/debugger/internal/edit"
)

// Set carries out "TARGET = EXPR" in the selected frame. It changes the binding
// that the frame sees, or an item through every alias. In the past it starts a
// new future. What the functions that it calls write is part of it. The notes say
// what was done.
func (s *Session) Set(ctx context.Context, assignment string) (notes []string, err error) {
	a, err := edit.Parse(ctx, s.view.Env(), assignment)
	if err != nil {
		return nil, err
	}
	if err := s.breakpoints.ReadyWatches(ctx); err != nil {
		return nil, err
	}
	a.Rereads = s.Stop().Reason == ReasonMemory
	s.view.BeforeChange()
	defer s.view.Refresh(ctx)
	timelineNotes, err := s.timeline.Edit(ctx, a)
	if err != nil {
		return nil, err
	}
	s.mover.NoteEdit()
	markNotes := append(s.noteMarksEdited(), s.dropMarksAfter(s.timeline.Step())...)
	return slices.Concat(a.Notes, a.NotesOnApply(), s.breakpoints.NotesOnEdit(), timelineNotes, markNotes), nil
}
