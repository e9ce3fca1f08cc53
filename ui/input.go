package ui

import (
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger/keyboard"
)

// keyTypes finds Bubble Tea's key for a name.
var keyTypes = func() map[string]tea.KeyType {
	types := map[string]tea.KeyType{}
	for kind := tea.KeyF20; kind < tea.KeyRunes; kind++ {
		types[kind.String()] = kind
	}
	return types
}()

// teaMessages turns events that were read at once into what Bubble Tea would
// send for them, in which a run of characters is one message.
func teaMessages(events []keyboard.Event) []tea.Msg {
	var msgs []tea.Msg
	var run []rune
	endRun := func() {
		if len(run) > 0 {
			msgs = append(msgs, tea.KeyMsg{Type: tea.KeyRunes, Runes: run})
			run = nil
		}
	}
	for _, e := range events {
		msg := teaMessage(e)
		if k, ok := msg.(tea.KeyMsg); ok && k.Type == tea.KeyRunes && !k.Alt && !k.Paste {
			run = append(run, k.Runes...)
		} else if msg != nil {
			endRun()
			msgs = append(msgs, msg)
		}
	}
	endRun()
	return msgs
}

// teaMessage returns nil for an event that Bubble Tea has no message for.
func teaMessage(e keyboard.Event) tea.Msg {
	switch e := e.(type) {
	case keyboard.Paste:
		return pasteKey(string(e))
	case keyboard.Mouse:
		return tea.MouseMsg{X: e.X, Y: e.Y, Shift: e.Shift, Button: tea.MouseButton(e.Button), Action: tea.MouseActionPress}
	case keyboard.Key:
		return teaKey(e)
	}
	return nil
}

func teaKey(k keyboard.Key) tea.Msg {
	switch kind, known := keyTypes[k.Name]; {
	case k.Name != "" && known:
		return tea.KeyMsg{Type: kind, Alt: k.Alt}
	case k.Name != "":
		return nil
	case k.Char == ' ':
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}, Alt: k.Alt}
	case k.Char < ' ', k.Char == unicode.MaxASCII: // the type of a control key is its code
		return tea.KeyMsg{Type: tea.KeyType(k.Char), Alt: k.Alt}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{k.Char}, Alt: k.Alt}
}

func pasteKey(text string) tea.KeyMsg {
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true}
}
