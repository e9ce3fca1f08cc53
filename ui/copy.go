package ui

import (
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"github.com/dustin/go-humanize/english"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
)

// copyLimit is the most characters to copy. Terminals take little more, and a
// value whose parts are shared may have a text far larger than memory.
const copyLimit = 1_000_000

// copyAtCursor asks the terminal to put what is under the cursor on the clipboard.
func (m *model) copyAtCursor() {
	what, copied := m.underCursor()
	size := utf8.RuneCountInString(copied)
	switch {
	case copied == "":
		m.warn("There is nothing to copy here.")
	case size > copyLimit:
		m.fail(fmt.Sprintf("not copied: %s has more than %s characters", what, text.Number(copyLimit)))
	default:
		if _, err := io.WriteString(m.terminal, ansi.SetSystemClipboard(copied)); err != nil {
			m.fail("not copied: " + err.Error())
			return
		}
		m.say(fmt.Sprintf("Copied %s, %s %s.", what, text.Number(size), english.PluralWord(size, "character", "")))
	}
}

// underCursor returns a name for what is under the cursor, and its text or "".
func (m *model) underCursor() (what, whole string) {
	switch {
	case m.sheet != nil:
		return "the text", m.sheet.Text()
	case m.focus == &m.source:
		return fmt.Sprint("line ", m.source.Line()), m.session.Source().Line(m.source.Line())
	case m.focus == &m.scope:
		return "the value", wholeText(m.scope.Value())
	case m.focus == &m.moments:
		moment, _ := m.moments.Moment()
		return "the row", moment.Text
	case m.focus == &m.log:
		return "the log", m.log.Text()
	case m.focus == &m.output:
		if line, ok := m.output.Line(); ok {
			return "the line of output", m.session.Output(line)
		}
	case m.focus == &m.breakpoints:
		if d, ok := m.breakpoints.Display(); ok {
			return "the value", wholeText(d.Value)
		}
		if b, ok := m.breakpoints.Breakpoint(); ok && b.Kind == debugger.KindBreak {
			return fmt.Sprint("line ", b.Position.Line), m.session.Source().Line(b.Position.Line)
		}
	}
	return "", ""
}

// wholeText returns all of a value, or else more than copyLimit characters of it.
func wholeText(v debugger.Value) string { return v.Text(2 * copyLimit) }
