package ui

import (
	"slices"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// footer draws the bottom line: the completions on offer, or what can be pressed.
func (m *model) footer() string {
	if m.prompts.open != nil && len(m.prompts.choices) > 0 {
		return m.choicesRow().Render(m.theme)
	}
	const (
		gap      = "  "
		mostKeys = 15 // more would be slow to scan, however wide the screen is
	)
	optional, always := m.hints()
	room := m.width - 1 + len(gap)
	var shown []key.Binding
	for _, b := range slices.Concat(always, optional) {
		b.SetHelp(m.theme.Key(b.Help().Key), b.Help().Desc)
		if slices.ContainsFunc(shown, func(other key.Binding) bool { return other.Help().Key == b.Help().Key }) {
			continue
		}
		room -= text.Width(b.Help().Key + " " + b.Help().Desc + gap)
		if room >= 0 && len(shown) < mostKeys {
			shown = append(shown, b.Binding)
		}
	}
	kept := min(len(always), len(shown))
	view := help.Model{ShortSeparator: gap, Styles: help.Styles{
		ShortKey: m.theme.Style(theme.Accent), ShortDesc: m.theme.Style(theme.Muted), ShortSeparator: m.theme.Style(theme.Plain),
	}}
	return " " + view.ShortHelpView(slices.Concat(shown[kept:], shown[:kept]))
}

// hints returns the keys worth showing, most useful first, and those that end the line however narrow it is.
func (m *model) hints() (optional, always []binding) {
	k := &m.keys
	switch {
	case m.running():
		return nil, []binding{k.pause, k.command("quit")}
	case m.prompts.open == m.prompts.input:
		return nil, []binding{k.submit.as("send"), k.leave.as("look around"), k.endInput}
	case m.prompts.open == m.prompts.command:
		return []binding{k.submit, k.complete, k.older}, []binding{k.leave}
	case m.prompts.open != nil:
		return nil, []binding{k.submit.as("go"), k.leave}
	case m.sheet != nil:
		return []binding{k.up, k.down, k.pageDown}, []binding{k.close}
	case m.focus == &m.moments:
		return append(m.paneHints(), m.stopHints()...), []binding{k.command("help"), k.command("quit").as("close")}
	}
	return append(m.paneHints(), m.stopHints()...), []binding{k.command("help"), k.command("quit")}
}

func (m *model) paneHints() []binding {
	k := &m.keys
	var hints []binding
	if m.source.Stale {
		hints = append(hints, k.command("reload"), k.command("rerun"))
	}
	if m.zoomed {
		hints = append(hints, k.zoom.as("unzoom"))
	}
	if m.moments.Activity != "" {
		hints = append(hints, k.pause.as("stop searching"))
	}
	_, heading := m.scope.Frame()
	_, isBreakpoint := m.breakpoints.Breakpoint()
	switch {
	case m.focus == &m.source && m.moments.IsOpen():
		return append(hints, k.dismiss.as("close answer"))
	case m.focus == &m.source:
		return hints
	case m.focus == &m.scope && heading:
		hints = append(hints, k.open.as("select"), k.fold)
	case m.focus == &m.scope:
		hints = append(hints, k.open, k.command("watch"), k.command("why"), k.command("origin"), k.history, k.command("print"), k.change, k.copy)
	case m.focus == &m.breakpoints && isBreakpoint:
		hints = append(hints, k.showBreakpoint, k.toggle, k.edit, k.remove)
	case m.focus == &m.breakpoints && m.breakpoints.Len() > 0:
		hints = append(hints, k.remove)
	case m.focus == &m.moments && m.moments.IsTree():
		hints = append(hints, k.choose, k.branch)
	case m.focus == &m.moments:
		hints = append(hints, k.choose)
	case m.focus == &m.output:
		hints = append(hints, k.goToPrint, k.command("origin"), k.copy)
	}
	if m.zoomed {
		return append(hints, k.nextPane)
	}
	return append(hints, k.nextPane, k.zoom)
}

func (m *model) stopHints() []binding {
	k := &m.keys
	back := k.command("reverse-step").as("back")
	asking := []binding{k.line, k.command("hits"), k.command("calls")}
	if m.focus == &m.source {
		rounds := k.command("round")
		rounds.SetHelp(k.command("reverse-round").Help().Key+" "+rounds.Help().Key, "round")
		asking = append(asking, k.command("origin"), rounds, k.command("whynot").as("why not"), k.counts, k.command("print"), k.nextPane)
	}
	switch {
	case m.stop.Reason == debugger.ReasonInput:
		return append([]binding{k.command("input").as("type input"), back, k.command("break")}, asking...)
	case m.stop.Reason == debugger.ReasonFinished, m.stop.Exception != nil && m.stop.Exception.Uncaught:
		return append([]binding{back, k.command("reverse-continue").as("run back"), k.command("why"), k.command("origin"), k.command("restart")}, asking...)
	}
	return append([]binding{k.command("expr"), k.command("step"), k.command("next"), k.command("continue"), k.command("break"), back}, asking...)
}

// choicesRow lists completions, from the one taken if it would be out of view.
func (m *model) choicesRow() text.Line {
	row, typed := text.New(theme.Plain, " "), m.prompts.open.Text()
	taken := slices.Index(m.prompts.choices, typed)
	for i, choice := range m.prompts.choices {
		word, role := lastWord(choice), theme.Muted
		if i == taken {
			role = theme.Cursor
		}
		if row.Width()+text.Width(word) >= m.width && i <= taken {
			row = text.New(theme.Muted, " … ")
		}
		row = row.Add(role, word).Add(theme.Plain, "  ")
		if row.Width() > m.width+2 {
			break
		}
	}
	return row.Clip(m.width)
}
