package known

import (
	"context"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// Follow takes t to one step, and has a listener follow it from there to another, or
// until enough, which may be nil, reports true. It fails only if it is interrupted.
func Follow(t *timeline.Timeline, from, to int64, l timeline.Listener, enough func() bool) error {
	if !t.SeekStep(from) {
		return context.Canceled
	}
	t.SetPass(timeline.Pass{Listener: l})
	for t.Step() < to && (enough == nil || !enough()) {
		if outcome, moved := t.Advance(interp.Limits{Steps: to - t.Step()}); outcome == interp.Interrupted || !moved {
			return context.Canceled
		}
	}
	return nil
}

// A Page counts the rows that a Finder meets, and keeps those that are wanted.
type Page struct {
	Skip  int64
	Want  int
	Count int64
	Rows  []answer.Moment
}

// Add counts a row, and describes it if it is wanted.
func (p *Page) Add(describe func() answer.Moment) {
	p.Count++
	if p.Count > p.Skip && !p.Full() {
		p.Rows = append(p.Rows, describe())
	}
}

// Full reports whether no more rows are wanted.
func (p *Page) Full() bool { return len(p.Rows) >= p.Want }
