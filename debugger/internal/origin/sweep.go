package origin

import (
	"context"
	"iter"
	"slices"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// A goal is something that a trap can find at nearly full speed.
type goal struct {
	kind     goalKind
	earliest int64 // of the arrivals that it can be in

	place   interp.Place
	point   interp.Point // in the call at level that step entered made
	level   int
	entered int64
}

type goalKind uint8

const (
	aWrite  goalKind = iota // to place, or a shift of the items there
	aResize                 // of the container that place is in
	aVisit                  // to point
)

// A gap is arrivals in which a goal is known not to be: those after from, up to to.
type gap struct{ from, to int64 }

// A search is for the last arrival, up to upTo, that has a goal.
type search struct {
	goal
	upTo  int64
	left  int64 // those after this one have been ruled out
	found int64 // in the window being scanned, or 0
	done  bool  // left is the answer
}

// skip returns a position before a tape, such that the goal is not between the two.
func (w *walk) skip(g goal, from position) position {
	if from.tape == 0 {
		return endOfTapeBefore(from)
	}
	s := &search{goal: g, upTo: from.start(), left: from.start()}
	for w.settle(s); !s.done && w.err == nil; {
		w.await(s)
	}
	return w.after(s.left)
}

// settle ends a search if what remains of it is known.
func (w *walk) settle(s *search) {
	// A visit is heard a step before its arrival, so a window misses one in its first.
	unsure := min(s.upTo, s.left+1)
	if known := w.gaps[s.goal]; known.from < s.left && unsure <= known.to {
		s.left = known.from
		s.done = true
	}
	if s.left <= s.earliest+1 {
		s.left = min(s.upTo, s.earliest+2)
		s.done = true
	}
	if s.done && s.upTo-s.left > tapeSteps {
		w.gaps[s.goal] = gap{s.left, s.upTo}
	}
}

// await returns once a search has got further, or the walk has failed.
func (w *walk) await(s *search) {
	if w.yield == nil {
		w.sweep([]*search{s})
	} else {
		w.yield(s)
	}
}

// together does some jobs so that they share their replays. Each runs as a coroutine
// until it has to search far, and then one sweep serves all that wait. So a value made
// from ten that are old costs one replay of the run, and not ten.
func (w *walk) together(count int, job func(n int)) {
	if w.yield != nil || count == 1 {
		for n := range count {
			job(n)
		}
		return
	}
	type waiting struct {
		*search
		resume func() (*search, bool)
		yield  func(*search) bool
	}
	var all []*waiting
	for n := range count {
		j := &waiting{}
		resume, stop := iter.Pull(func(yield func(*search) bool) {
			j.yield = yield
			w.yield = yield
			job(n)
		})
		defer stop()
		j.resume = resume
		all = append(all, j)
	}
	for len(all) > 0 {
		var searches []*search
		all = slices.DeleteFunc(all, func(j *waiting) bool {
			if j.search == nil || j.done || w.err != nil {
				w.yield = j.yield
				j.search, _ = j.resume()
			}
			if j.search != nil {
				searches = append(searches, j.search)
			}
			return j.search == nil
		})
		w.yield = nil
		if len(searches) > 0 {
			w.sweep(searches)
		}
	}
}

// sweep goes back through the run until one of the searches is done.
func (w *walk) sweep(searches []*search) {
	l := &sweeper{m: w.m, searches: searches}
	floor, last := w.now, int64(0)
	for _, s := range searches {
		floor = min(floor, s.earliest+1)
		last = max(last, s.left)
	}
	scan := timeline.Scan{Pass: timeline.Pass{Listener: l}, Crowded: l.crowded}
	_, complete := w.timeline.Search(scan, floor, last, func(from int64) bool {
		l.finds = 0
		for _, s := range searches {
			if s.done = s.found > 0; s.done {
				s.left = s.found
			} else {
				s.left = min(s.left, from)
			}
			w.settle(s)
		}
		return slices.ContainsFunc(searches, func(s *search) bool { return s.done })
	})
	if !complete {
		w.err = context.Canceled
	}
}

// A sweeper notes the last arrival of a window that has each goal.
type sweeper struct {
	timeline.Idle
	m        *interp.Machine
	searches []*search
	finds    int
}

func (l *sweeper) AddTraps(traps *interp.Traps) {
	for _, s := range l.searches {
		_, isBinding := s.place.Level()
		switch {
		case s.kind == aVisit:
			traps.Points = append(traps.Points, s.point)
		case s.kind == aResize:
			traps.Places = append(traps.Places, s.place.Contents())
		case isBinding || s.place.Captured():
			traps.Places = append(traps.Places, s.place)
		default:
			traps.Places = append(traps.Places, s.place, s.place.Positions())
		}
	}
}

func (l *sweeper) AfterRun(events []interp.Event) {
	l.AfterEdit(events)
	point, resting := l.m.Point()
	level := l.m.Depth() - 1
	for _, s := range l.searches {
		if s.kind == aVisit && resting && s.point == point && s.level == level && s.entered == l.m.Entered(level) {
			l.note(s, l.m.Step()+1)
		}
	}
}

func (l *sweeper) AfterEdit(events []interp.Event) {
	for i := range events {
		for _, s := range l.searches {
			if s.isIn(&events[i]) {
				l.note(s, l.m.Step())
			}
		}
	}
}

func (l *sweeper) note(s *search, arrival int64) {
	if arrival <= s.upTo {
		s.found = arrival
		l.finds++
	}
}

func (l *sweeper) crowded() bool {
	if l.finds < timeline.Crowd {
		return false
	}
	l.finds = 0
	for _, s := range l.searches {
		s.found = 0
	}
	return true
}

func (g *goal) isIn(e *interp.Event) bool {
	switch g.kind {
	case aWrite:
		return e.Place == g.place || e.Shifts && e.Place.Contents() == g.place.Contents()
	case aResize:
		return resizes(e.Kind, e.Place, g.place)
	}
	return false
}

func resizes(kind interp.EventKind, item, contents interp.Place) bool {
	return kind&(interp.ItemAdded|interp.ItemRemoved) != 0 && item.Contents() == contents
}
