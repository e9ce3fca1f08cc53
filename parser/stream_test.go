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
