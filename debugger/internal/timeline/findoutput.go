package timeline

import (
	"sort"

	"hbdbg/interp"
)

// An outputSearch waits for a line of output to begin.
type outputSearch struct {
	line  int
	step  int64
	found bool
}

// RecordedLines returns how many lines of output the recorded run has begun.
func (t *Timeline) RecordedLines() int { return max(t.recordedLines, t.output.cursor.lines()) }

// FindOutput returns the step just before the print that began one of the
// RecordedLines. It replays for a line that is not at hand, and so may leave the
// machine anywhere. It reports false if it is interrupted.
func (t *Timeline) FindOutput(line int) (step int64, ok bool) {
	// The oldest line that is held may have lost its start.
	if first, _ := t.OutputLines(); line > first || t.output.from == 0 {
		if c, ok := t.firstChunkOf(line); ok {
			return c.step, true
		}
	}
	return t.replayToOutput(line)
}

func (t *Timeline) replayToOutput(line int) (step int64, ok bool) {
	list := t.checkpoints.list
	before := sort.Search(len(list), func(i int) bool { return list[i].output.lines() > line })
	t.SetPass(Pass{})
	t.Restore(list[before-1].step())

	search := &outputSearch{line: line}
	t.output.search = search
	defer func() { t.output.search = nil }()
	for !search.found && t.Step() < t.recorded {
		if outcome, _ := t.Advance(interp.Limits{Steps: t.recorded - t.Step()}); Halts(outcome) {
			break
		}
	}
	return search.step, search.found
}

// FindWriters replays to find the steps before last that wrote a part of a line, as far
// as a screen could show. It reports false if it is interrupted.
func (t *Timeline) FindWriters(line int, last int64) (steps []int64, ok bool) {
	const most = 1000
	first, ok := t.replayToOutput(line)
	if !ok || !t.SeekStep(first) {
		return nil, false
	}
	t.SetPass(Pass{Listener: printListener{}})
	for t.output.cursor.line <= line && t.Step() < last && len(steps) < most {
		if outcome, moved := t.Advance(interp.Limits{Steps: last - t.Step()}); outcome == interp.Interrupted || !moved {
			return nil, false
		}
		if len(t.machine.Events()) > 0 {
			steps = append(steps, t.Step()-1)
		}
	}
	return steps, true
}

type printListener struct{ Idle }

func (printListener) AddTraps(traps *interp.Traps) { traps.Kinds |= interp.Printed | interp.LineRead }
