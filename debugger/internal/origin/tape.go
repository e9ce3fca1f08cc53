package origin

import (
	"context"
	"math"
	"slices"
	"sort"

	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

const (
	tapeSteps  = 512
	maxTapes   = 64 // that are kept
	valueWidth = 40

	openingTape = -1 // has what the machine does before step 0
)

// An act is an [interp.Act] and where it is in the run.
type act struct {
	interp.Act
	arrival int64 // the first step at which it has been done
	at      position
}

// A position is just before an act of a tape. Tape n has the acts of the arrivals
// after n*tapeSteps, and tape 0 also the edits at step 0. Before it is the openingTape.
type position struct {
	tape  int64
	index int
}

// start returns the last arrival that is before p's tape.
func (p position) start() int64 { return p.tape * tapeSteps }

func (a *act) inCallOf(other *act) bool { return a.Level == other.Level && a.Entered == other.Entered }

// tape returns the acts of one, which it replays unless that was done lately.
func (w *walk) tape(n int64) []act {
	if acts, kept := w.tapes[n]; kept || w.err != nil {
		return acts
	}
	acts, err := w.record(n)
	if err != nil {
		w.err = err
		return nil
	}
	if len(w.tapes) == maxTapes {
		clear(w.tapes)
	}
	w.tapes[n] = acts
	return acts
}

func (w *walk) record(n int64) ([]act, error) {
	r := &recorder{m: w.m, tape: n}
	switch n {
	case openingTape:
		opening, err := w.m.OpeningActs(valueWidth)
		r.addAt(0, opening...)
		return r.acts, err
	case 0:
		w.timeline.Revisit(0, timeline.Pass{Listener: r})
	}
	err := known.Follow(w.timeline, n*tapeSteps, min(w.now, (n+1)*tapeSteps), r, nil)
	return r.acts, err
}

// after returns the position that follows the acts of an arrival.
func (w *walk) after(arrival int64) position {
	arrival = min(arrival, w.now)
	n := max(0, arrival-1) / tapeSteps
	acts := w.tape(n)
	return position{n, sort.Search(len(acts), func(i int) bool { return acts[i].arrival > arrival })}
}

// scan returns the last act of one tape, before a position, that match accepts. It
// reports whether there is no use in looking further back: it has found one, or has
// passed the earliest arrival.
func (w *walk) scan(from position, earliest int64, match func(*act) bool) (found *act, over bool) {
	acts := w.tape(from.tape)
	for i := min(from.index, len(acts)) - 1; i >= 0 && acts[i].arrival >= earliest; i-- {
		if match(&acts[i]) {
			return new(acts[i]), true // a copy, which does not keep the tape
		}
	}
	return nil, w.err != nil || from.tape == openingTape || from.start() < earliest
}

// endOfTapeBefore returns the position that follows the last act before p's tape.
func endOfTapeBefore(p position) position { return position{p.tape - 1, math.MaxInt} }

// actsOf returns the acts of a step that match accepts.
func (w *walk) actsOf(step int64, match func(*act) bool) (found []*act) {
	for _, a := range w.tape(step / tapeSteps) {
		if a.arrival == step+1 && a.Kind != interp.ActEdit && match(&a) {
			found = append(found, &a)
		}
	}
	return found
}

// seek takes the machine to a step, and reports whether it got there.
func (w *walk) seek(step int64) bool {
	if w.err == nil && !w.timeline.SeekStep(step) {
		w.err = context.Canceled
	}
	return w.err == nil
}

// A recorder makes a tape.
type recorder struct {
	timeline.Idle
	m    *interp.Machine
	tape int64
	acts []act
}

func (r *recorder) AddTraps(traps *interp.Traps) {
	traps.Acts = true
	traps.Kinds |= interp.VariableSet // for edits
}

func (r *recorder) BeforeRun(limits interp.Limits) interp.Limits {
	limits.Steps = 1
	return limits
}

func (r *recorder) AfterRun([]interp.Event) { r.add(r.m.TakeActs(valueWidth)...) }

func (r *recorder) AfterEdit(events []interp.Event) {
	for _, e := range events {
		if e.Kind&(interp.VariableSet|interp.ItemChanges|interp.ItemsCopied) == 0 {
			continue
		}
		// It belongs to no call.
		r.add(interp.Act{Kind: interp.ActEdit, Step: r.m.Step(), Level: -1, Moves: []interp.Move{e.Move()}})
	}
	r.add(r.m.TakeActs(valueWidth)...)
}

func (r *recorder) add(acts ...interp.Act) { r.addAt(r.m.Step(), acts...) }

func (r *recorder) addAt(arrival int64, acts ...interp.Act) {
	r.acts = slices.Grow(r.acts, len(acts))
	for _, a := range acts {
		r.acts = append(r.acts, act{a, arrival, position{r.tape, len(r.acts)}})
	}
}
