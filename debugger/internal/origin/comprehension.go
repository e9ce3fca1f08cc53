package origin

import (
	"hbdbg/debugger/internal/answer"
	"hbdbg/interp"
)

// roundsOf returns the rows for what gave a comprehension's list its length: what each
// filter said, and the sequences that it went through.
func (w *walk) roundsOf(result *act, above lineage) (rows []answer.Moment) {
	loop, _ := w.m.ComprehensionAt(result.Site)
	var leads []lead
	var start *act
	for _, site := range loop.Sequences {
		if start = w.lastAt(site, result); start == nil {
			return nil // the walk has failed
		}
		for _, slot := range operandsBut(start, interp.NoOperand) {
			leads = append(leads, lead{w.operand(start, slot), start, shape})
		}
	}
	for _, filter := range loop.Filters {
		rows = append(rows, w.verdicts(guard{filter, result}, start, foldedRounds)...)
	}
	return append(rows, w.inputRows(&trace{source: result}, w.followAll(leads), above)...)
}

// verdicts returns the rows for so many decisions of a filter since its loop's start, the
// latest first, and then a fold of the rest.
func (w *walk) verdicts(filter guard, start *act, count int) (rows []answer.Moment) {
	for {
		decision := w.lastAt(filter.Guard, filter.within)
		if decision == nil || decision.arrival <= start.arrival {
			return rows
		}
		if len(rows) == count {
			row := w.row(decision, "earlier rounds of "+w.nameOfGuard(decision))
			row.Aside = true
			row.Children = w.later(func(w *walk) []answer.Moment { return w.verdicts(filter, start, 2*count) })
			return append(rows, row)
		}
		outcome := "an item was left out"
		if decision.Holds {
			outcome = "an item passed"
		}
		rows = append(rows, w.guardRow(decision, outcome))
		filter.within = decision
	}
}
