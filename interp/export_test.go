package interp

// Has is for tests, which cannot ask PathTo without mending what they check.
func (r *Reach) Has(container Value) bool { return r.reach.Has(container.v.Object()) }
