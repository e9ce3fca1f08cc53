package pane

import (
	"fmt"
	"strings"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// Breakpoints lists displays, then breakpoints, watches and catches.
type Breakpoints struct {
	list
	displays    []display
	breakpoints []debugger.Breakpoint
}

type display struct {
	debugger.Display
	shown string
}

// Set replaces the list. The cursor goes to an entry that is new.
func (b *Breakpoints) Set(breakpoints []debugger.Breakpoint, displays []debugger.Display) {
	const widest = 300
	cursor := b.cursor
	if len(displays) > len(b.displays) {
		cursor = len(displays) - 1
	} else if len(breakpoints) > len(b.breakpoints) {
		cursor = len(displays) + len(breakpoints) - 1
	}
	b.breakpoints, b.displays = breakpoints, nil
	for _, d := range displays {
		if d.Err != nil {
			b.displays = append(b.displays, display{d, d.Err.Error()})
		} else {
			b.displays = append(b.displays, display{d, d.Value.Tagged(widest)})
		}
	}
	b.setCount(len(breakpoints) + len(displays))
	if cursor != b.cursor {
		b.Move(cursor - b.cursor)
	}
}

// Release is [Scope.Release] for the displays, until the next Set.
func (b *Breakpoints) Release() {
	for i := range b.displays {
		b.displays[i].Value = debugger.Value{}
	}
}

// Show puts the cursor on the breakpoint with an id, if there is one.
func (b *Breakpoints) Show(id int) {
	for i, breakpoint := range b.breakpoints {
		if breakpoint.ID == id {
			b.Move(len(b.displays) + i - b.cursor)
		}
	}
}

// Breakpoint returns the breakpoint, watch or catch under the cursor.
func (b *Breakpoints) Breakpoint() (debugger.Breakpoint, bool) {
	if i := b.cursor - len(b.displays); i >= 0 && i < len(b.breakpoints) {
		return b.breakpoints[i], true
	}
	return debugger.Breakpoint{}, false
}

// Display returns the display under the cursor.
func (b *Breakpoints) Display() (debugger.Display, bool) {
	if b.cursor < len(b.displays) {
		return b.displays[b.cursor].Display, true
	}
	return debugger.Display{}, false
}

// OnDot reports whether a column of the pane holds the dots.
func (b *Breakpoints) OnDot(x int) bool { return x <= 2 }

// Title returns the name and a remark for the top border.
func (b *Breakpoints) Title() (string, text.Line) { return "Breakpoints and watches", b.overflow() }

// Rows returns the rows in view.
func (b *Breakpoints) Rows(focused bool) []text.Line {
	if b.count == 0 {
		return placeholder("None yet. A click in the gutter sets one.")
	}
	return b.draw(func(i int) text.Line {
		row := margin(focused && i == b.cursor)
		if i < len(b.displays) {
			return row.Join(displayRow(b.displays[i], b.textWidth()))
		}
		return row.Join(breakpointRow(b.breakpoints[i-len(b.displays)], b.textWidth()))
	})
}

func displayRow(d display, width int) text.Line {
	row := text.New(theme.Value, "=").Add(theme.Muted, fmt.Sprintf(" %d ", d.ID)).Add(theme.Plain, "display "+text.Clip(d.Expr, width/3))
	switch {
	case d.Err != nil:
		return row.Add(theme.Muted, ": "+d.shown).Clip(width)
	case d.Changed:
		return row.Add(theme.Warning, " = "+d.shown).Spread(text.New(theme.Warning, "changed"), width)
	}
	return row.Add(theme.Value, " = "+d.shown).Clip(width)
}

func breakpointRow(b debugger.Breakpoint, width int) text.Line {
	mark, role := dotOf(b), theme.Plain
	if b.Disabled {
		role = theme.Muted
	}
	row := text.New(mark.role, mark.symbol).Add(theme.Muted, fmt.Sprintf(" %d ", b.ID)).Add(role, subject(b))
	if b.Condition != "" {
		row = row.Add(theme.Keyword, " if ").Add(role, b.Condition)
	}
	if b.Log != "" {
		row = row.Add(theme.Keyword, " log ").Add(role, b.Log)
	}
	return row.Spread(text.New(theme.Muted, state(b)), width)
}

func subject(b debugger.Breakpoint) string {
	switch {
	case b.Kind == debugger.KindWatch:
		return "watch " + b.Target
	case b.Kind == debugger.KindCatch && b.Target == "":
		return "catch every exception"
	case b.Kind == debugger.KindCatch:
		return "catch " + b.Target
	case b.Location.Function != "":
		return fmt.Sprintf("%s, line %d", b.Location.Function, b.Position.Line)
	case b.Location.Column > 0:
		return fmt.Sprintf("line %d:%d", b.Position.Line, b.Position.Column)
	}
	return fmt.Sprintf("line %d", b.Position.Line)
}

func state(b debugger.Breakpoint) string {
	var words []string
	if b.Disabled {
		words = append(words, "off")
	}
	if b.Ended {
		words = append(words, "ended")
	}
	if b.Temporary {
		words = append(words, "once")
	}
	if b.Ignore > 0 {
		words = append(words, "skip "+text.Number(b.Ignore))
	}
	if b.Hits < 0 {
		words = append(words, "hit ?")
	} else if b.Hits > 0 {
		words = append(words, "hit "+text.Number(b.Hits))
	}
	return strings.Join(words, ", ")
}

func dotOf(b debugger.Breakpoint) dot {
	switch {
	case b.Disabled:
		return dot{"○", theme.Muted}
	case b.Log != "":
		return dot{"◆", theme.Value}
	case b.Condition != "":
		return dot{"◉", theme.Error}
	}
	return dot{"●", theme.Error}
}
