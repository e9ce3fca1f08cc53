package ui

import (
	"hbdbg/debugger/command"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// helpRows lays out every key, then every command, in as many columns as fit.
func (m *model) helpRows(width int) []text.Line {
	const keyWidth, usageWidth = 10, 30
	columns := max(1, min(3, width/52))
	var keys [][]text.Line
	for _, g := range m.keys.groups() {
		block := []text.Line{text.New(theme.Strong, g.title)}
		for _, b := range g.bindings {
			block = append(block, entry(m.theme.Key(b.Help().Key), b.about, keyWidth, width/columns-2)...)
		}
		keys = append(keys, append(block, nil))
	}
	rows := append(inColumns(keys, columns, width), text.New(theme.Strong, "Commands").
		Add(theme.Muted, "  type them after "+m.keys.line.Help().Key+" and try help COMMAND"))

	columns = max(1, width/74)
	var commands [][]text.Line
	for _, c := range command.Table() {
		commands = append(commands, entry(c.BriefUsage(), c.Summary, usageWidth, width/columns-2))
	}
	return append(rows, inColumns(commands, columns, width)...)
}

// entry returns a label with its description wrapped beside it.
func entry(label, about string, labelWidth, width int) []text.Line {
	const mostRows = 5
	var rows []text.Line
	for _, row := range text.Wrap(about, width-labelWidth-2, mostRows) {
		rows = append(rows, text.New(theme.Accent, " "+label).Pad(labelWidth+2).Add(theme.Plain, row))
		label = ""
	}
	return rows
}

// inColumns deals whole blocks into columns of about equal height.
func inColumns(blocks [][]text.Line, columns, width int) []text.Line {
	total := 0
	for _, block := range blocks {
		total += len(block)
	}
	var rows []text.Line
	column := 0
	y := 0
	placed := 0
	for _, block := range blocks {
		if due := (placed + len(block)/2) * columns / total; due > column {
			column, y = due, 0
		}
		for _, row := range block {
			if y == len(rows) {
				rows = append(rows, nil)
			}
			rows[y] = rows[y].Pad(column * (width / columns)).Join(row)
			y++
		}
		placed += len(block)
	}
	return rows
}
