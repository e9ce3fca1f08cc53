package interp

import (
	"runtime"
	"slices"

	"hbdbg/interp/internal/value"
)

// A Snapshot is a machine's whole state at one step. It can be restored any
// number of times, on the machine that made it.
type Snapshot struct {
	control   control // without the result, which is the image's last root
	made      uint32
	frames    []frame
	variables int
	operands  int
	bound     []bool
	image     *value.Image
}

// Step returns the step that s was taken at.
func (s *Snapshot) Step() int64 { return s.control.step }

// Size returns the bytes that s takes.
func (s *Snapshot) Size() int64 {
	const own = 320
	return own + s.image.Size() + int64(len(s.bound)) + frameSize*int64(len(s.frames))
}

// roots returns the values of the given registers.
func roots(groups ...[]register) (values []value.Value, bound []bool) {
	count := 0
	for _, group := range groups {
		count += len(group)
	}
	values, bound = make([]value.Value, 0, count), make([]bool, 0, count)
	for _, group := range groups {
		for _, r := range group {
			values, bound = append(values, r.Value), append(bound, r.bound)
		}
	}
	return values, bound
}

// Snapshot saves the machine's state. It takes time in proportion to the data
// that the program holds.
func (m *Machine) Snapshot() *Snapshot { return m.snapshot(func(int64) bool { return false }) }

// SnapshotWithin is Snapshot, but returns nil if that would take more than
// the given bytes, or if it is interrupted.
func (m *Machine) SnapshotWithin(bytes int64) *Snapshot {
	s := m.snapshot(func(size int64) bool { return size > bytes || m.env.Interrupted() })
	if s == nil || s.Size() > bytes {
		return nil
	}
	return s
}

func (m *Machine) snapshot(giveUp func(size int64) bool) *Snapshot {
	operands := m.liveOperands()
	values, bound := roots(m.variables, operands, m.trail, []register{{Value: m.result}})
	image := value.CaptureUnless(values, giveUp)
	if image == nil {
		return nil
	}
	s := &Snapshot{
		control: m.control, made: m.env.Made, frames: slices.Clone(m.frames),
		variables: len(m.variables), operands: len(operands), bound: bound, image: image,
	}
	s.control.result = value.Value{}
	return s
}

// Before restoring more bytes than this, the old heap is collected. The new one
// then reuses its memory, and is not filled with the collector running.
const collectFrom = 32 << 20

// Restore puts the machine in the state that s saved. Traps stay as they are.
func (m *Machine) Restore(s *Snapshot) {
	// Letting go first saves holding two heaps at once.
	clear(m.variables)
	clear(m.operands)
	clear(m.trail[:cap(m.trail)])
	clear(m.args[:cap(m.args)])
	if s.image.Live() > collectFrom {
		runtime.GC()
	}

	values, next := s.image.Restore(), 0
	fill := func(registers []register) {
		for i := range registers {
			registers[i] = register{values[next], s.bound[next]}
			next++
		}
	}
	m.trail = extend(m.trail[:0], len(values)-s.variables-s.operands-1)
	fill(m.variables[:s.variables])
	fill(m.operands[:s.operands])
	fill(m.trail)
	m.frames = append(m.frames[:0], s.frames...)
	m.control, m.env.Made = s.control, s.made
	m.result = values[next]
	m.env.Replaced(s.image.Live())
	m.traps.writes, m.returned, m.scopes = m.traps.writes[:0], Returned{}, nil
}

// measure returns the bytes of data that the program holds.
func (m *Machine) measure() int64 {
	values, _ := roots(m.variables, m.liveOperands(), m.trail)
	return value.Measure(values) + registerSize*int64(len(m.trail)) + frameSize*int64(len(m.frames))
}
