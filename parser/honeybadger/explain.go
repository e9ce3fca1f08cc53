package honeybadger

import (
	"cmp"
	"fmt"
	"strings"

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
	found := "the end of the text"
	if !p.at(tokEnd) {
		found = front.Quote(p.text(p.tok))
	}
	return p.gap(), complaint{fmt.Sprintf("expected %s, found %s", wanted, found), hint}
}

// gap is where something is missing: at the current token, or at the end of
// the line before if that token starts a new one.
func (p *reader) gap() parser.Span {
	if p.at(tokEnd) || p.tok.first && p.prev.End > 0 {
		return parser.Span{Start: p.prev.End, End: p.prev.End}
	}
	return p.tok.Span
}

// knownMistake recognises the habits of other languages in the last token read
// and the current one.
func (p *reader) knownMistake() (parser.Span, complaint, bool) {
	before, current := p.text(p.prev), p.text(p.tok)
	touching := p.prev.End == p.tok.Start
	both := parser.Span{Start: p.prev.Start, End: p.tok.End}
	switch {
	case p.prev.kind == tokString && touching && strings.HasSuffix(before, `\"`):
		return both, complaint{"a string ends at its first `\"`, even after `\\`", "strings have no escapes; use `'` inside one"}, true
	case (p.prev.kind == tokInt || p.prev.kind == tokFloat) && touching && (p.at(tokName) || p.at(tokFloat)):
		return both, complaint{front.Quote(before+current) + " is not a number", "numbers look like `12`, `1.5` or `.5`; for other forms cast a string, as in `Float(\"1e3\")`"}, true
	case p.at(tokIllegal) || p.tok.fault != nil && !p.tok.first:
		return p.tok.Span, *p.tok.fault, true
	case p.tok.first || p.at(tokEnd):
		return parser.Span{}, complaint{}, false
	case p.isForeignWord(p.prev) && p.tok.kind.startsExpression():
		return p.prev.Span, complaint{"Honey Badger has no " + front.Quote(before), foreignWords[before]}, true
	case p.isForeignWord(p.tok):
		return p.tok.Span, complaint{"Honey Badger has no " + front.Quote(current), foreignWords[current]}, true
	}
	return parser.Span{}, complaint{}, false
}

func (p *reader) isForeignWord(t token) bool {
	if t.kind != tokName || foreignWords[p.text(t)] == "" {
		return false
	}
	n := p.names.byText[p.text(t)]
	return n == nil || !n.bound
}

// mistypedKeyword returns advice if a word at hand is nearly a keyword, or "".
func (p *reader) mistypedKeyword() string {
	for _, t := range []token{p.prev, p.tok} {
		if n := p.names.byText[p.text(t)]; t.kind == tokName && (n == nil || !n.bound) && !p.tok.first {
			if hint := nearestKeyword(p.text(t)); hint != "" {
				return hint
			}
		}
	}
	return ""
}

func (p *reader) missingExpression() (parser.Span, complaint) {
	hint := ""
	switch {
	case (p.at(tokElse) || p.at(tokCatch)) && p.prev.kind == tokSemicolon:
		return p.strayClause()
	case p.at(tokSemicolon) && p.prev.kind == tokSemicolon:
		hint = "remove the extra `;`"
	case p.prev.kind == tokMinus && p.src.Text[max(0, p.prev.Start-1):p.prev.End] == "--":
		hint = updateHint
	case p.at(tokBinary):
		hint = front.Quote(p.text(p.tok)) + " needs a value on each side"
	}
	span, c := p.unexpected("an expression", hint)
	if p.prev.kind == tokSemicolon && !p.at(tokEnd) {
		span = p.tok.Span // the line before is complete
	}
	return span, c
}

func (p *reader) strayClause() (parser.Span, complaint) {
	if p.at(tokElse) {
		return p.tok.Span, complaint{"this `else` has no `if`", "put braces around a `then` branch of several statements"}
	}
	return p.tok.Span, complaint{"this `catch` has no `try`", "put braces around a handler of several statements"}
}

func (p *reader) missingSemicolon() (parser.Span, complaint) {
	switch p.tok.kind {
	case tokElse, tokCatch:
		return p.strayClause()
	case tokRightParen, tokRightBracket, tokRightBrace:
		return p.tok.Span, complaint{"this " + front.Quote(p.text(p.tok)) + " closes nothing", "remove it, or add the bracket that opens it"}
	case tokThen:
		return p.tok.Span, complaint{"this `then` has no `if`", ifHint}
	}
	if span, c, ok := p.knownMistake(); ok {
		return span, c
	}
	if !p.tok.kind.startsExpression() {
		return p.unexpected("`;` or `}`", "")
	}
	hint := "put a `;` between statements"
	if p.prev.kind == tokRightBrace {
		hint += ", even after a `}`"
	}
	return p.gap(), complaint{"missing `;` before " + front.Quote(p.text(p.tok)), cmp.Or(p.mistypedKeyword(), hint)}
}

func (p *reader) keywordAsName() (parser.Span, complaint) {
	return p.tok.Span, complaint{front.Quote(p.text(p.tok)) + " is a keyword, so it cannot name a variable", "choose another name, or compare with `==`"}
}

// unclosed explains that the bracket open should be closed next.
func (p *reader) unclosed(open token) (parser.Span, complaint) {
	_, closer := closerOf(open)
	if p.at(tokEnd) {
		return open.Span, complaint{"this " + front.Quote(p.text(open)) + " is never closed", "add the missing " + closer}
	}
	hint := "add the missing " + closer
	switch {
	case open.first && open.kind != tokLeftBrace && p.at(tokComma):
		hint = "if this line starts a new statement, end the one before with `;`"
	case p.at(tokComma):
		hint = "only one expression fits here; an array is written `[a, b]`"
	}
	return p.unexpected(closer+" to close "+p.describeOpener(open), hint)
}

func (p *reader) describeOpener(open token) string {
	return fmt.Sprintf("the %s on line %d", front.Quote(p.text(open)), p.src.LineAt(open.Start))
}

// reportLeftovers explains text that follows the program's one expression.
func (p *reader) reportLeftovers() {
	const hint = "a program is one expression; put `{` and `}` around several statements, with `;` between them"
	switch {
	case len(p.Errors) > 0: // one of them may have ended the program early
	case p.prev.kind == tokRightBrace && !p.at(tokRightBrace) && p.prescan().openBraces < 0:
		p.report(p.prev.Span, complaint{"this `}` ends the program, but more follows", "remove it, or add the `{` that is missing above it"})
	case p.at(tokSemicolon) && p.next.kind == tokEnd:
		p.report(p.tok.Span, complaint{"unexpected `;` at the end", "remove it: `;` goes only between the statements of a block"})
	case p.at(tokSemicolon) || p.tok.kind.startsExpression():
		p.report(p.unexpected("the end of the program", cmp.Or(p.mistypedKeyword(), hint)))
	default:
		p.report(p.missingSemicolon())
	}
}
