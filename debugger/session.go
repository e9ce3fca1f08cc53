// Package debugger debugs one program: it steps forward and backward, keeps
// breakpoints and watches, and shows scopes and values. The screen, the console
// and the debug adapter are front ends to its [Session].
//
// A program's state depends only on its source, its input and the user's edits,
// so history is checkpoints and replay, and a step number names a moment.
//
// Frames count from 0, the innermost; lines from 1; steps from 0.
package debugger

import (
	"cmp"
	"context"

	"hbdbg/debugger/internal/breakpoint"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/move"
	"hbdbg/debugger/internal/notes"
	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/view"
	"hbdbg/interp"
	"hbdbg/parser"
)

// DefaultHistoryLimit is how many bytes a session keeps in order to go back.
const DefaultHistoryLimit = 256 << 20

// Options set up a Session.
type Options struct {
	Language     string   // one of interp.Languages; "" picks by the file's extension
	MemoryLimit  int64    // bytes of the program's data; 0 means interp.DefaultMemoryLimit
	HistoryLimit int64    // bytes of checkpoints and output; 0 means DefaultHistoryLimit
	Input        []string // lines queued for the program
}

// A Listener hears what happens during a move, on the goroutine that makes the
// move. Any of its functions may be nil.
type Listener struct {
	// Output receives what the program prints as it runs forward.
	Output func(text string)
	// Log receives the line of a log point.
	Log func(text string)
	// Progress is called about every 50 ms of a long move. It may call the
	// session's methods that read the output or edit breakpoints.
	Progress func(Progress)
}

// Progress tells how far a long move has come.
type Progress = timeline.Progress

// A Session debugs one program. It is not safe for concurrent use.
//
// Methods that take a context may run for long, and pause when it is done. The
// others are quick at any size of data. A method that returns an error has
// changed nothing.
type Session struct {
	file          source.File
	timeline      *timeline.Timeline
	breakpoints   *breakpoint.Set
	view          *view.View
	mover         *move.Mover
	marks         []Mark // by step
	fromRecording bool
	known         *known.Run    // as of the latest question, or nil
	tracer        *notes.Tracer // of known, or nil
}

// Open starts a session on a file, stopped before its first statement. A
// syntax error is a parser.Diagnostics.
//
// If the file IsRecording, the session is the one that was saved, and has no file.
func Open(path string, opts Options) (*Session, error) {
	return OpenContext(context.Background(), path, opts)
}

// OpenContext is Open, and gives up on replaying a recording once ctx is done.
func OpenContext(ctx context.Context, path string, opts Options) (*Session, error) {
	file, src, err := source.Open(path)
	if err != nil {
		return nil, err
	}
	if IsRecording(src) {
		return openRecording(ctx, src, opts)
	}
	s, err := New(src, opts)
	if err != nil {
		return nil, err
	}
	s.file = file
	return s, nil
}

// New is Open for a program that has no file, and so cannot be reloaded.
func New(src *parser.Source, opts Options) (*Session, error) {
	t, err := timeline.New(src, timeline.Options{
		Machine:      interp.Options{Language: opts.Language, MemoryLimit: opts.MemoryLimit},
		HistoryLimit: cmp.Or(opts.HistoryLimit, DefaultHistoryLimit),
		Input:        opts.Input,
	})
	if err != nil {
		return nil, err
	}
	s := &Session{timeline: t, breakpoints: breakpoint.NewSet(t), view: view.New(t.Machine())}
	s.mover = move.New(t, s.breakpoints, s.view)
	s.mover.Enter(nil)
	return s, nil
}

// Restart goes to the start and forgets the run: its edits, and its input other
// than Options.Input and PipeInput. Breakpoints and displays stay.
func (s *Session) Restart() Stop {
	inputNotes := s.timeline.Restart()
	notes := append(s.breakpoints.Restart(), s.dropMarks(func(m Mark) bool { return !m.pristine })...)
	s.view.Reset(s.machine())
	return s.mover.Enter(append(notes, inputNotes...))
}

// Listen replaces the session's listener.
func (s *Session) Listen(l Listener) {
	s.timeline.OnOutput = l.Output
	s.timeline.OnProgress = l.Progress
	s.breakpoints.OnLog = l.Log
}

// Path returns the absolute path of the program's file, or "" if it has none.
func (s *Session) Path() string { return s.file.Path() }

// Stale reports whether the file now differs from the program being debugged.
func (s *Session) Stale() bool { return s.file.Differs(s.Source()) }

// Source returns the program's text, which only Reload and Rerun replace.
func (s *Session) Source() *parser.Source { return s.machine().Source() }

// Tokens returns the highlighting of Source, in order. It must not be changed.
func (s *Session) Tokens() []parser.Token { return s.view.Tokens() }

// Functions returns the names of the program's functions, sorted.
func (s *Session) Functions() []string { return s.machine().Functions() }

func (s *Session) machine() *interp.Machine { return s.timeline.Machine() }
