package calls

import (
	"context"
	"fmt"
	"slices"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A listener finds the calls that begin in one stretch. It follows those that it
// describes, or whose results it needs, to their ends, however far those are.
type listener struct {
	timeline.Idle
	*finder
	timeline *timeline.Timeline

	collecting  bool // it is within the stretch, and wants more calls
	count, skip int64
	want        int
	described   []*call
	pending     []*call // whose frames are still there, the innermost last

	hearsCalls bool              // the machine returns at every call
	ignored    int               // calls in a row that were too deep to be of interest
	thrown     *interp.Exception // the latest
	conditions map[interp.Site]condition
}

// maxIgnored is how many calls are heard in vain before it is worth changing the traps.
const maxIgnored = 64

func (l *listener) machine() *interp.Machine { return l.timeline.Machine() }

func (l *listener) scan(ctx context.Context, s known.Stretch) error {
	l.collecting = true
	err := known.Follow(l.timeline, max(0, s.First-1), s.Last, l, func() bool { return !l.collecting })
	if err != nil {
		return err
	}
	l.collecting = false
	return l.finish(ctx)
}

// finish follows the pending calls to their ends, or to that of the known run.
func (l *listener) finish(ctx context.Context) error {
	t := l.timeline
	for len(l.pending) > 0 {
		if t.Step() == t.Recorded() {
			if more, err := l.run.Extend(ctx, t); !more {
				return err
			}
		}
		c := l.innermost()
		if !l.mayHaveUnseenChildren(c) {
			t.SkipWhile(c.inProgressAt)
		}
		waiting, ended := len(l.pending), c.ended()
		changed := func() bool { return len(l.pending) != waiting || c.ended() != ended }
		// It comes back now and then, as it may be able to skip later.
		const steps = 1 << 20
		if err := known.Follow(t, t.Step(), min(t.Step()+steps, t.Recorded()), l, changed); err != nil {
			return err
		}
	}
	return nil
}

func (l *listener) innermost() *call {
	if len(l.pending) == 0 {
		return nil
	}
	return l.pending[len(l.pending)-1]
}

func (l *listener) mayHaveUnseenChildren(c *call) bool {
	return c != nil && c.head != "" && l.rootLevel == 0 && !c.hasChildren && !c.ended()
}

func (l *listener) needsCalls() bool {
	return l.collecting && l.points == nil && l.ignored < maxIgnored || l.mayHaveUnseenChildren(l.innermost())
}

func (l *listener) AddTraps(traps *interp.Traps) {
	traps.Throws = l.want > 0
	if l.collecting {
		traps.Points = append(traps.Points, l.points...)
	}
	if l.hearsCalls = l.needsCalls(); l.hearsCalls {
		traps.Kinds |= interp.Called
	}
}

// BeforeRun makes the machine return when a frame of interest is left or replaced.
func (l *listener) BeforeRun(limits interp.Limits) interp.Limits {
	m := l.machine()
	if thrown := m.Exception(); thrown != nil {
		l.thrown = thrown
	}
	if c := l.innermost(); c != nil {
		limits.Depth = c.level + 1
	}
	if l.collecting && l.level > 0 && m.Depth() > l.level {
		limits.Depth = max(limits.Depth, l.level+1)
	}
	return limits
}

func (l *listener) AfterRun([]interp.Event) {
	m := l.machine()
	l.noteEnds()
	top := m.Depth() - 1
	if top <= l.level {
		l.ignored = 0
	}
	if top > 0 && m.Entered(top) == m.Step()-1 {
		l.noteCall(top)
	}
	if l.needsCalls() != l.hearsCalls {
		l.timeline.Retrap()
	}
}

// noteEnds concludes the pending calls that the last step has ended.
func (l *listener) noteEnds() {
	l.noteFramesLeft()
	if thrown := l.machine().Exception(); thrown != nil && thrown.Uncaught {
		for _, c := range l.pending {
			c.outcome = threw(thrown)
		}
		l.pending = nil
	}
}

func (l *listener) noteFramesLeft() {
	m := l.machine()
	for c := l.innermost(); c != nil; c = l.innermost() {
		hasFrame := c.level < m.Depth() && m.Opened(c.level) == c.opened
		if !c.ended() && (!hasFrame || m.Entered(c.level)+1 != c.step) {
			c.end = m.Step()
		}
		if hasFrame {
			return
		}
		l.pending = l.pending[:len(l.pending)-1]
		l.conclude(c)
	}
}

func (l *listener) conclude(c *call) {
	returned, ok := l.machine().Returned()
	switch {
	case c.head == "":
	case ok:
		c.outcome = words.Brief(returned.Value, resultWidth)
	default:
		c.outcome = threw(l.thrown)
	}
	if ok && c.condition != nil {
		holds, err := expr.Innermost(l.machine()).Test(c.condition, append(c.arguments, returned.Value)...)
		l.decide(c, holds, err)
	}
	c.arguments = nil
}

func threw(e *interp.Exception) string { return "threw " + words.Short(e.Error()) }

func (l *listener) noteCall(level int) {
	m := l.machine()
	if outer := l.innermost(); outer != nil && !outer.ended() {
		outer.hasChildren = true
	}
	if l.level > 0 && level != l.level {
		l.ignored++
		return
	}
	if point, _ := m.Point(); !l.collecting || l.points != nil && !slices.Contains(l.points, point) {
		return
	}
	c := newCall(m, level)
	if l.condition == "" {
		l.decide(c, true, nil)
	} else {
		l.test(c)
	}
	undecided := c.condition != nil
	describes := l.want > 0 && (undecided || c.matches && l.count > l.skip)
	if describes {
		c.describe(m)
		l.described = append(l.described, c)
		l.collecting = undecided || len(l.described) < l.want
	}
	if describes || undecided {
		l.pending = append(l.pending, c)
	}
}

// decide takes the outcome of c's condition. As for a breakpoint, one that fails is
// shown, unless it may be meant for another function.
func (l *listener) decide(c *call, holds bool, failure error) {
	if failure != nil && l.points != nil {
		c.notes = append(c.notes, fmt.Sprintf("the condition failed: %v", failure))
		holds = true
	}
	if c.matches = holds; holds {
		l.count++
	}
}
