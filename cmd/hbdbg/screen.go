package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"hbdbg/debugger"
	"hbdbg/ui"
)

var errNoScreen = errors.New("the full-screen debugger needs a terminal")

func debugFile(ctx context.Context, path string, flags screenFlags) error {
	s, notices, err := flags.start(ctx, fileOpener(ctx, path))
	if err != nil {
		return err
	}
	if !hasScreen() {
		return fmt.Errorf("%w; use `hbdbg run %s` or `hbdbg console %[2]s`", errNoScreen, path)
	}
	return showScreen(ctx, s, notices, flags)
}

func hasScreen() bool { return isTerminal(os.Stdout) && os.Getenv("TERM") != "dumb" }

func showScreen(ctx context.Context, s *debugger.Session, notices []string, flags screenFlags) error {
	saves, err := flags.saves(s)
	if err != nil {
		return err
	}
	if !isTerminal(os.Stdin) {
		s.PipeInput(os.Stdin)
	}
	kept, keptNotices := restore(ctx, s)
	opts := ui.Options{
		Notices: append(notices, keptNotices...), Changed: kept.save, History: kept.history,
		Theme: flags.theme, ASCII: flags.ascii, NoMouse: flags.noMouse, Saves: saves,
	}
	return holdTerminal(ctx, append(endingSignals(), os.Interrupt), func(ctx context.Context) error {
		defer kept.history.Save() // a line that ends the session, or is no command, has not been saved
		return ui.Run(ctx, s, opts)
	})
}

// saves returns nil without --live.
func (f screenFlags) saves(s *debugger.Session) (*debugger.Saves, error) {
	if !f.live {
		return nil, nil
	}
	saves, err := s.Saves()
	if err != nil {
		return nil, fmt.Errorf("--live: %w", err)
	}
	return saves, nil
}
