package bud

import (
	"strings"
	"sync"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// A reader is the state of one parse.
type reader struct {
	front.Report
	recovery
	src          *parser.Source
	lexer        lexer
	inDebugger   bool
	functions    functions
	prescan      func() prescan
	suppliedEnds int // of the missing ones

	prev, tok, next token // tok is the one to be read

	nesting     int
	scope       *scope
	definitions []parser.Node            // that assign the functions
	loops       map[*parser.Escape]*loop // by the tree of each
	calls       []*parser.Call
}

func newReader(src *parser.Source) *reader {
	p := &reader{
		Report: front.Report{Source: src}, functions: functionsOf(src.Text), src: src, lexer: lexer{text: src.Text},
		scope: newScope(nil), loops: map[*parser.Escape]*loop{},
	}
	p.prescan = sync.OnceValue(func() prescan { return prescanOf(src.Text) })
	p.tok = p.nextSignificant()
	p.next = p.nextSignificant()
	return p
}

// nextSignificant returns the lexer's next token that matters to the grammar.
func (p *reader) nextSignificant() token {
	for {
		t := p.lexer.next()
		if t.kind != tokComment {
			return t
		}
		if t.fault != nil {
			p.record(t.Span, *t.fault)
		}
	}
}

// advance reads the current token, and reports its fault if it has one.
func (p *reader) advance() token {
	t := p.tok
	if t.fault != nil {
		p.report(t.Span, *t.fault)
	}
	p.shift()
	return t
}

// shift moves to the next token without judging the current one.
func (p *reader) shift() {
	if p.at(tokString) && strings.Contains(p.text(p.tok), "\n") {
		p.longString = p.tok.Span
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

// acceptWord reads a word that is special only in a loop's header.
func (p *reader) acceptWord(word string) bool { return p.text(p.tok) == word && p.accept(tokName) }

// expect reads a token of kind k, or fails with wanted and hint.
func (p *reader) expect(k kind, wanted, hint string) token {
	if !p.at(k) {
		p.fail(p.unexpected(wanted, hint))
	}
	return p.advance()
}

// expectName is expect for the name of what.
func (p *reader) expectName(what, hint string) token {
	if p.tok.kind.isReserved() {
		p.fail(p.reservedAsName())
	}
	return p.expect(tokName, "the name of "+what, hint)
}

func (p *reader) text(t token) string { return p.src.Slice(t.Span) }

func (p *reader) quote(t token) string { return front.Quote(p.text(t)) }

// since returns the span from start to the end of the last token read.
func (p *reader) since(start int) parser.Span {
	return parser.Span{Start: start, End: max(start, p.prev.End)}
}

// descend enters an operand; the outermost is nested in nothing.
func (p *reader) descend() {
	if p.nesting > parser.MaxNesting {
		p.HaltTooNested(p.tok.Span)
		p.endText()
	}
	p.nesting++
}

func (p *reader) ascend() { p.nesting-- }

// link notes that a chain has reached length nodes.
func (p *reader) link(length int) {
	if length > front.MaxDepth {
		p.HaltTooDeep(p.tok.Span)
		p.endText()
	}
}
