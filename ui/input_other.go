//go:build !unix

package ui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"
)

// runProgram leaves input to Bubble Tea, as a Windows console gives whole events.
func runProgram(ctx context.Context, model *guarded, options []tea.ProgramOption) error {
	return runUntil(ctx, tea.NewProgram(model, options...))
}
