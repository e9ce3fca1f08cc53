package parser

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable returns text with everything that could command a terminal spelled
// out as in a Go string: control characters, marks that reorder text, and bytes
// that are not UTF-8. Tabs and newlines stay.
func Printable(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, commandsTerminal) {
		return text
	}
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if commandsTerminal(r) || isStrayByte(r, size) {
			out.WriteString(strings.Trim(strconv.QuoteToASCII(text[:size]), `"`))
		} else {
			out.WriteString(text[:size])
		}
		text = text[size:]
	}
	return out.String()
}

// printableLine is Printable for text that must stay on one line.
func printableLine(text string) string {
	return strings.ReplaceAll(Printable(text), "\n", `\n`)
}

func commandsTerminal(r rune) bool {
	if r <= unicode.MaxLatin1 {
		return unicode.IsControl(r) && r != '\t' && r != '\n'
	}
	return unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// isStrayByte tells a decoding failure from a real replacement character.
func isStrayByte(r rune, size int) bool { return r == utf8.RuneError && size == 1 }
