package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"hbdbg/debugger"
	"hbdbg/debugger/remember"
	"hbdbg/ui"
)

var errNoScreen = errors.New("the full-screen debugger needs a terminal")

func debugFile(ctx context.Context, path string, flags screenFlags) error {
	s, notices, err := flags.start(ctx, fileOpener(path))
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
	if !isTerminal(os.Stdin) {
		s.PipeInput(os.Stdin)
	}
	keeper, remembered := remember.Restore(ctx, s)
	opts := ui.Options{Notices: append(notices, remembered...), Theme: flags.theme, ASCII: flags.ascii, NoMouse: flags.noMouse, Changed: keeper.Save}
	return holdTerminal(ctx, append(endingSignals(), os.Interrupt), func(ctx context.Context) error { return ui.Run(ctx, s, opts) })
}
