package whynot

import (
	"context"
	"fmt"
	"slices"

	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A cause is what became of a goal's latest chance to run.
type cause struct {
	event
	line int
	text string // why it did not run; "" if it did
	then string // a sentence on how the loop around it ended, or ""
}

// explain describes a goal's latest event. If that is a loop's end, what happened in the
// loop's last round says more, and the end is told after it.
func (q *question) explain(g *goal) (c cause, err error) {
	e, neverBegan := g.latest, false
	for !neverBegan && e.what == decided && e.decision.Kind == interp.DecisionLoopTest {
		before, err := latestOn(q.t, scope{last: e.step, call: e, loop: e.decision}, e.way)
		if err != nil {
			return c, err
		}
		// A loop that opens the program has begun before step 0.
		neverBegan = before == nil || before.what == beganLoop
		if !neverBegan {
			ended, err := q.loopTest(e, "ended", "had no more items")
			if err != nil {
				return c, err
			}
			c.then = fmt.Sprintf("then, at step %d, %s", e.step, ended)
			e = before
		}
	}
	c.event = *e
	if c.text, err = q.describe(e); err != nil {
		return c, err
	}
	if err := q.seekWithin(e); err != nil {
		return c, err
	}
	c.step = q.m.Step()
	c.line = source.Position(q.m).Line
	return c, nil
}

// seekWithin goes to an event. A jump can be part of the step that returns from a call,
// and then the making of that call shows it better.
func (q *question) seekWithin(e *event) error {
	if err := q.seek(e.step); err != nil || e.what != decided || q.m.Depth() <= e.level+1 {
		return err
	}
	return q.seek(q.m.Opened(e.level + 1))
}

func (q *question) seek(step int64) error {
	if !q.t.SeekStep(step) {
		return context.Canceled
	}
	return nil
}

func (q *question) describe(e *event) (string, error) {
	switch e.what {
	case arrived:
		return "", nil
	case threw:
		return q.throw(e)
	}
	switch d := e.decision; d.Kind {
	case interp.DecisionLoopTest:
		return q.loopTest(e, "never began", "had no items")
	case interp.DecisionEarlyExit:
		return q.exit(e)
	case interp.DecisionTryEnd:
		return fmt.Sprintf("the `try` on line %d ended with no %s to catch", q.lineOf(d.Span), words.Short(d.Catches)), nil
	case interp.DecisionShortCircuit:
		text, err := q.guard(e, d.TurnsIf)
		return text + ", so the rest was not evaluated", err
	default:
		return q.guard(e, d.TurnsIf)
	}
}

func (q *question) throw(e *event) (string, error) {
	if err := q.seek(e.step); err != nil {
		return "", err
	}
	text := fmt.Sprintf("line %d threw %s", source.Position(q.m).Line, words.Short(q.m.Exception().Name))
	if offset, caught := q.m.Handler(); caught {
		return fmt.Sprintf("%s, which line %d caught", text, q.m.Source().LineAt(offset)), nil
	}
	return text + ", which nothing caught", nil
}

func (q *question) loopTest(e *event, outcome, exhausted string) (text string, err error) {
	d := e.decision
	if d.OverItems {
		text = q.quote(d.Span) + " " + exhausted
	} else {
		text, err = q.guard(e, d.TurnsIf)
	}
	return fmt.Sprintf("the loop on line %d %s, as %s", q.lineOf(d.Span), outcome, text), err
}

// exit names an early exit, and the guard that chose it over the goal.
func (q *question) exit(e *event) (string, error) {
	text := fmt.Sprintf("%s on line %d left early", q.quote(e.decision.Span), q.lineOf(e.decision.Span))
	way := q.m.Flow().To(e.decision.Site)
	for _, d := range slices.Backward(way.Decisions) {
		isShared := slices.ContainsFunc(e.way.Decisions, func(other interp.Decision) bool { return other.Site == d.Site })
		if isShared || d.Kind != interp.DecisionGuard && d.Kind != interp.DecisionShortCircuit {
			continue
		}
		chosen, err := latestOn(q.t, scope{last: e.step + 1, call: e, passed: &d}, way)
		if chosen == nil || err != nil {
			return text, err
		}
		because, err := q.guard(chosen, !d.TurnsIf)
		return text + ", as " + because, err
	}
	return text, nil
}
