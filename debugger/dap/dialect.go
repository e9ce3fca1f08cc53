package dap

import (
	"net/url"
	"path/filepath"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/google/go-dap"

	"hbdbg/parser"
)

// A dialect is what the client says of itself in initialize.
type dialect struct {
	ClientID                 string `json:"clientID"`
	AdapterID                string `json:"adapterID"`
	SupportsVariableType     bool   `json:"supportsVariableType"`
	LinesStartAt1            bool   `json:"linesStartAt1"`
	ColumnsStartAt1          bool   `json:"columnsStartAt1"`
	PathFormat               string `json:"pathFormat"`
	SupportsInvalidatedEvent bool   `json:"supportsInvalidatedEvent"`
}

func defaultDialect() dialect { return dialect{LinesStartAt1: true, ColumnsStartAt1: true} }

func (d dialect) isNvimDap() bool { return d.ClientID == "neovim" || d.AdapterID == "nvim-dap" }

// keepsOwnBreakpoints reports whether the client neither lists the breakpoints that
// it is told of, nor sends its own again when their file is saved.
func (d dialect) keepsOwnBreakpoints() bool { return d.isNvimDap() || d.ClientID == "dape" }

// completionStart returns the start of a completion that follows the given text.
// nvim-dap counts it in bytes from 0, whatever it has said.
func (d dialect) completionStart(before string) int {
	if d.isNvimDap() {
		return len(before)
	}
	return units(before) + d.firstColumn()
}

// typeName returns the name of a type, or "" if the client does not show types.
func (d dialect) typeName(name string) string {
	if !d.SupportsVariableType {
		return ""
	}
	return name
}

// ownLine returns a client's line as hbdbg counts it.
func (d dialect) ownLine(line int) int { return line + 1 - d.firstLine() }

// ownColumn returns a client's column as hbdbg counts it, or 0 if it is before the
// first. text may be nil.
func (d dialect) ownColumn(text *parser.Source, line, column int) int {
	before := column - d.firstColumn()
	if before < 0 || text == nil {
		return max(0, before+1)
	}
	return 1 + utf8.RuneCountInString(firstUnits(text.Line(line), before))
}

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
