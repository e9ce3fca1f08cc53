package honu

import (
	"errors"
	"io"
	"unicode/utf8"

	"hbdbg/interp/internal/value"
)

func readLine(c call, _ []value.Value) (value.Value, error) {
	line, err := c.ReadLine()
	if errors.Is(err, io.EOF) {
		return value.EOF(), nil
	}
	if err != nil {
		return value.Value{}, err
	}
	if !utf8.ValidString(line) {
		line = string([]rune(line)) // a string holds code points, so each bad byte becomes U+FFFD
	}
	return value.String(line), nil
}
