package command

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dustin/go-humanize/english"

	"hbdbg/parser"
)

// rowWidth is how much of a value is shown where it is one row of a list.
const rowWidth = 100

func place(src *parser.Source, pos parser.Position) string {
	return fmt.Sprintf("%s:%d:%d", src.Name, pos.Line, pos.Column)
}

func oneLine(text string) string {
	return strings.ReplaceAll(parser.Printable(text), "\n", `\n`)
}

// quote repeats what the user typed, in a message.
func quote(text string) string { return strconv.Quote(cut(text, 40)) }

func cut(text string, width int) string {
	count := 0
	for i := range text {
		if count == width {
			return text[:i] + "…"
		}
		count++
	}
	return text
}

// either joins words as "a, b or c".
func either(words []string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// counted gives "1 frame" or "1,200 frames".
func counted(n int, noun string) string { return english.Plural(n, noun, "") }

func numerals(numbers []int) []string {
	words := make([]string, len(numbers))
	for i, n := range numbers {
		words[i] = strconv.Itoa(n)
	}
	return words
}

// remarks gives "  (a, b)", or "" if there are none.
func remarks(all []string) string {
	if len(all) == 0 {
		return ""
	}
	return "  (" + strings.Join(all, ", ") + ")"
}

// columns lines up the cells of rows that all have the same length.
func columns(indent, gap string, rows [][]string) []string {
	const widest = 40 // one long cell should not push every row aside
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = min(widest, max(widths[i], utf8.RuneCountInString(cell)))
		}
	}
	lines := make([]string, len(rows))
	for n, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = fmt.Sprintf("%-*s", widths[i], cell)
		}
		lines[n] = strings.TrimRight(indent+strings.Join(cells, gap), " ")
	}
	return lines
}

// wrap breaks a paragraph between words.
func wrap(text string, width int) []string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
