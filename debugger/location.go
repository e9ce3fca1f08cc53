package debugger

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"hbdbg/interp"
	"hbdbg/parser"
)

// A Location is a line, a line and column, or a function's name.
type Location struct {
	Line, Column int
	Function     string
}

// String returns the location as ParseLocation reads it.
func (l Location) String() string {
	switch {
	case l.Function != "":
		return l.Function
	case l.Column > 0:
		return fmt.Sprintf("%d:%d", l.Line, l.Column)
	}
	return strconv.Itoa(l.Line)
}

// ParseLocation reads LINE, LINE:COL or a function's name, each perhaps after
// FILE:, or +N or -N for a line counted from the selected frame's.
func (s *Session) ParseLocation(text string) (Location, error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return Location{}, errors.New("expected a location: LINE, LINE:COL, FILE:LINE or a function's name")
	}
	if offset, err := strconv.ParseInt(text, 10, 32); err == nil && strings.ContainsAny(text, "+-") {
		return Location{Line: s.Frame(s.selected).Position.Line + int(offset)}, nil
	}
	parts := strings.Split(text, ":")
	var numbers []int
	for len(parts) > 0 && len(numbers) < 2 {
		n, err := strconv.Atoi(parts[len(parts)-1])
		if err != nil && !errors.Is(err, strconv.ErrRange) {
			break
		}
		if n < 1 {
			return Location{}, fmt.Errorf("%s is no location: lines and columns count from 1", quoted(text))
		}
		numbers, parts = append([]int{n}, numbers...), parts[:len(parts)-1]
	}
	switch name := strings.Join(parts, ":"); {
	case len(numbers) == 0 && len(parts) > 1 && parts[len(parts)-1] != "" && s.isProgram(strings.Join(parts[:len(parts)-1], ":")):
		return Location{Function: parts[len(parts)-1]}, nil
	case len(numbers) == 0 && len(parts) > 1:
		return Location{}, fmt.Errorf("%s is no location: use LINE, LINE:COL, FILE:LINE or a function's name", quoted(text))
	case len(numbers) == 0:
		return Location{Function: text}, nil
	case len(parts) > 0 && !s.isProgram(name):
		return Location{}, fmt.Errorf("%s is not the program being debugged, which is %s", quoted(name), printable(s.Source().Name, noteWidth))
	}
	numbers = append(numbers, 0)
	return Location{Line: numbers[0], Column: numbers[1]}, nil
}

// isProgram accepts any path to the file, or the last parts of its own.
func (s *Session) isProgram(name string) bool {
	tail := "/" + filepath.ToSlash(filepath.Clean(name))
	for _, own := range []string{s.Source().Name, s.file.path} {
		if strings.HasSuffix("/"+filepath.ToSlash(filepath.Clean(own)), tail) {
			return true
		}
	}
	given, err := os.Stat(name)
	own, ownErr := os.Stat(s.file.path)
	return err == nil && ownErr == nil && os.SameFile(given, own)
}

// Resolve returns where a breakpoint at loc would sit.
func (s *Session) Resolve(loc Location) (parser.Position, error) {
	points, err := s.pointsAt(loc)
	if err != nil {
		return parser.Position{}, err
	}
	return s.positionOf(points[0]), nil
}

func (s *Session) positionOf(p interp.Point) parser.Position {
	return s.Source().Position(s.machine.Offset(p))
}

// pointsAt returns the points of a location, of which there is at least one.
func (s *Session) pointsAt(loc Location) ([]interp.Point, error) {
	m, src := s.machine, s.Source()
	var points []interp.Point
	switch {
	case loc.Function != "":
		if points = m.FunctionPoints(loc.Function); len(points) == 0 {
			return nil, fmt.Errorf("there is no function %s%s", quoted(loc.Function), suggestion(loc.Function, m.Functions()))
		}
	case loc.Line < 1 || loc.Line > src.LineCount():
		return nil, fmt.Errorf("there is no line %d: the program has %s", loc.Line, plural(src.LineCount(), "line"))
	case loc.Column > 0:
		points = m.OffsetPoints(src.Offset(parser.Position{Line: loc.Line, Column: loc.Column}))
	default:
		points = m.LinePoints(loc.Line)
	}
	if len(points) == 0 {
		return nil, fmt.Errorf("there is no code at or after line %s", loc)
	}
	return points, nil
}
