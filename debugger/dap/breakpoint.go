package dap

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/google/go-dap"

	"hbdbg/debugger"
)

// A group is the breakpoints that one request replaces.
type group struct {
	kind groupKind
	path string // of a file's
}

type groupKind uint8

const (
	ofFile groupKind = iota
	ofFunctions
	ofExceptions
	ofData
	ofConsole // no request replaces these
)

// A wish is a breakpoint as the client asks for it.
type wish struct {
	spec debugger.Spec // its column counts UTF-16 units
	hits string        // the hit condition
	call int64         // the ID of the frame that a watch is looked up in
}

// A breakpoint is one that the client knows of. It outlives sessions, and may
// have no place in the present one.
type breakpoint struct {
	wish
	id      int
	group   group
	typed   bool  // it was made in the debug console
	builtIn bool  // it is the stop at an uncaught exception, which needs no placing
	gone    bool  // it is about to be forgotten
	core    int   // its id in the session, or 0
	problem error // why that is 0
	told    status
}

// A status is what the client is told of a breakpoint.
type status struct {
	verified     bool
	message      string
	line, column int // as the client counts them, or nowhere
}

const nowhere = -1

type breakpointSet struct {
	all          []*breakpoint
	lastID       int
	passUncaught bool
}

func (set *breakpointSet) create(g group, w wish) *breakpoint {
	set.lastID++
	b := &breakpoint{wish: w, id: set.lastID, group: g}
	set.all = append(set.all, b)
	return b
}

func (set *breakpointSet) placedAs(core int) *breakpoint {
	if i := slices.IndexFunc(set.all, func(b *breakpoint) bool { return b.core == core }); i >= 0 && core != 0 {
		return set.all[i]
	}
	return nil
}

// forget drops the breakpoints that are gone.
func (set *breakpointSet) forget() {
	set.all = slices.DeleteFunc(set.all, func(b *breakpoint) bool { return b.gone })
}

// replace makes wishes the breakpoints of a group. Those that were there
// already stay as they are, with their ids and hit counts.
func (s *server) replace(ctx context.Context, g group, wishes []wish) []*breakpoint {
	old := map[wish][]*breakpoint{} // by the wishes that they may grant
	for _, b := range s.breakpoints.all {
		if s.inGroup(b, g) {
			b.gone = true // unless it is wished for again
			for _, key := range s.keysOf(b) {
				old[key] = append(old[key], b)
			}
		}
	}
	now := make([]*breakpoint, len(wishes))
	for n, w := range wishes {
		candidates := old[w.key()]
		if i := slices.IndexFunc(candidates, func(b *breakpoint) bool { return b.gone && s.grants(b, w) }); i >= 0 {
			now[n] = candidates[i]
			now[n].gone = false
		} else {
			now[n] = s.breakpoints.create(g, w)
		}
		if now[n].core == 0 {
			s.place(ctx, now[n])
		}
	}
	for _, b := range s.breakpoints.all {
		if b.gone {
			s.unplace(b)
		}
	}
	s.breakpoints.forget()
	return now
}

// key returns just what w is set on.
func (w wish) key() wish {
	loc := debugger.Location{Line: w.spec.Location.Line, Function: w.spec.Location.Function}
	return wish{spec: debugger.Spec{Location: loc, Target: w.spec.Target}}
}

// keysOf returns the keys of the wishes that b can grant: as it was asked for,
// and at the line that the client was told.
func (s *server) keysOf(b *breakpoint) []wish {
	told := debugger.Location{Line: b.told.line + 1 - s.client.firstLine()}
	return slices.Compact([]wish{b.key(), {spec: debugger.Spec{Location: told}}})
}

func (s *server) inGroup(b *breakpoint, g group) bool {
	return b.group == g || b.group.kind == ofFile && g.kind == ofFile && sameFile(b.group.path, g.path)
}

func sameFile(a, b string) bool {
	if a == b {
		return true
	}
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// grants reports whether b is what the client means by w. It may give back the
// line that it was told, and of a typed breakpoint it knows nothing more.
func (s *server) grants(b *breakpoint, w wish) bool {
	asked := w.spec.Location
	if b.group.kind != ofFile || b.told.line == nowhere || asked.Line != b.told.line+1-s.client.firstLine() {
		return b.wish == w
	}
	if b.typed {
		return w == wish{spec: debugger.Spec{Location: asked}}
	}
	if asked.Column == 0 && b.spec.Location.Column == 0 && !s.session.Stale() {
		w.spec.Location = b.spec.Location
	}
	return b.wish == w
}

// place adds b to the session, or notes why it cannot.
func (s *server) place(ctx context.Context, b *breakpoint) {
	placed, err := s.add(ctx, b)
	b.core, b.problem = placed.ID, err
}

func (s *server) unplace(b *breakpoint) {
	if b.core != 0 {
		_ = s.session.DeleteBreakpoint(b.core) // a temporary one may have gone already
		b.core = 0
	}
}

func (s *server) add(ctx context.Context, b *breakpoint) (placed debugger.Breakpoint, err error) {
	switch {
	case s.session == nil:
		return placed, errors.New("the program has not been launched yet")
	case s.config.NoDebug:
		return placed, errors.New("the program is being run without debugging")
	case b.group.kind == ofFile && !sameFile(b.group.path, s.session.Path()):
		return placed, fmt.Errorf("this is not the program being debugged, which is %s", cmp.Or(s.session.Path(), "in the recording"))
	case b.group.kind == ofFile && s.session.Stale():
		return placed, errors.New("the file has changed since it was loaded; restart to load it again")
	}
	spec := b.spec
	if err := applyHitCondition(&spec, b.hits); err != nil {
		return placed, err
	}
	if loc := &spec.Location; loc.Column > 0 {
		loc.Column = 1 + utf8.RuneCountInString(firstUnits(s.session.Source().Line(loc.Line), loc.Column-1))
	}
	if spec.Kind == debugger.KindWatch {
		return s.addWatch(ctx, spec, b.call)
	}
	return s.session.AddBreakpointContext(ctx, spec)
}

func applyHitCondition(spec *debugger.Spec, condition string) error {
	condition = strings.TrimSpace(condition)
	if condition == "" {
		return nil
	}
	operator := strings.TrimRight(condition, "0123456789")
	n, err := strconv.ParseInt(condition[len(operator):], 10, 32)
	switch operator = strings.TrimSpace(operator); {
	case err == nil && operator == ">":
		spec.Ignore = int(n)
	case n > 0 && err == nil && operator == ">=":
		spec.Ignore = int(n) - 1
	case n > 0 && err == nil && operator == "%":
		spec.Every = int(n)
	case n > 0 && err == nil && slices.Contains([]string{"", "=", "=="}, operator):
		spec.Only = int(n)
	default:
		return fmt.Errorf("%q is no hit condition: write N, >= N, > N or %% N, where hits count from 1", condition)
	}
	return nil
}

// wireBreakpoint can hold the line and column 0 of a client that counts from there.
type wireBreakpoint struct {
	dap.Breakpoint
	Line   *int `json:"line,omitempty"`
	Column *int `json:"column,omitempty"`
}

func (s *server) wire(b *breakpoint) wireBreakpoint {
	w := wireBreakpoint{Breakpoint: dap.Breakpoint{Id: b.id, Verified: b.told.verified, Message: b.told.message}}
	if b.told.line != nowhere {
		w.Source, w.Line = s.programSource(), new(b.told.line)
		if b.group.kind == ofFile {
			w.Source = s.client.source(b.group.path)
		}
	}
	if b.told.column != nowhere {
		w.Column = new(b.told.column)
	}
	return w
}

// respondWith answers a request that sets breakpoints.
func (s *server) respondWith(req *request, list []*breakpoint) {
	placed := s.placedBreakpoints()
	var body struct {
		Breakpoints []wireBreakpoint `json:"breakpoints"`
	}
	body.Breakpoints = make([]wireBreakpoint, len(list))
	for i, b := range list {
		b.told = s.statusOf(b, placed)
		body.Breakpoints[i] = s.wire(b)
	}
	s.out.respond(req, body)
}

func (s *server) placedBreakpoints() map[int]debugger.Breakpoint {
	placed := map[int]debugger.Breakpoint{}
	if s.session != nil {
		for _, b := range s.session.Breakpoints() {
			placed[b.ID] = b
		}
	}
	return placed
}

func (s *server) statusOf(b *breakpoint, placed map[int]debugger.Breakpoint) status {
	st := status{line: nowhere, column: nowhere}
	p, ok := placed[b.core]
	switch {
	case b.builtIn:
		st.verified = true
	case b.problem != nil:
		st.message = b.problem.Error()
	case p.Ended || !ok && b.spec.Kind == debugger.KindWatch:
		st.message = "the call that it was set in has ended"
	case !ok:
		st.message = "it has no place in the program as reloaded"
	case p.Disabled:
		st.message = fmt.Sprintf("switched off; `enable %d` in the debug console switches it on", p.ID)
	default:
		st.verified = true
	}
	if ok && p.Kind == debugger.KindBreak {
		line, column := s.client.place(s.session.Source(), p.Position)
		// A client that is given a column takes it for a column breakpoint.
		if st.line = line; p.Location.Column > 0 {
			st.column = column
		}
	}
	return st
}
