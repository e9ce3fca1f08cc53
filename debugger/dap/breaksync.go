package dap

import (
	"hbdbg/debugger"
)

func (s *server) tellBreakpoint(reason string, b *breakpoint) {
	s.out.event("breakpoint", struct {
		Reason     string         `json:"reason"`
		Breakpoint wireBreakpoint `json:"breakpoint"`
	}{reason, s.wire(b)})
}

// syncBreakpoints tells the client of those whose status has changed.
func (s *server) syncBreakpoints() {
	placed := s.placedBreakpoints()
	for _, b := range s.breakpoints.all {
		if _, ok := placed[b.core]; !ok && b.typed && b.spec.Kind != debugger.KindWatch {
			s.remove(b)
		} else if now := s.statusOf(b, placed); now != b.told {
			b.told = now
			s.tellBreakpoint("changed", b)
		}
	}
	s.breakpoints.forget()
}

func (s *server) remove(b *breakpoint) {
	b.gone = true
	s.tellBreakpoint("removed", b)
}

// followEdits tells the client what a command that did not move the program
// has done to the breakpoints that were there before it.
func (s *server) followEdits(before map[int]debugger.Breakpoint) {
	placed, known := s.placedBreakpoints(), map[int]bool{}
	for _, b := range s.breakpoints.all {
		known[b.core] = true
		_, was := before[b.core]
		if p, is := placed[b.core]; was && !is {
			s.remove(b)
		} else if is && b.typed {
			p.Location = b.spec.Location // which may count in another text
			b.spec = p.Spec
		}
	}
	s.breakpoints.forget()
	for _, p := range s.session.Breakpoints() {
		if !known[p.ID] {
			s.adopt(p, placed)
		}
	}
	s.syncBreakpoints()
}

// adopt tells the client of a breakpoint that was typed. Most editors add one that
// has a line to their own list for the file.
func (s *server) adopt(p debugger.Breakpoint, placed map[int]debugger.Breakpoint) {
	if p.Location.Column > 0 {
		p.Location.Line, p.Location.Column = p.Position.Line, p.Position.Column
	}
	b := s.breakpoints.create(group{kind: ofConsole}, nil, wish{spec: p.Spec, call: s.session.Frame(s.session.Selected()).ID})
	b.typed, b.core, b.listed = true, p.ID, !s.client.keepsOwnBreakpoints()
	if p.Kind == debugger.KindBreak {
		b.group, b.text, b.line = group{ofFile, s.session.Path()}, s.session.Source(), p.Position.Line
		s.moveTo(b, s.shownText())
	}
	b.told = s.statusOf(b, placed)
	s.tellBreakpoint("new", b)
}

// withdrawTyped takes back the typed breakpoints of which an editor would keep only
// the line, and give that to its next session as a plain breakpoint.
func (s *server) withdrawTyped() {
	for _, b := range s.breakpoints.all {
		if b.typed && b.listed && b.group.kind == ofFile && b.spec != (debugger.Spec{Location: b.spec.Location}) {
			s.remove(b)
		}
	}
	s.breakpoints.forget()
}
