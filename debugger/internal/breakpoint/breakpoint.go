package breakpoint

import (
	"errors"
	"strings"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/source"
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
	Location  source.Location // of a KindBreak
	Target    string          // what a KindWatch watches; the name for a KindCatch, or "" for all
	Condition string          // it is a hit only if this holds
	Log       string          // if set, a hit prints this, with each {expr} filled in, and does not stop
	Temporary bool            // it is deleted when it stops the program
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
	// Namesakes counts the other functions of its Location's name, which it is on too.
	Namesakes int
	// Hits counts up to the present step: from when the breakpoint was made,
	// or from the start once the session has gone back further than that. It
	// is -1 if counting would have delayed a move; see Session.CountHits.
	Hits int
	// Ended is set for a watch whose call is over. Going back can still stop at it.
	Ended bool
	// Owner names the call whose variable a watch is on, as it was when the watch
	// was set, if that was a caller of the selected one.
	Owner string
}

// An entry is a breakpoint, watch or catch as the Set keeps it.
type entry struct {
	id      int
	spec    Spec
	key     Spec // under which Set.alike has it
	line    int  // under which Set.byLine has it
	deleted bool
	count   hitCount
	log     []logPart

	// These are for a KindBreak.
	points   []interp.Point
	position parser.Position // of the first point
	// conditions holds the condition as compiled for each of points, or nil
	// where it has no meaning.
	conditions []*expr.Expr

	watch *watch // for a KindWatch
}

// place finds the points of a location in m's program.
func (b *entry) place(m *interp.Machine, loc source.Location) error {
	points, err := source.Points(m, loc)
	if err != nil {
		return err
	}
	b.points = points
	b.position = source.PositionOf(m, points[0])
	return nil
}

// specify gives b its spec, if the expressions in that are well formed. They
// are read at b's points or, if it has none, in env.
func (b *entry) specify(spec Spec, env expr.Env) error {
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
	for _, part := range log {
		if !part.isExpr {
			continue
		}
		if _, err := b.compile(part.text, env); err != nil {
			return err
		}
	}
	var conditions []*expr.Expr
	if spec.Condition != "" {
		conditions, err = b.compileCondition(spec.Condition, env)
		if err != nil {
			return err
		}
	}
	b.spec = spec
	b.log = log
	b.conditions = conditions
	return nil
}

func (b *entry) compileCondition(text string, env expr.Env) ([]*expr.Expr, error) {
	if b.watch == nil {
		return b.compile(text, env)
	}
	e, err := expr.Compile(env.Machine, text, b.watch.site, "@old", "@new")
	return []*expr.Expr{e}, err
}

// compile compiles text for each of b's points, or else once in env.
func (b *entry) compile(text string, env expr.Env) ([]*expr.Expr, error) {
	if len(b.points) == 0 {
		e, err := env.Compile(text)
		return []*expr.Expr{e}, err
	}
	return expr.CompileAt(env.Machine, text, b.points)
}

func (b *entry) describe(m *interp.Machine) Breakpoint {
	described := Breakpoint{ID: b.id, Spec: b.spec, Position: b.position, Hits: b.count.hits}
	described.Ignore = b.count.toIgnore()
	if loc := b.spec.Location; len(b.points) > 0 && loc.Function == "" {
		described.Moved = b.position.Line != loc.Line
	} else if len(b.points) > 1 {
		offsets := map[int]bool{} // the copies that a macro makes share one
		for _, p := range b.points {
			offsets[m.Offset(p)] = true
		}
		described.Namesakes = len(offsets) - 1
	}
	if b.watch != nil {
		described.Ended = b.watch.Ended(m)
		described.Owner = b.watch.owner
	}
	return described
}
