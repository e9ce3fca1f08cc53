package debugger

import (
	"context"
	"errors"

	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/notes"
)

// Notes say what each line last did in one call, and in the present round of its loop.
// The current line has the values that it is about to use instead.
type Notes = notes.Notes

// A NotePart is one thing that the note On a line says.
type NotePart = notes.Part

// The kinds of NotePart.
const (
	NoteEffect = notes.Effect // a write, a print or a throw
	NoteGuard  = notes.Guard
	NoteResult = notes.Result
	NoteUse    = notes.Use
	NoteRound  = notes.Round
)

// A Flow is a call as it stood at one stop. Like Moments, it can be used on any goroutine.
type Flow struct {
	tracer  *notes.Tracer
	present notes.Present
}

// Flow returns that of the selected call.
func (s *Session) Flow() Flow {
	s.knownRun()
	return Flow{s.tracer, notes.PresentOf(s.view.Env())}
}

// InText reports whether the call's function is written in the program. If not, it has
// no Lines and no Notes.
func (f Flow) InText() bool { return f.present.InText() }

// Lines returns the first and the last of the call's function.
func (f Flow) Lines() (first, last int) { return f.present.Lines() }

// NotesAtHand returns the part of Notes that needs no replay.
func (f Flow) NotesAtHand() Notes { return f.present.Notes() }

// Notes replays the call. A loop that is running has its total of rounds if it ends soon,
// within as much of the run as has been looked ahead at.
func (f Flow) Notes(ctx context.Context) (Notes, error) { return f.tracer.Notes(ctx, f.present) }

// Glance is Notes for when nobody has asked. Like an Overview, it fails and does not copy a
// program whose data is larger than the history limit.
func (f Flow) Glance(ctx context.Context) (Notes, error) { return f.tracer.Glance(ctx, f.present) }

// NotesNearby returns the Notes of the selected call, if the session's own machine can
// find them at once. It often can near a stop that has had its Notes, and needs no copy of
// the data. Values that were read before it are no longer good.
func (s *Session) NotesNearby(ctx context.Context) (found Notes, ok bool) {
	f := s.Flow()
	counted := s.breakpoints.Counted()
	found, ok = f.tracer.Nearby(s.timeline, f.present)
	s.breakpoints.RepairCounts(ctx, counted)
	s.view.Refresh(ctx)
	return found, ok
}

// IsCostlyToCopy reports whether the program may hold so much data that the copy which
// Notes replay is not kept while idle. NotesNearby is then worth trying first.
func (s *Session) IsCostlyToCopy() bool { return s.timeline.MostData() > known.Sizable }

// LookAhead does so as far as is of use to Notes.
func (f Flow) LookAhead(ctx context.Context) error { return f.tracer.LookAhead(ctx, f.present) }

// GotoRound goes to the selected call's line so many rounds later in its innermost loop,
// or earlier if that is negative. It passes by breakpoints, and rounds that do not reach
// the line.
func (s *Session) GotoRound(ctx context.Context, by int) (Stop, error) {
	present := notes.PresentOf(s.view.Env())
	if !present.InLoop() {
		return s.Stop(), errors.New("the selected call is not in a loop")
	}
	stop, err := s.mover.GotoIfFound(ctx, func() (int64, error) { return notes.FindRound(s.timeline, present, by) })
	if errors.Is(err, context.Canceled) {
		return stop, errors.New("the search for the round was interrupted")
	}
	return stop, err
}
