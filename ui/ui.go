// Package ui is the full-screen debugger.
//
// A root model routes keys to the panes in internal/pane. Whatever may take
// time runs as a job on its own goroutine, which owns the session until it
// ends. Meanwhile the model draws what it last loaded, and keys queue.
package ui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/interp/bug"
)

// Options adjust Run.
type Options struct {
	// Notices are shown at the start.
	Notices []string
	// Theme is "light" or "dark" for the terminal's background. With ""
	// COLORFGBG decides, and without that the colours suit both.
	Theme string
	// ASCII draws with ASCII alone. A locale whose character set is not UTF-8
	// does so too, but for the program's text that the set has.
	ASCII bool
	// NoMouse leaves the mouse to the terminal, for selecting text.
	NoMouse bool
	// Changed, if not nil, is called after each command, and may use the
	// session. A notice that it returns is shown.
	Changed func() (notice string)
	// History, if not nil, carries the lines of the command prompt between sessions.
	History command.History
	// Saves, if not nil, has the program rerun at each of them.
	Saves *debugger.Saves
}

// framesPerSecond is the most that Bubble Tea allows. Its default would keep
// a finished frame waiting for up to 16 ms.
const framesPerSecond = 120

// Run debugs s on the terminal until the user quits. It takes keys from the
// terminal even when standard input is a pipe. If ctx ends it returns the
// cause, so a caller should cancel ctx on SIGTERM and SIGHUP. It restores the
// terminal even after a panic, which it returns as a *bug.Error, and has finished
// with s when it returns.
func Run(ctx context.Context, s *debugger.Session, opts Options) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt) // Ctrl-C is a key here; this is kill -INT
	defer stop()
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)

	colours, terminal := findLook(opts)
	m := newModel(s, opts, colours)
	defer m.close()
	drawn := &displayed{Model: m, display: terminal}

	options := []tea.ProgramOption{
		tea.WithFilter(drawn.hideWidth),
		tea.WithoutSignalHandler(),
		tea.WithAltScreen(), tea.WithFPS(framesPerSecond),
	}
	if !opts.NoMouse {
		options = append(options, tea.WithMouseCellMotion())
	}
	err := runProgram(ctx, &guarded{Model: drawn, fail: fail}, options)
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case errors.Is(err, tea.ErrProgramPanic): // in a tea.Cmd; Bubble Tea has printed the stack
		return &bug.Error{Cause: err.Error()}
	case err != nil:
		return fmt.Errorf("screen: %w", err)
	}
	return m.crash
}

// runUntil runs a program, and has it quit if ctx ends. Given the context,
// Bubble Tea would kill the program, which closes its reader during a read.
func runUntil(ctx context.Context, program *tea.Program) error {
	stop := context.AfterFunc(ctx, program.Quit)
	defer stop()
	_, err := program.Run()
	return err
}
