package command

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"hbdbg/debugger"
	"hbdbg/parser"
)

// A Runner carries out command lines on one session. Like the session, it is
// not safe for concurrent use.
type Runner struct {
	session  *debugger.Session
	lastStep string // what an empty line runs
	listing  listing
	search   search
	// defersAnswers leaves the rows of an Answer to the front end.
	defersAnswers bool
}

// A Result is what a command has to say, and what it asks of the front end.
type Result struct {
	Lines   []string          // the reply, printable; a move's status line and notes are not among them
	Stop    *debugger.Stop    // set after a move, restart or reload
	Framed  bool              // a frame was selected, so its place is worth showing
	Edited  bool              // `set` has changed the program's data
	Show    int               // a source line to bring into view, or 0
	Changes []debugger.Change // what history found, beside Lines
	Answer  *Answer           // what a question gave; Lines has its first page unless answers are deferred
	Help    bool              // help was asked for without a command; Lines holds the list
	Quit    bool              // the user wants to leave
}

// NewRunner returns a Runner for s.
func NewRunner(s *debugger.Session) *Runner { return &Runner{session: s} }

// Run carries out one line. An empty line repeats the last stepping command.
// Cancelling ctx pauses the program. After an error nothing has changed.
func (r *Runner) Run(ctx context.Context, line string) (Result, error) {
	if strings.TrimSpace(line) == "" {
		if r.lastStep == "" {
			return Result{}, nil
		}
		line = r.lastStep
	}
	if hint, ok := r.strayAssignment(line); ok {
		return Result{}, errors.New(hint)
	}
	req, err := parse(line)
	if err != nil {
		return Result{}, err
	}
	result, err := req.command.run(r, ctx, req)
	if err == nil && result.Answer != nil {
		result.Answer.Question = strings.TrimSpace(line)
		err = r.writeAnswer(ctx, &result)
	}
	if err != nil {
		return Result{}, err
	}
	if req.command.repeats {
		r.lastStep = line
	}
	for i, text := range result.Lines {
		result.Lines[i] = oneLine(text)
	}
	return result, nil
}

func (r *Runner) quit(context.Context, request) (Result, error) { return Result{Quit: true}, nil }

// Status returns the line that reports a stop: "stopped at FILE:LINE:COL
// (REASON)" or "finished: VALUE".
func Status(src *parser.Source, stop debugger.Stop) string {
	if stop.Reason == debugger.ReasonFinished {
		return "finished: " + stop.Result
	}
	return oneLine(fmt.Sprintf("stopped at %s (%s)", place(src, stop.Position), stop.Cause()))
}

func reply(format string, args ...any) Result {
	return Result{Lines: []string{fmt.Sprintf(format, args...)}}
}
