package console

import (
	"slices"
	"strings"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
)

// expressionWidth is about how much of a reduced expression is shown.
const expressionWidth = 160

// showStop prints the status line, the notes and the context.
func (c *console) showStop(stop debugger.Stop) {
	c.showStatus(stop)
	if stop.Reason != debugger.ReasonFinished {
		c.showPlace()
	}
	for _, line := range command.Displays(c.session) {
		c.out.line(plain, line)
	}
	if stop.Reason == debugger.ReasonInput {
		c.out.line(faint, "the program wants a line: `input TEXT` or `eof`, then `continue`")
	}
}

func (c *console) showStatus(stop debugger.Stop) {
	c.out.line(bold, command.Status(c.session.Source(), stop))
	for _, note := range stop.Notes {
		c.out.line(yellow, note)
	}
}

// showPlace prints the selected frame's line with its expression marked, and
// what the statement has been reduced to so far.
func (c *console) showPlace() {
	frame := c.session.Selected()
	src, f := c.session.Source(), c.session.Frame(frame)
	if src.LineAt(f.Span.Start) < f.Position.Line { // within an expression that began on an earlier line
		f.Span.Start = src.Offset(f.Position)
	}
	code, marks, _ := strings.Cut(src.Excerpt(f.Span), "\n")
	c.out.line(plain, code)
	c.out.line(green, marks)
	e := c.session.Expression(frame)
	if e.Elsewhere || debugger.JoinPieces(e.Reduced) != debugger.JoinPieces(e.Written) {
		gutter := max(0, strings.IndexByte(marks, '|'))
		c.out.line(cyan, strings.Repeat(" ", gutter)+"= "+aroundCurrent(e.Reduced, expressionWidth))
	}
}

// aroundCurrent joins pieces and cuts them to width, keeping in view the start
// of the part that is evaluated next.
func aroundCurrent(pieces []debugger.Piece, width int) string {
	current := max(0, slices.IndexFunc(pieces, func(p debugger.Piece) bool { return p.Current }))
	before := []rune(debugger.JoinPieces(pieces[:current]))
	text := append(before, []rune(debugger.JoinPieces(pieces[current:]))...)
	start := max(0, min(len(before)-width/2, len(text)-width))
	end := min(len(text), start+width)
	if start > 0 {
		text[start] = '…'
	}
	if end < len(text) {
		text[end-1] = '…'
	}
	return string(text[start:end])
}
