package bud

import (
	"slices"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// recovery is what a reader keeps in order to blame the right place for a
// mistake, and to blame it only once.
type recovery struct {
	quiet      bool        // an error was reported, and no new line has begun
	brackets   []token     // that the current line has open
	resume     int         // where an abandoned line ends, if it was broken inside brackets
	longString parser.Span // the latest string of several lines
}

// line runs parse, which must read up to the end of a line, and skips the rest
// of that line if it fails.
func (p *reader) line(parse func()) {
	nesting, brackets := p.nesting, p.brackets
	p.brackets = nil
	ok := front.Attempt(func() {
		parse()
		if !p.tok.kind.endsLine() {
			p.fail(p.leftover())
		}
	})
	p.nesting = nesting
	if !ok {
		p.skipLine()
	}
	p.brackets = brackets
}

// skipLine still reads the blocks and learns the variables that it passes.
func (p *reader) skipLine() {
	p.quiet = true
	for !p.at(tokEOF) && (p.tok.Start < p.resume || !p.at(tokNewline) && !p.at(tokEnd) && !p.at(tokElse)) {
		switch {
		case p.at(tokIf) || p.at(tokLoop):
			nesting := p.nesting
			front.Attempt(func() { p.control() })
			p.nesting, p.quiet = nesting, true
		case p.at(tokName) && (p.next.kind == tokAssign || p.prev.kind == tokName):
			p.scope.declare(p.text(p.tok))
			fallthrough
		default:
			p.shift()
		}
	}
}

func (p *reader) skipBlankLines() {
	for p.accept(tokNewline) {
		p.quiet = false
	}
}

// fail reports an error and abandons the line.
func (p *reader) fail(span parser.Span, c complaint) {
	p.report(span, c)
	front.Bail()
}

// report records an error, unless it probably follows from the one before.
func (p *reader) report(span parser.Span, c complaint) {
	if p.quiet || p.Halted {
		return
	}
	p.quiet = true
	if p.followsRunawayString(span) {
		p.reportRunawayString()
	} else {
		p.record(span, c)
	}
}

func (p *reader) record(span parser.Span, c complaint) {
	p.Error(span, c.message, c.hint)
	if p.Halted {
		p.endText()
	}
}

// endText makes the text end here, once the report has halted.
func (p *reader) endText() {
	p.lexer.offset = len(p.src.Text)
	p.tok = p.lexer.next()
	p.next = p.tok
}

// followsRunawayString reports whether an error at span is best explained by
// a string that lacks its closing quote, and so ran on to the next string.
func (p *reader) followsRunawayString(span parser.Span) bool {
	long := p.longString
	return long.End > 0 && p.prescan().endsInString && span.Start >= long.End && p.src.LineAt(span.Start) == p.src.LineAt(long.End-1)
}

// reportRunawayString halts, since what follows has strings and code swapped.
func (p *reader) reportRunawayString() {
	long := p.longString
	p.Errors = slices.DeleteFunc(p.Errors, func(d *parser.Diagnostic) bool { return d.Span.Start > long.Start })
	p.HaltRunawayString(long)
	p.endText()
}

// lacksEnd reports whether an `end` is missing from the text, and the
// indentation says that it belongs here, to the block that open began.
func (p *reader) lacksEnd(open token, indented bool) bool {
	if !p.tok.first {
		return false
	}
	own := p.at(tokEnd) || p.at(tokElse) && open.kind == tokIf
	belongsHere := p.at(tokFunction) && p.tok.indent <= open.indent || indented && (p.tok.indent < open.indent || p.tok.indent == open.indent && !own)
	return belongsHere && p.prescan().missingEnds > p.suppliedEnds
}

// closerAhead finds, on a later line, the end of the brackets that are open.
func (p *reader) closerAhead() (end int, found bool) {
	depth := len(p.brackets)
	for t := range tokens(p.src.Text[p.tok.Start:]) {
		switch {
		case t.kind == tokAssign || t.kind.shapesBlocks():
			return 0, false
		case t.kind.opens():
			depth++
		case t.kind.closes():
			depth--
			if depth == 0 {
				return p.tok.Start + t.End, true
			}
		}
	}
	return 0, false
}

// resumeHere supplies the line end that would follow a missing `end`, so that
// the current token starts a line of the enclosing block.
func (p *reader) resumeHere() {
	if !p.at(tokEOF) {
		p.lexer = lexer{text: p.src.Text, offset: p.next.Start, indent: p.next.indent, midLine: true}
		p.tok, p.next = token{Span: parser.Span{Start: p.tok.Start, End: p.tok.Start}, spelling: spelling{kind: tokNewline}}, p.tok
	}
}
