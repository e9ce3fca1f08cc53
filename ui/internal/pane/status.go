package pane

import (
	"math"
	"strings"

	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// Status is the top line: the file, why it stopped, and the timeline.
type Status struct {
	File           string
	Stale          bool // the file has been edited since it was read
	Cause          string
	CauseRole      theme.Role
	Detail         string // the line, or the progress of a move
	Step, Recorded int64
}

// timeline returns where the bar lies. It depends little on the numbers beside
// it, so that it stays under the mouse.
func (s Status) timeline(width int) (start, length int) {
	length = (width - 44) / 3
	if length < 5 {
		return width, 0
	}
	return width - length - max(6, len(text.Number(s.Recorded))) - 2, length
}

// StepAt returns the step that a column of the timeline stands for.
func (s Status) StepAt(x, width int) (int64, bool) {
	start, length := s.timeline(width)
	if x < start || x >= start+length {
		return 0, false
	}
	return int64(math.Round(float64(s.Recorded) * float64(x-start) / float64(length-1))), true
}

// Row draws the status in a width.
func (s Status) Row(width int) text.Line {
	start, length := s.timeline(width)
	step := text.New(theme.Muted, "step ").Add(theme.Plain, text.Number(s.Step)+" ")
	state := text.New(s.CauseRole, " "+s.Cause+" ").Add(theme.Plain, "  "+s.Detail)
	if s.Stale {
		state = text.New(theme.Warning, "out of date  ").Join(state)
	}
	file := text.Clip(s.File, max(8, start-step.Width()-state.Width()-4))
	row := text.New(theme.Strong, " "+file+"  ").Join(state).Spread(step, start)
	if length == 0 {
		return row
	}
	past := int(math.Round(float64(length-1) * float64(s.Step) / float64(max(1, s.Step, s.Recorded))))
	if 0 < s.Step && s.Step < s.Recorded {
		past = clamp(past, 1, length-2) // the ends mean the very start and the very end
	}
	return row.Add(theme.Accent, strings.Repeat("━", past)+"●").Add(theme.Border, strings.Repeat("─", length-1-past)).
		Add(theme.Muted, " "+text.Number(s.Recorded))
}
