// Package console is the debugger a line at a time: at a prompt on a terminal,
// or from a script.
package console

import (
	"context"
	"os"
	"os/signal"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
)

// A console is what the prompt and a script have in common.
type console struct {
	session *debugger.Session
	runner  *command.Runner
	out     *printer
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
	err := work(ctx)
	if err != nil {
		c.out.error(err)
	}
	return err == nil
}
