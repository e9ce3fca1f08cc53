package ui

import (
	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/interp/bug"
)

// A guarded model ends the screen in good order if updating or drawing panics.
// There is no going on from that: the next frame would most likely panic too.
type guarded struct {
	tea.Model
	fail   func(error) // must end the screen
	failed bool
}

func (g *guarded) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	g.try(func() { g.Model, cmd = g.Model.Update(msg) })
	return g, cmd
}

func (g *guarded) View() (frame string) {
	g.try(func() { frame = g.Model.View() })
	return frame
}

func (g *guarded) try(work func()) {
	if g.failed {
		return
	}
	err := bug.Guard(func() error {
		work()
		return nil
	})
	if err != nil {
		g.failed = true
		g.fail(err)
	}
}
