package ui

import (
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	// repeatGap is the most time between two presses of a key that is held or drummed.
	repeatGap = 200 * time.Millisecond
	// pauseGrace lets a quick step end before Esc, typed after it, is taken as a pause.
	pauseGrace = 30 * time.Millisecond
)

func afterPauseGrace(pause func()) { time.AfterFunc(pauseGrace, pause) }

// An event is one key, unless mouse or pasted is set.
type event struct {
	key    tea.KeyMsg
	repeat bool          // the same key came just before
	mouse  *tea.MouseMsg // a press of a button, or a turn of the wheel
	pasted *pastedLine
}

// escAndKey returns what a key with Alt means outside a prompt: Esc, and another key hard after it.
func (e event) escAndKey() []event {
	e.key.Alt = false
	return []event{{key: tea.KeyMsg{Type: tea.KeyEsc}}, e}
}

// typeAhead holds the events that wait for the session to be free.
type typeAhead struct {
	events   []event
	lastKey  string
	lastTime time.Time
}

func (t *typeAhead) clear() { t.events = nil }

// split turns what Bubble Tea read at once into the keys that were pressed.
func (t *typeAhead) split(msg tea.KeyMsg, now time.Time) []event {
	var keys []tea.KeyMsg
	switch {
	case msg.Type == tea.KeyCtrlJ:
		keys = append(keys, tea.KeyMsg{Type: tea.KeyEnter, Alt: msg.Alt})
	case msg.Type == tea.KeyRunes && !msg.Paste && !msg.Alt:
		for _, r := range msg.Runes {
			keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
	default:
		keys = append(keys, msg)
	}
	isWord := slices.ContainsFunc(msg.Runes, func(r rune) bool { return r != msg.Runes[0] })
	events := make([]event, len(keys))
	for i, k := range keys {
		events[i] = event{key: k, repeat: !isWord && k.String() == t.lastKey && now.Sub(t.lastTime) < repeatGap}
		t.lastKey, t.lastTime = k.String(), now
	}
	return events
}

// receiveKeys queues keys, but for those that cannot wait for a job.
func (m *model) receiveKeys(msg tea.KeyMsg) tea.Cmd {
	plain := msg
	plain.Alt = false
	switch {
	case m.keys.repaint.matches(plain):
		return m.repaint()
	case m.keys.suspend.matches(plain):
		return m.suspend()
	}
	events := m.typeAhead.split(msg, time.Now())
	if msg.Alt && (m.running() || msg.Type == tea.KeyCtrlC) {
		events = events[0].escAndKey()
	}
	for _, e := range events {
		if m.job == nil || m.job.background || !m.onKeyDuringJob(e.key) {
			m.typeAhead.events = append(m.typeAhead.events, e)
		}
	}
	return nil
}

// onKeyDuringJob acts on a key while a job runs, and reports whether it did.
func (m *model) onKeyDuringJob(k tea.KeyMsg) bool {
	switch {
	case k.Type == tea.KeyCtrlC, m.running() && m.keys.pause.matches(k):
		m.job.cancel()
		m.job.keysDropped = true
		m.typeAhead.clear()
		return true
	case m.running() && len(m.typeAhead.events) == 0 && m.focus == &m.source:
		return m.navigate(&m.source, k)
	}
	return false
}

func (m *model) receiveMouse(msg tea.MouseMsg) {
	switch {
	case msg.Action != tea.MouseActionPress:
	case m.running() && tea.MouseEvent(msg).IsWheel():
		if b, ok := m.layout.boxAt(msg.X, msg.Y); ok && b.pane == &m.source {
			m.onMouse(msg)
		}
	default:
		m.typeAhead.events = append(m.typeAhead.events, event{mouse: &msg})
	}
}

// handleQueued handles waiting events until one starts a job.
func (m *model) handleQueued() {
	for m.job == nil && len(m.typeAhead.events) > 0 && !m.quitting {
		e := m.typeAhead.events[0]
		m.typeAhead.events = m.typeAhead.events[1:]
		switch {
		case e.mouse != nil:
			m.onMouse(*e.mouse)
		case e.pasted != nil:
			m.onPastedLine(*e.pasted)
		default:
			m.onKey(e)
		}
		m.refresh()
	}
	switch {
	case m.job == nil && m.uncounted && !m.quitting:
		m.countHits()
	case m.job != nil && len(m.typeAhead.events) > 0:
		m.cancelJobForKeys()
	}
}

func mayBeText(e event) bool { return len(e.key.Runes) > 0 }

func (m *model) pauses(k tea.KeyMsg) bool {
	return m.keys.pause.matches(k) || k.Alt && m.prompts.open == nil
}

// dropKeysBeforePause discards the waiting keys up to the Esc that paused a job.
func (m *model) dropKeysBeforePause() {
	events := m.typeAhead.events
	switch at := slices.IndexFunc(events, func(e event) bool { return m.pauses(e.key) }); {
	case at < 0:
		m.typeAhead.clear()
	case events[at].key.Alt:
		events[at].key.Alt = false
		m.typeAhead.events = events[at:]
	default:
		m.typeAhead.events = events[at+1:]
	}
}

// cancelJobForKeys ends a job that waiting keys should not have to wait for. Esc and q
// do not count behind characters other than moves, which may begin a typed line.
func (m *model) cancelJobForKeys() {
	if m.job.background {
		m.job.cancel()
		return
	}
	next := slices.IndexFunc(m.typeAhead.events, func(e event) bool { return m.pauses(e.key) || mayBeText(e) && !m.keys.isMove(e.key) })
	if next < 0 {
		return
	}
	switch k := m.typeAhead.events[next].key; {
	case m.pauses(k):
		m.afterGrace(m.job.cancel)
	case m.running() && m.keys.command("quit").matches(k):
		m.quitting = true
	}
}
