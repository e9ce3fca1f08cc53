package console

import (
	"bytes"
	"errors"
	"os"
	"runtime"
	"strings"
	"unicode"

	"github.com/peterh/liner"
)

const (
	commandPrompt = "(hbdbg) "
	inputPrompt   = "input> "
)

// errAborted reports Ctrl-C at a prompt.
var errAborted = errors.New("prompt aborted")

// An editor reads lines from the process's terminal, with editing keys.
type editor struct {
	state   *liner.State
	mode    liner.ModeApplier // that editing needs, or nil
	release func()
}

func newEditor() *editor {
	state, release := newLiner()
	state.SetCtrlCAborts(true)
	state.SetTabCompletionStyle(liner.TabPrints)
	e := &editor{state: state, release: release}
	if mode, err := liner.TerminalMode(); err == nil {
		e.mode = mode
	}
	return e
}

// close leaves the terminal as it was found.
func (e *editor) close() {
	e.release()
	e.state.Close()
}

// takesEscapes reports whether the terminal obeys escape sequences. On Windows
// only those that set TERM are known to.
func takesEscapes() bool {
	return liner.TerminalSupported() && (runtime.GOOS != "windows" || os.Getenv("TERM") != "")
}

// command reads a line with history and completion.
func (e *editor) command(complete func(line string) []string) (string, error) {
	e.state.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		runes := []rune(line)
		head, words := lastWords(string(runes[:cursor]), complete)
		return head, words, string(runes[cursor:])
	})
	line, err := e.prompt(commandPrompt)
	if err == nil && strings.TrimSpace(line) != "" {
		e.addToHistory(line)
	}
	return line, err
}

func (e *editor) addToHistory(lines ...string) {
	for _, line := range lines {
		e.state.AppendHistory(hideControls.Replace(line))
	}
}

// lastWords completes line, and splits off the words that all its completions
// start with, so that a list of choices shows only what differs.
func lastWords(line string, complete func(string) []string) (head string, words []string) {
	head = strings.TrimRightFunc(line, func(c rune) bool { return !unicode.IsSpace(c) })
	for _, whole := range complete(line) {
		words = append(words, strings.TrimPrefix(whole, head))
	}
	return head, words
}

// input reads a line for the program, to which commands and their history mean
// nothing.
func (e *editor) input() (string, error) {
	var commands bytes.Buffer
	e.state.WriteHistory(&commands)
	defer e.state.ReadHistory(&commands)
	e.state.ClearHistory()
	e.state.SetWordCompleter(insertTab)
	return e.prompt(inputPrompt)
}

// insertTab is a completer that makes Tab type a tab.
func insertTab(line string, cursor int) (head string, words []string, tail string) {
	runes := []rune(line)
	return string(runes[:cursor]), []string{hideControls.Replace("\t")}, string(runes[cursor:])
}

func (e *editor) prompt(text string) (string, error) {
	if e.mode != nil {
		e.mode.ApplyMode() // a shell changes it if a running program is suspended
	}
	line, err := e.state.Prompt(text)
	if errors.Is(err, liner.ErrPromptAborted) {
		return "", errAborted
	}
	return restoreControls.Replace(line), err
}
