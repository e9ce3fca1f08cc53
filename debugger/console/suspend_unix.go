//go:build unix

package console

import (
	"bytes"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/peterh/liner"
)

const (
	suspendKey = "\x1a"
	redrawKey  = "\x05" // Ctrl-E, which also moves to the end of the line
)

// newLiner returns a line editor that Ctrl-Z suspends. liner discards that key
// and reads only os.Stdin, so it is made on a pipe that relays the other keys.
func newLiner() *liner.State {
	shellMode, err := liner.TerminalMode()
	if err != nil || !liner.TerminalSupported() {
		return liner.NewLiner() // the terminal itself handles Ctrl-Z
	}
	relayed, relay, err := os.Pipe()
	if err != nil {
		return liner.NewLiner()
	}
	keyboard := os.Stdin
	os.Stdin = relayed
	state := liner.NewLiner()
	os.Stdin = keyboard
	go relayKeys(relay, keyboard, shellMode)
	return state
}

func relayKeys(relay, keyboard *os.File, shellMode liner.ModeApplier) {
	defer relay.Close()
	for buffer := make([]byte, 4096); ; {
		n, err := keyboard.Read(buffer)
		if err != nil {
			return
		}
		if bytes.Contains(buffer[:n], []byte(suspendKey)) {
			suspend(shellMode)
		}
		if _, err := relay.Write(bytes.ReplaceAll(buffer[:n], []byte(suspendKey), []byte(redrawKey))); err != nil {
			return
		}
	}
}

// suspend hands the terminal to the shell, and returns when it is handed back.
func suspend(shellMode liner.ModeApplier) {
	promptMode, err := liner.TerminalMode()
	if err != nil || shellMode.ApplyMode() != nil {
		return
	}
	defer promptMode.ApplyMode()
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, syscall.SIGCONT)
	defer signal.Stop(resumed)
	syscall.Kill(0, syscall.SIGTSTP)
	select {
	case <-resumed:
	case <-time.After(time.Second): // with no shell to resume us, the signal is dropped
	}
}
