package debugger

import (
	"context"
	"math"
	"time"

	"hbdbg/interp"
)

const (
	unlimited = math.MaxInt64 / 2

	// The clock is read after this many steps or returns of the machine,
	// whichever comes first: often enough for checkpoints and progress, and
	// too seldom to slow a hot breakpoint.
	tickSteps   = 1 << 20
	tickReturns = 256

	progressEvery = 50 * time.Millisecond
)

// A driver holds the state of the move in progress.
type driver struct {
	ctx   context.Context // nil while the move cannot be interrupted
	live  bool            // output and logs go to the listener
	extra interp.Traps    // the move's own, beside those of breakpoints
	armed []*breakpoint
	stale bool // the machine's traps must be set again
	// rerouted is set when a watch's path leads through other places than those
	// trapped. Unlike stale, it needs no search of the scope chain.
	rerouted bool
	// allArmed is set while any breakpoint can end the move. Otherwise only
	// those whose hits are being counted need run.
	allArmed bool

	hit *cause // a breakpoint that asks to stop on the last step

	tickAt     int64 // the step
	returns    int
	lastTick   time.Time
	lastReport time.Time
	progress   func(step int64) float64 // nil if the end is unknown
}

// startDriving begins a move.
func (s *Session) startDriving() {
	now := time.Now()
	s.driver = driver{stale: true, lastTick: now, lastReport: now, tickAt: s.machine.Step() + tickSteps}
}

// interruptOn lets ctx interrupt the machine, until release is called.
func (s *Session) interruptOn(ctx context.Context) (release func()) {
	outer, releaseMachine := s.driver.ctx, s.machine.InterruptOn(ctx)
	s.driver.ctx = ctx
	return func() {
		releaseMachine()
		s.driver.ctx = outer
	}
}

func (d *driver) interrupted() bool { return d.ctx != nil && d.ctx.Err() != nil }

// configure chooses the traps for the next part of a move.
func (s *Session) configure(allArmed bool, extra interp.Traps) {
	s.driver.allArmed, s.driver.extra, s.driver.stale = allArmed, extra, true
}

// arm chooses the breakpoints that the move must heed.
func (s *Session) arm() {
	d := &s.driver
	d.armed, d.stale = d.armed[:0], false
	for _, b := range s.breakpoints {
		if !b.spec.Disabled && (d.allArmed || b.counted()) {
			d.armed = append(d.armed, b)
			if b.watch != nil {
				b.watch.resolve(s.machine)
			}
		}
	}
	s.setTraps()
}

// setTraps gives the machine the traps of the move and of the armed breakpoints.
func (s *Session) setTraps() {
	d := &s.driver
	traps := interp.Traps{Points: clipped(d.extra.Points), Places: clipped(d.extra.Places)}
	for _, b := range d.armed {
		b.arm(&traps)
	}
	s.machine.SetTraps(traps)
	d.rerouted = false
}

func clipped[T any](s []T) []T { return s[:len(s):len(s)] }

// advance runs the machine once, within limits, and keeps the history, the
// output and the breakpoints in step with it. Every move goes through here.
func (s *Session) advance(limits interp.Limits) (outcome interp.Outcome, moved bool) {
	m, d, h := s.machine, &s.driver, &s.history
	if d.stale {
		s.arm()
	} else if d.rerouted {
		s.setTraps()
	}
	from := m.Step()
	limits.Steps = min(limits.Steps, h.nextEvent(from)-from, max(1, d.tickAt-from))
	limits.Replay = from < h.recorded
	for _, b := range d.armed {
		if b.watch != nil {
			b.watch.bound(from, &limits)
		}
	}
	s.output.recording = from <= s.output.to
	outcome, d.hit = m.Run(limits), nil
	now := m.Step()
	if now == from {
		return outcome, false
	}

	h.recorded, s.input.replayed = max(h.recorded, now), max(s.input.replayed, m.LinesRead())
	if outcome == interp.Ended || outcome == interp.Failed {
		h.end = now
	}
	if s.output.recording {
		s.output.to = max(s.output.to, now)
	}
	s.checkBreakpoints()
	if outcome == interp.Hooked && d.interrupted() {
		outcome = interp.Interrupted // or a trap on every step would keep it from being seen
	}
	if now == h.event {
		s.passEvent()
	}
	slow := outcome == interp.Yielded && now-from < limits.Steps
	if d.returns++; d.returns >= tickReturns || now >= d.tickAt || slow {
		s.tick()
	}
	return outcome, true
}

// tick takes a checkpoint and reports progress, if either is due.
func (s *Session) tick() {
	d, step := &s.driver, s.machine.Step()
	d.tickAt, d.returns = step+tickSteps, 0
	s.checkpointIfDue()
	if s.listener.Progress == nil || d.lastTick.Sub(d.lastReport) < progressEvery {
		return
	}
	p := Progress{Step: step, Fraction: -1, Replaying: !d.live}
	if d.progress != nil {
		p.Fraction = min(1, max(0, d.progress(step)))
	}
	s.listener.Progress(p)
	d.lastTick = time.Now()
	d.lastReport = d.lastTick
}

func (s *Session) checkpointIfDue() {
	if s.timeReplay() >= s.history.interval() {
		s.checkpoint()
	}
}

// timeReplay returns how long it would take to get here from the checkpoint
// before.
func (s *Session) timeReplay() time.Duration {
	now := time.Now()
	s.history.replayTime += now.Sub(s.driver.lastTick)
	s.driver.lastTick = now
	return s.history.replayTime
}

// console connects the machine to the session's input and output.
type console struct{ *Session }

func (c console) Print(text string) {
	c.output.write(c.machine.Step(), text, false)
	if c.driver.live && c.listener.Output != nil {
		c.listener.Output(text)
	}
}

func (c console) ReadLine(n int) (string, error) {
	line, err := c.input.read(n, c.machine.Step())
	if err == nil {
		c.output.write(c.machine.Step(), line+"\n", true)
	}
	return line, err
}
