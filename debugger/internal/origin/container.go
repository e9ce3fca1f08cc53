package origin

import (
	"context"
	"slices"

	"hbdbg/debugger/internal/answer"
	"hbdbg/interp"
)

// contentsOf returns the children of a container of which all matters: its items as they
// were when it was used, and then what else decided it. leads are those of its making.
func (w *walk) contentsOf(t *trace, leads []lead, above lineage) answer.List {
	tr := w.tracer
	return answer.Later(func(ctx context.Context) (list answer.List, err error) {
		err = tr.walk(ctx, func(w *walk) {
			container := w.find(t)
			if !container.Valid() { // it lasted for less than a step
				list = answer.Fixed{All: w.inputRows(t, w.followAll(leads), above)}
				return
			}
			all := &items{tracer: tr, of: t, above: above, count: int64(container.Len())}
			isPlain := w.isPlainlyBuilt(t.source, container) // before the machine moves on
			all.rest.All = w.asidesOf(t)
			if !isPlain {
				row := w.row(t.source, "its size and keys")
				row.Aside = true
				row.Children = w.later(func(w *walk) []answer.Moment { return w.shapeOf(t, t.use.at, above) })
				all.rest.All = append(all.rest.All, row)
			}
			list = all
		})
		return list, err
	})
}

// isPlainlyBuilt reports whether a container has the shape that is written in the text.
func (w *walk) isPlainlyBuilt(source *act, container interp.Value) bool {
	count := container.Len()
	if source.Kind != interp.ActBuild {
		return source.Kind == interp.ActEdit || source.Kind == interp.ActConstant && count == 0
	}
	isFixed := container.Immutable() || source.MadeUp // as the fields of a class are
	keptSize := isFixed || len(source.Moves) <= count && count <= source.Count
	return keptSize && len(w.gather(source, shape)) == 0
}

// find returns a container as it was when it was used.
func (w *walk) find(t *trace) interp.Value {
	if !w.seek(t.use.step) {
		return interp.Value{}
	}
	return w.m.Find(t.contents)
}

// shapeOf returns the rows for what gave a container the size and keys that it has at a
// position: the latest additions and removals, and then what it was made from.
func (w *walk) shapeOf(t *trace, at position, above lineage) (rows []answer.Moment) {
	if t.source.Collects { // an empty list is no container
		return w.madeOf(t.source, above)
	}
	for len(rows) < foldedRounds {
		resize := w.resize(t.contents, at)
		if resize == nil {
			if t.source.Kind == interp.ActEdit {
				return rows
			}
			return append(rows, w.madeOf(t.source, above)...)
		}
		rows = append(rows, w.resizeRow(resize))
		at = resize.at
	}
	if earlier := w.resize(t.contents, at); earlier == nil {
		return append(rows, w.shapeOf(t, at, above)...)
	}
	row := rows[len(rows)-1]
	row.Text = "its size and keys before that"
	row.Children = w.later(func(w *walk) []answer.Moment { return w.shapeOf(t, at, above) })
	return append(rows, row)
}

// madeOf returns the rows for what gave a container the size and keys that it began with.
func (w *walk) madeOf(source *act, above lineage) []answer.Moment {
	if source.Collects {
		return w.roundsOf(source, above)
	}
	return w.inputRows(&trace{source: source}, w.followAll(w.gather(source, shape)), above)
}

// isArranged reports whether other containers decided which item a selection finds in
// the one that was traced.
func (t *trace) isArranged() bool {
	a := t.source
	return a.Copies && !a.Keyed && t.use.depth >= layout || a.Chains && t.use.depth == chain
}

func (w *walk) resizeRow(a *act) answer.Moment {
	if a.Kind == interp.ActEdit {
		return w.row(a, "an item was added by your `set` here")
	}
	move := a.Moves[len(a.Moves)-1]
	verb := " added an item"
	if move.Kind == interp.ItemRemoved {
		verb = " removed an item"
	}
	row := w.row(a, w.text(a)+verb)
	row.Aside = true
	keys := slices.DeleteFunc(operandsBut(a, move.Source), func(slot int) bool { return slot == a.First })
	row.Children = w.childrenOf(&trace{source: a}, w.selectors(selection{act: a, operands: keys}), nil)
	return row
}

// items is the [answer.List] of a container's items, and then some other rows. It
// traces only those that are asked for.
type items struct {
	*tracer
	of    *trace
	above lineage
	count int64
	rest  answer.Fixed
}

func (l *items) Total(context.Context) (answer.Total, error) {
	return answer.Total{Rows: l.count + int64(len(l.rest.All))}, nil
}

// UpTo has no meaning here, as items are not in the order of their steps.
func (l *items) UpTo(context.Context, int64) (int64, error) { return 0, nil }

func (l *items) Rows(ctx context.Context, from int64, count int) (rows []answer.Moment, err error) {
	if end := min(l.count, from+int64(count)); from < end {
		if err := l.walk(ctx, func(w *walk) { rows = l.trace(w, int(from), int(end)) }); err != nil {
			return nil, err
		}
	}
	rest, err := l.rest.Rows(ctx, max(0, from-l.count), count-len(rows))
	return append(rows, rest...), err
}

func (l *items) trace(w *walk, from, end int) []answer.Moment {
	type item struct {
		label string
		place interp.Place
		held
	}
	container := w.find(l.of)
	var page []item
	for n := from; n < end && container.Valid(); n++ {
		key, v := container.At(n)
		page = append(page, item{container.Label(key), container.Storage(key), hold(v)})
	}
	rows := make([]answer.Moment, len(page))
	w.together(len(page), func(n int) {
		t, _ := w.followPlace(page[n].place, page[n].held, l.of.use)
		if w.err == nil {
			rows[n] = w.node(t, nil)
			rows[n].Text = page[n].label + ": " + rows[n].Text
		}
	})
	return rows
}
