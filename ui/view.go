package ui

import (
	"fmt"
	"strings"

	"hbdbg/debugger"
	"hbdbg/ui/internal/pane"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

func (m *model) View() string {
	if len(m.layout.boxes) == 0 {
		return m.tooSmall()
	}
	below := m.messageRows()
	rows := make([]text.Line, m.height-1-len(below))
	rows[0] = m.status().Row(m.width)
	for _, b := range m.layout.boxes {
		for i, row := range pane.Box(b.pane, b.width, b.height, b.pane == m.keyboardPane(), m.theme.Mono) {
			if b.x == 0 {
				rows[b.y+i] = nil // a sheet covers what is there
			}
			rows[b.y+i] = rows[b.y+i].Join(row)
		}
	}
	var frame strings.Builder
	for _, row := range append(rows, below...) {
		frame.WriteString(row.Clip(m.width).Render(m.theme))
		frame.WriteByte('\n')
	}
	frame.WriteString(m.footer())
	return frame.String()
}

// keyboardPane returns the pane that keys go to.
func (m *model) keyboardPane() pane.Pane {
	switch {
	case m.sheet != nil:
		return m.sheet
	case m.prompts.open == m.prompts.input:
		return &m.output
	}
	return m.focus
}

func (m *model) tooSmall() string {
	if m.width < 1 || m.height < 1 {
		return ""
	}
	notice := fmt.Sprintf("Too small: hbdbg needs %dx%d, and this is %dx%d. %s quits.",
		minWidth, minHeight, m.width, m.height, m.keys.command("quit").Help().Key)
	return strings.Join(text.Wrap(notice, m.width, m.height), "\n")
}

func (m *model) status() pane.Status {
	known := m.ahead.overview.Extent
	s := pane.Status{
		File: m.file, Stale: m.source.Stale, Live: m.live.isOn(), Cause: m.stop.Cause(), CauseRole: theme.Badge,
		Detail: fmt.Sprint("line ", m.stop.Position.Line), Step: m.stop.Step,
		Last: max(m.recorded, known.Steps), Fails: known.Bound == debugger.BoundUncaught, Ticks: m.moments.Ticks(), Marks: m.marks,
	}
	switch reason := m.stop.Reason; {
	case m.running():
		p := m.job.progress
		s.Cause = "running"
		s.CauseRole = theme.BadgeGood
		s.Detail = ""
		s.Step = p.Step
		s.Last = max(s.Last, p.Step)
		if p.Replaying {
			s.Cause = "searching"
		}
		if p.Fraction >= 0 {
			s.Detail = fmt.Sprintf("%.0f%%", 100*p.Fraction)
		}
	case reason == debugger.ReasonException, reason == debugger.ReasonMemory, m.stop.Exception != nil && m.stop.Exception.Uncaught:
		s.CauseRole = theme.BadgeError
	case reason == debugger.ReasonFinished:
		s.CauseRole, s.Detail = theme.BadgeGood, ""
	case reason == debugger.ReasonBreakpoint, reason == debugger.ReasonWatch, reason == debugger.ReasonPause:
		s.CauseRole = theme.BadgeWarning
	}
	return s
}
