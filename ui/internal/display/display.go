// Package display turns a finished frame into the bytes for one terminal. All
// that the screen draws passes through it, so no pane need think of character
// sets, or of terminals that disagree about how wide a character is.
package display

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/encoding"

	"hbdbg/ui/internal/text"
)

// A Display is what a terminal can show. The zero value shows all of UTF-8.
type Display struct {
	// ASCII spells borders and marks in ASCII, and other text in Charset.
	ASCII bool
	// Charset is nil if the terminal is to get nothing but ASCII.
	Charset encoding.Encoding
}

// Frame returns the bytes that draw a frame: rows of printable text and the
// sequences that style it. Each row erases what was there, and turns wrapping
// off for its own length only, so there is nothing to restore at the end.
func (d Display) Frame(frame string) string {
	var out strings.Builder
	out.Grow(2 * len(frame))
	for i, row := range strings.Split(frame, "\n") {
		if i > 0 {
			out.WriteByte('\n')
		}
		out.WriteString(ansi.ResetModeAutoWrap + ansi.EraseLineRight)
		d.writeRow(&out, row)
		out.WriteString(ansi.SetModeAutoWrap)
	}
	return out.String()
}

// writeRow trusts the terminal only with the width of ASCII. After anything
// else it names the column at which to go on.
func (d Display) writeRow(out *strings.Builder, row string) {
	if d.ASCII {
		row = widerMarks.Replace(row)
	}
	column := 0
	doubtful := "" // the last character, unless it was ASCII
	for row != "" {
		if row[0] == ansi.ESC {
			_, _, size, _ := ansi.DecodeSequence(row, ansi.NormalState, nil)
			out.WriteString(row[:size])
			row = row[size:]
			continue
		}
		piece, width := text.First(row)
		row = row[len(piece):]
		if doubtful != "" && !staysWith(doubtful, piece) {
			out.WriteString(ansi.CursorHorizontalAbsolute(column + 1))
		}
		shown := d.spell(piece, width)
		out.WriteString(shown)
		column += width
		doubtful = ""
		if !isASCII(shown) {
			doubtful = piece
		}
	}
}

// staysWith reports whether next follows last wherever that ended. The letters
// of a word must, for the terminal to join them; a rule does to save bytes.
func staysWith(last, next string) bool {
	return last == next || startsWithLetter(last) && startsWithLetter(next) && !isASCII(next)
}

func startsWithLetter(s string) bool {
	first, _ := utf8.DecodeRuneInString(s)
	return unicode.IsLetter(first)
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
