package debugger

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"hbdbg/interp"
	"hbdbg/parser"
)

// A Kind is what a breakpoint waits for.
type Kind uint8

// The kinds.
const (
	KindBreak Kind = iota // reaching a location
	KindWatch             // a change of value
	KindCatch             // the throwing of an exception
)

// A Spec describes a breakpoint, watch or catch.
type Spec struct {
	Kind      Kind
	Location  Location // of a KindBreak
	Target    string   // what a KindWatch watches; the name for a KindCatch, or "" for all
	Condition string   // it is a hit only if this holds
	Log       string   // if set, a hit prints this, with each {expr} filled in, and does not stop
	Temporary bool     // it is deleted when it stops the program
	Disabled  bool
	Ignore    int // hits still to pass by
	Only      int // if not 0, every hit but the one of this number is passed by
	Every     int // if not 0, every hit whose number is no multiple of this is passed by
}

// picksHits reports whether stopping depends on the number of a hit.
func (s Spec) picksHits() bool { return s.Only > 0 || s.Every > 0 }

func (s Spec) picks(hit int) bool {
	return (s.Only == 0 || hit == s.Only) && (s.Every == 0 || hit%s.Every == 0)
}

// A Breakpoint is a breakpoint, watch or catch of the session.
type Breakpoint struct {
	ID int
	Spec
	Position parser.Position // where a KindBreak sits
	Moved    bool            // that is a later line than was asked for
	// Hits counts up to the present step: from when the breakpoint was made,
	// or from the start once the session has gone back further than that. It
	// is -1 if counting would have delayed a move; see Session.CountHits.
	Hits int
}

type breakpoint struct {
	id   int
	spec Spec
	tally
	points []interp.Point
	watch  *watch
	log    []logPart
	// conditions holds the condition as compiled for each of points, or nil
	// where it has no meaning.
	conditions []*interp.Expr
}

// AddBreakpoint adds a breakpoint, watch or catch. A watch's target is looked
// up in the selected frame.
func (s *Session) AddBreakpoint(spec Spec) (Breakpoint, error) {
	b := &breakpoint{id: s.lastBreakpoint + 1, tally: tally{origin: s.machine.Step(), ignoreTo: spec.Ignore}}
	spec.Target = strings.TrimSpace(spec.Target)
	var err error
	switch spec.Kind {
	case KindBreak:
		b.points, err = s.pointsAt(spec.Location)
	case KindWatch:
		b.watch, err = s.newWatch(spec.Target)
	case KindCatch:
		spec.Target = strings.Trim(spec.Target, `"`)
	}
	if err == nil {
		err = s.specify(b, spec)
	}
	if err != nil {
		return Breakpoint{}, err
	}
	s.lastBreakpoint, s.breakpoints = b.id, append(s.breakpoints, b)
	return s.describe(b), nil
}

// specify gives b its spec, if the expressions in that are well formed.
func (s *Session) specify(b *breakpoint, spec Spec) error {
	if spec.Ignore < 0 {
		return errors.New("the number of hits to ignore cannot be negative")
	}
	if spec.Only < 0 || spec.Every < 0 {
		return errors.New("hits count from 1")
	}
	spec.Condition = strings.TrimSpace(spec.Condition)
	log, err := parseLog(spec.Log)
	if err != nil {
		return err
	}
	sites := []interp.Site{s.site()}
	if len(b.points) > 0 {
		sites = nil
		for _, p := range b.points {
			sites = append(sites, s.machine.SiteOf(p))
		}
	}
	for _, part := range log {
		if part.isExpr {
			if _, err := s.compileAtEach(part.text, sites); err != nil {
				return err
			}
		}
	}
	var conditions []*interp.Expr
	if spec.Condition != "" {
		if conditions, err = s.compileAtEach(spec.Condition, sites); err != nil {
			return err
		}
	}
	b.spec, b.log, b.conditions, s.driver.stale = spec, log, conditions, true
	return nil
}

// compileAtEach gives nil for a site where text names what is out of sight. It
// fails only if that is so at all of them.
func (s *Session) compileAtEach(text string, sites []interp.Site) (exprs []*interp.Expr, err error) {
	exprs = make([]*interp.Expr, len(sites))
	for i, site := range sites {
		exprs[i], err = s.compile(text, site)
	}
	if slices.ContainsFunc(exprs, func(e *interp.Expr) bool { return e != nil }) {
		return exprs, nil
	}
	return nil, err
}

// ChangeBreakpoint changes all but the kind, location and target of one.
func (s *Session) ChangeBreakpoint(id int, spec Spec) (Breakpoint, error) {
	b, err := s.breakpoint(id)
	if err != nil {
		return Breakpoint{}, err
	}
	old := b.spec
	spec.Kind, spec.Location, spec.Target = old.Kind, old.Location, old.Target
	if err := s.specify(b, spec); err != nil {
		return Breakpoint{}, err
	}
	if spec.Ignore != b.ignoring() {
		s.ignoreNext(b, spec.Ignore)
	}
	if b.spec.Condition != old.Condition || spec.Disabled != old.Disabled || spec.picksHits() && !b.counted() {
		s.countFrom(b, s.machine.Step(), max(0, b.hits))
	}
	return s.describe(b), nil
}

// DeleteBreakpoint deletes one.
func (s *Session) DeleteBreakpoint(id int) error {
	b, err := s.breakpoint(id)
	if err == nil {
		s.remove(b)
	}
	return err
}

func (s *Session) remove(b *breakpoint) {
	s.breakpoints = slices.DeleteFunc(s.breakpoints, func(other *breakpoint) bool { return other == b })
	s.driver.stale = true
}

func (s *Session) breakpoint(id int) (*breakpoint, error) {
	for _, b := range s.breakpoints {
		if b.id == id {
			return b, nil
		}
	}
	return nil, fmt.Errorf("there is no breakpoint %d", id)
}

// Breakpoints returns the breakpoints, watches and catches by id. A watch that
// has ended is left out, until the session goes back to before its end.
func (s *Session) Breakpoints() []Breakpoint {
	var all []Breakpoint
	for _, b := range s.breakpoints {
		if b.watch == nil || !b.watch.ended(s.machine) {
			all = append(all, s.describe(b))
		}
	}
	return all
}

func (s *Session) describe(b *breakpoint) Breakpoint {
	described := Breakpoint{ID: b.id, Spec: b.spec, Hits: b.hits}
	described.Ignore = b.ignoring()
	if len(b.points) > 0 {
		described.Position = s.positionOf(b.points[0])
		described.Moved = b.spec.Location.Function == "" && described.Position.Line != b.spec.Location.Line
	}
	return described
}
