package dap

import (
	"context"
	"os"
	"slices"

	"hbdbg/debugger"
	"hbdbg/parser"
)

// replace makes wishes the breakpoints of a group. Those that were there already
// keep their ids and hit counts. For a file, the wishes count their lines in text.
func (s *server) replace(ctx context.Context, g group, text *parser.Source, wishes []wish) []*breakpoint {
	before, lastOldID := s.members(g), s.breakpoints.lastID
	old := map[wish][]*breakpoint{} // by the wishes that they may grant
	for _, b := range before {
		b.gone = true // unless it is wished for again
		s.moveTo(b, text)
		for _, key := range b.keys() {
			old[key] = append(old[key], b)
		}
	}
	now := make([]*breakpoint, len(wishes))
	for n, w := range wishes {
		now[n] = claim(old[w.key()], func(b *breakpoint) bool { return b.grants(w) })
	}
	for n, w := range wishes {
		if now[n] == nil && g.kind == ofData {
			now[n] = s.changeWatch(old[w.key()], w)
		}
		if now[n] == nil {
			now[n] = s.breakpoints.create(g, text, w)
		}
		now[n].listed = true
		if now[n].core == 0 {
			s.place(ctx, now[n])
		}
	}
	for _, b := range before {
		// A client cannot mean to delete one that it never listed.
		if b.gone = b.gone && b.listed; b.gone {
			s.unplace(b)
		}
	}
	if g.kind == ofFile {
		s.breakpoints.noteShift(before, now, lastOldID)
	}
	s.breakpoints.forget()
	return now
}

// claim keeps the first of the candidates that fits and is not yet kept, if there is one.
func claim(candidates []*breakpoint, fits func(*breakpoint) bool) *breakpoint {
	for _, b := range candidates {
		if b.gone && fits(b) {
			b.gone = false
			return b
		}
	}
	return nil
}

// changeWatch gives w's conditions to the watch on the same data, if there is one. A
// new watch could not look its target up while the program runs.
func (s *server) changeWatch(candidates []*breakpoint, w wish) *breakpoint {
	b := claim(candidates, func(b *breakpoint) bool {
		return b.call == w.call && s.session != nil && s.isPlaced(b)
	})
	if b == nil {
		return nil
	}
	b.wish = w
	spec := w.spec
	if b.problem = applyHitCondition(&spec, w.hits); b.problem == nil {
		_, b.problem = s.session.ChangeBreakpoint(b.core, spec)
	}
	if b.problem != nil { // it is kept for when the mistake is put right
		_, _ = s.session.ChangeBreakpoint(b.core, debugger.Spec{Disabled: true})
	}
	return b
}

func (s *server) isPlaced(b *breakpoint) bool {
	_, placed := s.session.Breakpoint(b.core)
	return placed
}

func (s *server) members(g group) (list []*breakpoint) {
	same := map[group]bool{g: true}
	for _, b := range s.breakpoints.all {
		if _, known := same[b.group]; !known {
			same[b.group] = b.group.kind == ofFile && g.kind == ofFile && sameFile(b.group.path, g.path)
		}
		if same[b.group] {
			list = append(list, b)
		}
	}
	return list
}

func sameFile(a, b string) bool {
	if a == b {
		return true
	}
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// key returns just what w is set on.
func (w wish) key() wish {
	loc := debugger.Location{Line: w.spec.Location.Line, Function: w.spec.Location.Function}
	return wish{spec: debugger.Spec{Location: loc, Target: w.spec.Target}}
}

// keys returns the keys of the wishes that b can grant: as it was asked for, and
// at the line where it sits.
func (b *breakpoint) keys() []wish {
	return slices.Compact([]wish{b.key(), {spec: debugger.Spec{Location: debugger.Location{Line: b.line}}}})
}

// grants reports whether b is what the client means by w. It may give back the
// line that it was told, and of a typed breakpoint it knows nothing more.
func (b *breakpoint) grants(w wish) bool {
	asked := w.spec.Location
	if b.group.kind != ofFile || asked.Line != b.line {
		return b.wish == w
	}
	if b.typed {
		return w == wish{spec: debugger.Spec{Location: asked}}
	}
	if asked.Column == 0 && b.spec.Location.Column == 0 {
		w.spec.Location = b.spec.Location
	}
	return b.wish == w
}
