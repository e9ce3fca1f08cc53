package parser

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestDecodeStream(t *testing.T) {
	for data, want := range map[string]string{
		"":                         "",
		"é\r\n":                    "é\r\n",
		"\xff\xfe\xe9\x00\n\x00":   "é\n",
		"\xfe\xff\x00\xe9\x00\n":   "é\n",
		"\xff is no mark of order": "\xff is no mark of order",
	} {
		got, err := io.ReadAll(DecodeStream(iotest.OneByteReader(strings.NewReader(data))))
		if string(got) != want || err != nil {
			t.Errorf("%q gives %q, %v; want %q", data, got, err, want)
		}
	}
}

func TestDecodeStreamDoesNotWaitForMore(t *testing.T) {
	r := DecodeStream(io.MultiReader(strings.NewReader("\n"), iotest.ErrReader(errors.New("read too far"))))
	if n, err := r.Read(make([]byte, 8)); n != 1 || err != nil {
		t.Errorf("read %d bytes, %v; want the one that was sent", n, err)
	}
}

func TestDecodeLinesAgreesWithDecode(t *testing.T) {
	for _, data := range []string{
		"", "a", "a\rb\r", "a\r\nb\r\n", "a\r\r\n\n\rb", "\r\n\n", "\ufeffé\r\ufeffb", "caf\xe9\rna\xefve", "é\nè\xff\n",
		"\xff\xfe\xe9\x00\r\x00\n\x00b\x00", "\xfe\xff\x00\xe9\x00\r\x00b", "\xff\xfe",
		"\xff\xfe\x00\x00\xe9\x00\x00\x00\r\x00\x00\x00", "\x00\x00\xfe\xff\x00\x00\x00\xe9",
	} {
		want, err := Decode([]byte(data))
		if err != nil {
			t.Fatalf("%q: %v", data, err)
		}
		for cut := range len(data) + 1 {
			parts := io.MultiReader(strings.NewReader(data[:cut]), strings.NewReader(data[cut:]))
			if got, err := io.ReadAll(DecodeLines(parts)); string(got) != want || err != nil {
				t.Errorf("%q cut at %d gives %q, %v; want %q", data, cut, got, err, want)
			}
		}
	}
}

func TestDecodeLinesGivesALineOnceItEnds(t *testing.T) {
	for _, data := range []string{"a\r", "a\n", "a\r\nb", "\xff\xfea\x00\r\x00", "a\x00\n\x00", "\x00a\x00\n"} {
		r := DecodeLines(io.MultiReader(strings.NewReader(data), readerFunc(func([]byte) (int, error) {
			t.Errorf("%q: waited for more", data)
			return 0, io.EOF
		})))
		line := make([]byte, 8)
		if n, err := r.Read(line); string(line[:n]) != "a\n" || err != nil {
			t.Errorf("%q gives %q, %v", data, line[:n], err)
		}
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }
