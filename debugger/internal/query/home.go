package query

import "hbdbg/interp"

// A home is where a variable is kept. A parameter belongs in turn to each call that
// a tail call gives its frame to.
type home struct {
	place interp.Place
	first int64 // the step that made the place, or the frame of a parameter

	parameter bool
	level     int
}

func homeOf(m *interp.Machine, b interp.Binding) home {
	h := home{place: b.Home}
	if b.Captured {
		h.place = b.Place
	}
	h.first = h.place.Born()
	if m.IsParameter(h.place) {
		h.level, h.parameter = h.place.Level()
		h.first = m.Opened(h.level)
	}
	return h
}

// earlierHome returns the home of a captured subject as the call that made it sees it, if it
// is a parameter there and that call is a tail call. complete is false if it is interrupted.
func (s Subject) earlierHome() (h home, found, complete bool) {
	cell := s.found.Variable.Place
	if !s.found.Variable.Captured || cell.Born() < 0 || cell.Born() >= s.now {
		return home{}, false, true
	}
	if !s.timeline.SeekStep(cell.Born() + 1) {
		return home{}, false, false
	}
	m := s.machine()
	for _, b := range m.Bindings(m.Depth() - 1) {
		if b.Place == cell && !b.Captured {
			h = homeOf(m, b)
			return h, h.parameter && h.first < cell.Born(), true
		}
	}
	return home{}, false, true
}

func (h *home) hasFrame(m *interp.Machine) bool {
	return h.parameter && h.level < m.Depth() && m.Opened(h.level) == h.first
}

// follow moves a parameter to the call that has its frame now.
func (h *home) follow(m *interp.Machine) {
	if h.hasFrame(m) {
		h.place = h.place.InCall(m.Entered(h.level))
	}
}

// justEntered reports whether the last step gave a parameter's frame to a call.
func (h *home) justEntered(m *interp.Machine) bool {
	return h.hasFrame(m) && m.Entered(h.level) == m.Step()-1
}

// limit makes the machine return at each call that gets a parameter's frame.
func (h *home) limit(m *interp.Machine, limits interp.Limits) interp.Limits {
	if h.hasFrame(m) {
		limits.Depth = max(limits.Depth, h.level+1)
	} else if h.parameter && m.Step() <= h.first {
		limits.Steps = min(limits.Steps, h.first+1-m.Step())
	}
	return limits
}
