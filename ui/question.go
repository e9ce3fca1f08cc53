package ui

import (
	"context"
	"fmt"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/ui/internal/pane"
	"hbdbg/ui/internal/text"
)

// A question is the one whose answer is in the pane for moments.
type question struct {
	answer    *command.Answer
	moved     bool             // asking may move the program, so it is not asked again
	edition   debugger.Edition // for which the answer is true
	recorded  int64            // steps, when its rows were last known to be true
	view      errand           // for the rows in view
	sums      errand           // for the counts and the ticks
	busySince time.Time        // zero while the user waits for neither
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

// activity says how far the errands have come once they have been slow, and is else "".
// It times them together, as one often follows hard on another.
func (q *question) activity(now time.Time) string {
	first := slices.IndexFunc(q.errands(), func(e *errand) bool { return e.need.IsAwaited() })
	if first < 0 {
		q.busySince = time.Time{}
		return ""
	}
	if q.busySince.IsZero() {
		q.busySince = now
	}
	switch p := q.errands()[first].search.progress; {
	case now.Sub(q.busySince) < slowAfter:
		return ""
	case p.Fraction >= 0:
		return fmt.Sprintf("searching %.0f%%", 100*p.Fraction)
	case p.Step > 0:
		return "looking ahead, step " + text.Number(p.Step)
	}
	return "searching"
}

// showAnswer puts the answer of a job in the pane.
func (m *model) showAnswer(o outcome) {
	m.question.stop()
	m.question = question{answer: o.result.Answer, moved: o.result.Stop != nil || o.result.Answer.Once, edition: o.edition, recorded: m.recorded}
	m.moments.Show(o.result.Answer)
}

func (m *model) closeAnswer() {
	m.question.stop()
	m.question = question{}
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
	var scale pane.Scale
	if !m.running() { // or the ticks would be found afresh as the timeline grows
		scale = m.status().Scale(m.width)
	}
	view, sums := m.moments.Needs(scale)
	now := time.Now() // before they start, so that their first news finds them slow
	m.question.view.turnTo(view)
	m.question.sums.turnTo(sums)
	m.moments.Activity = m.question.activity(now)
}

// growAnswer is for when the known run has grown from so many steps. Finding whether a
// call returns may replay all of it, so that is not done again for every few steps more.
func (m *model) growAnswer(from int64) {
	const many = 1_000_000 // steps
	m.moments.Recount()
	if m.ahead.overview.IsFinal() || m.recorded-m.question.recorded > many {
		m.question.recorded = m.recorded
		m.question.stop()
		m.moments.ForgetUnfinished(from)
	}
}

func (m *model) askAgain() {
	answer, runner := m.question.answer, m.runner
	if m.question.moved {
		m.closeAnswer()
		m.refresh()
		return
	}
	m.moments.Forget()
	m.start(answer.Question, func(ctx context.Context) (command.Result, error) { return runner.AskAgain(ctx, answer) })
	m.job.background, m.job.asksAgain = true, true
}

// receiveNewAnswer ends the job of askAgain.
func (m *model) receiveNewAnswer(o outcome) {
	switch {
	case o.err == nil && o.result.Answer != nil:
		m.showAnswer(o)
	case o.paused: // for a key; it will be asked once more
	case o.err != nil && len(m.message.lines) == 0:
		m.warn(fmt.Sprintf("`%s` no longer has an answer: %v", m.question.answer.Question, o.err))
		m.closeAnswer()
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
	case keys.close.matches(k):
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
