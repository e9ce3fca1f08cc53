// Package profiler runs a machine a step at a time, and counts where the steps go: by
// function, by line and by stack. It also counts which way each guard goes.
package profiler

import (
	"cmp"

	"hbdbg/interp/internal/engine"
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
)

// A Profiler follows one machine from step 0. Its memory grows with the code and with the
// depth of calls, but not with the steps.
type Profiler struct {
	engine *engine.Engine
	m      *machine.State

	byIndex    []*function // as in Program.Funcs; nil until needed
	byIdentity map[identity]*function
	lines      []Line     // by number
	decisions  []decision // by address
	stacks     stacks
	frames     []frame // one for each of the machine's
}

// A frame is a call in progress.
type frame struct {
	function *function
	caller   *node // the stack below it
	latest   *node // where it last was; at first, caller
	call     int32 // the address of the instruction that made it
	line     int32 // of the nearest caller in the program's text
}

// New returns a profiler for an engine at step 0. From then on it must be run only by
// the profiler, and must not be restored.
func New(e *engine.Engine) *Profiler {
	m := e.State
	p := &Profiler{
		engine:     e,
		m:          m,
		byIdentity: map[identity]*function{},
		lines:      make([]Line, m.Program.Source().LineCount()+2), // the text may end on a line of its own
		decisions:  make([]decision, len(m.Program.Code)),
		stacks:     newStacks(),
	}
	p.listFunctions()
	p.frames = []frame{{caller: p.stacks.root}}
	p.begin()
	m.OnGuard = p.countGuard
	return p
}

// Run is [engine.Engine.Run].
func (p *Profiler) Run(limits engine.Limits) engine.Outcome {
	m := p.m
	steps, workLimit := limits.Steps, m.Env.Work+value.HeavyWork
	limits.Steps = 1
	for ; steps > 0 && m.Env.Work <= workLimit; steps-- {
		from, at := m.Step, p.position()
		outcome := p.engine.Run(limits)
		if m.Step > from {
			p.countStep(at, from)
			p.followFrames(from)
		}
		if outcome != engine.Yielded {
			return outcome
		}
	}
	return engine.Yielded
}

// position returns that of the next step.
func (p *Profiler) position() position {
	if point, resting := p.m.Point(); resting {
		return position{index: point}
	}
	return position{index: int32(p.m.PC), waiting: true}
}

// countStep is called before the frames have followed the step.
func (p *Profiler) countStep(at position, step int64) {
	top := &p.frames[len(p.frames)-1]
	n := p.moveTo(top, at)
	n.steps++
	top.function.Own++

	number := cmp.Or(n.line, top.line)
	line := &p.lines[number]
	if line.Steps == 0 {
		*line = Line{Number: int(number), FirstStep: step}
	}
	line.Steps++
}

// moveTo notes that the call of f has come to a position, and returns the node for that.
func (p *Profiler) moveTo(f *frame, at position) *node {
	n := p.stacks.find(f.caller, f.latest, at)
	if n == nil {
		n = p.stacks.add(f.caller, node{at: at, function: f.function, line: p.lineAt(f.function, at)})
	}
	f.latest = n
	return n
}

// lineAt returns 0 for a function that is not in the program's text.
func (p *Profiler) lineAt(f *function, at position) int32 {
	program := p.m.Program
	switch {
	case f.Origin != InText:
		return 0
	case at.waiting:
		return int32(program.Source().LineAt(program.SiteAt(int(at.index)).Span.Start))
	}
	return int32(program.Source().LineAt(program.Points.Offset(at.index)))
}

// followFrames does to the frames what a step did to the machine's. A step makes at most
// one call, and then leaves none.
func (p *Profiler) followFrames(step int64) {
	m := p.m
	for len(p.frames) > len(m.Frames) {
		p.leave()
	}
	switch top := &m.Frames[m.Top()]; {
	case len(p.frames) < len(m.Frames):
		p.enter(top.Call)
	case top.Entered == step: // a tail call
		p.frames[m.Top()].function.end(m.Step)
		p.begin()
	}
}

func (p *Profiler) enter(call int32) {
	below := &p.frames[len(p.frames)-1]
	site := p.moveTo(below, position{index: call, waiting: true})
	f := frame{caller: site, call: call, line: cmp.Or(site.line, below.line)}
	if isRecursive := p.stacks.open(call); isRecursive {
		f.caller = below.caller
	} else if site.caller == p.stacks.cut {
		f.caller = p.stacks.cut
	}
	p.frames = append(p.frames, f)
	p.begin()
}

// begin gives the top frame to the function that the machine has just entered.
func (p *Profiler) begin() {
	m := p.m
	top := &p.frames[m.Top()]
	top.function = p.functionOf(m.Frames[m.Top()].Func)
	top.latest = top.caller
	if top.function.Calls == 0 {
		top.function.FirstStep = m.Step
		top.function.FirstLine = int(cmp.Or(p.lineAt(top.function, p.position()), top.line))
	}
	top.function.begin(m.Step)
}

func (p *Profiler) leave() {
	last := len(p.frames) - 1
	p.frames[last].function.end(p.m.Step)
	p.stacks.close(p.frames[last].call)
	p.frames = p.frames[:last]
}
