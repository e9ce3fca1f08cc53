package source

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"hbdbg/debugger/internal/words"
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
// FILE:, or +N or -N for a line counted from the given one. src is f's text.
func (f *File) ParseLocation(text string, src *parser.Source, line int) (Location, error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return Location{}, errors.New("expected a location: LINE, LINE:COL, FILE:LINE or a function's name")
	}
	if offset, err := strconv.ParseInt(text, 10, 32); err == nil && strings.ContainsAny(text, "+-") {
		return Location{Line: line + int(offset)}, nil
	}
	parts, numbers := cutNumbers(strings.Split(text, ":"))
	if len(numbers) == 0 {
		return f.parseFunction(text, src)
	}
	if slices.Min(numbers) < 1 {
		return Location{}, fmt.Errorf("%s is no location: lines and columns count from 1", words.Quoted(text))
	}
	if name := strings.Join(parts, ":"); len(parts) > 0 && !f.isNamed(name, src) {
		return Location{}, fmt.Errorf("%s is not the program being debugged, which is %s", words.Quoted(name), words.Short(src.Name))
	}
	if len(numbers) == 1 {
		return Location{Line: numbers[0]}, nil
	}
	return Location{Line: numbers[0], Column: numbers[1]}, nil
}

// cutNumbers takes up to two numbers off the end of parts.
func cutNumbers(parts []string) (rest []string, numbers []int) {
	for len(parts) > 0 && len(numbers) < 2 {
		n, err := strconv.Atoi(parts[len(parts)-1])
		if err != nil && !errors.Is(err, strconv.ErrRange) {
			break
		}
		numbers = slices.Insert(numbers, 0, n)
		parts = parts[:len(parts)-1]
	}
	return parts, numbers
}

// parseFunction reads NAME or FILE:NAME.
func (f *File) parseFunction(text string, src *parser.Source) (Location, error) {
	colon := strings.LastIndex(text, ":")
	name := text[colon+1:]
	if colon >= 0 && (name == "" || !f.isNamed(text[:colon], src)) {
		return Location{}, fmt.Errorf("%s is no location: use LINE, LINE:COL, FILE:LINE or a function's name", words.Quoted(text))
	}
	return Location{Function: name}, nil
}

// Points returns the points of a location, of which there is at least one.
func Points(m *interp.Machine, loc Location) ([]interp.Point, error) {
	src := m.Source()
	var points []interp.Point
	switch {
	case loc.Function != "":
		points = m.FunctionPoints(loc.Function)
		if len(points) == 0 {
			return nil, fmt.Errorf("there is no function %s%s", words.Quoted(loc.Function), words.Suggestion(loc.Function, m.Functions()))
		}
	case loc.Line < 1 || loc.Line > src.LineCount():
		return nil, fmt.Errorf("there is no line %d: the program has %s", loc.Line, words.Plural(src.LineCount(), "line"))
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
