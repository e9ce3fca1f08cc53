package ui

import (
	"io"

	tea "github.com/charmbracelet/bubbletea"
)

// repaint draws the whole screen anew. Whatever else wrote to the terminal may
// also have left a style, another character set or a scrolling region in force.
func (m *model) repaint() tea.Cmd {
	const (
		plainStyle   = "\x1b[m"
		asciiSet     = "\x1b(B\x0f"
		scrollWholly = "\x1b[r"
	)
	io.WriteString(m.terminal, plainStyle+asciiSet+scrollWholly) // a terminal that fails is noticed on reading
	return tea.Batch(tea.ClearScreen, tea.HideCursor)
}
