// Package text lays out styled text in terminal cells. Whatever goes into a
// Line is made printable, so nothing drawn through it can drive the terminal.
package text

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"hbdbg/parser"
)

const tabWidth = 4

// glyph returns how the first character of raw shows when it starts at a
// column, with the bytes it takes from raw and the cells it fills.
func glyph(raw string, column int) (shown string, size, width int) {
	switch raw[0] {
	case '\t':
		width = tabWidth - column%tabWidth
		return strings.Repeat(" ", width), 1, width
	case '\n':
		return `\n`, 1, 2
	}
	cluster := raw[:1]
	if r, n := utf8.DecodeRuneInString(raw); r >= ' ' && (r != utf8.RuneError || n > 1) {
		cluster, width = firstCluster(raw)
	}
	shown = parser.Printable(cluster)
	if shown != cluster {
		width = Width(shown)
	}
	return shown, len(cluster), width
}

// plainPrefix returns how many bytes, up to limit, at the start of raw are one cell each.
func plainPrefix(raw string, limit int) int {
	n := 0
	for n < min(limit, len(raw)) && raw[n]-' ' <= '~'-' ' {
		n++
	}
	if n > 0 && n < len(raw) && raw[n] >= utf8.RuneSelf {
		n-- // an accent may follow
	}
	return n
}

// Advance walks raw from a column as far as fits before the column limit. It
// returns the bytes passed and the column reached.
func Advance(raw string, column, limit int) (offset, reached int) {
	for {
		plain := plainPrefix(raw[offset:], limit-column)
		offset, column = offset+plain, column+plain
		if offset == len(raw) {
			return offset, column
		}
		_, size, width := glyph(raw[offset:], column)
		if column+width > limit {
			return offset, column
		}
		offset, column = offset+size, column+width
	}
}

// Width returns the cells that raw fills at the start of a line.
func Width(raw string) int {
	const endless = 1 << 30
	_, width := Advance(raw, 0, endless)
	return width
}

// Expand returns raw as it shows from a column on, and the column after it.
func Expand(raw string, column int) (shown string, end int) {
	if plainPrefix(raw, len(raw)) == len(raw) {
		return raw, column + len(raw)
	}
	var b strings.Builder
	for raw != "" {
		plain := plainPrefix(raw, len(raw))
		piece := raw[:plain]
		size := plain
		width := plain
		if plain == 0 {
			piece, size, width = glyph(raw, column)
		}
		b.WriteString(piece)
		raw, column = raw[size:], column+width
	}
	return b.String(), column
}

// Clip cuts raw to a width, with … for what is lost. It reads no further than that.
func Clip(raw string, width int) string {
	if end, _ := Advance(raw, 0, width); end == len(raw) {
		return raw
	}
	if width < 1 {
		return ""
	}
	end, _ := Advance(raw, 0, width-1)
	return raw[:end] + "…"
}

// Wrap breaks raw into at most limit printable rows, between words where it
// can, with … for what is lost.
func Wrap(raw string, width, limit int) []string {
	var rows []string
	for len(rows) < limit-1 {
		end, _ := Advance(raw, 0, width)
		if end == len(raw) || end == 0 {
			break
		}
		next := end
		if space := strings.LastIndexByte(raw[:end+1], ' '); space > end/2 {
			end, next = space, space+1
		}
		row, _ := Expand(raw[:end], 0)
		rows, raw = append(rows, row), raw[next:]
	}
	row, _ := Expand(Clip(raw, width), 0)
	return append(rows, row)
}

// longCount matches a word of four or more digits.
var longCount = regexp.MustCompile(`\b[0-9]{4,}\b`)

// Numbers spells the counts in a sentence as Number does.
func Numbers(sentence string) string { return longCount.ReplaceAllStringFunc(sentence, withCommas) }

// Number spells a count with commas between the thousands.
func Number[N int | int64](n N) string { return withCommas(strconv.FormatInt(int64(n), 10)) }

func withCommas(digits string) string {
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
