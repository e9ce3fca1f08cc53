//go:build unix

package console

import (
	"context"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/charmbracelet/x/ansi"
	"github.com/peterh/liner"

	"hbdbg/debugger/keyboard"
	"hbdbg/debugger/locale"
)

// newLiner returns a line editor, and what to call when done with it.
//
// liner takes an unknown or split sequence for typing, knows neither pastes nor
// character sets, and discards Ctrl-Z. It reads only os.Stdin, so it is made on
// a pipe, to which decoded keys are relayed in the one spelling that it knows.
func newLiner() (state *liner.State, release func()) {
	shellMode, err := liner.TerminalMode()
	if err != nil || !liner.TerminalSupported() {
		return liner.NewLiner(), func() {} // the terminal itself edits the line
	}
	relayed, relay, err := os.Pipe()
	if err != nil {
		return liner.NewLiner(), func() {}
	}
	terminal := os.Stdin
	os.Stdin = relayed
	state = liner.NewLiner()
	os.Stdin = terminal
	go relayKeys(relay, terminal, shellMode)
	return state, markPastes()
}

// markPastes has the terminal mark pasted text, until stop is called.
func markPastes() (stop func()) {
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, syscall.SIGCONT) // a shell turns the marks off
	ended := make(chan struct{})
	os.Stdout.WriteString(ansi.SetModeBracketedPaste)
	go func() {
		defer close(ended)
		for range resumed {
			os.Stdout.WriteString(ansi.SetModeBracketedPaste)
		}
	}()
	return func() {
		signal.Stop(resumed)
		close(resumed)
		<-ended
		os.Stdout.WriteString(ansi.ResetModeBracketedPaste)
	}
}

func relayKeys(relay io.WriteCloser, terminal io.Reader, shellMode liner.ModeApplier) {
	defer relay.Close()
	decoder := keyboard.NewDecoder(context.Background(), readAll(terminal), locale.Charset(os.Getenv))
	for events := decoder.Next(); len(events) > 0; events = decoder.Next() {
		for _, e := range events {
			if e == (keyboard.Key{Char: ansi.SUB}) {
				suspend(shellMode)
			}
			if _, err := io.WriteString(relay, spellForLiner(e)); err != nil {
				return
			}
		}
	}
}

func readAll(terminal io.Reader) <-chan []byte {
	reads := make(chan []byte)
	go func() {
		defer close(reads)
		for {
			buffer := make([]byte, 4096)
			n, err := terminal.Read(buffer)
			if err != nil {
				return
			}
			reads <- buffer[:n]
		}
	}()
	return reads
}

// linerKeys spells the keys that type nothing, as far as liner has a use for them.
var linerKeys = map[keyboard.Key]string{
	{Name: "up"}:                "\x1b[A",
	{Name: "down"}:              "\x1b[B",
	{Name: "right"}:             "\x1b[C",
	{Name: "left"}:              "\x1b[D",
	{Name: "home"}:              "\x1b[H",
	{Name: "end"}:               "\x1b[F",
	{Name: "delete"}:            "\x1b[3~",
	{Name: "shift+tab"}:         "\x1b[Z",
	{Name: "ctrl+left"}:         "\x1bb",
	{Name: "ctrl+right"}:        "\x1bf",
	{Name: "left", Alt: true}:   "\x1bb",
	{Name: "right", Alt: true}:  "\x1bf",
	{Name: "delete", Alt: true}: "\x1bd",
	{Char: 'b', Alt: true}:      "\x1bb",
	{Char: 'f', Alt: true}:      "\x1bf",
	{Char: 'd', Alt: true}:      "\x1bd",
	{Char: 'y', Alt: true}:      "\x1by",
	{Char: ansi.DEL, Alt: true}: "\x1b\x7f",
	{Char: ansi.BS, Alt: true}:  "\x1b\x7f",
	{Char: ansi.ETX, Alt: true}: "\x03",
	{Char: ansi.ESC}:            "\x1b[2~", // Insert, which ends a search too and cannot join the next key
	{Char: ansi.SUB}:            "\x05",    // Ctrl-E, which draws the line again after Ctrl-Z
}

func spellForLiner(e keyboard.Event) string {
	switch e := e.(type) {
	case keyboard.Paste:
		lines := e.Lines()
		for i, line := range lines {
			lines[i] = hideControls.Replace(line)
		}
		return strings.Join(lines, "\n")
	case keyboard.Key:
		if spelling, ok := linerKeys[e]; ok || e.Alt || e.Name != "" {
			return spelling
		}
		return string(e.Char)
	}
	return ""
}
