package interp

import (
	"cmp"

	"hbdbg/interp/internal/engine"
	"hbdbg/interp/internal/machine"
	"hbdbg/parser"
)

// A Snapshot is a machine's whole state at one step. It never changes. It can be
// restored any number of times, on the machine that made it or on those built
// from a later Recipe of that machine.
type Snapshot struct{ snapshot *machine.Snapshot }

// Step returns the step that s was taken at.
func (s *Snapshot) Step() int64 { return s.snapshot.Step() }

// Size returns the bytes that s takes.
func (s *Snapshot) Size() int64 { return s.snapshot.Size() }

// Data returns the bytes that the program held, as its memory limit counts them.
// Restoring s takes time in proportion.
func (s *Snapshot) Data() int64 { return s.snapshot.Data() }

// Call returns what Entered and Opened gave for a level, if there was a call at it.
func (s *Snapshot) Call(level int) (entered, opened int64, exists bool) {
	frames := s.snapshot.Frames()
	if level >= len(frames) {
		return 0, 0, false
	}
	return frames[level].Entered, frames[level].Opened(), true
}

// Snapshot saves the machine's state. It takes time in proportion to the data
// that the program holds.
func (m *Machine) Snapshot() *Snapshot {
	return &Snapshot{m.state.Snapshot(func(int64) bool { return false })}
}

// SnapshotWithin is Snapshot, but returns nil if that would take more than
// the given bytes, or if it is interrupted.
func (m *Machine) SnapshotWithin(bytes int64) *Snapshot {
	s := m.SnapshotUnless(func(size int64) bool { return size > bytes })
	if s == nil || s.Size() > bytes {
		return nil
	}
	return s
}

// SnapshotUnless is Snapshot, but returns nil if it is interrupted or once giveUp
// reports true. It asks now and then, with the size so far.
func (m *Machine) SnapshotUnless(giveUp func(size int64) bool) *Snapshot {
	s := m.state.Snapshot(func(size int64) bool { return giveUp(size) || m.state.Env.Interrupted() })
	if s == nil {
		return nil
	}
	return &Snapshot{s}
}

// Restore puts the machine in the state that s saved. Traps stay as they are.
func (m *Machine) Restore(s *Snapshot) { m.state.Restore(s.snapshot) }

// Restores counts the calls of Restore. Each replaces every container, whereas RollBack
// leaves those that existed at its savepoint.
func (m *Machine) Restores() int { return m.state.Restores }

// A Recipe makes more machines like one. It is safe for concurrent use.
type Recipe struct {
	source      *parser.Source
	options     Options
	expressions []engine.Expression
}

// Recipe returns the means to build machines that have all of this one's code so
// far. Every Snapshot, Expr, Point and Place that it has given out is good on
// them, and they share nothing with it that changes.
func (m *Machine) Recipe() Recipe { return Recipe{m.Source(), m.options, m.engine.Expressions()} }

// Within returns r for machines whose memory limit is at most bytes.
func (r Recipe) Within(bytes int64) Recipe {
	r.options.MemoryLimit = min(bytes, cmp.Or(r.options.MemoryLimit, DefaultMemoryLimit))
	return r
}

// Build returns a machine at step 0, with no traps.
func (r Recipe) Build(console Console) (*Machine, error) {
	m, err := New(r.source, console, r.options)
	if err != nil {
		return nil, err
	}
	for _, expression := range r.expressions {
		if _, err := m.engine.Compile(expression); err != nil {
			return nil, err
		}
	}
	return m, nil
}
