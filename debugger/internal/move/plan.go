package move

import (
	"slices"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// A plan is a forward move in progress. It outlasts a stop for input.
type plan struct {
	motion Motion
	count  int            // repeats still to make
	depth  int            // of the frame that Next stays in, or Finish leaves
	call   int64          // the step that made the frame that Next stays in
	near   nearCalls      // where Next started
	points []interp.Point // where Until ends
	goal   int64          // if not 0, the step where Goto ends
	from   int64          // the step that the move started at
}

// limits lets the machine run freely wherever the goal cannot be.
func (p *plan) limits(m *interp.Machine) interp.Limits {
	switch {
	case p.goal > 0:
		return interp.Limits{Steps: p.goal - m.Step()}
	case p.motion == Continue:
		return interp.Limits{Steps: timeline.Unlimited}
	case p.motion == Finish:
		return interp.Limits{Steps: timeline.Unlimited, Depth: p.depth}
	case p.motion == Next && m.Depth() > p.depth:
		return interp.Limits{Steps: timeline.Unlimited, Depth: p.depth + 1}
	}
	return interp.Limits{Steps: 1}
}

// nearCalls are the innermost calls, each with whether it is in a macro's
// template. Stepping over statements stops in a template only if it began in one.
type nearCalls map[int64]bool

func nearCallsOf(m *interp.Machine) nearCalls {
	const nearest = 8
	calls := nearCalls{}
	for level := max(0, m.Depth()-nearest); level < m.Depth(); level++ {
		calls[m.Entered(level)] = m.InTemplate(level)
	}
	return calls
}

// atStatement reports whether m is at a statement that is not to be passed over.
func (c nearCalls) atStatement(m *interp.Machine) bool {
	top := m.Depth() - 1
	return m.AtStatement() && (!m.InTemplate(top) || c[m.Entered(top)])
}

// startRepeat begins one repeat of the motion where m is.
func (p *plan) startRepeat(m *interp.Machine) {
	p.stayIn(m)
	if p.motion == Next {
		p.near = nearCallsOf(m)
	}
}

// stayIn makes the innermost frame the one that Next stays in.
func (p *plan) stayIn(m *interp.Machine) {
	p.depth = m.Depth()
	p.call = m.Entered(p.depth - 1)
}

// reached reports whether the step just run ends one repeat of the motion. It
// must see each return of the machine, to follow Next out of its frame.
func (p *plan) reached(m *interp.Machine) bool {
	switch p.motion {
	case Step:
		return m.AtStatement()
	case Next:
		// Once the frame has returned, a call beside it is one to step over.
		if m.Depth() < p.depth {
			p.stayIn(m)
		} else if m.Entered(p.depth-1) != p.call { // so is a tail call
			p.depth--
			p.call = m.Entered(p.depth - 1)
		}
		return m.Depth() == p.depth && p.near.atStatement(m)
	case Finish:
		return m.Depth() < p.depth
	case Continue:
		point, resting := m.Point()
		return m.Step() == p.goal || resting && slices.Contains(p.points, point)
	}
	return true
}
