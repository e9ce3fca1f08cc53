package ui

import (
	"slices"
	"strings"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger/keyboard"
	"hbdbg/ui/internal/pane"
)

// prompts are the lines that can be typed, each with its own history.
type prompts struct {
	command, search, line, input *pane.Editor

	open    *pane.Editor // the one that has the keys, or nil
	frame   int          // where the command will run
	choices []string     // the completions on offer
	earlier message      // the replies so far to the commands of a paste
}

func newPrompts() prompts {
	return prompts{
		command: pane.NewEditor(":"), search: pane.NewEditor("/"),
		line: pane.NewEditor("Go to line: "), input: pane.NewEditor("> "),
	}
}

func (m *model) openPrompt(e *pane.Editor, start string) {
	e.Reset()
	e.SetText(start)
	m.prompts.open = e
	m.prompts.frame = m.session.Selected()
	m.prompts.choices = nil
	m.prompts.earlier = message{}
}

// openInput opens the prompt in Output, with whatever was left typed in it.
func (m *model) openInput() {
	m.prompts.open, m.prompts.choices = m.prompts.input, nil
	m.zoomed = m.zoomed && m.focus == &m.output
	m.output.Move(pane.Far)
}

func (m *model) onPromptKey(e event) {
	k := e.key
	editor := m.prompts.open
	choices := m.prompts.choices
	isInput, empty := editor == m.prompts.input, editor.Text() == ""
	m.prompts.choices = nil
	switch keys := &m.keys; {
	case k.Paste:
		m.paste(keyboard.Paste(k.Runes))
	case keys.submit.matches(k):
		m.submit()
	case keys.leave.matches(k), !isInput && empty && k.Type == tea.KeyBackspace:
		m.prompts.open = nil
	case keys.complete.matches(k) && editor == m.prompts.command:
		m.complete(choices)
	case keys.older.matches(k):
		editor.Recall(1)
	case keys.newer.matches(k):
		editor.Recall(-1)
	case !isInput:
		editor.Type(k)
	case empty && keys.endInput.matches(k):
		m.answer()
	case empty && e.repeat && keys.isMove(k): // still the key that ran into the prompt
	case !empty && k.Type == tea.KeyTab:
		editor.Insert("\t")
	case keys.nextPane.matches(k):
		m.prompts.open = nil
		m.cycleFocus(1)
	default:
		editor.Type(k)
	}
}

func (m *model) submit() {
	editor := m.prompts.open
	line := editor.Take()
	m.message = message{}
	if editor == m.prompts.input {
		m.answer(line) // the prompt stays drawn, since it often opens again at once
		return
	}
	m.prompts.open = nil
	trimmed := strings.TrimSpace(line)
	switch isNumber := trimmed != "" && strings.Trim(trimmed, "0123456789") == ""; {
	case editor == m.prompts.search:
		m.search(line, false)
	case editor == m.prompts.line || isNumber:
		m.goToLine(trimmed)
	default:
		m.runIn(m.prompts.frame, line)
	}
}

// complete finishes what all completions share. If they were on offer already, it takes the next.
func (m *model) complete(offered []string) {
	editor := m.prompts.command
	if len(offered) > 0 {
		m.prompts.choices = offered
		editor.SetText(offered[(slices.Index(offered, editor.Text())+1)%len(offered)])
		return
	}
	switch lines := m.runner.Complete(editor.Text()); {
	case len(lines) > 1:
		m.prompts.choices = lines
		editor.SetText(sharedPrefix(lines))
	case len(lines) == 1 && !strings.Contains(lines[0], " "):
		editor.SetText(lines[0] + " ")
	case len(lines) == 1:
		editor.SetText(lines[0])
	}
}

func sharedPrefix(lines []string) string {
	first, last := slices.Min(lines), slices.Max(lines)
	for i, r := range first {
		if !strings.HasPrefix(last[i:], string(r)) {
			return first[:i]
		}
	}
	return first
}

// lastWord returns the part of a completion to offer.
func lastWord(line string) string {
	head := strings.TrimRightFunc(line, func(r rune) bool {
		return strings.ContainsRune("_-?", r) || unicode.In(r, unicode.Letter, unicode.Digit)
	})
	return line[len(head):]
}
