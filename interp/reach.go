package interp

import "hbdbg/interp/internal/value"

// A Reach is the containers within one value, at any depth. Among [Traps], it asks
// for every change that could alter how the value is written. The zero Reach is
// empty, and so is a trapped one after Restore, and after RollBack unless it is kept.
type Reach struct{ reach value.Reach }

// A PathStep is a container, and the key of one of its items.
type PathStep struct {
	Container Value
	Key       Key
}

// Reset makes r the containers within root. That takes time in proportion to them.
func (r *Reach) Reset(root Value) { r.reach.Reset(root.v) }

// Reroot is Reset for a value that may have much in common with the old one.
func (r *Reach) Reroot(root Value) { r.reach.Reroot(root.v) }

// Follow takes in a change to a container. Unless it is given every one that the
// machine reports, r must be Reset.
func (r *Reach) Follow(e *Event) { r.reach.Follow(e.change()) }

// LeadsTo reports whether PathTo would find a way, and is quicker if that is long.
func (r *Reach) LeadsTo(container Value) bool { return r.reach.LeadsTo(container.v) }

// PathTo returns the way from the root to a container, if there is one now.
func (r *Reach) PathTo(container Value) ([]PathStep, bool) {
	path, found := r.reach.PathTo(container.v)
	return convert(path, func(s value.Step) PathStep { return PathStep{container.m.wrap(s.Container), Key{s.Key}} }), found
}

// Empty reports whether r has no container.
func (r *Reach) Empty() bool { return r.reach.Empty() }

// Keep has the machine note what r misses: the changes while it is not trapped, those of
// edits, and those of RollBack. CatchUp then costs only that much. Restore empties r, and
// so does missing more than it is worth.
func (m *Machine) Keep(r *Reach) { m.state.Env.Keep(&r.reach) }

// Release empties r, and ends its keeping.
func (r *Reach) Release() { r.reach.Release() }

// CatchUp is Reroot for a Reach that is kept, or has awaited an edit. It must come before
// r is trapped again and, unless r is Empty, straight after RollBack. Once giveUp, which
// may be nil, reports true, it empties r and reports false.
func (m *Machine) CatchUp(r *Reach, root Value, giveUp func() bool) bool {
	return m.state.Env.CatchUp(&r.reach, root.v, m.Step(), giveUp)
}

// AwaitEdit has r, which must be up to date, remember what the next edit changes in it.
func (m *Machine) AwaitEdit(r *Reach) { m.state.Env.AwaitEdit(&r.reach) }

// BeforeEdit returns the root of r as it was before the edit that it awaited, which has
// just ended. That is like a Copy, but shares with the present all that the edit left
// alone, and so is good only until the machine runs. It reports false if it is interrupted.
func (m *Machine) BeforeEdit(r *Reach) (Value, bool) {
	root, ok := r.reach.BeforeEdit(m.state.Env.Interrupted)
	return m.wrap(root), ok
}
