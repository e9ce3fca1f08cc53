package console

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"

	"golang.org/x/term"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/interp/bug"
)

// Options are the settings of Interact.
type Options struct {
	// Notices are shown at the start.
	Notices []string
	// Changed, if not nil, is called after each command. A notice that it
	// returns is shown.
	Changed func() (notice string)
	// History, if not nil, carries the lines of the command prompt between sessions.
	History command.History
}

// An interaction is a console with a person at the terminal.
type interaction struct {
	*console
	editor  *editor
	changed func() string
	history command.History

	toldInputKeys bool
	toldStale     bool
}

// Interact takes commands at a prompt until quit, Ctrl-D or the end of ctx.
// The process's standard input and output must be a terminal. It restores the
// terminal even after a panic.
func Interact(ctx context.Context, s *debugger.Session, opts Options) error {
	// An interrupt that falls between two commands must not end the process.
	ignored := make(chan os.Signal, 1)
	signal.Notify(ignored, os.Interrupt)
	defer signal.Stop(ignored)

	out := newPrinter(os.Stdout, os.Stderr)
	out.canErase = takesEscapes()
	out.colour = out.canErase && os.Getenv("NO_COLOR") == ""
	out.colourErrors = term.IsTerminal(int(os.Stderr.Fd()))
	in := interaction{console: newConsole(s, out), editor: newEditor(), changed: opts.Changed, history: opts.History}
	if in.history != nil {
		in.editor.addToHistory(in.history.Earlier()...)
	}
	in.recovers = true
	defer s.Listen(debugger.Listener{})
	defer in.editor.close()
	defer out.flush()

	out.line(faint, "`help` lists the commands, Enter repeats a step, and Ctrl-D leaves.")
	in.greet(opts.Notices)
	for {
		switch err := bug.Guard(func() error { return in.runOneCommand(ctx) }); {
		case in.fatal != nil:
			return in.fatal
		case errors.Is(err, io.EOF):
			return nil
		case err != nil && !errors.Is(err, errAborted):
			return err
		}
	}
}

// runOneCommand reads and runs one command. It returns io.EOF when it is time to leave.
func (in *interaction) runOneCommand(ctx context.Context) error {
	line, err := in.ask(ctx, func() (string, error) { return in.editor.command(in.runner.Complete) })
	if err != nil {
		return err
	}
	if in.history != nil {
		in.history.Add(line)
	}
	result, _ := in.run(ctx, line)
	if result.Quit || in.fatal != nil {
		return io.EOF
	}
	if result.Stop != nil {
		err = in.follow(ctx, *result.Stop)
	}
	if in.fatal == nil {
		in.showNotices()
	}
	return err
}

// follow shows a stop, first asking for each line that the program wants on
// its way.
func (in *interaction) follow(ctx context.Context, stop debugger.Stop) error {
	for stop.Reason == debugger.ReasonInput {
		in.showStatus(stop)
		if err := in.supplyInput(ctx); err != nil {
			if errors.Is(err, errAborted) {
				in.showPlace()
				in.out.line(faint, "the program still wants a line: the next move forward asks again")
			}
			return err
		}
		resumed := in.pausable(ctx, func(ctx context.Context) (err error) {
			stop, err = in.session.Resume(ctx)
			return err
		})
		if !resumed {
			return nil
		}
	}
	in.showStop(stop)
	return nil
}

func (in *interaction) supplyInput(ctx context.Context) error {
	if !in.toldInputKeys {
		in.out.line(faint, "the program wants a line; Ctrl-D ends its input, Ctrl-C lets you look around")
		in.toldInputKeys = true
	}
	var notes []string
	switch line, err := in.ask(ctx, in.editor.input); {
	case errors.Is(err, io.EOF):
		notes = in.session.EndInput()
	case err != nil:
		return err
	default:
		notes, err = in.session.Input(line)
		if err != nil {
			return err
		}
	}
	for _, note := range notes {
		in.out.line(yellow, note)
	}
	return nil
}

// ask waits for read, or for the end of ctx. A read from a terminal cannot be
// cancelled, so it is then left for the end of the process to clear away.
func (in *interaction) ask(ctx context.Context, read func() (string, error)) (string, error) {
	in.out.startLine()
	if err := errors.Join(in.out.flush(), context.Cause(ctx)); err != nil {
		return "", err
	}
	type answer struct {
		line string
		err  error
	}
	answers := make(chan answer, 1)
	go func() {
		var a answer
		a.err = bug.Guard(func() (err error) {
			a.line, err = read()
			return err
		})
		answers <- a
	}()
	var a answer
	select {
	case a = <-answers:
	case <-ctx.Done():
		a.err = context.Cause(ctx)
	}
	if a.err != nil && !errors.Is(a.err, errAborted) {
		in.out.line(plain, "") // end the prompt's line
	}
	return a.line, a.err
}

func (in *interaction) showNotices() {
	if in.changed != nil {
		if notice := in.changed(); notice != "" {
			in.out.line(yellow, notice)
		}
	}
	stale := in.session.Stale()
	if stale && !in.toldStale {
		in.out.line(yellow, in.session.Source().Name+" has changed; `reload` picks it up")
	}
	in.toldStale = stale
}
