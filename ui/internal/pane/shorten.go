package pane

import (
	"regexp"
	"slices"
	"strings"

	"hbdbg/ui/internal/text"
)

const shortValue = 20 // a value cut shorter than this says nothing

// betweenFields matches what parts the values of a row, or a call and its result.
var betweenFields = regexp.MustCompile(`  +| → `)

// shorten fits a row in a width by cutting its longest fields, so that a long value does
// not push the short ones after it out of view.
func shorten(row string, width int) string {
	if text.Width(row) <= width {
		return row
	}
	fields, gaps := betweenFields.Split(row, -1), betweenFields.FindAllString(row, -1)
	widths := make([]int, len(fields))
	for i, field := range fields {
		widths[i] = text.Width(field)
	}
	most := max(shortValue, fairShare(widths, width-text.Width(strings.Join(gaps, ""))))
	short := text.Clip(fields[0], most)
	for i, gap := range gaps {
		short += gap + text.Clip(fields[i+1], most)
	}
	return text.Clip(short, width)
}

// fairShare returns the most that any of some widths can keep, if all are to fit in a room.
func fairShare(widths []int, room int) int {
	for i, width := range slices.Sorted(slices.Values(widths)) {
		if share := room / (len(widths) - i); width > share {
			return share
		}
		room -= width
	}
	return Far
}
