package parser

import (
	"bufio"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// DecodeStream returns r as UTF-8 if it starts with a UTF-16 byte-order mark,
// and otherwise as it is. Unlike Decode it suits a pipe or a terminal: it reads
// nothing until asked, and does not wait for more than has been sent.
func DecodeStream(r io.Reader) io.Reader { return &stream{raw: bufio.NewReader(r)} }

type stream struct {
	raw  *bufio.Reader
	text io.Reader // nil until the first byte has come
}

func (s *stream) Read(p []byte) (int, error) {
	if s.text == nil {
		first, err := s.raw.Peek(1)
		if err != nil {
			return 0, err
		}
		s.text = s.raw
		if first[0] >= 0xfe { // never so in UTF-8
			s.text = transform.NewReader(s.raw, unicode.BOMOverride(transform.Nop))
		}
	}
	return s.text.Read(p)
}
