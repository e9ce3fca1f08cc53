package debugger

import (
	"context"

	"hbdbg/debugger/internal/breakpoint"
	"hbdbg/debugger/internal/source"
	"hbdbg/parser"
)

// A Location is a line, a line and column, or a function's name.
type Location = source.Location

// A Kind is what a breakpoint waits for.
type Kind = breakpoint.Kind

// The kinds.
const (
	KindBreak = breakpoint.KindBreak // reaching a location
	KindWatch = breakpoint.KindWatch // a change of value
	KindCatch = breakpoint.KindCatch // the throwing of an exception
)

// A Spec describes a breakpoint, watch or catch.
type Spec = breakpoint.Spec

// A Breakpoint is a breakpoint, watch or catch of the session.
type Breakpoint = breakpoint.Breakpoint

// ParseLocation reads LINE, LINE:COL or a function's name, each perhaps after
// FILE:, or +N or -N for a line counted from the selected frame's.
func (s *Session) ParseLocation(text string) (Location, error) {
	frame := source.FrameInText(s.machine(), s.view.Env().Level)
	return s.file.ParseLocation(text, s.Source(), s.Source().LineAt(frame.Offset))
}

// Resolve returns where a breakpoint at loc would sit.
func (s *Session) Resolve(loc Location) (parser.Position, error) {
	points, err := source.Points(s.machine(), loc)
	if err != nil {
		return parser.Position{}, err
	}
	return source.PositionOf(s.machine(), points[0]), nil
}

// BreakPositions returns, in order, the places for a breakpoint on the lines from
// first to last: where each statement starts, and where one set on the line would sit.
func (s *Session) BreakPositions(first, last int) []parser.Position {
	return source.BreakPositions(s.machine(), first, last)
}

// CheckWatch returns the reason that target cannot be watched in the selected frame, or nil.
func (s *Session) CheckWatch(ctx context.Context, target string) error {
	return breakpoint.CheckWatch(ctx, s.view.Env(), target)
}

// AddBreakpoint adds a breakpoint, watch or catch. A watch's target is looked
// up in the selected frame.
func (s *Session) AddBreakpoint(spec Spec) (Breakpoint, error) {
	return s.AddBreakpointContext(context.Background(), spec)
}

// AddBreakpointContext is AddBreakpoint, and gives up once ctx is done. A watch may take
// long to evaluate the indexes in its target, and to look through a large value.
func (s *Session) AddBreakpointContext(ctx context.Context, spec Spec) (Breakpoint, error) {
	return s.breakpoints.Add(ctx, spec, s.view.Env())
}

// ChangeBreakpoint changes all but the kind, location and target of one.
func (s *Session) ChangeBreakpoint(id int, spec Spec) (Breakpoint, error) {
	return s.breakpoints.Change(id, spec, s.view.Env())
}

// DeleteBreakpoint deletes one.
func (s *Session) DeleteBreakpoint(id int) error { return s.breakpoints.Delete(id) }

// Breakpoints returns the breakpoints, watches and catches by id.
func (s *Session) Breakpoints() []Breakpoint { return s.breakpoints.List() }

// Breakpoint returns the one that has an id.
func (s *Session) Breakpoint(id int) (Breakpoint, bool) { return s.breakpoints.Get(id) }

// BreakpointWith returns one that has just this spec.
func (s *Session) BreakpointWith(spec Spec) (Breakpoint, bool) { return s.breakpoints.WithSpec(spec) }

// BreakpointsOn returns, by id, those that sit on a line.
func (s *Session) BreakpointsOn(line int) []Breakpoint { return s.breakpoints.OnLine(line) }

// CanInterruptCounting reports whether CountHits would return promptly if it were
// interrupted. With much data it would first have to replay its way back.
func (s *Session) CanInterruptCounting() bool { return s.timeline.IsBriefToReturnTo() }

// CountHits completes the hit counts that are -1, by replaying the run.
func (s *Session) CountHits(ctx context.Context) {
	s.timeline.BeginMove()
	if s.breakpoints.Recount(ctx) {
		s.view.Refresh(ctx)
	}
}
