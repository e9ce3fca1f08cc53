package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"hbdbg/debugger"
	"hbdbg/ui/internal/pane"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// A message is shown below the panes.
type message struct {
	role  theme.Role
	lines []string
}

// then joins two messages. If either is an error, so is the whole.
func (first message) then(second message) message {
	if first.role == theme.Error {
		second.role = theme.Error
	}
	return message{second.role, slices.Concat(first.lines, second.lines)}
}

func (m *model) say(line string)  { m.message = message{theme.Plain, []string{line}} }
func (m *model) warn(line string) { m.message = message{theme.Warning, []string{line}} }
func (m *model) fail(line string) { m.message = message{theme.Error, []string{line}} }

// showReply shows the reply to a command: below the panes if it is short, else in a sheet.
func (m *model) showReply(title string, o outcome) {
	switch r := o.result; {
	case o.recovered:
		m.message = message{theme.Error, append([]string{o.err.Error()}, m.stop.Notes...)}
	case o.err != nil:
		m.message = message{theme.Error, strings.Split(o.err.Error(), "\n")}
	case r.Quit:
		m.quitting = true
	case r.Help:
		m.sheet = pane.NewSheet("Help", m.helpRows)
	case r.Answer != nil:
		m.showAnswer(o)
		m.focus = &m.moments
		m.message = message{theme.Plain, r.Lines}
	case r.Show > 0:
		m.showLine(r.Show)
	case r.Stop != nil && len(r.Lines) > 0:
		m.message = message{theme.Warning, slices.Concat(r.Lines, r.Stop.Notes)}
	default:
		m.message = message{theme.Plain, r.Lines}
	}
	m.message = m.prompts.earlier.then(m.message)
	m.prompts.earlier = message{}
	if m.sheet == nil && o.result.Stop == nil && !m.midPaste() && len(m.wrap(m.message)) > m.messageLimit() {
		m.sheet, m.message = pane.NewReply(cmp.Or(title, "Reply"), m.message.role, m.message.lines), message{}
	}
	if o.notice != "" {
		m.message = message{theme.Warning, append(m.message.lines, o.notice)}
	}
}

func (m *model) showMessage() {
	shown := m.shownMessage()
	m.sheet = pane.NewReply("Message", shown.role, shown.lines)
}

func (m *model) messageIsCut() bool { return len(m.wrap(m.shownMessage())) > m.messageLimit() }

// shownMessage returns the latest reply, or else why the program stopped.
func (m *model) shownMessage() message {
	switch {
	case m.running():
		return message{theme.Plain, []string{m.activity()}}
	case len(m.message.lines) > 0:
		return m.message
	case len(m.stop.Notes) == 0:
		return message{theme.Plain, []string{m.explanation()}}
	case m.stop.Exception != nil || m.stop.Reason == debugger.ReasonMemory:
		return message{theme.Error, m.stop.Notes}
	}
	return message{theme.Warning, m.stop.Notes}
}

func (m *model) activity() string {
	doing := "Running."
	if m.job.progress.Replaying {
		doing = "Searching the history."
	}
	if m.job.title == "rerun" {
		doing = "Running the new version, to find what differs."
	}
	if waiting := len(m.typeAhead.events); waiting > 0 {
		return fmt.Sprintf("%s Keys waiting for the next stop: %d.", doing, waiting)
	}
	return doing
}

func (m *model) explanation() string {
	where := fmt.Sprintf("line %d", m.stop.Position.Line)
	switch m.stop.Reason {
	case debugger.ReasonEntry:
		return "At the start. Step, or move the cursor to a line and set a breakpoint."
	case debugger.ReasonFinished:
		return "The program has finished. You can still go back through it."
	case debugger.ReasonInput:
		if m.prompts.open == m.prompts.input {
			return "Waiting for a line of input. Type it in Output."
		}
		if m.pipe.ready != nil {
			return "Waiting for a line from the pipe. " + m.keys.command("input").Help().Key + " opens the prompt, to type one instead."
		}
		return "Waiting for a line of input. " + m.keys.command("input").Help().Key + " opens the prompt."
	case debugger.ReasonBreakpoint, debugger.ReasonWatch:
		return fmt.Sprintf("Stopped by %s on %s.", m.stop.Cause(), where)
	case debugger.ReasonPause:
		return "Paused on " + where + "."
	case debugger.ReasonWrite:
		return "Just before the write, on " + where + "."
	case debugger.ReasonOutput:
		return "Just before that output, on " + where + "."
	}
	if back := m.recorded - m.stop.Step; back == 1 {
		return "Stopped on " + where + ", 1 step in the past."
	} else if back > 1 {
		return fmt.Sprintf("Stopped on %s, %s steps in the past.", where, text.Number(back))
	}
	return "Stopped on " + where + ", before the marked expression."
}

// messageLimit is the most rows that a message may take from the panes.
func (m *model) messageLimit() int { return min(1+max(0, m.height-minHeight)/4, 5) }

// wrap returns the rows of a message, stopping once there are too many.
func (m *model) wrap(msg message) []string {
	var rows []string
	for _, line := range msg.lines {
		if room := m.messageLimit() + 1 - len(rows); room > 0 {
			rows = append(rows, text.Wrap(line, max(m.width, minWidth)-2, room)...)
		}
	}
	return rows
}

// messageRows returns the rows between the panes and the key hints.
func (m *model) messageRows() []text.Line {
	if editor := m.prompts.open; editor != nil && editor != m.prompts.input {
		return []text.Line{text.New(theme.Plain, " ").Join(editor.Row(m.width - 2))}
	}
	shown := m.shownMessage()
	var rows []text.Line
	for _, row := range m.wrap(shown) {
		rows = append(rows, text.New(shown.role, " "+row))
	}
	if limit := m.messageLimit(); len(rows) > limit {
		more := text.New(theme.Accent, m.keys.message.Help().Key).Add(theme.Muted, " more ")
		rows = append(rows[:limit-1], rows[limit-1].Spread(more, m.width))
	}
	return rows
}
