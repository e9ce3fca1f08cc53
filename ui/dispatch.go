package ui

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger/command"
	"hbdbg/ui/internal/pane"
)

// onKey offers a key to the prompt, the sheet, the focused pane and the screen, in that order.
func (m *model) onKey(e event) {
	k := e.key
	if m.prompts.open != nil {
		m.onPromptKey(e)
		return
	}
	m.prompts.earlier = message{}
	if k.Alt {
		m.typeAhead.events = slices.Insert(m.typeAhead.events, 0, e.escAndKey()...)
		return
	}
	if m.keys.copy.matches(k) {
		m.copyAtCursor()
		return
	}
	if m.keys.message.matches(k) && m.messageIsCut() {
		m.showMessage()
		return
	}
	m.message = message{}
	if k.Paste {
		m.warn("Nothing was pasted, as no prompt is open.")
		return
	}
	if m.onSheetKey(k) || m.navigate(m.focus, k) || m.onMomentsKey(k) || m.onPaneKey(k) || m.onSourceKey(k) || m.onScreenKey(k) {
		return
	}
	if c, ok := m.keys.commandFor(k); ok {
		m.onCommandKey(c)
	}
}

// onSheetKey reports whether a sheet took the key. Any other key closes the sheet, and then acts.
func (m *model) onSheetKey(k tea.KeyMsg) bool {
	sheet := m.sheet
	if sheet == nil {
		return false
	}
	if m.keys.fold.matches(k) {
		k = tea.KeyMsg{Type: tea.KeyPgDown}
	}
	if m.navigate(sheet, k) {
		return true
	}
	m.sheet = nil
	return m.keys.close.matches(k) || m.keys.choose.matches(k) || m.keys.command("help").matches(k)
}

func (m *model) navigate(p pane.Scroller, k tea.KeyMsg) bool {
	page := max(1, m.layout.rowsOf(p)-1)
	switch keys := &m.keys; {
	case keys.up.matches(k):
		p.Move(-1)
	case keys.down.matches(k):
		p.Move(1)
	case keys.pageUp.matches(k):
		p.Move(-page)
	case keys.pageDown.matches(k):
		p.Move(page)
	case keys.first.matches(k):
		p.Move(-pane.Far)
	case keys.last.matches(k):
		p.Move(pane.Far)
	default:
		return false
	}
	return true
}

func (m *model) onPaneKey(k tea.KeyMsg) bool {
	switch {
	case m.focus == &m.scope:
		return m.onScopeKey(k)
	case m.focus == &m.breakpoints:
		return m.onBreakpointsKey(k)
	case m.focus == &m.output && m.keys.goToPrint.matches(k):
		m.goToPrint()
		return true
	}
	return false
}

// onSourceKey handles the source's keys, which work whatever has the focus.
func (m *model) onSourceKey(k tea.KeyMsg) bool {
	switch keys := &m.keys; {
	case keys.again.matches(k):
		if !m.answered { // a second Enter at the input prompt must not run past a breakpoint
			m.run("")
		}
	case keys.breakIf.matches(k):
		m.askCondition()
	case keys.goToLine.matches(k):
		m.openPrompt(m.prompts.line, "")
	case keys.here.matches(k):
		m.source.ShowCurrent()
	case m.source.HasMatch() && (keys.nextMatch.matches(k) || keys.previousMatch.matches(k)):
		m.search("", keys.previousMatch.matches(k))
	case keys.counts.matches(k):
		m.toggleCounts()
	case keys.panLeft.matches(k):
		m.source.Pan(-panColumns)
	case keys.panRight.matches(k):
		m.source.Pan(panColumns)
	default:
		return false
	}
	return true
}

func (m *model) onScopeKey(k tea.KeyMsg) bool {
	frame, heading := m.scope.Frame()
	target := m.scope.Target()
	c, _ := m.keys.commandFor(k)
	switch keys := &m.keys; {
	case keys.open.matches(k) && heading:
		m.run(fmt.Sprint("frame ", frame))
	case keys.open.matches(k), keys.fold.matches(k):
		m.scope.Toggle()
	case target == "":
		return false
	case c.Name == "print", c.Name == "watch", c.Name == "why", c.Name == "origin":
		m.runIn(frame, c.Name+" "+target)
	case keys.history.matches(k):
		m.runIn(frame, "history "+target)
	case keys.change.matches(k):
		m.openPrompt(m.prompts.command, "set "+target+" = ")
		m.prompts.frame = frame
	default:
		return false
	}
	return true
}

func (m *model) onBreakpointsKey(k tea.KeyMsg) bool {
	if d, ok := m.breakpoints.Display(); ok && m.keys.remove.matches(k) {
		m.run(fmt.Sprint("undisplay ", d.ID))
		return true
	}
	b, ok := m.breakpoints.Breakpoint()
	switch keys := &m.keys; {
	case keys.showBreakpoint.matches(k):
		m.showBreakpoint()
	case !ok:
		return false
	case keys.toggle.matches(k):
		m.switchBreakpoint(b)
	case keys.edit.matches(k):
		m.editCondition(b)
	case keys.remove.matches(k):
		m.run(fmt.Sprint("delete ", b.ID))
	default:
		return false
	}
	return true
}

func (m *model) onScreenKey(k tea.KeyMsg) bool {
	switch keys := &m.keys; {
	case keys.line.matches(k):
		m.openPrompt(m.prompts.command, "")
	case keys.nextPane.matches(k):
		m.cycleFocus(1)
	case keys.previousPane.matches(k):
		m.cycleFocus(-1)
	case keys.zoom.matches(k):
		m.zoomed = !m.zoomed
	case k.Type == tea.KeyCtrlC:
		m.say("The program is not running. " + keys.command("quit").Help().Key + " quits.")
	case keys.pause.matches(k):
		m.zoomed, m.focus = false, &m.source
		m.source.ClearMatch()
	default:
		return false
	}
	return true
}

// onCommandKey runs a command, taking its argument from the screen or asking for it.
func (m *model) onCommandKey(c command.Command) {
	switch {
	case c.Name == "until", c.Name == "hits", c.Name == "whynot":
		m.run(fmt.Sprint(c.Name, " ", m.source.Line()))
	case c.Name == "break":
		m.toggleBreakpoint()
	case c.Name == "input":
		m.openInput()
	case c.Name == "find":
		m.openPrompt(m.prompts.search, "")
	case c.Name == "origin":
		m.askOrigin()
	case c.Name == "mark", c.Args != "" && !strings.HasPrefix(c.Args, "["):
		m.openPrompt(m.prompts.command, c.Name+" ")
	default:
		m.run(c.Name)
	}
}
