package display

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// marks has the ASCII for each border and mark. One that is missing gets the
// stand-in for its block of Unicode.
var marks = map[rune]string{
	'─': "-", '│': "|", '━': "=", '┃': "#", '┏': "#", '┓': "#", '┗': "#", '┛': "#",
	'▶': ">", '▷': "}", '›': ")", '‹': "(", '◀': "<", '▸': "+", '▾': "-", '▔': "^",
	'●': "*", '◉': "@", '◆': "%", '○': "o", '↻': "@", '…': "~", '✗': "X",
	'→': ">", '←': "<", '↑': "^", '↓': "v",
}

// widerMarks take a space from beside them, where one cell would mislead: 1 > 2.
var widerMarks = strings.NewReplacer(" → ", "-> ", " ← ", " <-", ": →", ":->", ": ←", ":<-")

func mark(r rune) (ascii string, ok bool) {
	switch ascii, ok := marks[r]; {
	case ok:
		return ascii, true
	case 0x2500 <= r && r <= 0x257f: // Box Drawing
		return "+", true
	case 0x2580 <= r && r <= 0x259f: // Block Elements
		return "#", true
	case 0x25a0 <= r && r <= 0x25ff: // Geometric Shapes
		return "*", true
	}
	return "", false
}

// spell returns the bytes for a run of ASCII, or for one character of a width.
func (d Display) spell(piece string, width int) string {
	if isASCII(piece) {
		return piece
	}
	if !d.ASCII {
		// A joiner with nothing after it makes some terminals swallow the next border.
		const joiner = "\u200d"
		return strings.TrimRight(piece, joiner)
	}
	first, _ := utf8.DecodeRuneInString(piece)
	if ascii, ok := mark(first); ok {
		return ascii + strings.Repeat(" ", max(0, width-1))
	}
	if d.Charset != nil {
		if encoded, err := d.Charset.NewEncoder().String(norm.NFC.String(piece)); err == nil {
			return encoded
		}
	}
	return strings.Repeat("?", width)
}
