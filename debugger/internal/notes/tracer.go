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
	err = tr.follow(ctx, p, func(t *timeline.Timeline, path *trail) error {
		totals := map[interp.Loop]int64{}
		for _, l := range path.loops {
			if !l.Has(p.site) {
				continue
			}
			total, err := tr.counter(p.call, l, l.Decides).rounds(t, min(t.Recorded(), horizon(p.step)))
			if err != nil {
				return err
			}
			totals[l.Loop] = total
		}
		notes = describe(p, path, totals)
		return nil
	})
	return notes, err
}

// follow lends work the trail of a call, and a timeline that may be at any step.
func (tr *Tracer) follow(ctx context.Context, p Present, work func(*timeline.Timeline, *trail) error) error {
	tr.mu.Lock()
	defer tr.mu.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	return tr.run.Replay(ctx, func(t *timeline.Timeline) error {
		w := walk{tracer: tr, t: t, m: t.Machine(), trail: tr.trailBefore(p), goal: p.step}
		if err := w.run(); err != nil {
			return err
		}
		tr.keep(w.trail)
		return work(t, w.trail)
	})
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

func (tr *Tracer) keep(path *trail) {
	const most, mostDeeds = 32, 1 << 18
	tr.trails = slices.DeleteFunc(tr.trails, func(kept *trail) bool { return kept.entered == path.entered && kept.step == path.step })
	deeds := len(path.deeds)
	for _, kept := range tr.trails {
		deeds += len(kept.deeds)
	}
	for len(tr.trails) >= most || len(tr.trails) > 1 && deeds > mostDeeds {
		deeds -= len(tr.trails[0].deeds)
		tr.trails = slices.Delete(tr.trails, 0, 1)
	}
	tr.trails = append(tr.trails, path)
}
