package dap

import (
	"net/url"
	"path/filepath"
	"strings"
	"unicode/utf16"

	"github.com/google/go-dap"

	"hbdbg/parser"
)

// A dialect is what the client says of itself in initialize.
type dialect struct {
	LinesStartAt1            bool   `json:"linesStartAt1"`
	ColumnsStartAt1          bool   `json:"columnsStartAt1"`
	PathFormat               string `json:"pathFormat"`
	SupportsInvalidatedEvent bool   `json:"supportsInvalidatedEvent"`
}

func defaultDialect() dialect { return dialect{LinesStartAt1: true, ColumnsStartAt1: true} }

func (d dialect) firstLine() int   { return origin(d.LinesStartAt1) }
func (d dialect) firstColumn() int { return origin(d.ColumnsStartAt1) }

func origin(startsAt1 bool) int {
	if startsAt1 {
		return 1
	}
	return 0
}

// place returns a position as the client counts it, columns in UTF-16 units.
func (d dialect) place(src *parser.Source, pos parser.Position) (line, column int) {
	before := src.Text[src.LineSpan(pos.Line).Start:src.Offset(pos)]
	return pos.Line - 1 + d.firstLine(), units(before) + d.firstColumn()
}

func units(text string) (n int) {
	for _, c := range text {
		n += utf16.RuneLen(c)
	}
	return n
}

// firstUnits returns the start of text that is n UTF-16 units long.
func firstUnits(text string, n int) string {
	for i, c := range text {
		if n -= utf16.RuneLen(c); n < 0 {
			return text[:i]
		}
	}
	return text
}

func (d dialect) source(path string) *dap.Source {
	source := &dap.Source{Name: filepath.Base(path), Path: path}
	if d.PathFormat == "uri" {
		source.Path = (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
	}
	return source
}

// localPath takes a path or a file URI, since clients that ask for URIs still
// pass on the paths of a launch configuration.
func localPath(path string) string {
	u, err := url.Parse(path)
	if err != nil || u.Scheme != "file" {
		return path
	}
	if rest := strings.TrimPrefix(u.Path, "/"); filepath.VolumeName(rest) != "" {
		return filepath.FromSlash(rest)
	}
	return filepath.FromSlash(u.Path)
}
