package debugger

import "hbdbg/interp"

const (
	markWidth    = 200 // characters of a container that are compared
	maxMarked    = 500 // bindings of one frame
	markedFrames = 8   // innermost ones, remembered whether or not they were looked at
)

// marks tell which values have changed since the stop before, by remembering
// what was in sight there.
type marks struct {
	before, now sight
	displays    map[int]string // their texts at the stop before
	scopes      map[int][]Binding
}

type sight struct {
	step   int64
	values map[interp.Place]seenValue
	frames map[int64]bool // those whose every binding is in values
}

type seenValue struct {
	value interp.Value
	text  string // of a container
}

// changed also remembers v for the next stop.
func (m *marks) changed(place interp.Place, v interp.Value) bool {
	now, ok := m.now.values[place]
	if !ok {
		if now.value = v; v.Len() > 0 {
			now.text = v.Text(markWidth)
		}
		if m.now.values == nil {
			m.now.values = map[interp.Place]seenValue{}
		}
		m.now.values[place] = now
	}
	if before, ok := m.before.values[place]; ok {
		return !before.value.Same(v) || before.text != now.text
	}
	_, isBinding := place.Level()
	return isBinding && m.before.frames != nil && (m.before.frames[place.Born()] || place.Born() >= m.before.step)
}

func (m *marks) sawScope(level int, call int64, scope []Binding) {
	if m.scopes == nil {
		m.scopes = map[int][]Binding{}
	}
	if m.now.frames == nil {
		m.now.frames = map[int64]bool{}
	}
	m.scopes[level], m.now.frames[call] = scope, len(scope) <= maxMarked
}

// rememberValues is called before the state changes.
func (s *Session) rememberValues() {
	s.Scope(s.Depth() - 1)
	for frame := range min(markedFrames, s.Depth()) {
		s.Scope(frame)
	}
	m := &s.marks
	m.now.step = s.machine.Step()
	*m = marks{before: m.now, displays: map[int]string{}}
	for _, d := range s.displays {
		m.displays[d.ID] = d.shown
	}
}
