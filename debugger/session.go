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
	"path/filepath"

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
type Progress struct {
	Step      int64
	Fraction  float64 // of the work, from 0 to 1; negative if the end is unknown
	Replaying bool    // the move is going over history, not running on
}

// A Session debugs one program. It is not safe for concurrent use.
//
// Methods that take a context may run for long, and pause when it is done. The
// others are quick at any size of data. A method that returns an error has
// changed nothing.
type Session struct {
	opts     Options
	file     file
	listener Listener

	machine *interp.Machine
	tokens  []parser.Token
	input   inputQueue
	output  outputLog
	history history
	driver  driver

	breakpoints    []*breakpoint
	lastBreakpoint int
	displays       []*Display
	lastDisplay    int

	stop     Stop
	selected int
	waiting  *plan   // the move that stopped for input
	visited  []int64 // where recent moves started, for Last
	marks    marks
}

// Open starts a session on a file, stopped before its first statement. A
// syntax error is a parser.Diagnostics.
func Open(path string, opts Options) (*Session, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	f := file{name: path, path: absolute}
	src, err := f.read()
	if err != nil {
		return nil, err
	}
	s, err := New(src, opts)
	if err == nil {
		s.file = f
	}
	return s, err
}

// New is Open for a program that has no file, and so cannot be reloaded.
func New(src *parser.Source, opts Options) (*Session, error) {
	opts.HistoryLimit = cmp.Or(opts.HistoryLimit, DefaultHistoryLimit)
	s := &Session{opts: opts, input: newInputQueue(opts.Input)}
	if err := s.load(src); err != nil {
		return nil, err
	}
	s.begin()
	return s, nil
}

func (s *Session) load(src *parser.Source) error {
	m, err := interp.New(src, console{s}, interp.Options{Language: s.opts.Language, MemoryLimit: s.opts.MemoryLimit})
	if err == nil {
		s.machine, s.tokens = m, nil
	}
	return err
}

// begin starts a new recording with the machine, which is at step 0.
func (s *Session) begin(notes ...string) Stop {
	const outputShare = 4
	outputLimit := s.opts.HistoryLimit / outputShare
	s.output = outputLog{limit: outputLimit}
	s.history = newHistory(s.machine.Snapshot(), s.opts.HistoryLimit-outputLimit, s.history.spacing)
	s.driver, s.visited, s.marks = driver{}, nil, marks{}
	for _, b := range s.breakpoints {
		b.tally = tally{ignoreTo: b.ignoring()}
	}
	return s.arrive(context.Background(), cause{reason: ReasonEntry, notes: notes})
}

// Restart goes to the start and forgets the run: its edits, and its input other
// than Options.Input. Breakpoints and displays stay.
func (s *Session) Restart() Stop {
	s.machine.Restore(s.history.checkpoints[0].snapshot)
	notes := s.dropWatchesFrom(0)
	if typed := len(s.input.lines) - len(s.opts.Input); typed > 0 {
		notes = append(notes, "the input you gave ("+plural(typed, "line")+") is forgotten; `goto 0` goes to the start and keeps it")
	}
	s.input = newInputQueue(s.opts.Input)
	return s.begin(notes...)
}

// Listen replaces the session's listener.
func (s *Session) Listen(l Listener) { s.listener = l }

// Source returns the program's text, which only Reload replaces.
func (s *Session) Source() *parser.Source { return s.machine.Source() }

// Tokens returns the highlighting of Source, in order. It must not be changed.
func (s *Session) Tokens() []parser.Token {
	if s.tokens == nil {
		s.tokens = s.machine.Highlight(s.Source())
	}
	return s.tokens
}

// Functions returns the names of the program's functions, sorted.
func (s *Session) Functions() []string { return s.machine.Functions() }
