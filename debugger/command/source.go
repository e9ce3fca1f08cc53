package command

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"hbdbg/debugger"
	"hbdbg/parser"
)

const (
	listContext = 5 // lines on each side
	listLength  = 2*listContext + 1
	lineWidth   = 200
)

// A listing is where a bare list goes on from, until the program moves.
type listing struct {
	source *parser.Source
	step   int64
	next   int
}

// A search is where a bare find goes on from.
type search struct {
	text string
	line int
}

func (r *Runner) currentLine() int { return r.session.Frame(r.session.Selected()).Position.Line }

func (r *Runner) list(_ context.Context, req request) (Result, error) {
	if first, last, ok := strings.Cut(req.args, ","); ok {
		return r.listRange(strings.TrimSpace(first), strings.TrimSpace(last))
	}
	src := r.session.Source()
	if l := r.listing; req.args == "" && l.source == src && l.step == r.session.Stop().Step && l.next <= src.LineCount() {
		return r.listLines(l.next, l.next+listLength-1, l.next), nil
	}
	line, err := r.lineOf(req.args)
	if err != nil {
		return Result{}, err
	}
	return r.listLines(line-listContext, line+listContext, line), nil
}

// lineOf finds the line that an optional LOC names, whether or not it has code.
func (r *Runner) lineOf(text string) (int, error) {
	loc, err := r.location(text)
	if err != nil {
		return 0, err
	}
	if loc.Function != "" {
		pos, err := r.session.Resolve(loc)
		return pos.Line, err
	}
	return loc.Line, r.checkLine(loc.Line)
}

func (r *Runner) checkLine(line int) error {
	if src := r.session.Source(); line > src.LineCount() {
		return fmt.Errorf("no line %d: %s has %s", line, oneLine(src.Name), counted(src.LineCount(), "line"))
	}
	return nil
}

func (r *Runner) listRange(firstText, lastText string) (Result, error) {
	first, err := number("the first line", firstText, 1)
	if err != nil {
		return Result{}, err
	}
	if err := r.checkLine(first); err != nil {
		return Result{}, err
	}
	last, err := number("the last line", lastText, first)
	if err != nil {
		return Result{}, err
	}
	return r.listLines(first, last, first), nil
}

func (r *Runner) listLines(first, last, show int) Result {
	src := r.session.Source()
	last = min(last, src.LineCount())
	r.listing = listing{src, r.session.Stop().Step, last + 1}
	return Result{Lines: r.sourceLines(between(max(first, 1), last+1)), Show: show}
}

// sourceLines shows some lines, in order, with the marks of a gutter.
func (r *Runner) sourceLines(numbers []int) []string {
	src := r.session.Source()
	marks := r.breakpointMarks()
	current := r.currentLine()
	lines := make([]string, len(numbers))
	for i, n := range numbers {
		arrow := " "
		if n == current {
			arrow = ">"
		}
		lines[i] = fmt.Sprintf("%1s%s%s", marks[n], arrow, numbered(n, numbers[len(numbers)-1], src.Line(n)))
	}
	return lines
}

func (r *Runner) breakpointMarks() map[int]string {
	marks := map[int]string{}
	for _, b := range r.session.Breakpoints() {
		switch line := b.Position.Line; {
		case b.Kind != debugger.KindBreak:
		case !b.Disabled:
			marks[line] = "*"
		case marks[line] == "":
			marks[line] = "o"
		}
	}
	return marks
}

// numbered puts n before text, in a column wide enough for last.
func numbered(n, last int, text string) string {
	return strings.TrimRight(fmt.Sprintf("%*d | %s", 1+len(strconv.Itoa(last)), n, cut(text, lineWidth)), " ")
}

func (r *Runner) find(_ context.Context, req request) (Result, error) {
	s := r.search
	if req.args != "" {
		s = search{text: req.args}
	} else if s.text == "" {
		return Result{}, req.usageError()
	}
	matches := matchingLines(r.session.Source(), s.text)
	if matches == nil {
		return Result{}, fmt.Errorf("%s is not in the source", quote(s.text))
	}
	next, _ := slices.BinarySearch(matches, s.line+1)
	next %= len(matches)
	start := next - next%pageSize
	end := min(start+pageSize, len(matches))
	s.line = matches[next]
	lines := r.sourceLines(matches[start:end])
	if end < len(matches) {
		lines = append(lines, fmt.Sprintf("… %s; `find` goes on", counted(len(matches)-end, "more line")))
	}
	result := Result{Lines: lines, Show: s.line}
	if len(matches) > pageSize {
		s.line = matches[end-1]
	}
	r.search = s
	return result, nil
}

func matchingLines(src *parser.Source, text string) []int {
	ignoreCase := text == strings.ToLower(text)
	var matches []int
	for n := 1; n <= src.LineCount(); n++ {
		line := src.Line(n)
		if ignoreCase {
			line = strings.ToLower(line)
		}
		if strings.Contains(line, text) {
			matches = append(matches, n)
		}
	}
	return matches
}
