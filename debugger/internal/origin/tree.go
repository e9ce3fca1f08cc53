package origin

import (
	"context"
	"fmt"
	"slices"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

const (
	nestedRounds = 3 // of one step are shown one within the other, and the rest folded
	foldedRounds = 8 // are in the first fold, and twice as many in each next
)

// A lineage is the sites of the nodes above one, the nearest last.
type lineage []interp.Site

func (l lineage) with(site interp.Site) lineage {
	const remembered = 16
	return append(slices.Clone(l[max(0, len(l)-remembered):]), site)
}

// repeats returns how many of the nearest nodes have a site.
func (l lineage) repeats(site interp.Site) (count int) {
	for count < len(l) && l[len(l)-1-count] == site {
		count++
	}
	return count
}

// later returns rows that are worked out when they are first wanted.
func (tr *tracer) later(rows func(*walk) []answer.Moment) answer.List {
	return answer.Later(func(ctx context.Context) (list answer.List, err error) {
		err = tr.walk(ctx, func(w *walk) { list = answer.Fixed{All: rows(w)} })
		return list, err
	})
}

func (w *walk) row(a *act, text string) answer.Moment {
	return answer.Moment{Step: max(0, a.Step), Line: w.line(a), Text: text}
}

// node returns the row of a traced value.
func (w *walk) node(t *trace, above lineage) answer.Moment {
	source := t.source
	isContainer := t.isContainer() && source.Kind != interp.ActRead
	var leads []lead
	if source.Kind == interp.ActCompute || source.Kind == interp.ActBuild {
		leads = w.gather(source, whole)
	}
	row := w.row(source, w.describe(t, leads))
	if source.Kind == interp.ActConstant && t.user != nil && t.user.Kind != interp.ActReturn && t.user.Span.Contains(source.Span) {
		row.Step = max(0, t.user.Step) // a literal is no step of its own, and is loaded ahead of time
	}
	// Rounds that cannot be folded are at least left closed.
	row.Aside = slices.Contains(above, source.Site) && (isContainer || above.repeats(source.Site) == 0)
	above = above.with(source.Site)
	switch {
	case isContainer && t.use.depth == whole:
		row.Children = w.contentsOf(t, leads, above)
	case isContainer && t.use.depth == shape, source.Collects && !isContainer:
		row.Children = w.later(func(w *walk) []answer.Moment { return append(w.shapeOf(t, t.use.at, above), w.asidesOf(t)...) })
	case source.Kind == interp.ActRead:
		row.Children = w.later(func(w *walk) []answer.Moment {
			rest := &trace{use: t.use, value: t.value, contents: t.contents}
			w.followCopies(rest, source)
			return append([]answer.Moment{w.node(rest, nil)}, w.asidesOf(t)...)
		})
	case isContainer && t.isArranged():
		row.Children = w.later(func(w *walk) []answer.Moment { return append(w.madeOf(source, above), w.asidesOf(t)...) })
	case isContainer:
		row.Children = w.childrenOf(t, nil, above)
	default:
		row.Children = w.childrenOf(t, leads, above)
	}
	return row
}

func (w *walk) childrenOf(t *trace, leads []lead, above lineage) answer.List {
	if len(leads)+len(t.guards)+len(t.selections) == 0 {
		return nil
	}
	return w.later(func(w *walk) []answer.Moment { return w.inputRows(t, w.followAll(leads), above) })
}

func (w *walk) followAll(leads []lead) []*trace {
	traces := make([]*trace, len(leads))
	w.together(len(leads), func(n int) { traces[n] = w.follow(leads[n]) })
	return traces
}

// inputRows returns the children of a value that was made from some others.
func (w *walk) inputRows(t *trace, inputs []*trace, above lineage) (rows []answer.Moment) {
	if w.err != nil {
		return nil
	}
	// The selections of the expression's own reads are shown with it.
	own := &trace{guards: t.guards, selections: slices.Clone(t.selections)}
	repeat := roundBefore(t, inputs)
	var shown []*trace
	for _, input := range inputs {
		if input.selected != nil {
			own.selections = append(own.selections, *input.selected)
		}
		switch {
		case slices.ContainsFunc(shown, input.sameAs):
		case input == repeat && (above.repeats(t.source.Site) >= nestedRounds || len(inputs) == 1):
			rows = append(rows, w.fold(input, foldedRounds))
		default:
			rows = append(rows, w.node(input, above))
		}
		shown = append(shown, input)
	}
	return append(rows, w.asidesOf(own)...)
}

// sameAs reports whether two traces would give the same row, as both operands of x * x do.
func (t *trace) sameAs(other *trace) bool {
	sameWay := slices.Equal(t.via, other.via) &&
		slices.EqualFunc(t.guards, other.guards, func(a, b guard) bool { return a.Guard == b.Guard && a.within.at == b.within.at }) &&
		slices.EqualFunc(t.selections, other.selections, func(a, b selection) bool { return a.at == b.at })
	return sameWay && t.source.at == other.source.at && t.value == other.value && t.use.depth == other.use.depth
}

// roundBefore returns the latest input that was made by the same code as t, or nil.
func roundBefore(t *trace, inputs []*trace) (latest *trace) {
	for _, input := range inputs {
		repeats := input.source.Kind == interp.ActCompute && input.source.Site == t.source.Site && !input.isContainer() && !input.isPart
		if repeats && (latest == nil || input.source.Step > latest.source.Step) {
			latest = input
		}
	}
	return latest
}

// fold returns one row for a step that is repeated. Its children are some rounds, side
// by side, and then a fold of the rest.
func (w *walk) fold(t *trace, count int) answer.Moment {
	row := w.row(t.source, fmt.Sprintf("%s, from earlier rounds of %s", t.value, words.Quoted(w.text(t.source))))
	row.Aside = true
	row.Children = w.later(func(w *walk) (rows []answer.Moment) {
		round := t
		for round != nil && len(rows) < count && w.err == nil {
			leads := w.gather(round.source, whole)
			inputs := w.followAll(leads)
			if w.err != nil {
				return nil
			}
			this, before := new(*round), roundBefore(round, inputs)
			row := w.row(this.source, w.describe(this, leads))
			row.Aside = true
			if before != nil && before.selected != nil {
				this.selections = append(slices.Clip(this.selections), *before.selected)
			}
			inputs = slices.DeleteFunc(inputs, func(input *trace) bool { return input == before })
			if len(inputs)+len(this.guards)+len(this.selections) > 0 {
				row.Children = w.later(func(w *walk) []answer.Moment { return w.inputRows(this, inputs, nil) })
			}
			rows = append(rows, row)
			round = before
		}
		if round != nil {
			rows = append(rows, w.fold(round, 2*count))
		}
		return rows
	})
	return row
}

// asidesOf returns the rows for what decided which value a trace got.
func (w *walk) asidesOf(t *trace) []answer.Moment {
	decisions := make([]*act, len(t.guards))
	w.together(len(decisions), func(n int) { decisions[n] = w.lastAt(t.guards[n].Guard, t.guards[n].within) })
	var rows []answer.Moment
	for n, d := range decisions {
		if d != nil && !slices.ContainsFunc(decisions[:n], func(e *act) bool { return e != nil && e.at == d.at }) {
			rows = append(rows, w.guardRow(d, "chosen"))
		}
	}
	if len(t.selections) > 0 {
		rows = append(rows, w.selectionRow(t.selections))
	}
	return rows
}

func (w *walk) guardRow(decision *act, outcome string) answer.Moment {
	leads := w.gather(decision, whole)
	row := w.row(decision, outcome+" because "+w.describeGuard(decision, leads))
	row.Aside = true
	row.Children = w.childrenOf(&trace{source: decision}, leads, nil)
	return row
}

// selectionRow returns one row for the containers and indexes that some reads and writes used.
func (w *walk) selectionRow(selections []selection) answer.Moment {
	var leads []lead
	var texts []string
	for _, s := range selections {
		own := w.selectors(s)
		leads = append(leads, own...)
		if text := w.describeSelection(s, own); !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	row := w.row(selections[0].act, whichItems(texts))
	row.Aside = true
	row.Children = w.childrenOf(&trace{source: &act{}}, leads, nil)
	return row
}

// depthIn returns how much of the container that it selects from matters to a selection.
func (s selection) depthIn(contents interp.Place) depth {
	switch s.from {
	case interp.Place{}:
		return identity
	case contents:
		return layout
	}
	return chain // the item is past a list's first pair
}

func (w *walk) selectors(s selection) (leads []lead) {
	for _, slot := range s.operands {
		l := lead{w.operand(s.act, slot), s.act, whole}
		// A container is a key only where another is the one selected from.
		if slot == s.First && s.Kind != interp.ActBuild || l.giver.Contents == s.from && s.from != (interp.Place{}) {
			l.depth = s.depthIn(l.giver.Contents)
		}
		if l.giver.Kind != interp.ActConstant || l.giver.Textless || len(w.choicesBetween(l.giver, s.act)) > 0 {
			leads = append(leads, l)
		}
	}
	return leads
}
