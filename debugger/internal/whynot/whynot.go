// Package whynot finds the decision that kept a place from running.
//
// The code tells which jumps can turn a call away from the place. A backward search, with
// traps on those alone, on the place and on throws, finds what happened last. The same search
// follows every use of the place's function, in case that was never called.
package whynot

import (
	"context"
	"fmt"
	"slices"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/hits"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// An Answer is what to say about a place, and perhaps where to go.
type Answer struct {
	Place   string
	Notes   []string
	Decided bool // Step is that of a decision
	Step    int64
	Uses    []answer.Moment // of a function that was never called, if there are several
}

func (a *Answer) say(format string, args ...any) {
	a.Notes = append(a.Notes, fmt.Sprintf(format, args...))
}

// follow makes the answer go to a cause, if that is a decision.
func (a *Answer) follow(c cause) {
	a.Decided = c.what != arrived
	a.Step = c.step
	if c.then != "" {
		a.say("%s", c.then)
	}
}

// A question is one place, asked about at one step.
type question struct {
	t        *timeline.Timeline
	m        *interp.Machine
	run      *known.Run
	now      int64
	loc      source.Location
	points   []interp.Point
	planner  *planner
	root     *goal
	selected *event // the selected call, if the place is in its function
	ahead    bool   // that call is on its way to the place
}

// Ask answers for a location, as seen from the call at level. It brings the machine back
// to the present step, but values read from it before are no longer good.
func Ask(ctx context.Context, t *timeline.Timeline, run *known.Run, loc source.Location, level int) (Answer, error) {
	q, err := newQuestion(t, run, loc, level)
	if err != nil {
		return Answer{}, err
	}
	if t.OnProgress != nil {
		ctx = known.WithProgress(ctx, t.OnProgress)
	}
	t.BeginMove()
	release := t.InterruptOn(ctx)
	a := Answer{Place: q.place()}
	err = q.answer(ctx, &a)
	release()
	t.ReturnTo(q.now)
	if err != nil && ctx.Err() != nil {
		return Answer{}, fmt.Errorf("interrupted while looking for why %s did not run", a.Place)
	}
	return a, err
}

func newQuestion(t *timeline.Timeline, run *known.Run, loc source.Location, level int) (*question, error) {
	m := t.Machine()
	points, err := source.Points(m, loc)
	if err != nil {
		return nil, err
	}
	if line := source.PositionOf(m, points[0]).Line; loc.Function == "" && line != loc.Line {
		loc = source.Location{Line: line}
	}
	q := &question{t: t, m: m, run: run, now: t.Step(), loc: loc, points: points, planner: newPlanner(m)}
	q.root = q.planner.place(points)
	for _, way := range q.root.ways {
		if way.Within(level) {
			q.selected = &event{level: level, entered: m.Entered(level)}
			q.ahead = q.ahead || way.UnderWay(level)
		}
	}
	return q, nil
}

func (q *question) place() string {
	if q.loc.Function != "" {
		return words.Quoted(q.loc.Function)
	}
	return "line " + q.loc.String()
}

func (q *question) answer(ctx context.Context, a *Answer) (err error) {
	if q.selected != nil && q.selected.level > 0 {
		if q.root.latest, err = latestOn(q.t, scope{last: q.now, call: q.selected}, q.root.ways...); err != nil {
			return err
		}
	}
	if q.root.latest != nil {
		return q.hadChance(ctx, a, q.now)
	}
	if err := search(q.t, scope{last: q.now}, q.root.unsettled); err != nil {
		return err
	}
	switch {
	case q.root.latest != nil:
		return q.hadChance(ctx, a, q.root.latest.step)
	case q.root.underWay:
		a.say("%s has not been reached yet, and nothing so far has kept it from running", a.Place)
	case len(q.root.functions) == 0:
		a.say("%s did not run, and hbdbg cannot tell why", a.Place)
	default:
		if err := q.neverCalled(a); err != nil {
			return err
		}
	}
	return q.tellFuture(ctx, a)
}

// hadChance answers for a place that the run has come to, or been turned away from.
// It is known not to have run after the step last.
func (q *question) hadChance(ctx context.Context, a *Answer, last int64) error {
	c, err := q.explain(q.root)
	if err != nil {
		return err
	}
	if c.what == arrived {
		q.didRun(a, c)
		return nil
	}
	ran, err := q.latestArrival(ctx, last)
	if err != nil {
		return err
	}
	if ran == nil {
		a.say("%s did not run: %s", a.Place, c.text)
		a.follow(c)
		return q.tellFuture(ctx, a)
	}
	when := "this time"
	if q.ahead {
		when = "last time"
	}
	a.say("%s was skipped %s: %s", a.Place, when, c.text)
	a.follow(c)
	a.say("it did run at step %d; %s", ran.step, q.hitsHint())
	return nil
}

func (q *question) didRun(a *Answer, c cause) {
	if c.step == q.now {
		a.say("%s runs now; %s", a.Place, q.hitsHint())
	} else {
		a.say("%s did run, last at step %d; %s", a.Place, c.step, q.hitsHint())
	}
	a.follow(c)
	if part, ok := q.otherPart(c.way); ok {
		a.say("`whynot %d:%d` asks about the part of the line that starts at that column", part.Line, part.Column)
	}
}

// otherPart finds code on the line asked about that need not run when another point there
// does: a function's body, or a later branch.
func (q *question) otherPart(ran *interp.Approach) (parser.Position, bool) {
	if q.loc.Function != "" || q.loc.Column > 0 {
		return parser.Position{}, false
	}
	line := q.m.Source().LineSpan(q.loc.Line)
	for _, point := range slices.Concat(q.points, q.m.StatementPoints()) {
		offset := q.m.Offset(point)
		if offset > q.m.Offset(ran.Point) && offset < line.End && (slices.Contains(q.points, point) || q.isConditional(point)) {
			return source.PositionOf(q.m, point), true
		}
	}
	for _, way := range q.root.ways {
		if way.Offset > ran.Offset { // its function is written within that one
			return source.PositionOf(q.m, way.Point), true
		}
	}
	return parser.Position{}, false
}

// isConditional reports whether a guard on the line asked about decides on a point.
func (q *question) isConditional(point interp.Point) bool {
	return slices.ContainsFunc(q.planner.flow.To(q.m.SiteOf(point)).Decisions, func(d interp.Decision) bool {
		return d.Kind == interp.DecisionGuard && q.lineOf(d.Span) == q.loc.Line
	})
}

func (q *question) hitsHint() string {
	return fmt.Sprintf("%s lists each time", words.Quoted("hits "+q.loc.String()))
}

func (q *question) atEnd() bool {
	end, reached := q.t.End()
	return reached && end == q.now
}

// latestArrival returns when the place last ran, or nil. Anywhere but at the end the known
// run is going to be counted anyway, which may save the search.
func (q *question) latestArrival(ctx context.Context, last int64) (*event, error) {
	if !q.atEnd() {
		if runs, _, err := q.everRuns(ctx); !runs || err != nil {
			return nil, err
		}
	}
	return latestOn(q.t, scope{last: last, arrivals: true}, q.root.ways...)
}

func (q *question) everRuns(ctx context.Context) (bool, known.Extent, error) {
	counts, extent, err := q.run.Counts(ctx)
	if err != nil {
		return false, extent, err
	}
	// The known run holds the recorded one, unless its data is too large to look at.
	unsure := extent.Steps < q.now
	return unsure || slices.ContainsFunc(q.points, func(p interp.Point) bool { return counts.At(p) > 0 }), extent, nil
}

// tellFuture adds whether a place that has not run is going to.
func (q *question) tellFuture(ctx context.Context, a *Answer) error {
	if q.atEnd() {
		return nil
	}
	runs, extent, err := q.everRuns(ctx)
	if err != nil {
		return err
	}
	var next []answer.Moment
	if runs {
		finder, err := hits.NewFinder(q.m, hits.Query{Location: q.loc})
		if err != nil {
			return err
		}
		later := known.Stretch{First: q.now + 1, Last: timeline.Unlimited}
		if next, err = q.run.ListWithin(later, "hit", finder).Rows(ctx, 0, 1); err != nil {
			return err
		}
	}
	switch {
	case len(next) > 0:
		a.say("it runs later, first at step %d; %s", next[0].Step, q.hitsHint())
	case !a.Decided && extent.Steps > q.now:
		a.say("it does not run later either, %s; ask again from there", extent)
	}
	return nil
}
