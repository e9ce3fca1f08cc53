package ui

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger/command"
	"hbdbg/interp/bug"
)

func TestTheScreenGoesOnAfterAPanicInACommand(t *testing.T) {
	s := show(t, counting).do("break 5").press("c")
	s.start("", func(context.Context) (command.Result, error) { panic("boom") })
	s.send(fileCheck{})
	s.pending = []tea.Cmd{func() tea.Msg { <-s.job.ended; return s.job.outcome }}
	s.settle().sees("internal error: boom", "entry").press("c").sees("breakpoint 1")
}

func TestAPanicInDrawingRestoresTheTerminal(t *testing.T) {
	m := show(t, counting).model
	m.layout.boxes[0].pane = nil
	ctx, fail := context.WithCancelCause(t.Context())
	var out strings.Builder
	program := tea.NewProgram(&guarded{Model: m, fail: fail}, tea.WithAltScreen(),
		tea.WithoutSignalHandler(), tea.WithInput(io.MultiReader()), tea.WithOutput(&out))
	if err := runUntil(ctx, program); err != nil {
		t.Fatal(err)
	}
	const leaveAltScreen = "\x1b[?1049l"
	if _, ok := errors.AsType[*bug.Error](context.Cause(ctx)); !ok || !strings.Contains(out.String(), leaveAltScreen) {
		t.Errorf("got %v after %q", context.Cause(ctx), &out)
	}
}

func TestAnAssignmentAtThePromptPointsToSet(t *testing.T) {
	show(t, endless).press("n").do("n = 3").sees("`set n = 3` does")
}
