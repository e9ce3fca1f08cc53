package fused

// maxSteps bounds one Run, so that an interrupt is soon noticed.
const maxSteps = 1 << 17

// Limits bound one Run.
type Limits struct {
	Step   int64 // this one must not begin
	Frames int   // this many must remain, and the last of them must not be replaced
	Work   int64 // stop once the heap has counted more
}

// Run runs fused code from the machine's PC, and reports false if there is none.
// It leaves the machine where plain code would have been, perhaps in the middle
// of a step. It stops after a group that yields an event.
//
// Counting steps costs nothing within a run. Fuel is how many more steps may
// begin once the present run is over, so at the start of any group
//
//	steps begun = limit - fuel - ahead
//
// Say the machine rests at step 10, the limit is 20, and a loop's body is one run
// of two groups, with 3 steps and 4. The first has ahead = 7, so fuel is
// 20-10-7 = 3. If the second group (ahead = 4) falls back, 20-3-4 = 13 steps have
// begun. If it jumps back instead, fuel becomes 3-7 = -4, which ends the Run with
// 20+4-7 = 17 begun. Plain code runs the last three.
func (c *Code) Run(limits Limits) bool {
	in := c.entry()
	if in == nil {
		return false
	}
	m := c.m
	from := m.Step
	limit := min(limits.Step, from+maxSteps)
	c.minFrames = max(1, limits.Frames, m.KeptFrames())
	c.lastStep = limit - 1
	// A heavy step is left to plain code, which returns just after it. Going back can
	// then start from there, and need not do it again.
	m.Env.RefuseHeavy = true

	tallied := c.tallied
	in.entered++
	in = c.pastTally(in)
	fuel := limit - (from + c.unfinished()) - int64(in.ahead)
	for fuel >= 0 {
		c.fuel = fuel
		in = c.runFast(in)
		fuel = c.fuel
		if fuel < 0 {
			break
		}
		m.Step = c.lastStep - fuel - int64(in.ahead-in.begun) // the one that in is part of
		next := c.slowPath(in)
		if next == nil {
			c.undoTally(in)
			in.fallbacks++
			c.stats.Fallbacks++
			break
		}
		in.slowPaths++
		c.stats.SlowPaths++
		if in.op.endsRun() {
			next.entered++
			fuel -= int64(next.ahead)
		}
		groupEnded := in.last
		in = next
		if groupEnded && (m.HasEvents() || m.Env.Work > limits.Work) {
			break
		}
	}
	c.entries[in.start].entered--
	if m.Evaluating() {
		c.tallied = tallied
	}
	m.Env.RefuseHeavy = false
	m.PC = int(in.start)
	m.Step = limit - fuel - int64(in.ahead) - c.unfinished()
	c.stats.Steps += m.Step - from
	return true
}

// entry returns the fused code to go on with, if there is any.
func (c *Code) entry() *instr {
	m := c.m
	if m.Program.Code[m.PC].Repeats {
		if fn := int(m.Frames[m.Top()].Func); c.groups[fn] == nil {
			c.translate(fn)
		}
	}
	if !c.trapsLaid {
		c.layTraps()
	}
	if in := c.entries[m.PC]; in != nil && in.op != opLeave {
		return in
	}
	return nil
}

// unfinished returns 1 if a step has begun and not ended, and else 0.
func (c *Code) unfinished() int64 {
	if c.m.Program.Code[c.m.PC].Starts {
		return 0
	}
	return 1
}
