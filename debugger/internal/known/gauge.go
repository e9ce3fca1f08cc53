package known

import "hbdbg/interp"

// A gauge tells whether one machine's data has passed a size. Measuring takes time, so it
// does that only once half as much again may have been allocated.
type gauge struct {
	size   int64
	passed bool
	work   int64 // the machine's, when it was last measured
}

func (g *gauge) hasPassed(m *interp.Machine) bool {
	if !g.passed && m.Work()-g.work >= g.size/2 {
		g.work = m.Work()
		g.passed = m.HoldsMoreThan(g.size)
	}
	return g.passed
}
