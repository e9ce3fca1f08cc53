package parser

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const maxFileSize = 64 << 20

// Decode turns the bytes of a source, input or script file into UTF-8 text
// with "\n" as its only line end. It reads UTF-8 and UTF-16 with or without a
// byte-order mark, UTF-32 with one, and Windows-1252. It refuses binary data
// and more than 64 MiB.
func Decode(data []byte) (string, error) {
	if len(data) > maxFileSize {
		return "", fmt.Errorf("is larger than the limit of %d MiB", maxFileSize>>20)
	}
	text, err := toUTF8(data)
	if err != nil {
		return "", err
	}
	if strings.Contains(text, "\x00") {
		return "", errors.New("is a binary file, not text: it holds NUL bytes")
	}
	text = strings.TrimPrefix(text, "\ufeff")
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), nil
}

func toUTF8(data []byte) (string, error) {
	if wide := wideEncoding(data); wide != nil {
		return decodeWide(data, wide)
	}
	if utf8.Valid(data) {
		return string(data), nil
	}
	if hasManyControls(data) {
		return "", errors.New("is a binary file, not text")
	}
	return decodeLegacy(data)
}

// wideEncoding returns the form of UTF-16 or UTF-32 that data is in, or nil.
func wideEncoding(data []byte) encoding.Encoding {
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case marked("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case marked("\xff\xfe"):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case marked("\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return unmarkedUTF16(data)
}

// unmarkedUTF16 recognises UTF-16 by its ASCII characters, each of which is
// paired with a zero byte, always on the same side.
func unmarkedUTF16(data []byte) encoding.Encoding {
	if len(data)%2 != 0 || bytes.IndexByte(data, 0) < 0 {
		return nil
	}
	var little, big int
	for i := 0; i < len(data); i += 2 {
		if data[i+1] == 0 && isPlainASCII(data[i]) {
			little++
		} else if data[i] == 0 && isPlainASCII(data[i+1]) {
			big++
		}
	}
	switch units := len(data) / 2; {
	case max(little, big)*4 <= units:
		return nil
	case little >= big:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
}

// decodeWide refuses damaged text, which a decoder would patch in silence.
func decodeWide(data []byte, wide encoding.Encoding) (string, error) {
	text, err := wide.NewDecoder().Bytes(data)
	if err != nil {
		return "", err
	}
	if bytes.ContainsRune(text, utf8.RuneError) {
		if again, err := wide.NewEncoder().Bytes(text); err != nil || !bytes.Equal(again, data) {
			return "", errors.New("is a binary file, or damaged UTF-16 or UTF-32 text")
		}
	}
	return string(text), nil
}

// decodeLegacy reads data that is not valid UTF-8 as Windows-1252. Where it is
// mostly UTF-8 after all, only the stray bytes are read so.
func decodeLegacy(data []byte) (string, error) {
	var patched strings.Builder
	var strays, sequences int
	for rest := data; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if isStrayByte(r, size) {
			r = charmap.Windows1252.DecodeByte(rest[0])
			strays++
		} else if size > 1 {
			sequences++
		}
		patched.WriteRune(r)
		rest = rest[size:]
	}
	if sequences >= strays || strings.HasPrefix(patched.String(), "\ufeff") {
		return patched.String(), nil
	}
	return charmap.Windows1252.NewDecoder().String(string(data))
}

// hasManyControls reports whether more than one byte in 20 is a control
// character that text has no use for.
func hasManyControls(data []byte) bool {
	const escape = 0x1b
	controls := 0
	for _, b := range data {
		if b < ' ' && b != escape && !isPlainASCII(b) {
			controls++
		}
	}
	return controls*20 > len(data)
}

func isPlainASCII(b byte) bool { return ' ' <= b && b <= '~' || '\t' <= b && b <= '\r' }
