package pane

import (
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// A Transcript is what a program has printed and read.
type Transcript interface {
	OutputLines() (first, end int)
	Output(line int) string
	Echoed(line int) bool
}

// An Excerpt is a copy of some lines of a Transcript.
type Excerpt struct {
	first, end int // of the whole
	lines      []outputLine
}

type outputLine struct {
	number int
	raw    string
	echoed bool
}

// Tail copies the last count lines.
func Tail(t Transcript, count int) Excerpt {
	_, end := t.OutputLines()
	return excerpt(t, end-count, end)
}

func excerpt(t Transcript, from, to int) Excerpt {
	var e Excerpt
	e.first, e.end = t.OutputLines()
	for n := max(from, e.first); n < min(to, e.end); n++ {
		e.lines = append(e.lines, outputLine{n, t.Output(n), t.Echoed(n)})
	}
	return e
}

// Output shows what the program printed, wrapped, and the input prompt.
type Output struct {
	room
	Prompt text.Line // the last row, if not empty

	Excerpt
	scrolled    bool // else it follows the end
	top, cursor int
	reveal      bool // bring the cursor into view
}

type outputRow struct {
	outputLine
	text string
}

// Follow shows a tail, and keeps to the end from now on.
func (o *Output) Follow(tail Excerpt) {
	o.Excerpt = tail
	o.scrolled = false
	o.reveal = false
	o.cursor = max(0, tail.end-1)
}

// Load settles the view and reads its lines. New output brings the end into view.
func (o *Output) Load(t Transcript) {
	first, end := t.OutputLines()
	if end != o.end {
		o.Follow(Excerpt{first: first, end: end})
	}
	o.cursor = clamp(o.cursor, first, end-1)
	if o.reveal {
		o.top, o.reveal = clamp(o.top, o.topFor(t, o.cursor), o.cursor), false
	}
	last := o.topFor(t, end-1)
	o.top = max(o.top, first)
	o.scrolled = o.scrolled && o.top < last
	if o.scrolled {
		o.Excerpt = excerpt(t, o.top, o.top+o.height)
	} else {
		o.top, o.Excerpt = last, Tail(t, o.height)
	}
}

// topFor returns the first whole line of a view that ends with a line.
func (o *Output) topFor(t Transcript, line int) int {
	first, _ := t.OutputLines()
	for rows := 0; line >= first; line-- {
		rows += len(o.wrap(t.Output(line)))
		if rows > o.lineRows() {
			break
		}
	}
	return line + 1
}

// lineRows returns the rows that the prompt leaves.
func (o *Output) lineRows() int { return max(1, o.height-min(1, len(o.Prompt))) }

func (o *Output) wrap(raw string) []string { return text.Wrap(raw, o.textWidth(), o.lineRows()) }

// Move moves the cursor by some lines and keeps it in view.
func (o *Output) Move(rows int) {
	o.cursor = clamp(o.cursor+rows, o.first, o.end-1)
	o.scrolled = true
	o.reveal = true
}

// Scroll moves the view by some lines.
func (o *Output) Scroll(rows int) { o.top, o.scrolled = clamp(o.top+rows, o.first, o.end), true }

// Point puts the cursor on a row of the view, and reports whether there is one.
func (o *Output) Point(y int) bool {
	rows := o.view()
	if y < 0 || y >= len(rows) {
		return false
	}
	o.cursor = rows[y].number
	return true
}

// Line returns the line of output under the cursor.
func (o *Output) Line() (int, bool) { return o.cursor, o.cursor < o.end }

// PromptWidth returns the room for the prompt.
func (o *Output) PromptWidth() int { return o.textWidth() }

func (o *Output) view() []outputRow {
	var rows []outputRow
	for _, line := range o.lines {
		for _, row := range o.wrap(line.raw) {
			rows = append(rows, outputRow{line, row})
		}
	}
	if o.scrolled {
		return rows[:min(len(rows), o.lineRows())]
	}
	return rows[max(0, len(rows)-o.lineRows()):]
}

// Title returns the name and a remark for the top border.
func (o *Output) Title() (string, text.Line) {
	rows := o.view()
	if len(rows) == 0 {
		return "Output", nil
	}
	if o.first > 0 && rows[0].number == o.first {
		return "Output", text.New(theme.Muted, text.Number(o.first)+" lines dropped")
	}
	return "Output", overflow(rows[0].number, o.end-1-rows[len(rows)-1].number)
}

// Rows returns the rows in view.
func (o *Output) Rows(focused bool) []text.Line {
	var rows []text.Line
	for _, row := range o.view() {
		role := theme.Plain
		if row.echoed {
			role = theme.Accent
		}
		rows = append(rows, margin(focused && len(o.Prompt) == 0 && row.number == o.cursor).Add(role, row.text))
	}
	if len(o.Prompt) > 0 {
		return append(rows, margin(false).Join(o.Prompt))
	}
	if len(rows) == 0 {
		return placeholder("Nothing printed yet.")
	}
	return rows
}
