// Package origin tells how a value came to be, as a tree that is worked out only as far
// as it is opened.
//
// Nothing is tracked while a program runs. To go back from a value, short stretches of
// the run are replayed onto tapes, which have what each instruction did with values.
// Where the next thing wanted is not on the tape at hand, a sweep finds its step with
// traps, at nearly full speed.
//
// A node is an expression, and its children are the variables, items and results that it
// used, each followed back through plain copies. Two kinds of row stand aside from those:
// the guards that chose a value, and the indexes that chose an item.
package origin

import (
	"context"
	"fmt"
	"slices"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A tracer is what the nodes of one tree share.
type tracer struct {
	run *known.Run
	now int64 // the step that was asked at

	// turn is held to use the rest. It is a channel so that waiting can be cancelled.
	turn    chan struct{}
	tapes   map[int64][]act
	gaps    map[goal]gap
	choices map[interp.Site][]interp.Choice
}

func newTracer(run *known.Run, now int64) *tracer {
	return &tracer{
		run: run, now: now, turn: make(chan struct{}, 1),
		tapes: map[int64][]act{}, gaps: map[goal]gap{}, choices: map[interp.Site][]interp.Choice{},
	}
}

// A walk is a tracer with a machine, for working out some rows. Once it has an error its
// methods return at once, with results that mean nothing.
type walk struct {
	*tracer
	timeline *timeline.Timeline
	m        *interp.Machine
	yield    func(*search) bool // of the job that is running together with others, or nil
	err      error
}

func (tr *tracer) walk(ctx context.Context, work func(*walk)) error {
	select {
	case tr.turn <- struct{}{}:
		defer func() { <-tr.turn }()
	case <-ctx.Done():
		return ctx.Err()
	}
	return tr.run.Replay(ctx, func(t *timeline.Timeline) error {
		w := &walk{tracer: tr, timeline: t, m: t.Machine()}
		work(w)
		return w.err
	})
}

// OfTarget returns the origin of what a variable or an item has at the step now.
func OfTarget(run *known.Run, now int64, found expr.Found) answer.List {
	place, v := found.Variable.Home, hold(found.Value)
	if found.Container.Valid() {
		place = found.Container.Storage(found.Key)
	} else if found.Variable.Captured {
		place = found.Variable.Place
	}
	text := found.Label + " = " + found.Value.Text(words.NoteWidth)
	return newTracer(run, now).later(func(w *walk) []answer.Moment {
		t, writer := w.followPlace(place, v, use{now, w.after(now), whole})
		if w.err != nil {
			return nil
		}
		row := w.row(writer, text)
		row.Children = answer.Fixed{All: []answer.Moment{w.node(t, nil)}}
		return []answer.Moment{row}
	})
}

// OfFailure returns the origins of the operands of what has just thrown an exception.
func OfFailure(run *known.Run, now int64, e *interp.Exception) answer.List {
	return newTracer(run, now).later(func(w *walk) (rows []answer.Moment) {
		for _, a := range w.actsOf(now-1, func(a *act) bool { return a.Failed }) {
			rows = append(rows, w.operationRow(a, " threw "+words.Short(e.Error())))
		}
		return rows
	})
}

// OfOutput returns the origins of what was printed in a line, counted from 0. The
// recorded run ends at step last.
func OfOutput(run *known.Run, last int64, line int) answer.List {
	return newTracer(run, last).later(func(w *walk) (rows []answer.Moment) {
		steps, complete := w.timeline.FindWriters(line, last)
		if !complete {
			w.err = context.Canceled
		}
		for _, step := range steps {
			for _, a := range w.actsOf(step, func(a *act) bool { return a.Prints || a.Kind == interp.ActInput }) {
				switch {
				case a.Prints && a.MadeUp && a.Count > 0:
					rows = append(rows, w.statementRow(a))
				case a.Prints:
					rows = append(rows, w.operationRow(a, ""))
				default:
					rows = append(rows, w.row(a, fmt.Sprintf("%s, line %d of the input", a.Value, a.Line)))
				}
			}
		}
		return slices.Clip(rows)
	})
}

// operationRow returns the row of an act whose own value is of no interest.
func (w *walk) operationRow(a *act, outcome string) answer.Moment {
	leads := w.gather(a, whole)
	text := w.filledIn(a, leads)
	if code := w.text(a); a.Failed && code != text {
		text = code + " = " + text
	}
	row := w.row(a, text+outcome)
	row.Children = w.childrenOf(&trace{source: a}, leads, nil)
	return row
}

// statementRow returns the row of an act that prints a statement's value unasked.
func (w *walk) statementRow(show *act) answer.Moment {
	shown := lead{w.operand(show, show.First), show, whole}
	giver := shown.giver
	if !giver.MadeUp && (giver.Kind == interp.ActCompute || giver.Kind == interp.ActBuild) {
		row := w.node(w.follow(shown), nil)
		row.Step = show.Step
		return row
	}
	span, hasText := w.textOf(shown)
	if !hasText {
		span = giver.Span
	}
	row := w.row(show, w.withValues(span, nil)+" → "+giver.Value)
	row.Line = w.m.Source().LineAt(span.Start)
	row.Children = w.childrenOf(&trace{source: show}, []lead{shown}, nil)
	return row
}
