// Package exceptions finds every exception of a run, and what caught it.
package exceptions

import (
	"context"
	"fmt"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A Finder is the [known.Finder] of the exceptions of a Name, or of all if that is "".
// An exception's step is the one at which a catch would stop.
type Finder struct{ Name string }

// Count implements [known.Finder].
func (f Finder) Count(_ context.Context, t *timeline.Timeline, s known.Stretch) (int64, error) {
	l := &listener{finder: f, m: t.Machine()}
	err := known.Follow(t, max(0, s.First-1), s.Last, l, nil)
	return l.Count, err
}

// Rows implements [known.Finder].
func (f Finder) Rows(_ context.Context, t *timeline.Timeline, s known.Stretch, skip int64, want int) ([]answer.Moment, error) {
	l := &listener{finder: f, m: t.Machine(), Page: known.Page{Skip: skip, Want: want}}
	err := known.Follow(t, max(0, s.First-1), s.Last, l, l.Full)
	return l.Rows, err
}

type listener struct {
	timeline.Idle
	known.Page
	finder Finder
	m      *interp.Machine
}

func (l *listener) AddTraps(traps *interp.Traps) { traps.Throws = true }

func (l *listener) AfterRun([]interp.Event) {
	if e := l.m.Exception(); e != nil && (l.finder.Name == "" || l.finder.Name == e.Name) {
		l.Add(l.describe)
	}
}

func (l *listener) describe() answer.Moment {
	fate := "uncaught"
	if offset, caught := l.m.Handler(); caught {
		fate = fmt.Sprint("caught on line ", l.m.Source().LineAt(offset))
	}
	text := words.Short(l.m.Exception().Error()) + "  (" + fate + ")"
	return answer.Moment{Step: l.m.Step(), Line: source.Position(l.m).Line, Text: text}
}
