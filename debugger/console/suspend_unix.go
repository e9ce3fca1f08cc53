//go:build unix

package console

import (
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/peterh/liner"
)

// suspend hands the terminal to the shell, and returns when it is handed back.
func suspend(shellMode liner.ModeApplier) {
	promptMode, err := liner.TerminalMode()
	if err != nil || shellMode.ApplyMode() != nil {
		return
	}
	defer promptMode.ApplyMode()
	os.Stdout.WriteString(ansi.ResetModeBracketedPaste)
	defer os.Stdout.WriteString(ansi.SetModeBracketedPaste)
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, syscall.SIGCONT)
	defer signal.Stop(resumed)
	syscall.Kill(0, syscall.SIGTSTP)
	select {
	case <-resumed:
	case <-time.After(time.Second): // with no shell to resume us, the signal is dropped
	}
}
