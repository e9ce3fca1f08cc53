package timeline

import (
	"context"
	"math"
	"time"

	"hbdbg/interp"
)

const (
	// The clock is read after this many steps or returns of the machine,
	// whichever comes first: often enough for checkpoints and progress, and
	// too seldom to slow a machine that returns at every step.
	tickSteps   = 1 << 16
	tickReturns = 256

	progressEvery = 50 * time.Millisecond
)

func nextTick(step int64) int64 { return step + tickSteps - step%tickSteps }

// Progress tells how far a long move has come.
type Progress struct {
	Step      int64
	Fraction  float64 // of the work, from 0 to 1; negative if the end is unknown
	Replaying bool    // the move is going over history, not running on
}

// moveState is what lasts for one move.
type moveState struct {
	ctx  context.Context // nil while the move cannot be interrupted
	pass Pass
	// replayEnd is the step that the pass is going to, if it is a replay.
	replayEnd int64

	listeners []Listener
	armed     bool // they are ready for the pass
	trapped   bool // the machine's traps are up to date

	tickAt     int64 // the step at which to read the clock
	returns    int   // of the machine, since it was read
	lastReport time.Time
	fraction   func(step int64) float64 // of the work done; nil if the end is unknown
}

// BeginMove must come before the machine is moved. It starts the clocks that
// checkpoints and reports of progress go by.
func (t *Timeline) BeginMove() {
	now := time.Now()
	t.pace.lastTick = now
	t.move = moveState{lastReport: now, tickAt: nextTick(t.Step())}
}

// EndMove readies the present step for a user who will stay there.
func (t *Timeline) EndMove() {
	t.SetPass(Pass{})
	t.keepIfDue() // or a run made of short moves would have none
	t.refillOutput()
}

// InterruptOn lets ctx interrupt the move, until release is called.
func (t *Timeline) InterruptOn(ctx context.Context) (release func()) {
	outer := t.move.ctx
	releaseMachine := t.machine.InterruptOn(ctx)
	t.move.ctx = ctx
	return func() {
		releaseMachine()
		t.move.ctx = outer
	}
}

// Interrupted reports whether the move has been asked to stop.
func (t *Timeline) Interrupted() bool { return t.move.ctx != nil && t.move.ctx.Err() != nil }

// SetPass says what the next calls of Advance are for.
func (t *Timeline) SetPass(p Pass) {
	t.move.pass = p
	t.move.replayEnd = 0
	t.Rearm()
}

// Halts reports whether a move cannot run on after an outcome.
func Halts(outcome interp.Outcome) bool {
	return outcome != interp.Yielded && outcome != interp.Hooked
}

// Advance runs the machine once, within limits, and keeps the record and the
// observer in step with it. It may stop short of the limits for its own
// reasons, so callers loop. Every step that is run is run here.
func (t *Timeline) Advance(limits interp.Limits) (outcome interp.Outcome, moved bool) {
	if t.foray.underWay && !t.forayGoesOn() {
		return interp.Interrupted, false
	}
	t.arm()
	from := t.Step()
	limits.Steps = min(limits.Steps, t.nextDue(from)-from, max(1, t.move.tickAt-from))
	limits.Replay = from < t.recorded
	for _, l := range t.move.listeners {
		limits = l.BeforeRun(limits)
	}
	t.output.recording = from <= t.output.to && !t.foray.away
	work := t.machine.Work()
	outcome = t.machine.Run(limits)
	now := t.Step()
	t.noteRun(now-from, t.machine.Work()-work, outcome)
	if now == from {
		return outcome, false
	}

	if !t.foray.away {
		t.extendRecord(now, outcome)
	}
	events := t.machine.Events()
	for _, l := range t.move.listeners {
		l.AfterRun(events)
	}
	if outcome == interp.Hooked && t.Interrupted() {
		outcome = interp.Interrupted // or a trap on every step would keep it from being seen
	}
	if now == t.due && !t.doWhatIsDue(now) {
		t.Restore(now - 1)
		return interp.Interrupted, false
	}
	t.move.returns++
	slow := outcome == interp.Yielded && now-from < limits.Steps
	if t.move.returns >= tickReturns || now >= t.move.tickAt || slow {
		t.tick()
	}
	if slow {
		t.saveAfterHeavyStep()
	}
	return outcome, true
}

// noteRun adds up what a run of the machine has cost.
func (t *Timeline) noteRun(steps, work int64, outcome interp.Outcome) {
	cost := effortOf(steps, work, outcome)
	t.effort += cost
	t.foray.spent += cost
	t.work += max(0, work)
}

func (t *Timeline) extendRecord(now int64, outcome interp.Outcome) {
	t.recorded = max(t.recorded, now)
	t.recordedLines = t.RecordedLines()
	t.input.everRead = max(t.input.everRead, t.machine.LinesRead())
	if outcome == interp.Ended || outcome == interp.Failed {
		t.end = now
	}
	if t.output.recording {
		t.output.to = max(t.output.to, now)
	}
}

// nextDue returns the first step after now that the machine must not run past:
// one that has a checkpoint or an edit, or where the record ends.
func (t *Timeline) nextDue(now int64) int64 {
	if t.due > now {
		return t.due
	}
	t.due = math.MaxInt64
	if now < t.recorded {
		t.due = t.recorded
	}
	if c := t.checkpoints.after(now); c != nil {
		t.due = min(t.due, c.step())
	}
	if e := t.edits.next(); e != nil {
		t.due = min(t.due, e.step)
	}
	for _, spacing := range [...]int64{t.forced.checkpoints, t.forced.savepoints} {
		if spacing > 0 {
			t.due = min(t.due, now+spacing-now%spacing)
		}
	}
	return t.due
}

// doWhatIsDue does what the record holds for the step just reached. It reports
// false if an edit was interrupted.
func (t *Timeline) doWhatIsDue(now int64) bool {
	edits := t.edits.applied
	if t.applyEdits() != nil {
		return false
	}
	if t.edits.applied > edits {
		t.saveAfterHeavyStep() // an edit can be slow to replay, and to compare for a watch
	}
	if c := t.checkpoints.latest(now); c.step() == now {
		t.passCheckpoint(c)
	} else if isMultiple(now, t.forced.checkpoints) {
		t.checkpoint(math.MaxInt64)
	}
	if isMultiple(now, t.forced.savepoints) {
		t.save()
	}
	return true
}

// tick takes a checkpoint and reports progress, if either is due.
func (t *Timeline) tick() {
	move, step := &t.move, t.Step()
	move.tickAt = nextTick(step)
	move.returns = 0
	t.keepIfDue()
	if t.OnProgress == nil || t.pace.lastTick.Sub(move.lastReport) < progressEvery {
		return
	}
	p := Progress{Step: step, Fraction: -1, Replaying: !move.pass.Live}
	if move.fraction != nil {
		p.Fraction = min(1, max(0, move.fraction(step)))
	}
	t.OnProgress(p)
	t.pace.skip() // the listener's time is no part of a replay's
	move.lastReport = t.pace.lastTick
}

// MeasureProgressTo makes reports of progress tell how much of the way from the
// present step to goal is done.
func (t *Timeline) MeasureProgressTo(goal int64) { t.move.fraction = fractionOf(t.Step(), goal) }

func fractionOf(from, to int64) func(int64) float64 {
	return func(step int64) float64 { return float64(step-from) / float64(max(1, to-from)) }
}
