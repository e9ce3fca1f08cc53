package ui

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/ui/internal/pane"
	"hbdbg/ui/internal/text"
)

// A question is the one whose answer is in the pane for moments.
type question struct {
	line    string           // asks it again; "" if that would move the program
	edition debugger.Edition // for which the answer is true
	view    errand           // for the rows in view
	sums    errand           // for the counts and the ticks
}

// An errand is the search for one thing that the pane needs.
type errand struct {
	need   pane.Need
	search *search[pane.Finding] // nil if nothing is needed
}

// turnTo gives up the search in hand for another, unless they are the same.
func (e *errand) turnTo(need pane.Need) {
	if need == e.need {
		return
	}
	e.search.stop()
	*e = errand{need: need}
	if need != (pane.Need{}) {
		e.search = startSearch(need.Find)
	}
}

func (q *question) errands() []*errand { return []*errand{&q.view, &q.sums} }

func (q *question) stop() {
	for _, e := range q.errands() {
		e.turnTo(pane.Need{})
	}
}

// activity says how far a slow errand has come, or is "".
func (q *question) activity() string {
	for _, e := range q.errands() {
		switch s := e.search; {
		case s == nil || !s.slow:
		case s.progress.Fraction >= 0:
			return fmt.Sprintf("searching %.0f%%", 100*s.progress.Fraction)
		case s.progress.Step > 0:
			return "looking ahead, step " + text.Number(s.progress.Step)
		default:
			return "searching"
		}
	}
	return ""
}

// showAnswer puts the answer of a job in the pane.
func (m *model) showAnswer(o outcome) {
	m.question.stop()
	m.question = question{line: o.result.Answer.Question, edition: o.edition}
	if o.result.Stop != nil {
		m.question.line = ""
	}
	m.moments.Show(o.result.Answer)
}

func (m *model) closeAnswer() {
	m.question.stop()
	m.moments.Close()
	if m.focus == &m.moments {
		m.focus, m.zoomed = &m.source, false
	}
}

// keepAnswering asks again if the run has changed, and fetches what the pane needs.
func (m *model) keepAnswering() {
	if !m.moments.IsOpen() {
		return
	}
	if m.job == nil && m.question.edition != m.session.Edition() {
		m.askAgain()
	}
	view, sums := m.moments.Needs(m.status().Scale(m.width))
	m.question.view.turnTo(view)
	m.question.sums.turnTo(sums)
	m.moments.Activity = m.question.activity()
}

func (m *model) askAgain() {
	line, runner := m.question.line, m.runner
	if line == "" {
		m.closeAnswer()
		m.refresh()
		return
	}
	m.moments.Forget()
	m.start(line, func(ctx context.Context) (command.Result, error) { return runner.Run(ctx, line) })
	m.job.background, m.job.asksAgain = true, true
}

// receiveNewAnswer ends the job of askAgain.
func (m *model) receiveNewAnswer(o outcome) {
	switch {
	case o.err == nil && o.result.Answer != nil:
		m.showAnswer(o)
	case o.paused: // for a key; it will be asked once more
	case o.err != nil && len(m.message.lines) == 0:
		m.closeAnswer()
		m.warn(fmt.Sprintf("`%s` no longer has an answer: %v", m.question.line, o.err))
	default:
		m.closeAnswer()
	}
}

func (m *model) receiveFinding(news searchNews[pane.Finding]) {
	for _, e := range m.question.errands() {
		s := e.search
		if !s.hear(news) {
			continue
		}
		*e = errand{}
		if s.err != nil {
			m.moments.Fail(s.err)
		} else {
			m.moments.Learn(s.found)
		}
	}
}

// onMomentsKey handles the keys of the pane for moments, some of which work whatever has the focus.
func (m *model) onMomentsKey(k tea.KeyMsg) bool {
	switch keys := &m.keys; {
	case !m.moments.IsOpen():
		return false
	case keys.pause.matches(k) && m.moments.Activity != "":
		m.moments.Stop()
	case keys.dismiss.matches(k) && m.focus != &m.breakpoints:
		m.closeAnswer()
	case m.focus != &m.moments:
		return false
	case keys.pause.matches(k):
		m.closeAnswer()
	case keys.choose.matches(k):
		m.chooseMoment()
	case keys.branch.matches(k):
		m.moments.Toggle()
	case keys.panLeft.matches(k):
		m.moments.Pan(-panColumns)
	case keys.panRight.matches(k):
		m.moments.Pan(panColumns)
	default:
		return false
	}
	return true
}

// chooseMoment goes to the row under the cursor, or opens the fold that is there.
func (m *model) chooseMoment() {
	if moment, ok := m.moments.Moment(); ok {
		m.goToStep(moment.Step)
	} else {
		m.moments.Toggle()
	}
}
