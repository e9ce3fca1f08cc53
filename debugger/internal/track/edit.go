package track

import "hbdbg/interp"

// BeforeEdit readies a tracker that is in sync for an edit. That may make any number of
// writes, and what counts is the difference that it makes in all.
func (t *Tracker) BeforeEdit(m *interp.Machine) {
	t.reach.Reroot(t.route(m))
	m.AwaitEdit(&t.reach)
}

// AfterEdit returns the change that an edit made, or nil. It reports false if it is
// interrupted before it can tell. Sync or Keep must follow.
func (t *Tracker) AfterEdit(m *interp.Machine) (change *Change, known bool) {
	t.enterPhase(m)
	now := t.route(m)
	old, known := m.BeforeEdit(&t.reach)
	if !known {
		return nil, false
	}
	if alike, known := old.AlikeUnlessInterrupted(now); alike || !known {
		return nil, known
	}
	change = &Change{Old: old, New: now, label: t.label}
	if !change.narrow() {
		return nil, false
	}
	return change, true
}

// narrow turns a change of a container into one of its item, if no other differs. It
// reports false if it is interrupted.
func (c *Change) narrow() bool {
	const deepest = 16 // each level compares what differs below it again
	for range deepest {
		sole, known := soleDifference(c.Old, c.New)
		if sole == nil {
			return known
		}
		c.label += c.New.Label(sole.Key)
		c.Old = sole.Old
		c.New = sole.New
	}
	return true
}

// soleDifference finds the one item that differs between two states of a container, or
// returns nil.
func soleDifference(old, now interp.Value) (sole *interp.Difference, known bool) {
	if !old.Same(now) || old.Len() != now.Len() {
		return nil, true
	}
	for d := range now.Differences(old) {
		alike, known := d.Old.AlikeUnlessInterrupted(d.New)
		switch {
		case !known:
			return nil, false
		case alike:
		case sole != nil || !d.Old.Valid():
			return nil, true
		default:
			sole = &d
		}
	}
	return sole, true
}
