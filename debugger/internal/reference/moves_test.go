package reference

import (
	"slices"
	"strings"

	"hbdbg/debugger"
)

func (tr *trial) gotoAnywhere() { tr.gotoStep(tr.random.Int64N(tr.recording.lastStep() + 1)) }

func (tr *trial) gotoEnd() { tr.gotoStep(tr.recording.lastStep()) }

// gotoHit goes to a hit without being stopped by it.
func (tr *trial) gotoHit() {
	if len(tr.stoppers) == 0 {
		return
	}
	if hits := pick(tr.random, tr.stoppers).hits; len(hits) > 0 {
		tr.gotoStep(pick(tr.random, hits).step)
	}
}

func (tr *trial) gotoStep(step int64) {
	if step == tr.step {
		return
	}
	tr.typed("goto %d", step)
	stop, err := tr.session.Goto(tr.Context(), step)
	tr.must(err)
	tr.checkJump(stop, step)
}

func (tr *trial) reverseExpr() {
	if tr.step == 0 {
		return
	}
	tr.typed("reverse-expr")
	stop, err := tr.session.Move(tr.Context(), debugger.ReverseExpr, 1)
	tr.must(err)
	tr.checkJump(stop, tr.step-1)
}

// checkJump checks a move that heeds no breakpoint.
func (tr *trial) checkJump(stop debugger.Stop, steps ...int64) {
	if !slices.Contains(steps, stop.Step) {
		tr.fail("jump: went from step %d to %d %q, want one of %d", tr.step, stop.Step, stop.Notes, steps)
	}
	tr.arrive(stop.Step, false)
}

// A move ends at its goal, at a hit, or at an end of the run.
type move struct {
	command   string
	motion    debugger.Motion
	direction int64
	isGoal    func(*state) bool
}

func never(*state) bool         { return false }
func always(*state) bool        { return true }
func atStatement(s *state) bool { return s.atStatement }

var (
	moveExpr            = move{"expr", debugger.Expr, +1, always}
	moveStep            = move{"step", debugger.Step, +1, atStatement}
	moveContinue        = move{"continue", debugger.Continue, +1, never}
	moveReverseStep     = move{"reverse-step", debugger.ReverseStep, -1, atStatement}
	moveReverseContinue = move{"reverse-continue", debugger.ReverseContinue, -1, never}
)

func (m move) make(tr *trial) {
	limit := tr.recording.lastStep()
	if m.direction < 0 {
		limit = 0
	}
	if tr.step == limit {
		return
	}
	allowed := tr.allowedStops(m, limit)
	tr.typed("%s", m.command)
	stop, err := tr.session.Move(tr.Context(), m.motion, 1)
	tr.must(err)
	if !slices.Contains(allowed, stop.Step) {
		tr.fail("stop: %s went from step %d to %d %q, want one of %d", m.command, tr.step, stop.Step, stop.Notes, allowed)
	}
	tr.checkCause(stop, stop.Step == limit || m.isGoal(tr.recording.at(stop.Step)))
	tr.arrive(stop.Step, stop.Breakpoint != 0 && stop.Reason != debugger.ReasonFinished)
}

// allowedStops returns the optional stops on a move's way, and then the one that
// it cannot pass.
func (tr *trial) allowedStops(m move, limit int64) []int64 {
	var steps []int64
	if m.motion == debugger.ReverseContinue {
		may, must := tr.hasUnreportedHit()
		if must {
			return []int64{tr.step}
		}
		if may {
			steps = append(steps, tr.step)
		}
	}
	for step := tr.step + m.direction; ; step += m.direction {
		may, must := tr.stopsAt(step)
		if must || step == limit || m.isGoal(tr.recording.at(step)) {
			return append(steps, step)
		}
		if may {
			steps = append(steps, step)
		}
	}
}

func (tr *trial) stopsAt(step int64) (may, must bool) {
	for _, st := range tr.stoppers {
		for _, h := range st.hitsAt(step) {
			may = true
			must = must || !h.optional
		}
	}
	return may, must
}

// hasUnreportedHit tells whether reverse-continue stays at the present step. If
// the last stop told of only some of the watch hits here, it may or may not.
func (tr *trial) hasUnreportedHit() (may, must bool) {
	someReported := false
	for _, st := range tr.stoppers {
		if !st.isWatch {
			continue
		}
		someReported = someReported || st.reported > 0
		for _, h := range st.hitsAt(tr.step)[st.reported:] {
			may = true
			must = must || !h.optional
		}
	}
	return may, must && !someReported && !tr.deletedReported
}

// checkCause checks what a stop says of the hits at its step.
func (tr *trial) checkCause(stop debugger.Stop, isGoal bool) {
	if stop.Step == 0 {
		return
	}
	named := false
	for _, st := range tr.stoppers {
		for _, h := range st.hitsAt(stop.Step) {
			named = named || st.id == stop.Breakpoint
			// A stop that does not move need not repeat what the last one told.
			mustShow := !h.optional && (stop.Step != tr.step || st.reported == 0)
			if mustShow && !strings.Contains(strings.Join(stop.Notes, "\n"), h.change) {
				tr.fail("values: the stop at step %d says %q, want %s for watch %d", stop.Step, stop.Notes, h.change, st.id)
			}
		}
	}
	_, must := tr.stopsAt(stop.Step)
	if !named && (must || !isGoal || stop.Breakpoint != 0) {
		tr.fail("cause: the stop at step %d names breakpoint %d %q, which has no hit there", stop.Step, stop.Breakpoint, stop.Notes)
	}
}

// arrive follows the session to a step, and checks all that it shows there.
func (tr *trial) arrive(step int64, byHit bool) {
	tr.step = step
	tr.deletedReported = false
	for _, st := range tr.stoppers {
		if step < st.origin {
			st.origin = 0
		}
		st.reported = 0
		if byHit {
			st.reported = len(st.hitsAt(step))
		}
	}
	tr.checkVariables()
	tr.checkCounts()
}

// sweep checks that going backward finds the stops that going forward does, even
// those that are optional.
func (tr *trial) sweep() {
	tr.gotoStep(0)
	var forward, backward []int64
	end := tr.recording.lastStep()
	for moveContinue.make(tr); tr.step < end; moveContinue.make(tr) {
		forward = append(forward, tr.step)
	}
	if stop := tr.session.Stop(); stop.Reason == debugger.ReasonFinished && stop.Breakpoint != 0 {
		forward = append(forward, end)
	}
	for moveReverseContinue.make(tr); tr.step > 0; moveReverseContinue.make(tr) {
		backward = append(backward, tr.step)
	}
	slices.Reverse(backward)
	if !slices.Equal(forward, backward) {
		tr.fail("sweep: stops at %d going forward, but at %d going backward", forward, backward)
	}
	tr.gotoAnywhere()
}

// checkVariables compares every frame's variables with the recorded ones.
func (tr *trial) checkVariables() {
	s := tr.state()
	if tr.session.Depth() != len(s.frames) {
		tr.fail("state: %d frames at step %d, want %d", tr.session.Depth(), tr.step, len(s.frames))
	}
	for level, f := range s.frames {
		for _, b := range tr.session.Scope(len(s.frames) - 1 - level) {
			if want := s.read(f.call, b.Name); want != nil && !shows(b.Value, want) {
				tr.fail("state: at step %d, %s of %s is %s, which is not what was recorded", tr.step, b.Name, f.function, b.Value.Text(uncut))
			}
		}
	}
}

func shows(got debugger.Value, want *value) bool {
	if want.scalar != "" {
		return got.IsFunction() || got.Text(uncut) == want.scalar
	}
	return slices.EqualFunc(got.Children(0, got.Len()), want.items, func(c debugger.Child, it item) bool {
		return c.Label == it.label && shows(c.Value, it.value)
	})
}
