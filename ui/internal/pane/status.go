package pane

import (
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// Status is the top line: the file, why it stopped, and the timeline.
type Status struct {
	File      string
	Stale     bool // the file has been edited since it was read
	Live      bool // it is rerun at each save
	Cause     string
	CauseRole theme.Role
	Detail    string // the line, or the progress of a move
	Step      int64
	Last      int64   // the end of the timeline
	Fails     bool    // an uncaught exception awaits there
	Ticks     []int64 // the steps of an answer's rows
	Marks     []int64
}

// timeline returns where the bar lies. It depends little on the numbers beside
// it, so that it stays under the mouse.
func (s Status) timeline(width int) (start, length int) {
	length = (width - 44) / 3
	if length < 5 {
		return width, 0
	}
	return width - length - max(6, len(text.Number(s.Last))) - 2, length
}

// Scale returns that of the timeline in a width.
func (s Status) Scale(width int) Scale {
	_, length := s.timeline(width)
	return Scale{length, s.Last}
}

// StepAt returns the step that a column of the timeline stands for.
func (s Status) StepAt(x, width int) (int64, bool) {
	start, length := s.timeline(width)
	if x < start || x >= start+length {
		return 0, false
	}
	return s.Scale(width).step(x - start), true
}

// Row draws the status in a width.
func (s Status) Row(width int) text.Line {
	start, length := s.timeline(width)
	step := text.New(theme.Muted, "step ").Add(theme.Plain, text.Number(s.Step)+" ")
	state := text.New(s.CauseRole, " "+s.Cause+" ").Add(theme.Plain, "  "+s.Detail)
	if s.Stale {
		state = text.New(theme.Warning, "out of date  ").Join(state)
	} else if s.Live {
		state = text.New(theme.Muted, "live  ").Join(state)
	}
	file := text.Clip(s.File, max(8, start-step.Width()-state.Width()-4))
	row := text.New(theme.Strong, " "+file+"  ").Join(state).Spread(step, start)
	if length == 0 {
		return row
	}
	return row.Join(s.bar(s.Scale(width))).Add(theme.Muted, " "+text.Number(s.Last))
}
