package honeybadger

import (
	"fmt"
	"slices"
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// recovery is what a reader keeps in order to blame the right place for a
// mistake, and to blame it only once.
type recovery struct {
	quiet bool // an error was reported, and no new line or statement has begun

	openParens     int
	longString     parser.Span // the latest string of several lines
	outdented      *token      // the first { whose } is indented less than it is
	bracesSupplied int         // blocks that endsUnclosed has ended
}

// fail reports an error and abandons the statement.
func (p *reader) fail(span parser.Span, c complaint) {
	p.report(span, c)
	front.Bail()
}

// report records an error, unless it probably follows from the one before.
func (p *reader) report(span parser.Span, c complaint) {
	if p.quiet || p.Halted || p.atOrphanedCloser() {
		return
	}
	p.quiet = true
	if p.followsRunawayString(span) {
		p.reportRunawayString()
		return
	}
	p.record(span, c)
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

// skipStatement moves to the next ; or } of the current block. It still checks
// the blocks that it passes.
func (p *reader) skipStatement() {
	for !p.at(tokSemicolon) && !p.at(tokRightBrace) && !p.at(tokEnd) {
		switch {
		case p.at(tokLeftBrace):
			front.Attempt(func() { p.operand() })
		case p.at(tokFor) && p.next.kind == tokLeftParen:
			outside := p.openParens
			p.shift()
			p.shift()
			p.skipParens(outside)
		default:
			p.shift()
		}
	}
	p.quiet = true
}

// skipParens moves on until only outside parentheses are open, or to a brace.
func (p *reader) skipParens(outside int) {
	for p.openParens > outside && !p.at(tokLeftBrace) && !p.at(tokRightBrace) && !p.at(tokEnd) {
		p.shift()
	}
	p.quiet = true
}

// followsRunawayString reports whether an error at span is best explained by
// a string that lacks its closing quote, and so ran on to the next string.
func (p *reader) followsRunawayString(span parser.Span) bool {
	long := p.longString
	if long.End == 0 || span.Start < long.End || p.src.LineAt(p.prev.End-1) != p.src.LineAt(long.End-1) {
		return false
	}
	touchesText := p.prev.Span == long && strings.IndexAny(p.src.Text[long.End:], " \t\n;,)]}") > 0
	return touchesText || p.prescan().endsInString
}

// reportRunawayString halts, since what follows has strings and code swapped.
func (p *reader) reportRunawayString() {
	long := p.longString
	isLater := func(d *parser.Diagnostic) bool { return d.Span.Start > long.Start }
	p.Errors, p.Warnings = slices.DeleteFunc(p.Errors, isLater), slices.DeleteFunc(p.Warnings, isLater)
	p.HaltRunawayString(long)
	p.endText()
}

// noteCloser remembers a brace that seems to have taken an outer block's }.
func (p *reader) noteCloser(open, closer token) {
	if p.outdented == nil && closer.first && closer.indent < open.indent {
		p.outdented = new(open)
	}
}

// likeliestUnclosed picks the brace to blame when open is left without a }.
func (p *reader) likeliestUnclosed(open token) token {
	if p.outdented != nil && p.outdented.Start > open.Start {
		return *p.outdented
	}
	return open
}

// endsUnclosed ends the block at open if a } is missing from the text and the
// indentation, or an else or a catch, says that it belongs here.
func (p *reader) endsUnclosed(open token) bool {
	outdents := p.tok.first && p.tok.indent <= open.indent && p.tok.indent < p.prev.indent
	if !outdents && !p.at(tokElse) && !p.at(tokCatch) || p.prescan().openBraces <= p.bracesSupplied {
		return false
	}
	p.bracesSupplied++
	hint := fmt.Sprintf("add a `}` before the %s on line %d", front.Quote(p.text(p.tok)), p.src.LineAt(p.tok.Start))
	p.report(p.likeliestUnclosed(open).Span, complaint{"this `{` is never closed", hint})
	return true
}

// atOrphanedCloser reports whether the current token is a ) or ] whose opener
// may have been skipped after an earlier error on its line.
func (p *reader) atOrphanedCloser() bool {
	if !p.at(tokRightParen) && !p.at(tokRightBracket) || len(p.Errors) == 0 {
		return false
	}
	return p.src.LineAt(p.Errors[len(p.Errors)-1].Span.Start) == p.src.LineAt(p.tok.Start)
}
