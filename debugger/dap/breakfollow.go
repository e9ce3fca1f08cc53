package dap

import (
	"context"
	"time"

	"hbdbg/debugger"
	"hbdbg/parser"
)

// moveTo makes b count its lines in another version of its file. It goes with the
// code that it sits on, which may be below the line that was asked for.
func (s *server) moveTo(b *breakpoint, text *parser.Source) {
	if b.text != nil && text != nil && b.text.Text != text.Text {
		if loc := &b.spec.Location; loc.Function == "" && loc.Column == 0 {
			loc.Line = b.line
		}
		b.spec.Location = s.texts.follow(b.spec.Location, b.text, text)
		b.line = s.texts.followLine(b.line, b.text, text)
	}
	b.text = text
}

// followLoad moves the program's breakpoints to the text that the session has just
// loaded, so that it does not matter whether the client sends them again.
func (s *server) followLoad() {
	loaded := s.session.Source()
	countedAhead := s.countedAhead(loaded)
	isProgram := map[string]bool{} // by path
	for _, b := range s.breakpoints.all {
		if _, known := isProgram[b.group.path]; !known {
			isProgram[b.group.path] = s.isProgram(b.group.path)
		}
		switch {
		case b.group.kind != ofFile || !isProgram[b.group.path]:
		case countedAhead && !b.typed && b.text == s.breakpoints.shift.text:
			b.text, b.line = loaded, b.spec.Location.Line
		default:
			s.moveTo(b, loaded)
		}
	}
	s.texts, s.breakpoints.shift = texts{}, shift{}
}

// A shift notes the requests that have both dropped and added lines while the file
// stayed the same. An editor sends such a request from a buffer with unsaved edits.
type shift struct {
	text   *parser.Source
	before []int        // the lines that had breakpoints before those requests
	added  map[int]bool // by the latest
}

// noteShift is given the breakpoints of a file before and after a request.
func (set *breakpointSet) noteShift(before, after []*breakpoint, lastOldID int) {
	added, dropped := map[int]bool{}, false
	for _, b := range after {
		if b.id > lastOldID {
			added[b.spec.Location.Line] = true
		}
	}
	for _, b := range before {
		dropped = dropped || b.gone
	}
	if !dropped || len(added) == 0 {
		return
	}
	if text := after[0].text; set.shift.text != text {
		set.shift = shift{text: text}
	}
	set.shift.added = added
	for _, b := range before {
		set.shift.before = append(set.shift.before, b.line)
	}
}

// countedAhead reports whether the client was counting in text before it saved it:
// it put a breakpoint on the very line to which text moves an earlier one.
func (s *server) countedAhead(text *parser.Source) bool {
	shift := s.breakpoints.shift
	for _, line := range shift.before {
		if moved := s.texts.followLine(line, shift.text, text); moved != line && shift.added[moved] {
			return true
		}
	}
	return false
}

// resendPatience is how long a restart waits for breakpoints that it has asked for.
const resendPatience = time.Second

// askForBreakpoints has a client that would not do so unasked send its breakpoints
// again, and serves it until it has. Only the client knows which of them it set in a
// buffer that was not yet saved.
func (s *server) askForBreakpoints() {
	if !s.configured || !s.client.keepsOwnBreakpoints() {
		return
	}
	s.configured = false
	defer func() { s.configured = true }()
	s.out.event("initialized", nil)
	timeout := time.After(resendPatience)
	for !s.configured && len(s.backlog) == 0 {
		select {
		case <-timeout:
			return
		case req, open := <-s.inbox:
			if !open {
				return
			}
			s.takeUp(req)
		}
	}
}

// rearm follows a command that began the run again: lines may have moved, hit
// conditions start over, and what had no place may have one now.
func (s *server) rearm(ctx context.Context) {
	for _, b := range s.breakpoints.all {
		p, placed := s.session.Breakpoint(b.core)
		switch {
		case !placed && b.typed && b.core != 0: // it is spent, or lost with its code
		case !placed || s.misplaced(b, p) || b.hits != "" && s.session.Stop().Step == 0:
			s.unplace(b)
			s.place(ctx, b)
		case b.hits != "":
			s.ignoreRest(b, p)
		}
	}
}

// misplaced reports whether the session has moved b to other code than the client has.
func (s *server) misplaced(b *breakpoint, p debugger.Breakpoint) bool {
	if b.group.kind != ofFile || b.text != s.session.Source() {
		return false
	}
	position, err := s.session.Resolve(b.spec.Location)
	return err != nil || position != p.Position
}

// ignoreRest renews a hit condition in a new run that is already under way.
func (s *server) ignoreRest(b *breakpoint, p debugger.Breakpoint) {
	spec := p.Spec
	spec.Ignore = 0
	_ = applyHitCondition(&spec, b.hits) // it was accepted before
	spec.Ignore = max(0, spec.Ignore-max(0, p.Hits))
	_, _ = s.session.ChangeBreakpoint(p.ID, spec) // likewise
}
