package ui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger"
)

// live reruns the program at each save. The zero value does nothing.
type live struct {
	saves   *debugger.Saves
	ctx     context.Context // ends with the screen
	stop    context.CancelFunc
	awaited bool       // a command is waiting for the next save
	due     *fileSaved // the latest since the last rerun began, or nil
}

// fileSaved says that the file has a new text.
type fileSaved struct{ text string }

func newLive(saves *debugger.Saves) live {
	ctx, stop := context.WithCancel(context.Background())
	return live{saves: saves, ctx: ctx, stop: stop}
}

func (l *live) isOn() bool { return l.saves != nil }

// await returns the command that waits for the next save, unless one is waiting already.
func (l *live) await() tea.Cmd {
	if !l.isOn() || l.awaited {
		return nil
	}
	l.awaited = true
	saves, ctx := l.saves, l.ctx
	return func() tea.Msg {
		text, err := saves.Wait(ctx)
		if err != nil {
			return nil
		}
		return fileSaved{text}
	}
}

// receiveSave pauses whatever is running, which may be the rerun of the save before.
func (m *model) receiveSave(save fileSaved) {
	m.live.awaited = false
	m.live.due = &save
	if m.job != nil {
		m.afterGrace(m.job.cancel)
	}
}

// rerunIfSaved waits for the session to be free, and for a half-typed command to be
// finished. What is typed at the input prompt outlasts a job.
func (m *model) rerunIfSaved() {
	open := m.prompts.open
	if m.live.due == nil || m.job != nil || open != nil && open != m.prompts.input && open.Text() != "" {
		return
	}
	m.source.Stale = m.live.due.text != m.session.Source().Text
	m.live.due = nil
	m.sheet, m.message = nil, message{} // they may show the last save's error
	if m.source.Stale {
		m.run("rerun")
	}
	m.refresh()
}
