package pane

import (
	"context"

	"hbdbg/debugger"
)

// A Need is something that Moments must learn from its answer, which may take a replay.
// Equal Needs are the same work, and the zero Need is none.
type Need struct {
	kind   needKind
	branch *branch
	step   int64 // for the present, or a shortcut to it
	// first and count are the rows that are wanted, or for a count those that are known.
	first, count int
	scale        Scale // for ticks
}

type needKind uint8

const (
	needRows needKind = iota + 1
	needPresent
	needShortcut
	needCount
	needTicks
)

// IsAwaited reports whether the pane looks unfinished without n.
func (n Need) IsAwaited() bool { return n != Need{} && n.kind != needTicks }

// A Finding is what came of a Need, for Moments to Learn.
type Finding struct {
	need  Need
	rows  []debugger.Moment // a page, or the one row of a shortcut
	count int               // so many rows exist; for the present, they are those up to it
	total *debugger.Total   // nil unless the count is complete
	ticks []int64
}

// Find does the work. It can be called on any goroutine.
func (n Need) Find(ctx context.Context) (f Finding, err error) {
	f.need = n
	switch list := n.branch.list; n.kind {
	case needRows:
		f.rows, err = list.Rows(ctx, int64(n.first), n.count)
	case needPresent:
		var count int64
		count, err = list.UpTo(ctx, n.step)
		f.count = int(count)
	case needShortcut:
		f.rows, err = findShortcut(ctx, list, n.step)
	case needCount:
		f.count, f.total, err = countMore(ctx, list, n.count)
	case needTicks:
		f.ticks, err = findTicks(ctx, list, n.scale)
	}
	return f, err
}

func findShortcut(ctx context.Context, list debugger.Moments, step int64) ([]debugger.Moment, error) {
	deep, ok := list.(debugger.DeepMoments)
	if !ok {
		return nil, nil
	}
	fold, ok, err := deep.Shortcut(ctx, step)
	if !ok {
		return nil, err
	}
	return []debugger.Moment{fold}, err
}

// countMore returns the total. Until a page of rows is known, it returns as soon as it
// has found more than those, so that the first rows need not wait for the whole run.
func countMore(ctx context.Context, list debugger.Moments, known int) (int, *debugger.Total, error) {
	const nearest, furthest = 1 << 18, 1 << 26 // steps
	for steps := int64(nearest); steps <= furthest && known < momentPage; steps *= 4 {
		if count, err := list.UpTo(ctx, steps-1); err != nil || int(count) > known {
			return int(count), nil, err
		}
	}
	total, err := list.Total(ctx)
	return int(total.Rows), &total, err
}

// findTicks returns a step in each cell of the timeline that has a row.
func findTicks(ctx context.Context, list debugger.Moments, scale Scale) (ticks []int64, _ error) {
	var before int64
	for cell := range scale.Cells {
		count, err := list.UpTo(ctx, scale.lastStep(cell))
		if err != nil {
			return nil, err
		}
		if count > before {
			ticks = append(ticks, min(scale.step(cell), scale.lastStep(cell)))
		}
		before = count
	}
	return ticks, nil
}

// Needs returns what to find next: one thing for the rows in view, and one for the counts
// and ticks. They are meant to be found at the same time, as a count may take long.
func (m *Moments) Needs(scale Scale) (view, sums Need) {
	if m.root == nil {
		return Need{}, Need{}
	}
	if !m.viewStopped {
		view = m.viewNeed()
	}
	if !m.sumsStopped {
		sums = m.sumsNeed(scale)
	}
	return view, sums
}

func (m *Moments) viewNeed() Need {
	if m.seeking {
		if need := m.seek(); need != (Need{}) {
			return need
		}
	}
	for line := m.top; line < m.end(); line++ {
		if p := m.outline.at(line); p.kind == partRows {
			if _, ok := p.branch.moment(p.from); !ok {
				return p.branch.pageNeed(p.from)
			}
		}
	}
	return Need{}
}

// pageNeed asks only for rows that are known to exist, as a search for others has no bound.
func (b *branch) pageNeed(row int) Need {
	first := pageOf(row)
	return Need{kind: needRows, branch: b, first: first, count: min(momentPage, b.count-first)}
}

func (m *Moments) sumsNeed(scale Scale) Need {
	uncounted := m.root
	for line := m.top; line < m.end(); line++ {
		if b := m.outline.at(line).branch; !b.counted && b.depth > uncounted.depth {
			uncounted = b
		}
	}
	if !uncounted.counted {
		return Need{kind: needCount, branch: uncounted, count: min(uncounted.count, momentPage)}
	}
	if _, atHand := m.root.all(); !atHand && !scale.isNear(m.ticksScale) {
		return Need{kind: needTicks, branch: m.root, scale: scale}
	}
	return Need{}
}

// Learn takes in what came of a Need.
func (m *Moments) Learn(f Finding) {
	n, b := f.need, f.need.branch
	b.count = max(b.count, f.count)
	m.failure = nil
	switch n.kind {
	case needRows:
		b.keep(n.first, f.rows)
		b.openLevels(n.first, m.openDepth)
		if len(f.rows) < n.count { // or they would be asked for without end
			b.count = n.first + len(f.rows)
		}
	case needPresent:
		b.present = located{n.step, f.count - 1}
	case needShortcut:
		b.setShortcut(n.step, f.rows)
	case needCount:
		if f.total != nil {
			b.counted, b.summary = true, f.total.Text
		}
	case needTicks:
		m.ticks, m.ticksScale = f.ticks, n.scale
	}
	m.layOut()
}
