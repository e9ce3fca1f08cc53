//go:build !unix

package ui

import tea "github.com/charmbracelet/bubbletea"

// runProgram leaves input to Bubble Tea, as a Windows console gives whole events.
func runProgram(model *guarded, options []tea.ProgramOption) error {
	_, err := tea.NewProgram(model, options...).Run()
	return err
}
