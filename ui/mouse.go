package ui

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/ui/internal/pane"
)

const (
	wheelRows  = 3
	panColumns = 8
)

func (m *model) onMouse(msg tea.MouseMsg) {
	b, _ := m.layout.boxAt(msg.X, msg.Y)
	p, scrolls := b.pane.(pane.Scroller)
	switch {
	case msg.Button == tea.MouseButtonLeft:
		m.click(b, msg.X, msg.Y)
	case !scrolls:
	case msg.Button == tea.MouseButtonWheelUp && !msg.Shift:
		p.Scroll(-wheelRows)
	case msg.Button == tea.MouseButtonWheelDown && !msg.Shift:
		p.Scroll(wheelRows)
	case p != &m.source:
	case msg.Button == tea.MouseButtonWheelLeft, msg.Button == tea.MouseButtonWheelUp:
		m.source.Pan(-panColumns)
	case msg.Button == tea.MouseButtonWheelRight, msg.Button == tea.MouseButtonWheelDown:
		m.source.Pan(panColumns)
	}
}

func (m *model) click(b box, x, y int) {
	if m.prompts.open == m.prompts.input && b.pane == &m.output && !m.output.Point(y-b.y-1) {
		return // on the prompt itself
	}
	m.message, m.prompts.open = message{}, nil
	if m.sheet != nil {
		if b.pane != m.sheet {
			m.sheet = nil
		}
	} else if p, ok := b.pane.(pane.Scroller); ok {
		m.focus = p
		m.clickPane(x-b.x-1, y-b.y-1)
	} else if step, ok := m.status().StepAt(x, m.width); ok && y == 0 && len(m.layout.boxes) > 0 {
		m.goToStep(step)
	}
}

// clickPane handles a click at a cell inside the border of the focused pane.
func (m *model) clickPane(x, y int) {
	switch {
	case m.focus == &m.source && m.source.Point(y):
		if m.source.InGutter(x) {
			m.toggleBreakpoint()
		}
	case m.focus == &m.scope && m.scope.Point(y):
		if frame, heading := m.scope.Frame(); heading && !m.scope.OnArrow(x) {
			m.run(fmt.Sprint("frame ", frame))
		} else {
			m.scope.Toggle()
		}
	case m.focus == &m.breakpoints && m.breakpoints.Point(y):
		if b, ok := m.breakpoints.Breakpoint(); ok && m.breakpoints.OnDot(x) {
			m.switchBreakpoint(b)
		} else {
			m.showBreakpoint()
		}
	case m.focus == &m.moments && m.moments.Point(y):
		if m.moments.OnArrow(x) {
			m.moments.Toggle()
		} else {
			m.chooseMoment()
		}
	case m.focus == &m.output && m.output.Point(y):
		m.goToPrint()
	}
}
