package reference

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"hbdbg/interp"
	"hbdbg/parser"
)

// A variable is a name of one call. The generators never declare a name twice in
// one function. All rounds of a loop share the variables of its body.
type variable struct {
	call int64 // the step that made the call; -1 for the program
	name string
}

// A binding is what a variable holds in one state.
type binding struct {
	value    *value
	round    int  // how many times the variable has been declared
	inScope  bool // its own call shows it
	captured bool // by some closure
}

type frame struct {
	call     int64
	function string
	params   []string
	builtin  bool
	names    map[string]variable // what each name means here, functions aside
}

// A state is a copy of all that is visible after a step, or after an edit.
type state struct {
	step      int64
	edit      *edit    // that led to this state; nil if a step did
	assigned  variable // by the step or edit that led here, even to an equal value
	named     string   // the variable that the step that led here read, if it did
	stored    bool     // what led here may have stored or removed an item
	frames    []frame  // the program's first
	variables map[variable]binding
	unnamed   []*value // operands, and whatever else no variable holds

	line        int // that is shown
	point       interp.Point
	resting     bool // at point
	atStatement bool
	throwing    bool
}

// An edit is a `set`.
type edit struct {
	step   int64
	level  int
	target target
	expr   string
}

// A recording is a whole run.
type recording struct {
	states     []*state
	linePoints map[int][]interp.Point // where a breakpoint on each line sits
}

func (r *recording) lastStep() int64 { return r.states[len(r.states)-1].step }

// upTo returns the states up to a step, with those of the edits made there.
func (r *recording) upTo(step int64) []*state {
	end := slices.IndexFunc(r.states, func(s *state) bool { return s.step > step })
	if end < 0 {
		return r.states
	}
	return r.states[:end]
}

// at returns the state that a session stopped at a step is in.
func (r *recording) at(step int64) *state {
	states := r.upTo(step)
	return states[len(states)-1]
}

// writeStep returns the step that why and history give for what led to s.
func (s *state) writeStep() int64 {
	if s.edit != nil {
		return s.step
	}
	return s.step - 1
}

// isSettled reports whether the rules say what a variable holds in s, one of
// states. Out of scope, they do only if a closure has it and no round is to come.
func isSettled(states []*state, s *state, v variable) bool {
	b := s.variables[v]
	if b.inScope || !b.captured {
		return b.inScope
	}
	return !slices.ContainsFunc(states, func(other *state) bool { return other.variables[v].round > b.round })
}

// frameOf returns the frame of a call, or nil if the call is not in progress.
func (s *state) frameOf(call int64) *frame {
	for i := range s.frames {
		if s.frames[i].call == call {
			return &s.frames[i]
		}
	}
	return nil
}

// read returns what a name means to a call, or nil.
func (s *state) read(call int64, name string) *value {
	f := s.frameOf(call)
	if f == nil {
		return nil
	}
	return s.variables[f.names[name]].value
}

// values returns every value in s.
func (s *state) values() []*value {
	values := slices.Clone(s.unnamed)
	for _, b := range s.variables {
		values = append(values, b.value)
	}
	return values
}

type silentConsole struct{}

func (silentConsole) Print(string)                 {}
func (silentConsole) ReadLine(int) (string, error) { return "", io.EOF }

// A recorder makes a recording.
type recorder struct {
	machine *interp.Machine
	// live is the latest value of each variable. It outlasts the variable's
	// scope, as a closure may. The machine is never restored, so a container
	// here goes on showing its present contents.
	live   map[variable]*liveVariable
	owners map[interp.Place]variable
}

type liveVariable struct {
	place   interp.Place
	value   interp.Value
	round   int
	inScope bool
}

// record runs a program to its end, making the edits on the way. It fails if the
// program has a syntax error or an edit cannot be made.
func record(src *parser.Source, edits []edit) (*recording, error) {
	m, err := interp.New(src, silentConsole{}, interp.Options{})
	if err != nil {
		return nil, err
	}
	r := &recorder{machine: m, live: map[variable]*liveVariable{}, owners: map[interp.Place]variable{}}
	states := []*state{r.copyState()}
	for {
		for len(edits) > 0 && edits[0].step == m.Step() {
			s, err := r.makeEdit(edits[0])
			if err != nil {
				return nil, err
			}
			states = append(states, s)
			edits = edits[1:]
		}
		s := r.step()
		if s == nil {
			break
		}
		states = append(states, s)
	}
	linePoints := map[int][]interp.Point{}
	for line := 1; line <= src.LineCount(); line++ {
		linePoints[line] = m.LinePoints(line)
	}
	return &recording{states, linePoints}, nil
}

// A write of an equal value leaves no mark on the state, so the recorder reads
// the source of the expression that a step is about to evaluate.
var (
	assignment = regexp.MustCompile(`^(?:var )?(\w+) :?= `)
	identifier = regexp.MustCompile(`^[a-z]\w*$`)
	itemStore  = regexp.MustCompile(`^(\w+[\[.].* = |hash_update\(|.*\.(insert|remove|push|pop))`)
)

// step runs one step, and returns nil if the program has ended.
func (r *recorder) step() *state {
	m := r.machine
	from, level := m.Step(), m.Depth()-1
	next := ""
	if f := m.Frame(level); !f.Returning && m.Exception() == nil {
		next = f.Source.Slice(f.Current)
	}
	m.Run(interp.Limits{Steps: 1})
	if m.Step() == from {
		return nil
	}
	s := r.copyState()
	s.stored = itemStore.MatchString(next)
	s.named = identifier.FindString(next)
	if match := assignment.FindStringSubmatch(next); match != nil {
		s.assigned = s.frames[level].names[match[1]]
	}
	return s
}

// makeEdit finds the place first, then evaluates the expression, then stores.
func (r *recorder) makeEdit(e edit) (*state, error) {
	m := r.machine
	root, _ := m.Lookup(e.level, e.target.name)
	container, key, err := r.findItem(root.Value, e)
	if err != nil {
		return nil, err
	}
	expr, err := m.Compile(e.expr, m.Frame(e.level).Site)
	if err != nil {
		return nil, err
	}
	change := m.BeginEdit()
	v, err := change.Evaluate(expr, e.level, interp.Limits{Steps: 1_000_000})
	switch {
	case err != nil:
		change.Cancel()
		return nil, err
	case len(e.target.path) == 0:
		change.Assign(root.Place, v)
	case container.Accepts(key):
		change.Set(container, key, v)
	default:
		change.Cancel()
		return nil, fmt.Errorf("%s cannot be written", e.target.text)
	}
	s := r.copyState()
	s.edit = &e
	s.stored = true
	if len(e.target.path) == 0 {
		s.assigned = e.target.variable
	}
	return s, nil
}

// findItem follows an edit's path from root to a container and a key of it.
func (r *recorder) findItem(root interp.Value, e edit) (container interp.Value, key interp.Key, err error) {
	m, v := r.machine, root
	for _, label := range e.target.path {
		text := label[1 : len(label)-1]
		if label[0] == '.' {
			text = `"` + label[1:] + `"`
		}
		expr, err := m.Compile(text, m.Frame(e.level).Site)
		if err != nil {
			return container, key, err
		}
		index, err := m.Evaluate(expr, e.level, 1000)
		if err != nil {
			return container, key, err
		}
		found, ok := v.Key(index)
		if !ok {
			return container, key, errors.New("no such key")
		}
		container, key = v, found
		v = container.Get(key)
	}
	return container, key, nil
}

func (r *recorder) copyState() *state {
	m := r.machine
	s := &state{step: m.Step(), atStatement: m.AtStatement(), throwing: m.Exception() != nil, variables: map[variable]binding{}}
	s.point, s.resting = m.Point()
	s.unnamed = r.readVariables()
	for level := range m.Depth() {
		s.frames = append(s.frames, r.copyFrame(level))
		if f := m.Frame(level); f.Source == m.Source() {
			s.line = f.Source.LineAt(f.Offset)
		}
		for _, part := range m.Parts(level) {
			if part.Value.Valid() {
				s.unnamed = append(s.unnamed, copyValue(part.Value))
			}
		}
	}
	for v, l := range r.live {
		if s.frameOf(v.call) == nil && !l.place.Captured() {
			delete(r.live, v)
			continue
		}
		s.variables[v] = binding{copyValue(l.value), l.round, l.inScope, l.place.Captured()}
	}
	return s
}

// readVariables brings live up to date with what the frames show. It returns
// the values in cells that are no variable's: those of an earlier round of a
// loop, or of a call that an edit made.
func (r *recorder) readVariables() (strays []*value) {
	m := r.machine
	shown := map[variable]bool{}
	for level := range m.Depth() {
		for _, b := range m.Bindings(level) {
			if b.Value.IsFunction() {
				continue
			}
			if b.Captured {
				if l := r.live[r.owners[b.Place]]; l != nil && l.place == b.Place {
					l.value = b.Value
				} else {
					strays = append(strays, copyValue(b.Value))
				}
				continue
			}
			v := variable{m.Entered(level), b.Name}
			if r.live[v] == nil {
				r.live[v] = &liveVariable{}
			}
			l := r.live[v]
			if !l.inScope {
				l.round++
			}
			l.place, l.value = b.Place, b.Value
			r.owners[b.Place] = v
			shown[v] = true
		}
	}
	for v, l := range r.live {
		l.inScope = shown[v]
	}
	return strays
}

func (r *recorder) copyFrame(level int) frame {
	m := r.machine
	described := m.Frame(level)
	f := frame{described.Entered, described.Name, described.Params, described.Builtin, map[string]variable{}}
	for _, name := range m.Names(level) {
		b, _ := m.Lookup(level, name)
		v := r.owners[b.Place]
		if l := r.live[v]; l != nil && l.place == b.Place {
			f.names[name] = v
		}
	}
	return f
}
