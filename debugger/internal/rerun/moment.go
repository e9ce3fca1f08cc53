package rerun

import (
	"context"
	"fmt"
	"slices"

	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// A Counterpart is the moment of the new run that answers to one of the old.
type Counterpart struct {
	Step int64
	// Doubt, unless it is "", says why Step is only the nearest there is.
	Doubt string
	// Lost is set if nothing is near: the code is gone, or does not run.
	Lost bool
}

// Follow finds the same code, on the same visit. A moment is known by the statement that
// began last, how often that had begun, and the steps since. It fails only if ctx is done.
func (c *Comparison) Follow(ctx context.Context, step int64) (Counterpart, error) {
	switch {
	case step == 0, c.sameCode && !c.edited && !c.Differs:
		return Counterpart{Step: step}, nil
	case c.endings != nil && step == c.endings.old:
		return Counterpart{Step: c.endings.new}, nil
	}
	defer c.interruptOn(ctx)()
	found := c.follow(describeMoment(c.old.Timeline, step))
	return found, ctx.Err()
}

// FollowCall is Follow for a moment within the call at a level. It is sure if the new run
// comes to just that moment before any difference, with the same function at that level.
func (c *Comparison) FollowCall(ctx context.Context, step int64, level int) (newStep int64, sure bool, err error) {
	same, err := c.Follow(ctx, step)
	if err != nil || same.Doubt != "" || c.Differs && same.Step > c.Step {
		return 0, false, err
	}
	defer c.interruptOn(ctx)()
	if !c.old.SeekStep(step) || !c.new.SeekStep(same.Step) {
		return 0, false, ctx.Err()
	}
	old, edited := c.old.Machine(), c.new.Machine()
	sure = old.Depth() == edited.Depth() && level < old.Depth() && old.Frame(level).Name == edited.Frame(level).Name
	return same.Step, sure, nil
}

// Visit brings the new run to a step, to be inspected there until the comparison is next used.
func (c *Comparison) Visit(ctx context.Context, step int64) (*timeline.Timeline, error) {
	defer c.interruptOn(ctx)()
	c.new.SeekStep(step)
	return c.new.Timeline, ctx.Err()
}

// A moment is a step of the old run, in terms that outlast an edit.
type moment struct {
	statement int   // the offset of the last to begin
	visit     int64 // which time that was, from 1
	since     int64 // steps
	at        int   // the offset of what comes next
}

func describeMoment(t *timeline.Timeline, step int64) moment {
	m := t.Machine()
	began := lastStatement(t, step)
	t.SeekStep(began)
	found := moment{statement: offset(m), since: step - began}
	t.SeekStep(step)
	found.at = offset(m)
	found.visit = visit(t, statementsAt(m, found.statement), timeline.Unlimited, began)
	return found
}

func (c *Comparison) follow(was moment) Counterpart {
	old, t, m := c.old.Timeline, c.new.Timeline, c.new.Machine()
	at := c.moved(was.statement)
	line := m.Source().LineAt(at)
	points, doubt := statementsAt(m, at), ""
	if oldLine := old.Machine().Source().LineAt(was.statement); len(points) == 0 || !c.sameCode && c.lines.IsGone(oldLine) {
		points = nearestStatements(m, line)
		doubt = fmt.Sprintf("the statement on line %d of the old text is gone", oldLine)
	}
	// The new run has been followed only as far as it had to be.
	limit := max(t.Recorded(), 2*old.Recorded()+minSearch)
	visits := visit(t, points, was.visit, limit)
	switch {
	case visits == 0 && doubt == "":
		return Counterpart{Lost: true, Doubt: fmt.Sprintf("line %d is no longer reached", line)}
	case visits == 0:
		return Counterpart{Lost: true, Doubt: doubt}
	case doubt != "" && visits == was.visit:
		return Counterpart{Step: t.Step(), Doubt: doubt}
	case visits < was.visit:
		visit(t, points, visits, limit)
		if doubt == "" {
			doubt = fmt.Sprintf("that was visit %d to line %d, which now has only %s", was.visit, line, words.Plural(int(visits), "visit"))
		}
		return Counterpart{Step: t.Step(), Doubt: doubt}
	}
	began := t.Step()
	if !goWithinStatement(t, began+was.since) || offset(m) != c.moved(was.at) {
		return Counterpart{Step: began, Doubt: fmt.Sprintf("the statement on line %d takes other steps now", line)}
	}
	return Counterpart{Step: t.Step()}
}

// minSearch is how many steps an edit may add before a moment, however early that is.
const minSearch = 10_000_000

// moved returns where an offset of the old text is in the new.
func (c *Comparison) moved(offset int) int {
	old, edited := c.old.Machine(), c.new.Machine()
	if c.sameCode {
		return sameOffset(old, edited, offset)
	}
	return edited.Source().Offset(c.lines.Position(old.Source().Position(offset)))
}

func offset(m *interp.Machine) int { return source.FrameInText(m, m.Depth()-1).Offset }

// statementsAt returns the points of the statements that begin at an offset. There are
// several if a macro has copied one.
func statementsAt(m *interp.Machine, offset int) []interp.Point {
	return slices.DeleteFunc(slices.Clone(m.StatementPoints()), func(p interp.Point) bool { return m.Offset(p) != offset })
}

// nearestStatements is statementsAt for the first on or below a line.
func nearestStatements(m *interp.Machine, line int) []interp.Point {
	start, first := m.Source().Offset(parser.Position{Line: line, Column: 1}), len(m.Source().Text)
	for _, p := range m.StatementPoints() {
		if at := m.Offset(p); at >= start {
			first = min(first, at)
		}
	}
	return statementsAt(m, first)
}

// lastStatement returns the latest step, up to a given one, at which a statement begins.
func lastStatement(t *timeline.Timeline, step int64) int64 {
	m := t.Machine()
	for window := int64(64); ; window *= 16 {
		from, last := max(0, step-window), int64(-1)
		running := t.SeekStep(from)
		t.SetPass(timeline.Pass{Points: m.StatementPoints()})
		for running {
			if m.AtStatement() {
				last = t.Step()
			}
			running = advance(t, step-t.Step())
		}
		if last >= 0 || from == 0 || t.Interrupted() {
			return max(0, last)
		}
	}
}

// goWithinStatement runs to a step, and reports whether it got there before another
// statement began.
func goWithinStatement(t *timeline.Timeline, step int64) bool {
	t.SetPass(timeline.Pass{Points: t.Machine().StatementPoints()})
	for advance(t, step-t.Step()) {
		if t.Machine().AtStatement() {
			return false
		}
	}
	return t.Step() == step
}

// advance runs at most so many steps, and reports whether it ran any.
func advance(t *timeline.Timeline, steps int64) bool {
	if steps <= 0 || t.Interrupted() {
		return false
	}
	_, moved := t.Advance(interp.Limits{Steps: steps})
	return moved
}

// visit runs from the start to the nth arrival at any of some points, but not past a
// step. It returns how many arrivals there were.
func visit(t *timeline.Timeline, points []interp.Point, nth, limit int64) int64 {
	if len(points) == 0 {
		return 0
	}
	t.ReturnTo(0)
	v := &visitor{m: t.Machine(), points: points, tallying: true}
	v.AfterRun(nil) // no step arrives at the start
	t.SetPass(timeline.Pass{Listener: v})
	for v.count < nth {
		steps := limit - t.Step()
		if left := nth - v.count; left > tallyFrom {
			steps = min(steps, left-1) // a step has at most one arrival
		} else if v.tallying {
			v.tallying = false
			t.Retrap()
		}
		if !advance(t, steps) {
			break
		}
	}
	return v.count
}

// tallyFrom is the fewest arrivals that are passed without stopping at them.
const tallyFrom = 1000

// A visitor counts the arrivals at some points.
type visitor struct {
	timeline.Idle
	m        *interp.Machine
	points   []interp.Point
	tallying bool
	count    int64
}

func (v *visitor) AddTraps(traps *interp.Traps) {
	for _, p := range v.points {
		if v.tallying {
			traps.Tallies = append(traps.Tallies, interp.Condition{Point: p})
		} else {
			traps.Points = append(traps.Points, p)
		}
	}
}

func (v *visitor) AfterRun([]interp.Event) {
	v.count += v.m.TakeTally()
	if p, resting := v.m.Point(); resting && !v.m.MidStep() && slices.Contains(v.points, p) {
		v.count++
	}
}
