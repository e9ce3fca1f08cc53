package reference

import (
	"slices"
	"strings"
	"testing"
)

var (
	jumps    = []action{(*trial).gotoAnywhere, (*trial).gotoAnywhere, (*trial).gotoHit, (*trial).gotoEnd, (*trial).reverseExpr}
	forward  = []action{moveContinue.make, moveContinue.make, moveContinue.make, moveStep.make, moveExpr.make}
	backward = []action{moveReverseContinue.make, moveReverseContinue.make, moveReverseContinue.make, moveReverseStep.make}
	moves    = slices.Concat(jumps, forward, backward)

	edits       = []action{(*trial).set}
	breakpoints = []action{(*trial).addBreakpoint, (*trial).addBreakpoint, (*trial).addBreakpoint, (*trial).addCatch}
	watches     = []action{(*trial).addWatch, (*trial).addWatch, (*trial).addWatch}
	whys        = []action{(*trial).whyVariable, (*trial).whyItem}
	histories   = []action{(*trial).historyOfVariable, (*trial).historyOfItem}
	sweeps      = []action{(*trial).sweep}
	// elsewhere gives questions new places to be asked at.
	elsewhere = []action{(*trial).gotoAnywhere, (*trial).gotoEnd}
)

func TestBreakpoints(t *testing.T) {
	property{programs: 4, actions: slices.Concat(moves, breakpoints, edits, sweeps)}.check(t)
}

func TestWatchesOnGlobalNumbers(t *testing.T) {
	accepts := func(_ *trial, t target) bool { return t.variable.call < 0 && (t.name == "x0" || t.name == "x1") }
	property{programs: 4, accepts: accepts, actions: slices.Concat(jumps, forward, watches, sweeps)}.check(t)
}

func TestWhyOfVariables(t *testing.T) {
	actions := slices.Concat(elsewhere, whys, edits)
	property{programs: 3, accepts: (*trial).isDeclaredOnce, actions: actions}.check(t)
}

func TestHistoryOfNumbersThatStayInPlace(t *testing.T) {
	property{programs: 4, accepts: (*trial).staysInPlace, actions: slices.Concat(elsewhere, whys, histories)}.check(t)
}

func (tr *trial) isDeclaredOnce(t target) bool { return isVariable(t) && !tr.isRedeclared(t.variable) }

// staysInPlace reports whether t is a field, or a numeric variable that no tail
// call hands on.
func (tr *trial) staysInPlace(t target) bool {
	if isVariable(t) {
		f := tr.state().frameOf(t.variable.call)
		return t.name[0] == 'x' && tr.isDeclaredOnce(t) && f != nil && f.function != "t0"
	}
	last := t.path[len(t.path)-1]
	return last == ".v" || strings.HasPrefix(last, `["`) || strings.HasPrefix(last, "[[")
}
