// Package hits finds every time that a breakpoint would stop, with the values then.
package hits

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A Query is a breakpoint that is added after the run.
type Query struct {
	Location  source.Location
	Condition string   // "" for none
	Print     []string // expressions; with none, the variables that the statement uses
}

// A Finder is the [known.Finder] of a Query.
type Finder struct {
	query  Query
	points []interp.Point
}

// NewFinder checks a query against m's program.
func NewFinder(m *interp.Machine, q Query) (*Finder, error) {
	points, err := source.Points(m, q.Location)
	if err != nil {
		return nil, err
	}
	texts := q.Print
	if q.Condition != "" {
		texts = append([]string{q.Condition}, texts...)
	}
	for _, text := range texts {
		if _, err := expr.CompileAt(m, text, points); err != nil {
			return nil, err
		}
	}
	return &Finder{q, points}, nil
}

// Line returns the line that the hits are on.
func (f *Finder) Line(m *interp.Machine) int { return source.PositionOf(m, f.points[0]).Line }

// Count implements [known.Finder].
func (f *Finder) Count(_ context.Context, t *timeline.Timeline, s known.Stretch) (int64, error) {
	l := &listener{Finder: f, timeline: t, m: t.Machine(), page: known.Page{Skip: math.MaxInt64}}
	err := l.scan(s, nil)
	return l.page.Count, err
}

// Rows implements [known.Finder].
func (f *Finder) Rows(_ context.Context, t *timeline.Timeline, s known.Stretch, skip int64, want int) ([]answer.Moment, error) {
	l := &listener{Finder: f, timeline: t, m: t.Machine(), page: known.Page{Skip: skip, Want: want}}
	err := l.scan(s, l.page.Full)
	return l.page.Rows, err
}

// A listener counts the hits of one stretch, and describes those that are wanted.
type listener struct {
	timeline.Idle
	*Finder
	timeline   *timeline.Timeline
	m          *interp.Machine
	conditions []*expr.Expr // for each point; nil where it has no meaning
	page       known.Page
	tallying   bool // the machine may count hits without stopping at them
}

// tallyFrom is the fewest hits that are skipped by tallying them.
const tallyFrom = 1000

func (l *listener) scan(s known.Stretch, enough func() bool) (err error) {
	t := l.timeline
	if l.query.Condition != "" {
		if l.conditions, err = expr.CompileAt(l.m, l.query.Condition, l.points); err != nil {
			return err
		}
	}
	if s.First == 0 { // no step arrives there
		t.ReturnTo(0)
		l.AfterRun(nil)
	}
	l.tallying = true
	nearPage := func() bool { return l.toSkip() < tallyFrom }
	if err := known.Follow(t, max(0, s.First-1), s.Last, l, nearPage); err != nil || t.Step() == s.Last {
		return err
	}
	l.tallying = false
	return known.Follow(t, t.Step(), s.Last, l, enough)
}

func (l *listener) toSkip() int64 { return l.page.Skip - l.page.Count }

// BeforeRun keeps a tally from passing the first hit that is wanted: a step has at most one.
func (l *listener) BeforeRun(limits interp.Limits) interp.Limits {
	if l.tallying {
		limits.Steps = min(limits.Steps, l.toSkip())
	}
	return limits
}

func (l *listener) AddTraps(traps *interp.Traps) {
	for i, point := range l.points {
		trap := interp.Condition{Point: point}
		if l.conditions != nil {
			if l.conditions[i] == nil {
				continue
			}
			trap.Expr = l.conditions[i].Code
		}
		switch {
		case l.tallying:
			traps.Tallies = append(traps.Tallies, trap)
		case trap.Expr == nil:
			traps.Points = append(traps.Points, point)
		default:
			traps.Conditions = append(traps.Conditions, trap)
		}
	}
}

func (l *listener) AfterRun([]interp.Event) {
	l.page.Count += l.m.TakeTally()
	if l.timeline.EditsDue() == 0 {
		l.look()
	}
}

// AfterEdit looks at a step after its last edit, which is how going there shows it.
func (l *listener) AfterEdit([]interp.Event) {
	if l.timeline.EditsDue() == 1 {
		l.look()
	}
}

// look adds the present step, if it is a hit.
func (l *listener) look() {
	point, resting := l.m.Point()
	nth := slices.Index(l.points, point)
	if !resting || nth < 0 || l.m.MidStep() {
		return
	}
	holds, failure := l.test(nth)
	if !holds && failure == nil {
		return
	}
	l.page.Add(func() answer.Moment {
		return answer.Moment{Step: l.m.Step(), Line: source.Position(l.m).Line, Text: l.describe(failure)}
	})
}

// test decides as a breakpoint does, which also stops where its condition fails.
func (l *listener) test(nth int) (holds bool, failure error) {
	if l.conditions == nil {
		return true, nil
	}
	condition, env := l.conditions[nth], expr.Innermost(l.m)
	if condition == nil {
		return false, nil
	}
	holds, failure = env.Test(condition)
	// On the line of a one-line function, it may be meant for the calls alone.
	if failure != nil && nth < len(l.points)-1 && len(env.UnknownNames(condition.Text)) > 0 {
		return false, nil
	}
	return holds, failure
}

// valueWidth is the room for one of several values in a row.
const valueWidth = 60

func (l *listener) describe(failure error) string {
	var parts []string
	if failure != nil {
		parts = append(parts, fmt.Sprintf("<the condition failed: %v>", failure))
	}
	env := expr.Innermost(l.m)
	for _, text := range l.query.Print {
		v, err := env.RunText(text)
		shown := v.Text(max(valueWidth, words.NoteWidth/len(l.query.Print)))
		if err != nil {
			shown = "<" + err.Error() + ">"
		}
		parts = append(parts, words.Short(text)+" = "+shown)
	}
	if l.query.Print == nil {
		for _, b := range env.Used() {
			parts = append(parts, words.Short(b.Path)+" = "+b.Value.Text(valueWidth))
		}
	}
	return strings.Join(parts, "  ")
}
