package view

import (
	"slices"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

const (
	trailRows  = 16  // the latest, which are all that are kept
	trailSteps = 300 // that are replayed
	// A statement with more bytes than this, outside its bodies, leaves no room for a trail.
	longStatement = 2000
)

// Trail returns the forms that the selected frame's statement has had since it began, the
// earliest first. Each reads differently from the one after it, and the last from the
// statement as it is now reduced.
//
// It replays the latest steps, if that is quick. For what came before them it has only the
// values that still wait in the statement, and so gives one row for each of those.
// replayed reports that t has gone back and returned, so that a Refresh is due.
func (v *View) Trail(t *timeline.Timeline) (rows [][]Piece, replayed bool) {
	m, level := v.machine, v.levelOf(v.selected)
	now := m.Step()
	present := m.Frame(level)
	if _, finished := m.Result(); finished || v.selected == 0 && m.AtStatement() {
		return nil, false
	}
	if present.Returning {
		return [][]Piece{v.Expression(v.selected).Written}, false
	}
	if ownLength(present) > longStatement {
		return nil, false
	}
	trail := trail{statement: statement{m, level, present, v.tokensOf(present)}}
	if from := v.trailStart(t, level, present); from < now {
		replayed = true
		t.BeginMove()
		t.ReturnTo(from)
		for step := from + 1; step <= now; step++ {
			trail.follow()
			t.ReplayTo(step)
		}
	}
	trail.add(present)
	return trail.rows[:len(trail.rows)-1], replayed
}

// ownLength returns the bytes of a statement that are not in its bodies.
func ownLength(f interp.Frame) int {
	length := f.Statement.End - f.Statement.Start
	for _, body := range f.Nested {
		length -= body.End - body.Start
	}
	return length
}

// trailStart returns the step to replay from, which is the present if there is none.
func (v *View) trailStart(t *timeline.Timeline, level int, f interp.Frame) int64 {
	now := t.Step()
	from := max(0, f.Entered, now-trailSteps)
	waitsSince := now
	if level < v.machine.Depth()-1 {
		waitsSince = v.machine.Opened(level + 1)
	}
	for _, step := range []int64{from, max(from, t.CheckpointStep(now))} {
		if step <= waitsSince && !v.machine.MidStep() && t.IsQuickToReplay(step) {
			return step
		}
	}
	return now
}

// A trail gathers the forms of one statement as the machine steps toward it.
type trail struct {
	statement
	rows [][]Piece
}

// follow notes the step that the machine is at, if that is one of the call's own.
func (t *trail) follow() {
	if t.machine.Depth()-1 != t.level || t.machine.Entered(t.level) != t.frame.Entered {
		return
	}
	f := t.machine.Frame(t.level)
	own := f.Statement == t.frame.Statement
	if own && t.machine.AtStatement() || !t.frame.Statement.Contains(f.Statement) {
		t.rows = nil // those were of an earlier time round
	}
	if own {
		t.add(f)
	}
}

// add appends the statement as it is in f. If the rows before were not seen, it makes
// them by putting in the values one at a time.
func (t *trail) add(f interp.Frame) {
	s := statement{t.machine, t.level, f, t.tokens}
	parts := t.machine.Parts(t.level)
	if t.rows == nil {
		for count := max(0, len(parts)-trailRows); count < len(parts); count++ {
			earlier := s
			earlier.frame.Current = parts[count].Span
			t.push(earlier.render(parts[:count], nil))
		}
	}
	t.push(s.render(parts, nil))
}

// push appends a row, in place of the last if that reads the same.
func (t *trail) push(row []Piece) {
	if last := len(t.rows) - 1; last >= 0 && JoinPieces(t.rows[last]) == JoinPieces(row) {
		t.rows = t.rows[:last]
	}
	t.rows = append(t.rows, row)
	t.rows = slices.Delete(t.rows, 0, max(0, len(t.rows)-trailRows-1))
}
