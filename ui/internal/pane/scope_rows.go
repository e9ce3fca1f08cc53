package pane

import (
	"fmt"
	"strings"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// prefix returns the indentation and the arrow of a row.
func (n node) prefix(width int) text.Line {
	arrow := "  "
	if n.open {
		arrow = "▾ "
	} else if n.opens {
		arrow = "▸ "
	}
	return text.Line(nil).Pad(min(n.indent, width/3)).Add(theme.Muted, arrow)
}

func frameRow(n node, frame debugger.Frame, selected bool, width int) text.Line {
	name, where := theme.Strong, text.New(theme.Muted, fmt.Sprintf("line %d", frame.Position.Line))
	if selected {
		name, where = theme.Marker, text.New(theme.Marker, "▶ ").Join(where)
	}
	return n.prefix(width).Add(name, text.Clip(frame.Signature, width)).Spread(where, width)
}

func valueRow(n node, width int) text.Line {
	const leastValue = 3
	row := n.prefix(width)
	if n.kind == pageNode || n.kind == noteNode {
		return row.Add(theme.Muted, n.Name).Clip(width)
	}
	nameRole, valueRole := n.roles()
	if heading, ok := n.heading(); ok {
		row = row.Add(nameRole, text.Clip(heading, width))
		return n.withRemarks(row, min(row.Width(), width/2), width)
	}
	column := row.Width() + min(n.labelWidth, width*2/5)
	row = row.Add(nameRole, text.Clip(n.Name, width/2)).Pad(column).Add(theme.Plain, "  ")
	needed := row.Width() + leastValue
	if tag := n.Value.Tag(); tag != "" {
		row = row.Add(theme.Tag, tag).Add(theme.Plain, " ")
		needed = row.Width()
	}
	return n.withRemarks(row.Add(valueRole, n.Value.Text(width)), needed, width)
}

// heading returns a function's name and parameters, which stand for it in the row of
// the variable that it was defined as.
func (n node) heading() (string, bool) {
	name, params := n.Value.Heading()
	return name + "(" + strings.Join(params, ", ") + ")", n.Value.IsFunction() && name == n.Name
}

// withRemarks ends a row with its marks and its note, which may cover all but the columns needed.
func (n node) withRemarks(row text.Line, needed, width int) text.Line {
	marks := n.marks()
	if needed+marks.Width() >= width {
		marks = nil // the value matters more, and its colour still tells
	}
	room := width - needed - 1
	if n.Note == "" {
		return row.Spread(marks, width)
	}
	if noted := row.Add(theme.Muted, "  "+n.Note); noted.Width()+marks.Width() < width {
		return noted.Spread(marks, width)
	}
	// The note may be all that tells the row from another of its name.
	return row.Spread(text.New(theme.Muted, text.Clip(n.Note, max(0, min(room, width/2)))), width)
}

func (n node) roles() (name, value theme.Role) {
	switch {
	case n.Resolves:
		return theme.Current, theme.Figure
	case n.Shadowed:
		return theme.Muted, theme.Muted
	case n.Changed:
		return theme.Warning, theme.Warning
	case n.Value.IsFunction():
		return theme.Muted, theme.Muted
	}
	return theme.Plain, theme.Figure
}

// marks says in words what the colours of a row mean.
func (n node) marks() text.Line {
	switch {
	case n.cycle:
		return text.New(theme.Muted, "↻ cycle")
	case n.Resolves:
		return text.New(theme.Marker, "◀ read")
	case n.Shadowed:
		return text.New(theme.Muted, "shadowed")
	case n.Changed:
		return text.New(theme.Warning, "changed")
	}
	return nil
}
