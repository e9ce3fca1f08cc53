//go:build unix

package ui

import (
	"context"
	"os"
	"os/signal"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/sys/unix"
)

// canSuspend reports whether a shell is there to resume us. Without one the
// system drops the stop signal, and Bubble Tea would wait for ever.
func canSuspend() bool {
	session, sessionErr := unix.Getsid(0)
	group, groupErr := unix.Getpgid(0)
	return sessionErr == nil && groupErr == nil && session != group
}

// reportContinues sends the program a message at each SIGCONT, until ctx ends.
func reportContinues(ctx context.Context, program *tea.Program) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, unix.SIGCONT)
	go func() {
		defer signal.Stop(signals)
		for {
			select {
			case <-signals:
				program.Send(continued{})
			case <-ctx.Done():
				return
			}
		}
	}()
}
