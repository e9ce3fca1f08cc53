package reference

import (
	"fmt"
	"slices"
	"strings"

	"hbdbg/debugger"
)

// page checks that a list has rows at just the given steps, and that a page and a count
// agree with that. It returns all the rows.
func (tr *trial) page(list debugger.Moments, want []int64) []debugger.Moment {
	ctx := tr.Context()
	from, size := tr.random.IntN(len(want)+1), 1+tr.random.IntN(4)
	page, err := list.Rows(ctx, int64(from), size) // first, while nothing is counted
	tr.must(err)
	rows, err := list.Rows(ctx, 0, len(want)+1)
	tr.must(err)
	if got := stepsOf(rows); !slices.Equal(got, want) {
		tr.fail("the rows are at steps %v, not %v", got, want)
	}
	sameRow := func(a, b debugger.Moment) bool { return a.Step == b.Step && a.End == b.End && a.Text == b.Text }
	if !slices.EqualFunc(page, rows[from:min(from+size, len(rows))], sameRow) {
		tr.fail("%d rows from %d of %v are given as %v", size, from, rows, page)
	}
	total, err := list.Total(ctx)
	tr.must(err)
	past, err := list.UpTo(ctx, tr.step)
	tr.must(err)
	if wantPast, _ := slices.BinarySearch(want, tr.step+1); total.Rows != int64(len(want)) || past != int64(wantPast) {
		tr.fail("%d of %d rows are up to the present, not %d of %d", past, total.Rows, wantPast, len(want))
	}
	return rows
}

func stepsOf(rows []debugger.Moment) (steps []int64) {
	for _, row := range rows {
		steps = append(steps, row.Step)
	}
	return steps
}

// arrivals returns the state after each step, before any edit. At step 0 it is after them.
func (r *recording) arrivals() []*state {
	return append([]*state{r.at(0)}, slices.DeleteFunc(slices.Clone(r.states[1:]), func(s *state) bool { return s.edit != nil })...)
}

func (s *state) top() *frame { return &s.frames[len(s.frames)-1] }

func (tr *trial) askHits() {
	line := 1 + tr.random.IntN(tr.source.LineCount())
	var c condition
	if tr.oneIn(2) {
		c = condition{"x0", tr.oneIn(2), 1}
	}
	tr.typed("hits %d if %s print x0", line, c)
	list, placed, err := tr.session.Hits(debugger.HitsQuery{Location: debugger.Location{Line: line}, Condition: c.String(), Print: []string{"x0"}})
	if err != nil { // there is no code, or no x0 in scope
		return
	}
	var want []int64
	var values []*value
	for _, arrival := range tr.recording.arrivals() {
		s := tr.recording.at(arrival.step) // with its edits
		if !s.resting || !slices.Contains(tr.recording.linePoints[line], s.point) {
			continue
		}
		holds, decided := c.test(s, s.top().call, nil, nil)
		if !decided {
			return
		}
		if holds {
			want = append(want, s.step)
			values = append(values, s.read(s.top().call, "x0"))
		}
	}
	for i, row := range tr.page(list, want) {
		if _, isNumber := values[i].number(); isNumber && row.Text != "x0 = "+values[i].scalar {
			tr.fail("the hit at step %d shows %q, where x0 is %s", row.Step, row.Text, values[i].scalar)
		}
	}
	if c.operand == "" {
		tr.checkCount(placed, line, len(want))
	}
}

func (tr *trial) checkCount(placed, asked, want int) {
	overview, err := tr.session.Overview()(tr.Context())
	tr.must(err)
	if overview.Extent.Steps != tr.recording.lastStep() {
		tr.fail("the known run ends at step %d, not %d", overview.Extent.Steps, tr.recording.lastStep())
	}
	if count, _ := overview.Counts.Line(asked); placed == asked && count != int64(want) {
		tr.fail("line %d is counted %d times, and has %d hits", asked, count, want)
	}
}

func (tr *trial) askThrows() {
	tr.typed("throws")
	var want []int64
	for _, h := range tr.recording.throwHits() {
		want = append(want, h.step)
	}
	for _, row := range tr.page(tr.session.Throws(""), want) {
		if last := row.Step == tr.recording.lastStep(); last != strings.HasSuffix(row.Text, "(uncaught)") {
			tr.fail("the exception at step %d is %q", row.Step, row.Text)
		}
	}
}

// A recordedCall lasts for the states [first, last].
type recordedCall struct {
	first, last *state
	level       int
}

func (c recordedCall) frame() *frame { return &c.first.frames[c.level] }

func (r *recording) calls() (all []recordedCall) {
	states := r.arrivals()
	for i, s := range states {
		if len(s.frames) == 1 || s.top().call != s.step-1 {
			continue
		}
		c := recordedCall{s, s, len(s.frames) - 1}
		for ; i < len(states) && states[i].frameOf(s.top().call) != nil; i++ {
			c.last = states[i]
		}
		all = append(all, c)
	}
	return all
}

// checkCalls checks a list against those of the calls that keep picks.
func (tr *trial) checkCalls(list debugger.Moments, keep func(recordedCall) bool) ([]debugger.Moment, []recordedCall) {
	calls := slices.DeleteFunc(tr.recording.calls(), func(c recordedCall) bool { return !keep(c) })
	var want []int64
	for _, c := range calls {
		want = append(want, c.first.step)
	}
	rows := tr.page(list, want)
	for i, c := range calls {
		text, f := rows[i].Text, c.frame()
		if c.last.step < tr.recording.lastStep() && rows[i].End != c.last.step+1 {
			tr.fail("%s ends at step %d, not %d", text, rows[i].End, c.last.step+1)
		}
		if !strings.HasPrefix(text, f.function+"(") || c.last.throwing && !strings.Contains(text, "→ threw ") {
			tr.fail("the call of %s at step %d is %q", f.function, c.first.step, text)
		}
		head, _, _ := strings.Cut(text, " → ")
		for _, param := range f.params {
			if n, isNumber := c.first.read(f.call, param).number(); isNumber && !strings.Contains(head, fmt.Sprint(n)) {
				tr.fail("%q lacks its argument %s, which was %d", text, param, n)
			}
		}
	}
	return rows, calls
}

func (tr *trial) askCallTree() {
	frames := tr.state().frames
	level := tr.random.IntN(len(frames))
	tr.typed("frame %d\ncalls", len(frames)-1-level)
	tree, outline := tr.session.CallsUnder(len(frames) - 1 - level)
	rows, calls := tr.checkCalls(outline, func(c recordedCall) bool {
		return c.level > level && c.first.frames[level].call == frames[level].call
	})
	for i, c := range calls {
		if rows[i].Depth != c.level-level-1 {
			tr.fail("%s has a depth of %d, not %d", rows[i].Text, rows[i].Depth, c.level-level-1)
		}
	}
	// It goes down one path of the tree.
	for parent := frames[level].call; ; level++ {
		isChild := func(c recordedCall) bool { return c.level == level+1 && c.first.frames[level].call == parent }
		if tree == nil {
			if slices.ContainsFunc(tr.recording.calls(), isChild) {
				tr.fail("the call made at step %d cannot be opened", parent)
			}
			return
		}
		if rows, calls = tr.checkCalls(tree, isChild); len(rows) == 0 {
			return
		}
		i := tr.random.IntN(len(rows))
		tree, parent = rows[i].Children, calls[i].frame().call
	}
}

func (tr *trial) askCallsOfFunction() {
	functions := tr.session.Functions()
	if len(functions) == 0 {
		return
	}
	name := pick(tr.random, functions)
	tr.typed("calls %s", name)
	list, err := tr.session.Calls(name, "")
	tr.must(err)
	tr.checkCalls(list, func(c recordedCall) bool { return c.frame().function == name })
}
