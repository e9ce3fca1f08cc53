package reference

import (
	"slices"

	"hbdbg/debugger"
)

func isVariable(t target) bool { return len(t.path) == 0 }

func (tr *trial) isItem(t target) bool { return len(t.path) > 0 && tr.valueOf(t) != nil }

func (tr *trial) isUniqueItem(t target) bool { return tr.isItem(t) && isUnique(tr.valueOf(t)) }

func (tr *trial) whyVariable() {
	if t, ok := tr.chooseTarget(tr.selectFrame(), isVariable); ok {
		tr.checkWhy(t, variableOrigins(tr.recording.upTo(tr.step), t.variable)...)
	}
}

func (tr *trial) whyItem() {
	if t, ok := tr.chooseTarget(tr.selectFrame(), tr.isUniqueItem); ok {
		tr.checkWhy(t, itemOrigin(tr.recording.upTo(tr.step), tr.valueOf(t)))
	}
}

func (tr *trial) checkWhy(t target, steps ...int64) {
	tr.typed("why %s", t.text)
	stop, err := tr.session.Why(tr.Context(), t.text)
	tr.must(err)
	tr.checkJump(stop, steps...)
}

func (tr *trial) historyOfVariable() {
	if t, ok := tr.chooseTarget(tr.selectFrame(), isVariable); ok {
		tr.checkHistory(t, variableHistory(tr.recording.upTo(tr.step), t.variable), true)
	}
}

func (tr *trial) historyOfItem() {
	if t, ok := tr.chooseTarget(tr.selectFrame(), tr.isItem); ok {
		rows, whole := itemHistory(tr.recording.upTo(tr.step), t)
		tr.checkHistory(t, rows, whole)
	}
}

func (r row) matches(c debugger.Change) bool {
	return c.Step == r.step && (r.number == "" || c.Value == r.number)
}

// checkHistory compares a history with some rows, which are only its latest
// unless whole is set.
func (tr *trial) checkHistory(t target, rows []row, whole bool) {
	all, _ := tr.history(t, 10_000)
	changes := all
	if !whole {
		changes = slices.DeleteFunc(slices.Clone(all), func(c debugger.Change) bool { return c.Step < rows[0].step })
	}
	if !slices.IsSortedFunc(changes, func(a, b debugger.Change) int { return int(a.Step - b.Step) }) {
		tr.fail("history: %v is out of order", changes)
	}
	for _, r := range rows {
		if !r.optional && !slices.ContainsFunc(changes, r.matches) {
			tr.fail("history: %v lacks %+v", all, r)
		}
	}
	for i, c := range changes {
		// One edit may write many times, but a step writes once.
		edited := slices.ContainsFunc(tr.edits, func(e edit) bool { return e.step == c.Step })
		repeated := i > 0 && changes[i-1].Step == c.Step && !edited
		expected := slices.ContainsFunc(rows, func(r row) bool { return r.matches(c) || edited && r.step == c.Step })
		if repeated || !expected {
			tr.fail("history: %v has a row too many at step %d, want %+v", all, c.Step, rows)
		}
	}

	limit := 1 + tr.random.IntN(3)
	latest, more := tr.history(t, limit)
	if !slices.Equal(latest, all[max(0, len(all)-limit):]) || more != (len(all) > limit) {
		tr.fail("history: the latest %d of %v are given as %v, more: %t", limit, all, latest, more)
	}
	tr.checkVariables()
}

func (tr *trial) history(t target, limit int) (changes []debugger.Change, more bool) {
	tr.typed("history/%d %s", limit, t.text)
	changes, more, err := tr.session.History(tr.Context(), t.text, limit)
	tr.must(err)
	return changes, more
}
