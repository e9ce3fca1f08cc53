package dap

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/google/go-dap"

	"hbdbg/debugger"
	"hbdbg/parser"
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
	spec debugger.Spec
	hits string // the hit condition
	call int64  // the ID of the frame that a watch is looked up in
}

// A breakpoint is one that the client knows of. It outlives sessions, and may
// have no place in the present one.
type breakpoint struct {
	wish
	id      int
	group   group
	text    *parser.Source // the version of its file that it counts lines in: the loaded one, or a later one
	line    int            // of text, where it sits or else was asked for
	listed  bool           // the client has it in the list that it sends
	typed   bool           // it was made in the debug console
	builtIn bool           // it is the stop at an uncaught exception, which needs no placing
	gone    bool           // it is about to be forgotten
	core    int            // its id in the session, or 0
	problem error          // why that is 0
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
	shift        shift
}

func (set *breakpointSet) create(g group, text *parser.Source, w wish) *breakpoint {
	set.lastID++
	b := &breakpoint{wish: w, id: set.lastID, group: g, text: text, line: w.spec.Location.Line}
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
	case b.group.kind == ofFile && !s.isProgram(b.group.path):
		return placed, fmt.Errorf("this is not the program being debugged, which is %s", cmp.Or(s.session.Path(), "in the recording"))
	}
	spec := b.spec
	if err := applyHitCondition(&spec, b.hits); err != nil {
		return placed, err
	}
	if b.group.kind == ofFile {
		loaded := s.session.Source()
		spec.Location = s.texts.follow(spec.Location, b.text, loaded)
		if s.texts.followLine(spec.Location.Line, loaded, b.text) != b.spec.Location.Line {
			return placed, errors.New("this line is new since the program was loaded; restart to load it again")
		}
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
		w.Line = new(b.told.line)
		if b.group.path != "" {
			w.Source = s.client.source(b.group.path)
		} else if s.session != nil {
			w.Source = s.programSource()
		}
	}
	if w.Source != nil && w.Source.Path == "" && s.client.isHelix() {
		w.Source = nil // it crashes on a source with no file, such as a recording's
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

// statusOf also notes the line where b sits.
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
	switch {
	case ok && p.Kind == debugger.KindBreak:
		text := cmp.Or(b.text, s.session.Source())
		position := s.texts.followPosition(p.Position, s.session.Source(), text)
		b.line = position.Line
		line, column := s.client.place(text, position)
		// A client that is given a column takes it for a column breakpoint.
		if st.line = line; p.Location.Column > 0 {
			st.column = column
		}
	case b.group.kind == ofFile && b.line > 0: // a filter is in no group, and has no line
		st.line = b.line - 1 + s.client.firstLine()
	}
	return st
}
