package ui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
)

// A pipeWait is a stop for a line that piped input has still to bring. The zero
// value stands for any other stop.
type pipeWait struct {
	ready   <-chan struct{}
	awaited bool // a command is waiting on ready
}

// pipeReady wakes the screen when a pipeWait is over.
type pipeReady struct{}

// askForInput waits for the pipe if it can bring more, and else asks the user.
func (m *model) askForInput() {
	m.pipe.ready, _ = m.session.PipeReady() // a failure is among the stop's notes
	if m.pipe.ready == nil {
		m.openInput()
	}
}

// followPipe goes on with the move once its line has come, unless that would
// take a prompt or a sheet from the user. Until then it returns, once, the
// command that waits for the line.
func (m *model) followPipe() tea.Cmd {
	ready := m.pipe.ready
	select {
	case <-ready:
		if m.job == nil && m.stop.Reason == debugger.ReasonInput && m.prompts.open == nil && m.sheet == nil {
			m.resume()
		}
		return nil
	default:
	}
	if ready == nil || m.pipe.awaited {
		return nil
	}
	m.pipe.awaited = true
	return func() tea.Msg {
		<-ready
		return pipeReady{}
	}
}

func (m *model) resume() {
	s := m.session
	m.pipe = pipeWait{}
	m.start("input", func(ctx context.Context) (command.Result, error) {
		stop, err := s.Resume(ctx)
		return command.Result{Stop: &stop}, err
	})
}
