package parser

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestDecodeEveryEncodingAndLineEnd(t *testing.T) {
	const clean = "{\n\tprint(\"café €5 “CAFÉ”\")\n}"
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8":             unicode.UTF8,
		"UTF-8, marked":     unicode.UTF8BOM,
		"UTF-16 LE":         unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16 BE":         unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16 LE, marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 BE, marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32 LE, marked": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32 BE, marked": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows-1252":      charmap.Windows1252,
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			data, err := enc.NewEncoder().Bytes([]byte(strings.ReplaceAll(clean, "\n", lineEnd)))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := Decode(data); got != clean || err != nil {
				t.Errorf("%s with %q: got %q, %v", name, lineEnd, got, err)
			}
		}
	}
}

func TestDecodeEdges(t *testing.T) {
	for data, want := range map[string]string{
		"":                 "",
		"\xff\xfe":         "",
		"1\x00":            "1",
		"日本 caf\xe9":       "日本 café",
		"\ufeff\xe9\xe9":   "éé",
		"\x1b[1m\a":        "\x1b[1m\a",
		"\xff\xfe\xfd\xff": "\ufffd",
	} {
		if got, err := Decode([]byte(data)); got != want || err != nil {
			t.Errorf("Decode(%q) = %q, %v; want %q", data, got, err, want)
		}
	}
}

func TestDecodeRefuses(t *testing.T) {
	for _, test := range []struct{ name, data, want string }{
		{"executable", "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00", "binary"},
		{"image", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "binary"},
		{"no NUL", "\x1f\x8b\x08\x08\x91\x03\xe2", "binary"},
		{"one NUL", "print(1)\x00\n", "NUL"},
		{"cut UTF-16", "\xff\xfea\x00b", "damaged"},
		{"too large", strings.Repeat(" ", maxFileSize+1), "64 MiB"},
	} {
		if _, err := Decode([]byte(test.data)); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.name, err, test.want)
		}
	}
}

func TestReadFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "my café.HNB")
	if _, err := ReadFile(path); !errors.Is(err, fs.ErrNotExist) || strings.Count(err.Error(), path) != 1 {
		t.Errorf("missing file: %v", err)
	}
	if _, err := ReadFile(dir); err == nil || err.Error() != dir+": is a directory, not a file" {
		t.Errorf("directory: %v", err)
	}
	if err := os.WriteFile(path, []byte("\ufeffa\r\nb"), 0o600); err != nil {
		t.Fatal(err)
	}
	if src, err := ReadFile(path); err != nil || src.Name != path || src.Text != "a\nb" {
		t.Errorf("got %+v, %v", src, err)
	}
}
