package interp

import "hbdbg/interp/internal/value"

// A Reach is the containers within one value, at any depth. Among [Traps], it asks
// for every change that could alter how the value is written. The zero Reach is
// empty, and so is a trapped one after Restore.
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

// PathTo returns the way from the root to a container, if there is one now.
func (r *Reach) PathTo(container Value) ([]PathStep, bool) {
	path, found := r.reach.PathTo(container.v)
	return convert(path, func(s value.Step) PathStep { return PathStep{container.m.wrap(s.Container), Key{s.Key}} }), found
}
