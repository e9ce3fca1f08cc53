package pane

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// An Editor is a line being typed, with the lines entered before it.
type Editor struct {
	label    string
	input    textinput.Model
	history  []string
	recalled int    // how far back in history the line is from
	draft    string // what was typed before recalling
}

// NewEditor returns an empty editor that draws label before its text.
func NewEditor(label string) *Editor {
	input := textinput.New()
	input.KeyMap.Paste.SetEnabled(false) // it runs a clipboard program; the terminal's own paste works
	input.Cursor.SetMode(cursor.CursorStatic)
	input.Focus()
	return &Editor{label: label, input: input}
}

// Text returns what has been typed.
func (e *Editor) Text() string { return e.input.Value() }

// SetText replaces the text, leaving the caret at its end.
func (e *Editor) SetText(line string) {
	e.input.SetValue(line)
	e.input.CursorEnd()
}

// Type applies an editing key.
func (e *Editor) Type(key tea.KeyMsg) { e.input, _ = e.input.Update(key) }

// Reset empties the editor.
func (e *Editor) Reset() {
	e.SetText("")
	e.recalled = 0
}

// Take returns the text, adds it to the history and empties the editor.
func (e *Editor) Take() string {
	line := e.Text()
	if n := len(e.history); line != "" && (n == 0 || e.history[n-1] != line) {
		e.history = append(e.history, line)
	}
	e.Reset()
	return line
}

// Recall goes back through the history by some lines, or forward if negative.
func (e *Editor) Recall(lines int) {
	if e.recalled == 0 {
		e.draft = e.Text()
	}
	e.recalled = clamp(e.recalled+lines, 0, len(e.history))
	if e.recalled == 0 {
		e.SetText(e.draft)
	} else {
		e.SetText(e.history[len(e.history)-e.recalled])
	}
}

// Row draws the editor in a width. The view of textinput is not used, as it
// counts wide characters as one cell when scrolling.
func (e *Editor) Row(width int) text.Line {
	typed, at := []rune(e.Text()+" "), e.input.Position()
	row := text.New(theme.Plain, string(typed[:at])).Add(theme.Cursor, string(typed[at]))
	label := text.New(theme.Accent, e.label)
	width -= label.Width()
	left := row.Width() + 1 - width
	return label.Join(row.Add(theme.Plain, string(typed[at+1:])).Window(left, width))
}
