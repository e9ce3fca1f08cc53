package remember

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"hbdbg/debugger/command"
)

const (
	historyVersion  = 1
	historyCommands = 1000 // the most that are kept
	commandBytes    = 4096 // a longer command is not kept
)

// A historyFile is the JSON file of commands, which all programs share.
type historyFile struct {
	Version  int      `json:"version"`
	Commands []string `json:"commands"` // oldest first
}

func (historyFile) newestVersion() int { return historyVersion }
func (historyFile) check() error       { return nil }

// A History saves the commands that are typed at a prompt.
type History struct {
	path    string // "" if nothing is to be saved
	earlier []string
	unsaved []string
	failing bool // the last save failed, and said so
}

// OpenHistory returns the History, and notices for the user.
func OpenHistory() (h *History, notices []string) {
	path, err := statePath("history.json")
	if err != nil {
		return &History{}, []string{fmt.Sprintf("commands will not be remembered: %v", err)}
	}
	file, err := load[historyFile](path)
	switch {
	case errors.Is(err, errCorrupt):
		notices = []string{fmt.Sprintf("ignoring the remembered commands in %s: %v", path, err)}
	case err != nil:
		return &History{}, []string{fmt.Sprintf("commands will not be remembered, and %s is left alone: %v", path, cause(err))}
	}
	return &History{path: path, earlier: newest(file.Commands)}, notices
}

// Earlier returns the commands of earlier sessions, oldest first.
func (h *History) Earlier() []string { return h.earlier }

// Add notes a command for the next Save. One that gives the program input is
// left out, as that may be a secret.
func (h *History) Add(line string) {
	if h.path == "" || strings.TrimSpace(line) == "" || len(line) > commandBytes || command.GivesInput(line) {
		return
	}
	h.unsaved = append(h.unsaved, line)
}

// Save appends the commands added since the last one to those on file. It
// returns a notice the first time that fails, and otherwise "".
func (h *History) Save() (notice string) {
	if len(h.unsaved) == 0 {
		return ""
	}
	err := locked(func() error {
		file, err := loadToReplace[historyFile](h.path)
		if err != nil {
			return err
		}
		return store(h.path, historyFile{historyVersion, newest(append(file.Commands, h.unsaved...))})
	})
	if err == nil {
		h.unsaved = nil
	} else if !h.failing {
		notice = fmt.Sprintf("cannot remember commands in %s: %v", h.path, cause(err))
	}
	h.failing = err != nil
	return notice
}

// newest returns the commands that are kept. One that was repeated counts once.
func newest(commands []string) []string {
	commands = slices.Compact(commands)
	return commands[max(0, len(commands)-historyCommands):]
}
