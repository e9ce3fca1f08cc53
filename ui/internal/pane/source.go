package pane

import (
	"strconv"

	"hbdbg/debugger"
	"hbdbg/parser"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// Source shows the program, with a cursor on one line.
type Source struct {
	list
	Brackets [2]string // go round the current expression, where colour cannot mark it
	Stale    bool      // the file has changed

	src     *parser.Source
	tokens  []parser.Token
	current parser.Span
	line    int           // where execution is, or 0
	outer   bool          // in a frame that waits for a call
	left    int           // columns scrolled out of view
	target  *scrollTarget // what to bring into view once the size is known
	query   string
	folded  string // the text in lower case, once a search needs it
	match   parser.Span
	dots    map[int]dot
	notes   debugger.Notes

	counts   countsChoice
	overview debugger.Overview
}

// A scrollTarget is a line to bring into view, and the part of it that matters.
type scrollTarget struct {
	line int
	span parser.Span
}

// A dot marks a breakpoint in the gutter.
type dot struct {
	symbol string
	role   theme.Role
}

// SetProgram sets the text to show.
func (s *Source) SetProgram(src *parser.Source, tokens []parser.Token) {
	if s.src != src {
		s.src = src
		s.tokens = tokens
		s.folded = ""
		s.current = parser.Span{}
		s.match = parser.Span{}
		s.target = nil
		s.Stale = false
		s.setCount(src.LineCount())
	}
}

// SetFrame marks where a frame is; outer says that it waits for a call. The
// notes beside the lines are gone until the next Load.
func (s *Source) SetFrame(frame debugger.Frame, outer bool) {
	s.current = frame.Span
	s.line = frame.Position.Line
	s.outer = outer
	s.notes = debugger.Notes{}
}

// SetBreakpoints marks the gutter.
func (s *Source) SetBreakpoints(breakpoints []debugger.Breakpoint) {
	s.dots = map[int]dot{}
	for _, b := range breakpoints {
		if _, taken := s.dots[b.Position.Line]; b.Kind == debugger.KindBreak && !(taken && b.Disabled) {
			s.dots[b.Position.Line] = dotOf(b)
		}
	}
}

// Load settles the view, and gives it the notes of the frame.
func (s *Source) Load(notes debugger.Notes) {
	s.scrollToTarget()
	s.notes = notes
}

// Line returns the line of the cursor.
func (s *Source) Line() int { return s.cursor + 1 }

// Show puts the cursor on a line and brings it into view.
func (s *Source) Show(line int) {
	line = clamp(line, 1, s.count)
	start := s.src.LineSpan(line).Start
	s.show(line, parser.Span{Start: start, End: start})
}

// ShowCurrent puts the cursor where execution is.
func (s *Source) ShowCurrent() {
	if s.line > 0 {
		s.show(s.line, s.current)
	}
}

func (s *Source) show(line int, span parser.Span) {
	s.cursor, s.target = line-1, &scrollTarget{line, span}
}

// scrollToTarget scrolls as little as it can to show the target with some context.
func (s *Source) scrollToTarget() {
	if s.target == nil || s.height < 1 {
		return
	}
	row, context := s.target.line-1, min(3, (s.height-1)/2)
	if row < s.top-1 || row > s.top+s.height {
		s.top = row - s.height/2
	}
	s.top = clamp(s.top, row+context-s.height+1, row-context)
	s.Scroll(0)

	line, width := s.src.LineSpan(s.target.line), s.codeWidth()-1-max(2, 2*text.Width(s.Brackets[0])) // … and brackets need room
	start := clamp(s.target.span.Start, line.Start, line.End)
	from := text.Width(s.src.Text[line.Start:start])
	_, to := text.Advance(s.src.Text[start:clamp(s.target.span.End, start, line.End)], from, from+width)
	switch {
	case to <= width || from <= width/2:
		s.left = 0
	case from <= s.left || to > s.left+width:
		s.left = min(to-width, from-2)
	}
	s.target = nil
}

// Pan scrolls sideways by some columns, no further than the lines in view reach.
func (s *Source) Pan(columns int) {
	longest := 0
	for line := s.top + 1; line <= s.end(); line++ {
		_, width := text.Advance(s.src.Line(line), 0, s.left+columns+s.codeWidth())
		longest = max(longest, width)
	}
	s.left = clamp(s.left+columns, 0, longest-s.codeWidth()+1)
}

// InGutter reports whether a column of the pane is left of the code.
func (s *Source) InGutter(x int) bool { return x < s.gutterWidth() }

func (s *Source) digits() int      { return max(2, len(strconv.Itoa(s.count))) }
func (s *Source) gutterWidth() int { return s.countsWidth() + s.digits() + 3 }
func (s *Source) codeWidth() int   { return s.width - s.gutterWidth() }

// Title returns the name and a remark for the top border.
func (s *Source) Title() (string, text.Line) {
	switch {
	case s.Stale:
		return "Source", text.New(theme.Warning, "file changed")
	case s.left > 0:
		return "Source", text.New(theme.Muted, "from column "+text.Number(s.left+1))
	case s.notes.Round() != "": // the loop's line may be out of view, or too long for it
		return "Source", text.New(theme.Muted, s.notes.Round())
	}
	return "Source", nil
}
