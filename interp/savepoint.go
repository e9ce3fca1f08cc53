package interp

import "hbdbg/interp/internal/machine"

// A Savepoint is an earlier Step of one machine, which can go back there by undoing
// what it has changed since. Unlike a [Snapshot], it costs what changes and not
// what the program holds. While a machine has any, its writes to containers are a
// little slower.
type Savepoint = machine.Savepoint

// Save makes a savepoint. The machine must not be MidStep.
func (m *Machine) Save() *Savepoint { return m.state.Save() }

// RollBack returns to a savepoint that has not been dropped, and drops the later
// ones. Traps stay as they are. Restore drops them all.
func (m *Machine) RollBack(s *Savepoint) { m.state.RollBack(s) }

// SavepointCost returns the bytes that s takes, and at most how many the program
// has allocated from s to the next one. Those may be garbage that only savepoints keep.
func (m *Machine) SavepointCost(s *Savepoint) (own, allocated int64) { return m.state.Cost(s) }

// DropOldestSavepoint drops one of at least two.
func (m *Machine) DropOldestSavepoint() { m.state.DropOldestSavepoint() }

// DropSavepoints drops them all.
func (m *Machine) DropSavepoints() { m.state.DropSavepoints() }
