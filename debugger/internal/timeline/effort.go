package timeline

import "hbdbg/interp"

// An effort is an estimate of what running costs, with about five to a nanosecond. Unlike
// a time, it is the same however busy the computer is.
type effort int64

const (
	stepEffort  effort = 16
	trapEffort  effort = 4096
	byteEffort  effort = 4         // for each that is made, copied, compared or restored
	quickEffort effort = 24 << 20  // a few milliseconds
	briefEffort effort = 256 << 20 // about fifty
)

func effortOf(steps, work int64, outcome interp.Outcome) effort {
	e := effort(steps)*stepEffort + effort(max(0, work))*byteEffort
	if outcome == interp.Hooked {
		e += trapEffort
	}
	return e
}

// IsQuickToReplay reports whether going back to a step and returning would pass unnoticed.
func (t *Timeline) IsQuickToReplay(step int64) bool { return t.replayEffort(step) <= quickEffort }

// IsBriefToReplay is IsQuickToReplay for a delay that a person would only just notice.
func (t *Timeline) IsBriefToReplay(step int64) bool { return t.replayEffort(step) <= briefEffort }

// IsBriefToReturnTo reports whether the present can be reached again with no more than
// such a delay, from however far back. That loses the savepoints.
func (t *Timeline) IsBriefToReturnTo() bool {
	return t.effortFrom(t.checkpoints.latest(t.Step())) <= briefEffort
}

func (t *Timeline) replayEffort(step int64) effort {
	c := t.checkpoints.latest(step)
	if s := t.savepoints.latest(step); s != nil && s.Step() >= c.step() {
		return t.effort - s.effort
	}
	return t.effortFrom(c)
}

func (t *Timeline) effortFrom(c *checkpoint) effort {
	return t.effort - c.effort + effort(c.snapshot.Data())*byteEffort
}
