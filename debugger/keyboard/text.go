package keyboard

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// character takes one character from unread.
func (d *Decoder) character() Event {
	size := 1
	for !d.isWhole(d.unread[:size]) && d.has(size+1, restWait) {
		size++
	}
	if d.charset == nil {
		_, size = utf8.DecodeRune(d.unread[:size])
	}
	char, _ := utf8.DecodeRuneInString(d.text(d.take(size)))
	return Key{Char: char}
}

// isWhole reports whether no more bytes are needed to decode a character.
func (d *Decoder) isWhole(start []byte) bool {
	if d.charset == nil {
		return utf8.FullRune(start)
	}
	var decoded [4 * utf8.UTFMax]byte
	_, used, err := d.charset.NewDecoder().Transform(decoded[:], start, false)
	return used > 0 || err != transform.ErrShortSrc
}

// text converts bytes to UTF-8. A byte that should be UTF-8 and is not is taken
// for Latin-1, as the locale is often unset or wrong.
func (d *Decoder) text(raw []byte) string {
	if d.charset != nil {
		if decoded, err := d.charset.NewDecoder().Bytes(raw); err == nil {
			return string(decoded)
		}
	}
	var text strings.Builder
	for len(raw) > 0 {
		char, size := utf8.DecodeRune(raw)
		if size == 1 {
			char = rune(raw[0])
		}
		text.WriteRune(char)
		raw = raw[size:]
	}
	return text.String()
}
