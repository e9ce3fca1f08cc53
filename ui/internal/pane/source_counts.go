package pane

import (
	"fmt"
	"strconv"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

const (
	// countWidth never changes, so the code keeps still when the counts arrive.
	countWidth = 5
	// roomForCounts is the width from which they are shown unasked.
	roomForCounts = 60
)

// A countsChoice is what the user has said about the counts in the gutter.
type countsChoice uint8

const (
	countsIfRoom countsChoice = iota
	countsOn
	countsOff
)

// ShowsCounts reports whether the gutter has a column for how often each line runs.
func (s *Source) ShowsCounts() bool {
	return s.counts == countsOn || s.counts == countsIfRoom && s.width >= roomForCounts
}

// ToggleCounts shows or hides that column, whatever the room.
func (s *Source) ToggleCounts() {
	if s.ShowsCounts() {
		s.counts = countsOff
	} else {
		s.counts = countsOn
	}
}

// SetOverview gives the counts. With the zero Overview the column is blank.
func (s *Source) SetOverview(o debugger.Overview) { s.overview = o }

func (s *Source) countsWidth() int {
	if s.ShowsCounts() {
		return countWidth + 1
	}
	return 0
}

// countColumn draws how often a line runs.
func (s *Source) countColumn(line int) text.Line {
	count, hasCode := s.overview.Counts.Line(line)
	if !hasCode || !s.ShowsCounts() {
		return text.Line(nil).Pad(s.countsWidth())
	}
	role := theme.Figure
	if count == 0 {
		role = theme.Border
	}
	return text.New(role, fmt.Sprintf("%*s ", countWidth, shortCount(count)))
}

// neverRuns reports whether to dim a line. Until the end of the run is known, any may yet run.
func (s *Source) neverRuns(line int) bool {
	count, hasCode := s.overview.Counts.Line(line)
	return s.ShowsCounts() && s.overview.ReachesEnd() && hasCode && count == 0 && line != s.line
}

// shortCount rounds down to thousands, millions and so on, as far as it must to fit.
func shortCount(count int64) string {
	shown := strconv.FormatInt(count, 10)
	for _, unit := range "kMGTP" {
		if len(shown) <= countWidth {
			break
		}
		count /= 1000
		shown = strconv.FormatInt(count, 10) + string(unit)
	}
	return shown
}
