package notes

import (
	"slices"

	"hbdbg/interp"
	"hbdbg/parser"
)

// A trail is what a call has done up to a step, but for the earlier rounds of its loops.
type trail struct {
	call
	step  int64
	at    interp.Site // of the next step
	deeds []deed      // in order
	loops []loopRun   // in the order that they began
	// A landmark is kept because the way to it was long, or the way on from it is.
	landmark bool
}

// A deed is something that an instruction of the call did.
type deed struct {
	kind    deedKind
	site    interp.Site
	span    parser.Span
	use     parser.Span // of the macro whose template has it, if it is an effect and one does
	operand int         // that a result was left in
	target  string      // what an effect is on
	text    string      // "" for a result that is not worth showing
	skipped parser.Span // the branch that a guard did not take
}

type deedKind uint8

const (
	result deedKind = iota // of any expression; only a line's last is shown
	guard
	write
	effect // any other, such as a print or a throw
)

// A loopRun is one run of a loop, from its first test.
type loopRun struct {
	interp.Loop
	start   int64 // the first step in it
	rounds  int64 // that have begun
	testing bool  // it is between rounds
	// skippedTo is the goal of the last walk that passed over its rounds.
	skippedTo int64
}

func (t *trail) clone() *trail {
	return &trail{call: t.call, step: t.step, at: t.at, deeds: slices.Clone(t.deeds), loops: slices.Clone(t.loops)}
}

func (t *trail) endsWith(other *trail) bool {
	return t.entered == other.entered && t.step == other.step
}

// arrive takes note that the call's next step is at a site.
func (t *trail) arrive(site interp.Site) {
	t.at = site
	for _, loop := range t.outline.Loops {
		if !loop.Has(site) {
			continue
		}
		if t.runOf(loop) == nil {
			t.loops = append(t.loops, loopRun{Loop: loop, start: t.step})
		}
		if run := t.runOf(loop); loop.BetweenRounds(site) && !run.testing {
			run.testing = true
			t.forget(loop, loop.Post, loop.End)
		}
	}
}

func (t *trail) runOf(loop interp.Loop) *loopRun {
	for i := range t.loops {
		if t.loops[i].Loop == loop {
			return &t.loops[i]
		}
	}
	return nil
}

// decide ends the test at a site, if that is a loop's, and returns the loop.
func (t *trail) decide(site interp.Site, holds bool) (interp.Loop, bool) {
	i := slices.IndexFunc(t.loops, func(l loopRun) bool { return l.End-1 == site })
	if i < 0 {
		return interp.Loop{}, false
	}
	loop := t.loops[i].Loop
	t.loops[i].testing = false
	if holds != loop.Until {
		t.loops[i].rounds++
		t.forget(loop, loop.Body, loop.Post)
	}
	return loop, true
}

// forget drops what was done at the sites [from, to) of a loop.
func (t *trail) forget(loop interp.Loop, from, to interp.Site) {
	first := len(t.deeds) // those of a loop that is running are the last
	for first > 0 && loop.Has(t.deeds[first-1].site) {
		first--
	}
	kept := slices.DeleteFunc(t.deeds[first:], func(d deed) bool { return from <= d.site && d.site < to })
	t.deeds = t.deeds[:first+len(kept)]
	t.loops = slices.DeleteFunc(t.loops, func(l loopRun) bool { return l.Loop != loop && from <= l.Body && l.End <= to })
}

// source returns the expression whose value is in an operand.
func (t *trail) source(operand int) parser.Span {
	for _, d := range slices.Backward(t.deeds) {
		if d.kind == result && d.operand == operand {
			return d.span
		}
	}
	return parser.Span{}
}
