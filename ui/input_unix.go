//go:build unix

package ui

import (
	"bytes"
	"context"
	"fmt"
	"os"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/term"

	"hbdbg/debugger/keyboard"
	"hbdbg/debugger/locale"
	"hbdbg/interp/bug"
)

// A divertedTerminal keeps what is typed from Bubble Tea, which would take a
// sequence cut between two reads for typing. As it is still a file, Bubble Tea
// sets its mode, and reads it only while the screen is not suspended.
type divertedTerminal struct {
	*os.File
	reads chan<- []byte
	done  <-chan struct{}
}

// Read passes on what it reads, and returns none of it.
func (t divertedTerminal) Read(buffer []byte) (int, error) {
	n, err := t.File.Read(buffer)
	select {
	case t.reads <- bytes.Clone(buffer[:n]):
	case <-t.done:
	}
	return 0, err
}

// runProgram runs a model with input that package keyboard has decoded.
func runProgram(ctx context.Context, model *guarded, options []tea.ProgramOption) error {
	terminal := os.Stdin
	if !term.IsTerminal(int(terminal.Fd())) {
		var err error
		if terminal, err = os.Open("/dev/tty"); err != nil {
			return fmt.Errorf("cannot read keys: %w", err)
		}
		defer terminal.Close()
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	reads := make(chan []byte, 64)
	program := tea.NewProgram(model, append(options, tea.WithInput(divertedTerminal{terminal, reads, ctx.Done()}))...)
	go func() {
		decoder := keyboard.NewDecoder(ctx, reads, locale.Charset(os.Getenv))
		if err := bug.Guard(func() error { return sendEvents(program, decoder) }); err != nil {
			model.fail(err)
		}
	}()
	reportContinues(ctx, program)
	return runUntil(ctx, program)
}

func sendEvents(program *tea.Program, decoder *keyboard.Decoder) error {
	for events := decoder.Next(); len(events) > 0; events = decoder.Next() {
		for _, msg := range teaMessages(events) {
			program.Send(msg)
		}
	}
	return nil
}
