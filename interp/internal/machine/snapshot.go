package machine

import (
	"runtime"
	"slices"

	"hbdbg/interp/internal/value"
)

// A Snapshot is a whole state at one step. It never changes, so machines on any
// number of goroutines can restore it.
type Snapshot struct {
	control   Control // without the result, which is among the image's roots
	made      uint32
	frames    []Frame
	variables int
	operands  int
	bound     []bool
	image     *value.Image
}

// Step returns the step that s was taken at.
func (s *Snapshot) Step() int64 { return s.control.Step }

// Frames returns the calls in progress, which must not be changed.
func (s *Snapshot) Frames() []Frame { return s.frames }

// Data returns about what measure gives for a machine that has restored s.
func (s *Snapshot) Data() int64 {
	return s.image.Live() + registerSize*int64(len(s.bound)) + frameSize*int64(len(s.frames))
}

// Size returns the bytes that s takes.
func (s *Snapshot) Size() int64 {
	const own = 320
	return own + s.image.Size() + int64(len(s.bound)) + frameSize*int64(len(s.frames))
}

// roots returns the result, the live operands, the variables and the saved
// registers, in that order.
func (m *State) roots() (values []value.Value, bound []bool) {
	groups := [...][]Register{{{Value: m.Result}}, m.OperandsAt(m.Top()), m.Variables, m.Saved}
	count := 0
	for _, group := range groups {
		count += len(group)
	}
	values = make([]value.Value, 0, count)
	bound = make([]bool, 0, count)
	for _, group := range groups {
		for _, r := range group {
			values = append(values, r.Value)
			bound = append(bound, r.Bound)
		}
	}
	return values, bound
}

// Snapshot saves the state. It returns nil once giveUp, which it asks now and
// then with the size so far, reports true.
func (m *State) Snapshot(giveUp func(size int64) bool) *Snapshot {
	values, bound := m.roots()
	image := value.CaptureUnless(values, giveUp)
	if image == nil {
		return nil
	}
	s := &Snapshot{
		control: m.Control, made: m.Env.Made, frames: slices.Clone(m.Frames),
		variables: len(m.Variables), operands: len(m.OperandsAt(m.Top())), bound: bound, image: image,
	}
	s.control.Result = value.Value{}
	return s
}

// If the old heap or the new has more bytes than this, the old is collected before a
// restore. The new one then reuses its memory, and is not filled with the collector
// running.
const collectFrom = 32 << 20

// Restore returns to the state that s saved. Traps stay as they are.
func (m *State) Restore(s *Snapshot) {
	wasLarge := m.HoldsMoreThan(collectFrom)
	m.DropSavepoints()
	clear(m.Saved[:cap(m.Saved)])
	m.bindings = bindingIndex{}
	m.letGo()
	m.Env.EmptyReaches(false)
	m.Restores++
	if wasLarge || s.image.Live() > collectFrom {
		runtime.GC()
	}
	values := s.image.Restore()
	m.Control = s.control
	m.Result = values[0]
	m.Frames = append(m.Frames[:0], s.frames...)
	m.Saved = Extend(m.Saved[:0], len(values)-1-s.operands-s.variables)
	fill := func(registers []Register, from int) {
		for i := range registers {
			registers[i] = Register{values[from+i], s.bound[from+i]}
		}
	}
	fill(m.Operands[:s.operands], 1)
	// Another machine may have more variables, for expressions. Those have no value now.
	fill(m.Variables[:min(s.variables, len(m.Variables))], 1+s.operands)
	fill(m.Saved, 1+s.operands+s.variables)
	m.Env.Made = s.made
	m.Env.Replaced(s.image.Live())
}

// HoldsMoreThan may take as long as measuring that many bytes.
func (m *State) HoldsMoreThan(bytes int64) bool {
	if m.Env.Held() <= bytes {
		return false
	}
	values, _ := m.roots()
	return value.Exceeds(values, bytes)
}

// letGo drops what refers to the heap, other than Saved.
func (m *State) letGo() {
	clear(m.Variables)
	clear(m.Operands)
	clear(m.Args[:cap(m.Args)])
	m.Events = nil
	m.Returned = Returned{}
	m.spareEvaluation = Evaluation{}
}

// measure returns the bytes of data that the program holds.
func (m *State) measure() int64 {
	values, _ := m.roots()
	return value.Measure(values) + registerSize*int64(len(m.Saved)) + frameSize*int64(len(m.Frames))
}
