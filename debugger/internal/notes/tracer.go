// Package notes tells what each line last did in one call, and finds the rounds of its loops.
//
// A new round of a loop wipes out what the last one did, so a call's trail is never
// longer than its function's code. A walk makes the trail by following the call's own
// steps. It runs deeper calls at full speed, and has a counter take it to the last rounds
// of a long loop. Trails and counters are kept, so the next stop costs only what is new.
package notes

import (
	"context"
	"slices"
	"sync"

	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// A Tracer follows the calls of one run. It is safe for concurrent use.
type Tracer struct {
	run *known.Run

	mu       sync.Mutex // held throughout a piece of work
	trails   []*trail   // the latest last; they never change
	counters map[counterKey]*counter
}

// NewTracer returns one that has followed nothing yet.
func NewTracer(run *known.Run) *Tracer {
	return &Tracer{run: run, counters: map[counterKey]*counter{}}
}

// A call is one that is, or was, in progress.
type call struct {
	level   int
	entered int64
	outline *interp.Outline
}

func (c call) inProgress(m *interp.Machine) bool {
	return m.Depth() > c.level && m.Entered(c.level) == c.entered
}

// waits reports whether a call that c has made is in progress.
func (c call) waits(m *interp.Machine) bool { return m.Depth() > c.level+1 }

// lookAhead is about how many steps are run to find how many rounds a loop will have.
const lookAhead = 1 << 19

// horizon returns how far that looks from a step. It stays the same for many steps.
func horizon(step int64) int64 { return (step/lookAhead + 2) * lookAhead }

// LookAhead makes enough of the run known for Notes to give every total that it can.
func (tr *Tracer) LookAhead(ctx context.Context, p Present) error {
	if _, inLoop := p.loop(); !inLoop {
		return nil
	}
	_, err := tr.run.Reach(ctx, horizon(p.step))
	return err
}

// Notes returns those of a call. It looks no further ahead than the run is known already.
func (tr *Tracer) Notes(ctx context.Context, p Present) (notes Notes, err error) {
	if !p.inText {
		return Notes{}, nil
	}
	tr.mu.Lock()
	defer tr.mu.Unlock()
	if err := ctx.Err(); err != nil {
		return Notes{}, err
	}
	err = tr.run.Replay(ctx, func(t *timeline.Timeline) (err error) {
		notes, err = tr.follow(t, p, t.Recorded())
		return err
	})
	return notes, err
}

// Glance is Notes for when nobody has asked. It fails, and makes no copy, if the program's
// data is larger than the history limit.
func (tr *Tracer) Glance(ctx context.Context, p Present) (Notes, error) {
	if err := tr.run.Vet(ctx); err != nil {
		return Notes{}, err
	}
	return tr.Notes(ctx, p)
}

// Nearby is Notes on the session's own timeline, which is at p and comes back there. It
// needs no copy of the data, but reports false if it would be slow.
func (tr *Tracer) Nearby(t *timeline.Timeline, p Present) (notes Notes, ok bool) {
	if !p.inText {
		return Notes{}, true
	}
	if t.Machine().MidStep() || !tr.mu.TryLock() {
		return Notes{}, false
	}
	defer tr.mu.Unlock()
	var err error
	t.BeginMove()
	t.QuickForay(func() { notes, err = tr.follow(t, p, tr.run.Steps()) })
	t.EndMove()
	return notes, err == nil
}

// follow works the notes out on a timeline that may be at any step, and can go as far as known.
func (tr *Tracer) follow(t *timeline.Timeline, p Present, known int64) (Notes, error) {
	w := walk{tracer: tr, t: t, m: t.Machine(), trail: tr.trailBefore(p), goal: p.step}
	if err := w.run(); err != nil {
		return Notes{}, err
	}
	tr.keep(w.trail)
	totals := map[interp.Loop]int64{}
	mayGrow := false
	for _, l := range w.loops {
		if !l.Has(p.site) {
			continue
		}
		total, err := tr.counter(p.call, l, l.Decides).rounds(t, min(known, horizon(p.step)))
		if err != nil {
			return Notes{}, err
		}
		totals[l.Loop] = total
		mayGrow = mayGrow || total == unknown && known < horizon(p.step)
	}
	notes := describe(p, w.trail, totals)
	notes.mayGrow = mayGrow
	return notes, nil
}

// trailBefore returns a copy of the longest that is kept of the way to p.
func (tr *Tracer) trailBefore(p Present) *trail {
	best := &trail{call: p.call, step: p.entered + 1}
	for _, kept := range tr.trails {
		if kept.entered == p.entered && best.step <= kept.step && kept.step <= p.step {
			best = kept
		}
	}
	return best.clone()
}

// keep adds a trail, and drops the oldest until the rest fit.
func (tr *Tracer) keep(path *trail) {
	const most, mostDeeds = 64, 1 << 18
	if i := slices.IndexFunc(tr.trails, path.endsWith); i >= 0 {
		path.landmark = path.landmark || tr.trails[i].landmark
		tr.trails = slices.Delete(tr.trails, i, i+1)
	}
	deeds := len(path.deeds)
	for _, kept := range tr.trails {
		deeds += len(kept.deeds)
	}
	for len(tr.trails) >= most || len(tr.trails) > 1 && deeds > mostDeeds {
		i := tr.leastMissed()
		deeds -= len(tr.trails[i].deeds)
		tr.trails = slices.Delete(tr.trails, i, i+1)
	}
	tr.trails = append(tr.trails, path)
}

// leastMissed returns the index of the trail to drop. Each step leaves one, and those must
// not crowd out the landmarks, so the older half is searched for one that is none.
func (tr *Tracer) leastMissed() int {
	older := tr.trails[:len(tr.trails)/2]
	return max(0, slices.IndexFunc(older, func(kept *trail) bool { return !kept.landmark }))
}
