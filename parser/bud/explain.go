package bud

import (
	"cmp"
	"fmt"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// This file words the errors for a token that the grammar cannot take. Each
// function returns the place and the complaint, to hand to report or fail.

// unexpected explains that wanted should come next. The hint is for when the
// tokens at hand suggest nothing better.
func (p *reader) unexpected(wanted, hint string) (parser.Span, complaint) {
	if span, c, ok := p.knownMistake(); ok {
		return span, c
	}
	span, found := p.tok.Span, p.quote(p.tok)
	if p.tok.kind.endsLine() {
		span, found = parser.Span{Start: p.prev.End, End: p.prev.End}, "the end of the line"
	}
	return span, complaint{fmt.Sprintf("expected %s, found %s", wanted, found), hint}
}

// knownMistake recognises the habits of other languages in the last token read
// and the current one.
func (p *reader) knownMistake() (parser.Span, complaint, bool) {
	both, word := parser.Span{Start: p.prev.Start, End: p.tok.End}, p.text(p.tok)
	switch {
	case p.tok.fault != nil:
		return p.tok.Span, *p.tok.fault, true
	case p.at(tokNewline) && len(p.brackets) > 0:
		return p.brokenLine()
	case p.prev.kind.isNumber() && p.prev.End == p.tok.Start && p.at(tokName):
		return both, complaint{front.Quote(p.src.Slice(both)) + " is not a number", "numbers are decimal and have no exponent, as in `1_000` or `0.25`"}, true
	case p.at(tokDot) && p.next.kind == tokInteger && !p.prev.kind.endsOperand():
		return p.tok.Span, complaint{"a real needs a digit before its point", "write " + front.Quote("0."+p.text(p.next))}, true
	case p.at(tokLeftBracket) && p.prev.kind.endsOperand() && p.prev.End == p.tok.Start:
		return p.tok.Span, complaint{"Bud has no indexing", "read an item with `.get(i)`, and write a map's with `.insert(k, v)`"}, true
	case p.at(tokHash):
		return p.tok.Span, complaint{"a label belongs just after `loop`, `break` or `continue`", commentHint}, true
	case p.at(tokName) && foreignWords[word] != "" && p.scope.byName[word] == nil:
		return p.tok.Span, complaint{"unexpected " + p.quote(p.tok), foreignWords[word]}, true
	}
	return parser.Span{}, complaint{}, false
}

// brokenLine explains brackets that close on a later line, and has that line
// abandoned too.
func (p *reader) brokenLine() (parser.Span, complaint, bool) {
	end, found := p.closerAhead()
	p.resume = end
	return parser.Span{Start: p.prev.End, End: p.prev.End}, complaint{
		"a line cannot break inside brackets",
		fmt.Sprintf("join it with what follows, up to line %d", p.src.LineAt(max(0, end-1))),
	}, found
}

func (p *reader) missingExpression() (parser.Span, complaint) {
	hint := ""
	switch {
	case p.tok.isMinus() && p.next.kind.isNumber():
		return p.tok.Span, complaint{"the `-` of a negative number must touch its digits", "remove the space"}
	case p.tok.isMinus():
		return p.tok.Span, complaint{"Bud has no unary minus", "subtract from zero, as in `0 - x`"}
	case p.at(tokFunction):
		hint = "functions are not values: " + functionHint
	case p.tok.first && (p.tok.level != notBinary || p.at(tokDot)):
		hint = "a line cannot continue the one before"
	case p.tok.kind.endsLine() && (p.prev.level != notBinary || p.prev.kind == tokAssign):
		hint = "a line cannot break after " + p.quote(p.prev)
	case p.tok.level != notBinary:
		hint = p.quote(p.tok) + " needs a value on each side"
	}
	return p.unexpected("an expression", hint)
}

// leftover explains text after what should have ended its line.
func (p *reader) leftover() (parser.Span, complaint) {
	hint := "put each expression on a line of its own"
	switch {
	case p.tok.kind.closes():
		return p.tok.Span, complaint{"this " + p.quote(p.tok) + " closes nothing", "remove it, or add the bracket that opens it"}
	case p.at(tokColon) || p.at(tokLeftBrace) || p.prev.kind == tokElse:
		hint = blockHint
	case p.at(tokEnd) || p.at(tokElse):
		hint = "put it on a line of its own"
	case p.at(tokLeftParen):
		hint = "only the name of a function can be called"
	case p.at(tokComma):
		hint = "a list is written `[a, b]`"
	case p.text(p.tok) == "inclusive":
		hint = "write `to limit inclusive step s`, in that order"
	case p.at(tokName):
		hint = cmp.Or(front.DidYouMean(p.text(p.tok), append([]string{"inclusive", "step"}, reservedWords...)), hint)
	}
	return p.unexpected("the end of the line", hint)
}

// strayCloser passes over an end or an else that nothing waits for.
func (p *reader) strayCloser() (parser.Span, complaint) {
	t := p.advance()
	if t.kind == tokEnd {
		return t.Span, complaint{"this `end` closes nothing", "remove it, or add the header that is missing above it"}
	}
	p.accept(tokIf)
	return t.Span, complaint{"this `else` has no `if`", "an `if` has one `end`, after its last branch, and at most one plain `else`"}
}

// reservedAsName passes over the word, so that it is not taken for a header.
func (p *reader) reservedAsName() (parser.Span, complaint) {
	t := p.advance()
	return t.Span, complaint{p.quote(t) + " is reserved, so it cannot be a name", "choose another name"}
}

func (p *reader) badTarget(target parser.Node) (parser.Span, complaint) {
	return target.Extent(), complaint{"only a plain name can be assigned", "change a list or a map with its methods; put parentheses around an assignment that is an operand"}
}

// unclosed explains that the bracket open should be closed next.
func (p *reader) unclosed(open token, alternative string) (parser.Span, complaint) {
	closer := map[kind]string{tokLeftParen: "`)`", tokLeftBracket: "`]`", tokLeftBrace: "`}`"}[open.kind]
	if !p.tok.kind.endsLine() {
		return p.unexpected(alternative+closer, "")
	}
	if span, c, ok := p.knownMistake(); ok {
		return span, c
	}
	if open.kind == tokLeftBrace && p.prev == open {
		return open.Span, complaint{"this `{` starts a map, not a block", blockHint}
	}
	return open.Span, complaint{"this " + p.quote(open) + " is never closed", "add the missing " + closer}
}

func fieldHint(name string) string {
	if _, ok := methodParams[Method(name)]; ok {
		return "call the method, as in " + front.Quote("."+name+"()")
	}
	return "read an item of a map with " + front.Quote(`.get("`+name+`")`)
}
