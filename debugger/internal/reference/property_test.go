package reference

import (
	"slices"
	"testing"
)

var (
	jumps    = []action{(*trial).gotoAnywhere, (*trial).gotoAnywhere, (*trial).gotoHit, (*trial).gotoEnd, (*trial).reverseExpr}
	forward  = []action{moveContinue.make, moveContinue.make, moveContinue.make, moveStep.make, moveExpr.make}
	backward = []action{moveReverseContinue.make, moveReverseContinue.make, moveReverseContinue.make, moveReverseStep.make}
	moves    = slices.Concat(jumps, forward, backward)

	edits       = []action{(*trial).set, (*trial).setWithEffects}
	breakpoints = []action{(*trial).addBreakpoint, (*trial).addBreakpoint, (*trial).addBreakpoint, (*trial).addCatch}
	watches     = []action{(*trial).addWatch, (*trial).addWatch, (*trial).addWatch}
	conditional = []action{(*trial).addWatchOnValues, (*trial).addWatchOnVariable, (*trial).addWatchOnVariable}
	whys        = []action{(*trial).whyVariable, (*trial).whyItem}
	histories   = []action{(*trial).historyOfVariable, (*trial).historyOfItem}
	sweeps      = []action{(*trial).sweep}
	// elsewhere gives questions new places to be asked at.
	elsewhere = []action{(*trial).gotoAnywhere, (*trial).gotoEnd}
)

func TestBreakpoints(t *testing.T) {
	property{programs: 4, actions: slices.Concat(moves, breakpoints, sweeps)}.check(t)
}

func TestWatches(t *testing.T) {
	property{programs: 6, actions: slices.Concat(moves, watches, watches, sweeps)}.check(t)
}

func TestWatchConditions(t *testing.T) {
	property{programs: 6, actions: slices.Concat(moves, conditional, conditional, sweeps)}.check(t)
}

func TestWhy(t *testing.T) {
	property{programs: 4, actions: slices.Concat(elsewhere, whys)}.check(t)
}

func TestHistory(t *testing.T) {
	property{programs: 4, actions: slices.Concat(elsewhere, histories, histories)}.check(t)
}

func TestEditsReplay(t *testing.T) {
	property{programs: 2, actions: slices.Concat(moves, edits)}.check(t)
}

func TestEditsFireWatches(t *testing.T) {
	property{programs: 3, actions: slices.Concat(moves, watches, edits, sweeps)}.check(t)
}

func TestEditsAreWrites(t *testing.T) {
	property{programs: 3, actions: slices.Concat(elsewhere, elsewhere, forward, whys, histories, histories, edits)}.check(t)
}

func TestEverythingTogether(t *testing.T) {
	property{programs: 3, actions: slices.Concat(moves, breakpoints, watches, conditional, whys, histories, edits, sweeps)}.check(t)
}

var questions = []action{(*trial).askHits, (*trial).askHits, (*trial).askThrows, (*trial).askCallTree, (*trial).askCallsOfFunction, (*trial).askProfile}

func TestQuestionsAboutTheWholeRun(t *testing.T) {
	property{programs: 3, actions: slices.Concat(elsewhere, questions, questions, edits)}.check(t)
}

func TestProfile(t *testing.T) {
	property{programs: 2, actions: slices.Concat(elsewhere, edits, []action{(*trial).askProfile})}.check(t)
}

func TestBindings(t *testing.T) {
	property{programs: 2, actions: slices.Concat(elsewhere, edits, []action{(*trial).askBindings, (*trial).askBindings, (*trial).askSuspects})}.check(t)
}

func TestQuestionsChangeNoMove(t *testing.T) {
	property{programs: 1, actions: slices.Concat(moves, breakpoints, watches, questions, questions)}.check(t)
}
