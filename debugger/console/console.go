// Package console is the debugger a line at a time: at a prompt on a terminal,
// or from a script.
package console

import (
	"context"
	"errors"
	"os"
	"os/signal"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/interp/bug"
)

// A console is what the prompt and a script have in common.
type console struct {
	session *debugger.Session
	runner  *command.Runner
	out     *printer

	// recovers says whether to go on after a bug, from the start of the program.
	// A script does not, as its next command is meant for another moment.
	recovers bool
	fatal    *bug.Error // after which the session must not be used
}

func newConsole(s *debugger.Session, out *printer) *console {
	s.Listen(debugger.Listener{Output: out.output, Log: out.log, Progress: out.progress})
	return &console{session: s, runner: command.NewRunner(s), out: out}
}

// greet shows the notices and where the program stands.
func (c *console) greet(notices []string) {
	for _, notice := range notices {
		c.out.line(faint, notice)
	}
	c.showStop(c.session.Stop())
}

// run carries out one command and shows its reply or its error. A stop is left
// for the caller to show.
func (c *console) run(ctx context.Context, line string) (result command.Result, ok bool) {
	ok = c.pausable(ctx, func(ctx context.Context) (err error) {
		result, err = c.runner.Run(ctx, line)
		return err
	})
	for _, text := range result.Lines {
		c.out.line(plain, text)
	}
	if result.Framed {
		c.showPlace()
	}
	return result, ok
}

// pausable does work that Ctrl-C may cut short, and shows its error.
func (c *console) pausable(ctx context.Context, work func(context.Context) error) (ok bool) {
	ctx, release := signal.NotifyContext(ctx, os.Interrupt)
	defer release()
	c.out.startWork()
	guard := bug.Guard
	if c.recovers {
		guard = c.session.Guard
	}
	err := guard(func() error { return work(ctx) })
	c.fatal, _ = errors.AsType[*bug.Error](err)
	if err != nil && c.fatal == nil {
		c.out.error(err)
	}
	if _, recovered := errors.AsType[*debugger.RecoveredError](err); recovered {
		c.showStop(c.session.Stop())
	}
	return err == nil
}
