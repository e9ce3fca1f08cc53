package dap

import (
	"context"

	"hbdbg/debugger"
)

func (s *server) tellBreakpoint(reason string, b *breakpoint) {
	s.out.event("breakpoint", struct {
		Reason     string         `json:"reason"`
		Breakpoint wireBreakpoint `json:"breakpoint"`
	}{reason, s.wire(b)})
}

// rearm follows a restart, reload or rerun typed in the debug console: lines may have
// moved, hit conditions start over, and what had no place may have one now.
func (s *server) rearm(ctx context.Context) {
	placed := s.placedBreakpoints()
	for _, b := range s.breakpoints.all {
		if p, ok := placed[b.core]; ok {
			b.spec.Location.Line = p.Location.Line
		}
		if b.core == 0 || b.hits != "" {
			s.unplace(b)
			s.place(ctx, b)
		}
	}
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
			b.spec = s.wishFor(p)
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

// adopt tells the client of a breakpoint that was typed. Editors add one that
// has a line to their own list for the file.
func (s *server) adopt(p debugger.Breakpoint, placed map[int]debugger.Breakpoint) {
	g := group{kind: ofConsole}
	if p.Kind == debugger.KindBreak {
		g = group{ofFile, s.session.Path()}
	}
	b := s.breakpoints.create(g, wish{spec: s.wishFor(p), call: s.session.Frame(s.session.Selected()).ID})
	b.typed, b.core = true, p.ID
	b.told = s.statusOf(b, placed)
	s.tellBreakpoint("new", b)
}

// wishFor returns the spec that would place p again.
func (s *server) wishFor(p debugger.Breakpoint) debugger.Spec {
	if p.Location.Column > 0 {
		p.Location.Line = p.Position.Line
		_, p.Location.Column = defaultDialect().place(s.session.Source(), p.Position)
	}
	return p.Spec
}
