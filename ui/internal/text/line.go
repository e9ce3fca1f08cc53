package text

import (
	"slices"
	"strings"

	"hbdbg/ui/internal/theme"
)

type span struct {
	text  string
	width int
	role  theme.Role
}

// A Line is one row of printable, styled text. Its methods extend it as
// append does, so keep only their result.
type Line []span

// New returns a line of raw text in one role.
func New(role theme.Role, raw string) Line { return Line(nil).Add(role, raw) }

// Add appends raw text in a role.
func (l Line) Add(role theme.Role, raw string) Line {
	if raw == "" {
		return l
	}
	shown, width := Expand(raw, 0)
	if shown != raw {
		width = Width(shown) // a modifier after a tab now modifies a space
	}
	return append(l, span{shown, width, role})
}

// Join appends another line.
func (l Line) Join(other Line) Line { return append(l, other...) }

// In returns a copy of l that is all in one role.
func (l Line) In(role theme.Role) Line {
	l = slices.Clone(l)
	for i := range l {
		l[i].role = role
	}
	return l
}

// Width returns the cells that l fills.
func (l Line) Width() int {
	width := 0
	for _, s := range l {
		width += s.width
	}
	return width
}

// Pad appends spaces up to a width.
func (l Line) Pad(width int) Line {
	return l.Add(theme.Plain, strings.Repeat(" ", max(0, width-l.Width())))
}

// Cut returns the cells [from, to) of l. Half a wide character becomes a space.
func (l Line) Cut(from, to int) Line {
	cut := make(Line, 0, min(len(l), max(0, to-from))+1)
	for _, s := range l {
		if to < 0 {
			break
		}
		start, end := max(from, 0), min(to, s.width)
		if start == 0 && end == s.width {
			cut = append(cut, s)
		} else if start < end {
			cut = append(cut, s.cut(start, end))
		}
		from, to = from-s.width, to-s.width
	}
	return cut
}

func (s span) cut(from, to int) span {
	start, column := Advance(s.text, 0, from)
	if column < from {
		_, size, width := glyph(s.text[start:], column)
		start, column = start+size, min(column+width, to)
	}
	size, end := Advance(s.text[start:], column, to)
	shown := strings.Repeat(" ", column-from) + s.text[start:start+size] + strings.Repeat(" ", to-end)
	return span{shown, to - from, s.role}
}

// Break returns where a row of l that starts at a column ends, within a width, and where
// the next starts. That is at a space in its second half, or else after a bracket there,
// and never within a wide character.
func (l Line) Break(from, width int) (end, next int) {
	var plain strings.Builder
	for _, s := range l.Cut(from, from+width+2) {
		plain.WriteString(s.text)
	}
	row := plain.String()
	size, fits := Advance(row, 0, width)
	if space := strings.LastIndexByte(row[:min(size+1, len(row))], ' '); space > size/2 {
		end = from + Width(row[:space])
		return end, end + 1
	}
	if bracket := strings.LastIndexAny(row[:size], "([{"); bracket > size/2 {
		fits = Width(row[:bracket+1])
	}
	end = from + max(1, fits)
	return end, end
}

// Clip cuts l to a width, with … for what is lost.
func (l Line) Clip(width int) Line {
	switch {
	case l.Width() <= width:
		return slices.Clip(l)
	case width < 1:
		return nil
	}
	return l.Cut(0, width-1).Add(theme.Muted, "…")
}

// Fit clips or pads l to exactly a width.
func (l Line) Fit(width int) Line { return l.Clip(width).Pad(width) }

// Window returns at most width cells of l from a column on, with … at each cut end.
func (l Line) Window(from, width int) Line {
	if from <= 0 {
		return l.Clip(width)
	}
	return New(theme.Muted, "…").Join(l.Cut(from+1, from+width+1)).Clip(width)
}

// Spread puts right at the end of a width and l before it; l gives way.
func (l Line) Spread(right Line, width int) Line {
	if len(right) == 0 {
		return l.Clip(width)
	}
	return l.Fit(width-right.Width()-1).Add(theme.Plain, " ").Join(right).Clip(width)
}

// Render returns l with the escape sequences of a theme.
func (l Line) Render(t *theme.Theme) string {
	var b strings.Builder
	for _, s := range l {
		t.Paint(&b, s.role, s.text)
	}
	return b.String()
}
