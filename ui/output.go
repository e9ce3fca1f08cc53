package ui

import (
	"cmp"
	"os"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger/locale"
	"hbdbg/ui/internal/display"
	"hbdbg/ui/internal/theme"
)

// The size of a terminal that reports none, as a serial line does.
const defaultWidth, defaultHeight = 80, 24

// findLook returns how to draw on the terminal that the environment describes.
func findLook(opts Options) (*theme.Theme, display.Display) {
	charset := locale.Charset(os.Getenv)
	d := display.Display{ASCII: opts.ASCII || charset != nil, Charset: charset}
	t := theme.New(theme.FindProfile(), theme.FindBackground(opts.Theme, os.Getenv("COLORFGBG")))
	t.ASCII = d.ASCII
	return t, d
}

// A displayed model draws through a Display.
type displayed struct {
	tea.Model
	display display.Display
	size    tea.WindowSizeMsg
}

// hideWidth is a filter that keeps the terminal's width from Bubble Tea's
// renderer, which would cut and erase rows by its own measure of them.
func (d *displayed) hideWidth(_ tea.Model, msg tea.Msg) tea.Msg {
	size, ok := msg.(tea.WindowSizeMsg)
	if !ok {
		return msg
	}
	d.size = tea.WindowSizeMsg{Width: cmp.Or(size.Width, defaultWidth), Height: cmp.Or(size.Height, defaultHeight)}
	return tea.WindowSizeMsg{Height: d.size.Height}
}

func (d *displayed) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if _, ok := msg.(tea.WindowSizeMsg); ok {
		msg = d.size
	}
	var cmd tea.Cmd
	d.Model, cmd = d.Model.Update(msg)
	return d, cmd
}

func (d *displayed) View() string { return d.display.Frame(d.Model.View()) }
