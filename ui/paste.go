package ui

import (
	"slices"
	"strings"

	"hbdbg/debugger/keyboard"
)

// paste enters every whole line of a paste at the open prompt, and leaves the rest typed.
func (m *model) paste(pasted keyboard.Paste) {
	editor, lines := m.prompts.open, pasted.Lines()
	whole, rest := lines[:len(lines)-1], lines[len(lines)-1]
	switch {
	case len(whole) == 0:
		editor.Insert(rest)
	case editor == m.prompts.input:
		editor.Insert(whole[0])
		whole[0] = editor.Take()
		m.answer(whole...)
		editor.Insert(rest)
	case editor == m.prompts.command:
		m.queueCommands(whole[1:], rest)
		editor.Insert(whole[0])
		m.submitPasted()
	default:
		editor.Insert(strings.TrimSpace(strings.Join(lines, " ")))
	}
}

// A pastedLine is a line of a paste at the command prompt that waits for the lines before it.
type pastedLine struct {
	text  string
	ended bool
}

func (m *model) queueCommands(whole []string, rest string) {
	var events []event
	for _, line := range whole {
		if strings.TrimSpace(line) != "" {
			events = append(events, event{pasted: &pastedLine{text: line, ended: true}})
		}
	}
	if rest != "" {
		events = append(events, event{pasted: &pastedLine{text: rest}})
	}
	m.typeAhead.events = slices.Insert(m.typeAhead.events, 0, events...)
}

func (m *model) onPastedLine(line pastedLine) {
	m.sheet = nil
	m.openPrompt(m.prompts.command, line.text)
	m.prompts.earlier = m.message
	if line.ended {
		m.submitPasted()
	}
}

// submitPasted runs the command, unless it is blank and so would repeat the last step.
func (m *model) submitPasted() {
	if strings.TrimSpace(m.prompts.command.Text()) == "" {
		m.prompts.open, m.message = nil, message{}
		return
	}
	m.submit()
}

// midPaste reports whether more commands of a paste are to come.
func (m *model) midPaste() bool {
	return len(m.typeAhead.events) > 0 && m.typeAhead.events[0].pasted != nil
}
