package parser

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

// streamChunk is the most that is read of a stream at once.
const streamChunk = 64 << 10

// DecodeStream returns r as UTF-8 if it starts as UTF-16 or UTF-32 does, and
// otherwise as it is. Unlike Decode it suits a pipe or a terminal: it reads
// nothing until asked, and does not wait for more than has been sent.
func DecodeStream(r io.Reader) io.Reader { return &stream{raw: bufio.NewReaderSize(r, streamChunk)} }

type stream struct {
	raw  *bufio.Reader
	text io.Reader // nil until the first byte has come
}

func (s *stream) Read(p []byte) (int, error) {
	if s.text == nil {
		if _, err := s.raw.Peek(1); err != nil {
			return 0, err
		}
		s.text = s.raw
		if wide := s.takeEncoding(); wide != nil {
			s.text = transform.NewReader(s.raw, wide.NewDecoder())
		}
	}
	return s.text.Read(p)
}

// takeEncoding is wideEncoding for what has come so far. It consumes the
// byte-order mark of such an encoding.
func (s *stream) takeEncoding() encoding.Encoding {
	// Waiting for the rest of a mark holds no line back, as none has a line end.
	markLength := 0
	for _, mark := range []string{"\xff\xfe\x00\x00", "\x00\x00\xfe\xff", "\xff\xfe", "\xfe\xff"} {
		if s.startsWith(mark) {
			markLength = len(mark)
			break
		}
	}
	start, _ := s.raw.Peek(s.raw.Buffered() &^ 1)
	wide := wideEncoding(start)
	s.raw.Discard(markLength)
	return wide
}

// startsWith reads no further than the first byte that differs from mark.
func (s *stream) startsWith(mark string) bool {
	for n := 1; n <= len(mark); n++ {
		if start, _ := s.raw.Peek(n); string(start) != mark[:n] {
			return false
		}
	}
	return true
}

// DecodeLines is Decode for a pipe or a terminal: it returns r as UTF-8 with
// "\n" as its only line end, and gives each line as soon as it has ended. It
// refuses nothing, and judges the encoding by what has come so far.
func DecodeLines(r io.Reader) io.Reader { return &lineStream{source: DecodeStream(r)} }

type lineStream struct {
	source  io.Reader
	chunk   []byte
	partial []byte // a line that has not ended
	ready   []byte // decoded, and not yet read
	err     error  // of source, due once ready is read
	started bool
	afterCR bool // so a line feed that comes next ends no further line
}

func (s *lineStream) Read(p []byte) (int, error) {
	for len(s.ready) == 0 && s.err == nil {
		s.fill()
	}
	if len(s.ready) == 0 {
		err := s.err
		s.err = nil // a terminal can be read again after its end
		return 0, err
	}
	n := copy(p, s.ready)
	s.ready = s.ready[n:]
	return n, nil
}

// fill reads once, and decodes the lines that this completes.
func (s *lineStream) fill() {
	if s.chunk == nil {
		s.chunk = make([]byte, streamChunk)
	}
	n, err := s.source.Read(s.chunk)
	end := bytes.LastIndexAny(s.chunk[:n], "\r\n") + 1
	if err != nil {
		s.err = err
		end = n
	}
	if end > 0 || err != nil {
		s.ready = s.decode(append(s.partial, s.chunk[:end]...))
		s.partial = nil
	}
	s.partial = append(s.partial, s.chunk[end:n]...)
}

func (s *lineStream) decode(lines []byte) []byte {
	if !utf8.Valid(lines) {
		text, _ := decodeLegacy(lines) // every byte has a meaning there
		lines = []byte(text)
	}
	if !s.started {
		lines = bytes.TrimPrefix(lines, []byte("\ufeff"))
		s.started = true
	}
	if s.afterCR {
		lines = bytes.TrimPrefix(lines, []byte("\n"))
	}
	s.afterCR = bytes.HasSuffix(lines, []byte("\r"))
	lines = bytes.ReplaceAll(lines, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(lines, []byte("\r"), []byte("\n"))
}
