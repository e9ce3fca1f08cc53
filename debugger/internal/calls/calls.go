// Package calls finds the calls of a run, with their arguments as they were and how
// each ended.
//
// A call's step is its first, just after it is made. A tail call follows its caller as
// a sibling, and all that shared a frame have the result of the last.
package calls

import (
	"context"
	"errors"
	"slices"
	"strings"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

const (
	noun = "call"
	// resultName is how a condition speaks of what the call returned.
	resultName = "@result"
)

// A finder is the [known.Finder] of some calls.
type finder struct {
	run *known.Run

	level     int            // if not 0, only calls at this level
	points    []interp.Point // if not nil, only calls that begin at one of these
	condition string
	// rootLevel, if not 0, is the level of a Depth of 0. The rows are then an outline.
	rootLevel int
}

// Matching returns, in order, the calls of a function for which a condition holds.
// Either may be "". m has the run's program.
func Matching(run *known.Run, m *interp.Machine, function, condition string) (answer.List, error) {
	f := &finder{run: run, condition: condition}
	var err error
	if function != "" {
		if f.points, err = source.Points(m, source.Location{Function: function}); err != nil {
			return nil, err
		}
	}
	if condition != "" {
		if err := f.check(m); err != nil {
			return nil, err
		}
	}
	return run.List(noun, f), nil
}

// check fails if the condition can be read in none of the functions.
func (f *finder) check(m *interp.Machine) error {
	points := f.points
	if points == nil {
		points = m.EntryPoints()
	}
	err := errors.New("the program has no functions")
	for _, p := range points {
		if _, err = expr.Compile(m, f.condition, m.SiteOf(p), resultName); err == nil {
			break
		}
	}
	return err
}

func (f *finder) needsResult() bool { return strings.Contains(f.condition, resultName) }

// Count implements [known.Finder].
func (f *finder) Count(ctx context.Context, t *timeline.Timeline, s known.Stretch) (int64, error) {
	l := &listener{finder: f, timeline: t}
	err := l.scan(ctx, s)
	return l.count, err
}

// Rows implements [known.Finder].
func (f *finder) Rows(ctx context.Context, t *timeline.Timeline, s known.Stretch, skip int64, want int) ([]answer.Moment, error) {
	l := &listener{finder: f, timeline: t, skip: skip, want: want}
	if err := l.scan(ctx, s); err != nil {
		return nil, err
	}
	found := l.described
	if f.needsResult() { // it has described them all, not knowing which would count
		found = slices.DeleteFunc(found, func(c *call) bool { return !c.matches })
		found = found[min(skip, int64(len(found))):]
		found = found[:min(want, len(found))]
	}
	rows := make([]answer.Moment, len(found))
	for i, c := range found {
		rows[i] = f.row(c)
	}
	return rows, nil
}

func (f *finder) row(c *call) answer.Moment {
	row := answer.Moment{Step: c.step, End: c.end, Line: c.line, Text: c.text()}
	if f.rootLevel > 0 {
		row.Depth = c.level - f.rootLevel
	} else if c.hasChildren {
		row.Children = childrenOf(f.run, c.level, known.Stretch{First: c.step + 1, Last: c.end - 1})
	}
	return row
}
