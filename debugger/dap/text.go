package dap

import (
	"os"

	"hbdbg/debugger"
	"hbdbg/debugger/internal/linemap"
	"hbdbg/parser"
)

// texts relates the versions of a file. The session runs the one that it loaded,
// while the client counts lines in the one that was last saved.
type texts struct {
	saved *parser.Source // the latest that was read and is not the loaded one
	maps  map[[2]*parser.Source]linemap.Map
}

// follow returns where a location in one text is in another.
func (t *texts) follow(loc debugger.Location, from, to *parser.Source) debugger.Location {
	if loc.Function != "" || from == to || from == nil || to == nil || loc.Line < 1 {
		return loc
	}
	pair := [2]*parser.Source{from, to}
	lines, ok := t.maps[pair]
	if !ok {
		lines = linemap.New(from, to)
		if t.maps == nil {
			t.maps = map[[2]*parser.Source]linemap.Map{}
		}
		t.maps[pair] = lines
	}
	if loc.Column == 0 {
		return debugger.Location{Line: lines.Line(loc.Line)}
	}
	moved := lines.Position(parser.Position{Line: loc.Line, Column: loc.Column})
	return debugger.Location{Line: moved.Line, Column: moved.Column}
}

func (t *texts) followLine(line int, from, to *parser.Source) int {
	return t.follow(debugger.Location{Line: line}, from, to).Line
}

// followPosition keeps within the text that it leads to.
func (t *texts) followPosition(p parser.Position, from, to *parser.Source) parser.Position {
	moved := t.follow(debugger.Location{Line: p.Line, Column: p.Column}, from, to)
	return parser.Position{Line: min(moved.Line, to.LineCount()), Column: moved.Column}
}

// isProgram reports whether path is the file being debugged.
func (s *server) isProgram(path string) bool {
	return s.session != nil && sameFile(path, s.session.Path())
}

// savedText returns a file as it is now. For a program whose file cannot be read
// that is the loaded text, and for any other such file, nil.
func (s *server) savedText(path string) *parser.Source {
	text := readRegular(path)
	if s.isProgram(path) && (text == nil || text.Text == s.session.Source().Text) {
		return s.session.Source()
	}
	if text == nil {
		return nil
	}
	if s.texts.saved == nil || s.texts.saved.Text != text.Text {
		s.texts = texts{saved: text}
	}
	return s.texts.saved
}

// shownText returns the program as the editor shows it.
func (s *server) shownText() *parser.Source {
	if !s.session.Stale() {
		return s.session.Source()
	}
	return s.savedText(s.session.Path())
}

// readRegular returns nil for what is no readable file. A pipe might never end.
func readRegular(path string) *parser.Source {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	text, _ := parser.ReadFile(path)
	return text
}
