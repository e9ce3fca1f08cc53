package pane

import (
	"cmp"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// An Editor is a line being typed, with the lines entered before it.
type Editor struct {
	label    string
	line     editLine
	history  []string
	recalled int    // how far back in history the line is from
	draft    string // what was typed before recalling

	entered func(line string) // nil, or told of each line taken
}

// NewEditor returns an empty editor that draws label before its text.
func NewEditor(label string) *Editor { return &Editor{label: label} }

// Text returns what has been typed.
func (e *Editor) Text() string { return e.line.before + e.line.after }

// SetText replaces the text, leaving the caret at its end.
func (e *Editor) SetText(line string) {
	e.line.before = line
	e.line.after = ""
}

// Insert adds text at the caret.
func (e *Editor) Insert(text string) { e.line.before += text }

// Type applies an editing key.
func (e *Editor) Type(key tea.KeyMsg) { e.line.edit(key) }

// Reset empties the editor.
func (e *Editor) Reset() {
	e.SetText("")
	e.recalled = 0
}

// KeepHistory starts the history with earlier lines, and has add told of new ones.
func (e *Editor) KeepHistory(earlier []string, add func(line string)) {
	e.history = slices.Clone(earlier)
	e.entered = add
}

// Take returns the text, adds it to the history and empties the editor.
func (e *Editor) Take() string {
	line := e.Text()
	if n := len(e.history); line != "" && (n == 0 || e.history[n-1] != line) {
		e.history = append(e.history, line)
	}
	if e.entered != nil {
		e.entered(line)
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

// Row draws the editor in a width.
func (e *Editor) Row(width int) text.Line {
	atCaret := firstCharacter(e.line.after)
	after := strings.TrimPrefix(e.line.after, atCaret)
	row := text.New(theme.Plain, e.line.before).Add(theme.Cursor, cmp.Or(atCaret, " "))
	label := text.New(theme.Accent, e.label)
	width -= label.Width()
	left := row.Width() + 1 - width
	return label.Join(row.Add(theme.Plain, after).Window(left, width))
}
