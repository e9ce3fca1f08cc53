package honeybadger

import (
	"strings"
	"sync"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// A reader is the state of one parse.
type reader struct {
	src       *parser.Source
	lexer     lexer
	prescan   func() prescan
	notIsName func() bool

	prev, tok, next token // tok is the one to be read

	names   names
	nesting int // operands being parsed
	links   int // nodes made by chains, which nesting does not count

	recovery
	front.Report
	sawOddSpace bool
}

func newReader(src *parser.Source, outer *parser.Function) *reader {
	p := &reader{src: src, Report: front.Report{Source: src}, lexer: lexer{text: src.Text}, names: names{byText: map[string]*name{}}}
	p.prescan = sync.OnceValue(func() prescan { return prescanOf(src.Text) })
	p.notIsName = sync.OnceValue(func() bool {
		return p.prescan().bindsNot || outer != nil && binds(outer, notWord)
	})
	p.tok = p.nextSignificant()
	p.next = p.nextSignificant()
	return p
}

// nextSignificant returns the lexer's next token that matters to the grammar.
func (p *reader) nextSignificant() token {
	first := false
	for {
		t := p.lexer.next()
		first = first || t.first
		if t.kind == tokComment || t.kind == tokOddSpace {
			p.checkTrivia(t)
			continue
		}
		if t.isNot(p.src.Text) && !p.notIsName() {
			t.kind = tokNot
		}
		t.first = first
		return t
	}
}

// advance reads the current token, and reports its fault if it has one.
func (p *reader) advance() token {
	t := p.tok
	if t.first || t.kind == tokSemicolon {
		p.quiet = false
	}
	if t.fault != nil {
		p.report(t.Span, *t.fault)
	}
	p.shift()
	return t
}

// shift moves to the next token without judging the current one.
func (p *reader) shift() {
	switch p.tok.kind {
	case tokLeftParen:
		p.openParens++
	case tokRightParen:
		p.openParens--
	case tokString:
		if strings.Contains(p.text(p.tok), "\n") {
			p.longString = p.tok.Span
		}
	}
	p.prev, p.tok = p.tok, p.next
	p.next = p.nextSignificant()
}

func (p *reader) at(k kind) bool { return p.tok.kind == k }

// accept reads the current token if it is of kind k.
func (p *reader) accept(k kind) bool {
	found := p.at(k)
	if found {
		p.advance()
	}
	return found
}

// expect reads a token of kind k, or fails with wanted and hint.
func (p *reader) expect(k kind, wanted, hint string) token {
	if !p.at(k) {
		p.fail(p.unexpected(wanted, hint))
	}
	return p.advance()
}

func (p *reader) text(t token) string { return p.src.Slice(t.Span) }

// since returns the span from start to the end of the last token read.
func (p *reader) since(start int) parser.Span { return parser.Span{Start: start, End: p.prev.End} }
