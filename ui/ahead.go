package ui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger"
)

// lookAheadAfter keeps looking ahead from competing with the first frame.
const lookAheadAfter = 40 * time.Millisecond

// timeToLookAhead comes once, after the first frame.
type timeToLookAhead struct{}

func awaitTimeToLookAhead() tea.Cmd {
	return tea.Tick(lookAheadAfter, func(time.Time) tea.Msg { return timeToLookAhead{} })
}

// lookAhead keeps the overview of the known run, for the gutter and the timeline.
type lookAhead struct {
	allowed  bool
	search   *search[debugger.Overview]
	overview debugger.Overview // zero until it is known
	failure  error

	// The latest search was for this run, when so many steps were recorded.
	asked    bool
	edition  debugger.Edition
	recorded int64
}

// stop abandons the search. The next goes on from where it has come.
func (a *lookAhead) stop() {
	if a.search != nil {
		a.search.stop()
		a.search, a.asked = nil, false
	}
}

// keepLookingAhead asks for an overview if there is none, or if the known run may have grown.
func (m *model) keepLookingAhead() {
	a := &m.ahead
	if m.running() {
		a.stop() // the move that the user waits for gets the processor
	}
	if m.job != nil || !a.allowed {
		return
	}
	mayGrow := m.recorded != a.recorded && !a.overview.IsFinal()
	if a.search == nil && (!a.asked || mayGrow) {
		a.asked, a.recorded = true, m.recorded
		a.search = startSearch(m.session.Overview())
	}
}

func (m *model) receiveOverview(news searchNews[debugger.Overview]) {
	a := &m.ahead
	if !a.search.hear(news) {
		return
	}
	before := a.overview.Extent
	a.overview, a.failure = a.search.found, a.search.err
	a.search = nil
	if a.failure != nil {
		a.overview = debugger.Overview{}
	}
	m.source.SetOverview(a.overview)
	if a.failure != nil || before.Steps > 0 && a.overview.Extent != before {
		m.growAnswer(before.Steps)
	}
}

func (m *model) toggleCounts() {
	m.source.ToggleCounts()
	switch a := &m.ahead; {
	case !m.source.ShowsCounts():
	case a.failure != nil:
		m.warn("There are no counts: " + a.failure.Error() + ".")
	case a.overview.Extent == debugger.Extent{}:
		m.say("The gutter will show how often each line runs.")
	default:
		m.say("The gutter shows how often each line runs, " + a.overview.Extent.String() + ".")
	}
}
