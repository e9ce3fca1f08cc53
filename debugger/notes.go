package debugger

import (
	"context"
	"errors"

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
