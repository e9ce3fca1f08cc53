package ui

import (
	"context"
	"time"

	"hbdbg/debugger"
)

// notesGrace is how long a frame waits for its notes. Most take far less, and would
// flicker if they came with the next.
const notesGrace = 4 * time.Millisecond

// lineNotes keeps the notes beside the lines of the selected call.
type lineNotes struct {
	of     standpoint
	shown  debugger.Notes
	search *search[debugger.Notes]

	asked bool
	known debugger.Extent // when it was asked; more of the run may tell a loop's total
}

// nearbyNotes are what a job finds on the session's own machine, which spares a copy of
// the program's data.
type nearbyNotes struct {
	wanted bool
	of     standpoint
	found  *debugger.Notes // nil if they are not new, or would have been slow
}

// notesToRenew is called as a job starts.
func (m *model) notesToRenew() nearbyNotes {
	return nearbyNotes{wanted: m.ahead.failure == nil, of: m.notes.of}
}

func (n nearbyNotes) updated(ctx context.Context, s *debugger.Session) nearbyNotes {
	at := standpointOf(s)
	if !n.wanted || at == n.of || !s.IsCostlyToCopy() {
		return nearbyNotes{}
	}
	found, ok := s.NotesNearby(ctx)
	if !ok {
		return nearbyNotes{}
	}
	return nearbyNotes{of: at, found: &found}
}

func (n *lineNotes) adopt(nearby nearbyNotes) {
	if nearby.found == nil {
		return
	}
	n.stop()
	n.of, n.shown = nearby.of, *nearby.found
	n.asked = true
}

// stop abandons the search. The next goes on from where it has come.
func (n *lineNotes) stop() {
	if n.search != nil {
		n.search.stop()
		n.search, n.asked = nil, false
	}
}

func (n *lineNotes) receive(news searchNews[debugger.Notes]) {
	if !n.search.hear(news) {
		return
	}
	if n.search.err == nil {
		n.shown = n.search.found
	}
	n.search = nil
}

// loadNotes gives the source the notes of the present, and asks for those that it lacks.
func (m *model) loadNotes() {
	n, known := &m.notes, m.ahead.overview.Extent
	call := standpointOf(m.session)
	if call != n.of || !n.asked || known != n.known && n.search == nil && n.shown.MayGrow() {
		m.askForNotes(call)
		n.known = known
	}
	m.source.Load(n.shown)
}

func (m *model) askForNotes(call standpoint) {
	n, flow := &m.notes, m.session.Flow()
	n.stop()
	if call != n.of {
		n.of, n.shown = call, flow.NotesAtHand()
	}
	n.asked = true
	if m.ahead.failure != nil {
		return // the program holds too much to be copied unasked
	}
	n.search = startSearch(flow.Glance)
	select {
	case <-n.search.ended:
		n.receive(searchNews[debugger.Notes]{search: n.search, ended: true})
	case <-time.After(notesGrace):
	}
}

// yieldNotes gives the processor to a job that the user waits for.
func (m *model) yieldNotes() {
	if m.job != nil && !m.job.background || m.ahead.failure != nil {
		m.notes.stop()
	}
}
