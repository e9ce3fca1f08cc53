package ui

import (
	"io"

	tea "github.com/charmbracelet/bubbletea"
)

// continued tells the model that the process was stopped, and now goes on.
type continued struct{}

func (m *model) suspend() tea.Cmd {
	if canSuspend() {
		m.suspended = true
		return tea.Suspend
	}
	m.warn("Cannot suspend: there is no shell to return to.")
	return nil
}

// afterStop sets the terminal up again if a signal from outside stopped the process,
// as the shell has had it since. After suspend, Bubble Tea does that.
func (m *model) afterStop() tea.Cmd {
	if m.suspended {
		m.suspended = false
		return nil
	}
	return tea.Exec(noCommand{}, func(error) tea.Msg { return tea.ResumeMsg{} })
}

// noCommand makes Bubble Tea give up the terminal and take it back at once.
type noCommand struct{}

func (noCommand) Run() error          { return nil }
func (noCommand) SetStdin(io.Reader)  {}
func (noCommand) SetStdout(io.Writer) {}
func (noCommand) SetStderr(io.Writer) {}
