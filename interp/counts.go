package interp

import "slices"

// Counts tell how often each part of a program has run. They never change, and are
// safe for concurrent use.
type Counts struct {
	points []int64 // how often the machine has arrived at each
	lines  map[int]int64
}

// StartCounting makes a machine at step 0 count what it runs from there. It must not
// be restored or rolled back afterwards.
func (m *Machine) StartCounting() { m.state.Counts = make([]int64, len(m.state.Program.Code)) }

// Counts returns those since StartCounting.
func (m *Machine) Counts() Counts {
	done := slices.Clone(m.state.Counts)
	m.engine.Fused.AddCounts(done)
	// The step that is next has been arrived at, though nothing of it may be done.
	if _, running := m.state.Point(); running && !m.MidStep() && m.state.PC < len(done) {
		done[m.state.PC]++
	}
	var counts Counts
	for i := range m.state.Program.Points.Len() {
		if pc := m.state.Program.Points.PC(i); pc < len(done) {
			counts.points = append(counts.points, done[pc])
		}
	}
	counts.lines = map[int]int64{}
	for line, points := range m.state.Program.Lines() {
		for _, p := range points {
			counts.lines[line] += counts.points[p]
		}
	}
	return counts
}

// Line returns how often a breakpoint on a line would have been hit. It reports false
// if the line has no code.
func (c Counts) Line(line int) (count int64, hasCode bool) {
	count, hasCode = c.lines[line]
	return count, hasCode
}

// At returns how often a breakpoint on a point of the program would have been hit.
func (c Counts) At(p Point) int64 { return c.points[p] }
