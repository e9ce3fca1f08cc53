package ui

import (
	"strings"

	"hbdbg/debugger/command"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// helpRows lays out the main keys, which fit on one page, then every key and every command.
func (m *model) helpRows(width int) []text.Line {
	const usageWidth = 30
	rows := m.keyRows(m.keys.overview(), max(1, min(3, width/38)), width)
	rows = append(rows, text.New(theme.Muted, "Below are all the keys, and then the commands."), nil)
	rows = append(rows, m.keyRows(m.keys.groups(), max(1, min(3, width/52)), width)...)
	rows = append(rows, text.New(theme.Strong, "Commands").
		Add(theme.Muted, "  type them after "+m.keys.line.Help().Key+" and try help COMMAND"))

	columns := max(1, width/74)
	var commands [][]text.Line
	for _, c := range command.Table() {
		commands = append(commands, entry(c.BriefUsage(), c.Summary, usageWidth, width/columns-2))
	}
	return append(rows, inColumns(commands, columns, width)...)
}

// overview lists the keys that matter most, with those that belong together on one row.
func (k *keyMap) overview() []keyGroup {
	row := func(about string, keys ...binding) binding {
		var labels []string
		for _, b := range keys {
			labels = append(labels, b.Help().Key)
		}
		return bind(strings.Join(labels, " "), "", about)
	}
	bothWays := func(about, name string) binding { return row(about, k.command(name), k.command("reverse-"+name)) }
	return []keyGroup{
		{"Move forward and back", []binding{
			bothWays("one sub-expression", "expr"),
			bothWays("one statement, into calls", "step"),
			bothWays("one statement, over calls", "next"),
			bothWays("out of this call", "finish"),
			bothWays("to a breakpoint", "continue"),
			bothWays("one round of the loop", "round"),
			row("to the cursor", k.command("until")),
		}},
		{"Stop", []binding{
			row("at this line, or only if…", k.command("break"), k.breakIf),
			row("when a value changes", k.command("watch")),
		}},
		{"Session", []binding{
			row("restart, or reload the file", k.command("restart"), k.command("reload")),
			row("rerun, to what now differs", k.command("rerun")),
			row("name this moment", k.command("mark")),
		}},
		{"Ask about the whole run", []binding{
			row("every time this line runs", k.command("hits")),
			row("the tree of calls", k.command("calls")),
			row("who wrote a value", k.command("why")),
			row("how a value came to be", k.command("origin")),
			row("why this line did not run", k.command("whynot")),
			row("how often each line runs", k.counts),
		}},
		{"Look around", []binding{
			row("the value of an expression", k.command("print")),
			row("the caller, or the callee", k.command("up"), k.command("down")),
			row("search the source", k.command("find")),
			row("the next pane, or zoom", k.nextPane, k.zoom),
			row("type any command", k.line),
		}},
	}
}

// keyRows lays out groups of keys in columns.
func (m *model) keyRows(groups []keyGroup, columns, width int) []text.Line {
	keyWidth := 0
	for _, g := range groups {
		for _, b := range g.bindings {
			keyWidth = max(keyWidth, text.Width(m.theme.Key(b.Help().Key))+1)
		}
	}
	var blocks [][]text.Line
	for _, g := range groups {
		block := []text.Line{text.New(theme.Strong, g.title)}
		for _, b := range g.bindings {
			block = append(block, entry(m.theme.Key(b.Help().Key), b.about, keyWidth, width/columns-2)...)
		}
		blocks = append(blocks, append(block, nil))
	}
	return inColumns(blocks, columns, width)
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
