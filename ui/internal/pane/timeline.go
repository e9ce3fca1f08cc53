package pane

import (
	"math"
	"sort"
	"strings"

	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// A Scale spreads the steps from 0 to Last over the Cells of the timeline. The cells at
// its ends stand for the very start and the very end.
type Scale struct {
	Cells int
	Last  int64
}

// step returns the step that a cell stands for.
func (s Scale) step(cell int) int64 {
	return int64(math.Round(float64(s.Last) * float64(cell) / float64(s.Cells-1)))
}

// cell returns where a step is drawn.
func (s Scale) cell(step int64) int {
	switch {
	case step <= 0:
		return 0
	case step >= s.Last:
		return s.Cells - 1
	}
	return clamp(int(math.Round(float64(s.Cells-1)*float64(step)/float64(s.Last))), 1, s.Cells-2)
}

// lastStep returns the last step that is drawn in a cell or before it.
func (s Scale) lastStep(cell int) int64 {
	return int64(sort.Search(int(s.Last)+1, func(step int) bool { return s.cell(int64(step)) > cell })) - 1
}

// isNear reports whether ticks that were found for another scale will do for this one.
func (s Scale) isNear(other Scale) bool {
	const tolerance = 1000 // parts of the whole
	return s.Cells == 0 || s.Cells == other.Cells && max(s.Last-other.Last, other.Last-s.Last) <= s.Last/tolerance
}

// bar draws the timeline.
func (s Status) bar(scale Scale) text.Line {
	drawn := make([]cell, scale.Cells)
	for _, step := range s.Ticks {
		drawn[scale.cell(step)] = ticked
	}
	for _, step := range s.Marks {
		drawn[scale.cell(step)] = marked
	}
	present := scale.cell(s.Step)
	past := text.New(theme.Accent, spell(drawn[:present], "━", "┿")+"●")
	future := drawn[present+1:]
	if s.Fails && len(future) > 0 {
		return past.Add(theme.Border, spell(future[:len(future)-1], "─", "┼")).Add(theme.Error, "✗")
	}
	return past.Add(theme.Border, spell(future, "─", "┼"))
}

// A cell is what one column of the timeline has.
type cell uint8

const (
	bare cell = iota
	ticked
	marked
)

func spell(cells []cell, plain, tick string) string {
	var drawn strings.Builder
	for _, c := range cells {
		drawn.WriteString([]string{bare: plain, ticked: tick, marked: "◆"}[c])
	}
	return drawn.String()
}
