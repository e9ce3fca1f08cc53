package debugger

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/pmezard/go-difflib/difflib"

	"hbdbg/parser"
)

// A file is where the program came from.
type file struct {
	name, path string      // as given, and absolute
	seen       os.FileInfo // when it was last read
	differs    bool        // from the loaded text, as of then
}

func (f *file) read() (*parser.Source, error) {
	f.seen, _ = os.Stat(f.path) // reading reports the fault, and better
	return parser.ReadFile(f.name)
}

// Path returns the absolute path of the program's file, or "" if it has none.
func (s *Session) Path() string { return s.file.path }

// Stale reports whether the file now differs from the program being debugged.
func (s *Session) Stale() bool {
	f := &s.file
	info, err := os.Stat(f.path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	if f.seen == nil || !info.ModTime().Equal(f.seen.ModTime()) || info.Size() != f.seen.Size() {
		src, err := f.read()
		f.differs = err != nil || src.Text != s.Source().Text
	}
	return f.differs
}

// Reload starts again with the file as it is now. Breakpoints move with their
// lines, and the input so far is read again. If the file cannot be read or has
// a syntax error, the old program stays as it was.
func (s *Session) Reload() (Stop, error) {
	if s.file.path == "" {
		return s.stop, errors.New("this program has no file to reload; `restart` runs it again")
	}
	f, old := s.file, s.Source()
	src, err := f.read()
	if err != nil {
		return s.stop, err
	}
	sat := map[int]parser.Position{}
	for _, b := range s.breakpoints {
		sat[b.id] = s.describe(b).Position
	}
	if err := s.load(src); err != nil {
		return s.stop, err
	}
	f.differs = false
	s.file, s.selected = f, 0

	notes := s.dropWatchesFrom(0)
	lines := matchLines(old.Text, src.Text)
	for _, b := range slices.Clone(s.breakpoints) {
		notes = append(notes, s.carryOver(b, sat[b.id], lines)...)
	}
	s.input.endRead = never
	if s.input.replayed > 0 {
		notes = append(notes, keptInput(s.input.replayed))
	}
	return s.begin(notes...), nil
}

// carryOver sets b, which sat at was, in the new program.
func (s *Session) carryOver(b *breakpoint, was parser.Position, lines lineMap) []string {
	spec := b.spec
	var err error
	switch spec.Kind {
	case KindBreak:
		if spec.Location.Function == "" {
			spec.Location.Line = lines.follow(was.Line)
		}
		b.points, err = s.pointsAt(spec.Location)
	case KindWatch:
		root, missing := s.root(b.watch.target.name, 0)
		b.watch.root, err = root.Place, missing
	}
	if err == nil {
		err = s.specify(b, spec)
	}
	if err != nil {
		s.remove(b)
		return []string{fmt.Sprintf("breakpoint %d was deleted: %v", b.id, err)}
	}
	if now := s.describe(b).Position; now.Line != was.Line {
		return []string{fmt.Sprintf("breakpoint %d moved from line %d to line %d", b.id, was.Line, now.Line)}
	}
	return nil
}

// A lineMap relates the lines of two versions of a text.
type lineMap struct {
	same    int // lines at the start
	changes []difflib.OpCode
	growth  int
}

// matchLines ignores indentation. Only what lies between the common start and
// the common end is compared, which keeps a small edit to a long file quick.
func matchLines(before, after string) lineMap {
	a, b := trimmedLines(before), trimmedLines(after)
	m := lineMap{growth: len(b) - len(a)}
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b, m.same = a[1:], b[1:], m.same+1
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	m.changes = difflib.NewMatcher(a, b).GetOpCodes()
	return m
}

func trimmedLines(text string) []string {
	lines := strings.Split(text, "\n")
	for i := range lines {
		lines[i] = strings.TrimSpace(lines[i])
	}
	return lines
}

// follow returns where a line went, or the line that took its place.
func (m lineMap) follow(line int) int {
	i := line - 1 - m.same
	if i < 0 {
		return line
	}
	for _, c := range m.changes {
		if c.I1 <= i && i < c.I2 {
			return m.same + 1 + max(c.J1, min(c.J1+i-c.I1, c.J2-1))
		}
	}
	return line + m.growth
}
