package honeybadger

import (
	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// Builtins returns the names of the built-in functions, casts and constants, in no order.
func Builtins() (names []string) {
	for name, s := range keywords {
		if (token{kind: s.kind}).class() != parser.ClassKeyword {
			names = append(names, name)
		}
	}
	return names
}

// builtin = ( "print" | "len" | type ) "(" expression ")" | "readline" "(" ")"
func (p *reader) builtin() parser.Node {
	keyword := p.advance()
	p.recordFields(keyword)
	open := p.openArguments(keyword)
	if keyword.kind == tokReadLine {
		if p.tok.kind.startsExpression() {
			p.fail(p.tok.Span, complaint{"`readline` takes no argument", "show a prompt with `print` first"})
		}
		p.closeBracket(open)
		return p.apply(keyword.Start, ReadLine)
	}
	return p.apply(keyword.Start, keyword.op, p.soleArgument(keyword, open))
}

// throw = "Except" "(" [ exception "," ] expression ")"
func (p *reader) throw() parser.Node {
	keyword := p.advance()
	open := p.openArguments(keyword)
	name := "RuntimeException"
	if p.next.kind == tokComma && (p.at(tokString) || p.tok.kind.isWord()) {
		name = p.exceptionName()
		p.advance()
	}
	message := p.expression()
	if p.at(tokComma) {
		p.fail(p.unexpected("`)`", "write `Except(message)` or `Except(\"Name\", message)`; the name cannot be computed"))
	}
	p.closeBracket(open)
	return p.apply(keyword.Start, Throw{Name: name}, message)
}

func (p *reader) openArguments(keyword token) token {
	if !p.at(tokLeftParen) {
		name := front.Quote(p.text(keyword))
		p.fail(p.unexpected("`(` after "+name, name+" is syntax, not a value, and always needs its parentheses"))
	}
	return p.advance()
}

func (p *reader) soleArgument(keyword, open token) parser.Node {
	if !p.at(tokRightParen) {
		if arg := p.expression(); !p.at(tokComma) {
			p.closeBracket(open)
			return arg
		}
	}
	wrong := complaint{message: front.Quote(p.text(keyword)) + " takes exactly one argument"}
	if keyword.kind == tokPrint {
		wrong.hint = "give it one string, as in `print(\"\")` or `print(\"x = \" + String(x))`"
	}
	p.fail(p.tok.Span, wrong)
	return nil
}

// type = "Int" | "Float" | "Bool" | "String" | "Arr" | "Top" | "Record" "[" { string ":" type "," } "]"
//
// recordFields reads what follows keyword if that is Record. A cast checks
// only the outer type, so the fields are not kept.
func (p *reader) recordFields(keyword token) {
	if keyword.op != ToRecord {
		return
	}
	const hint = "a record type is written `Record[\"name\" : Int]`"
	p.list(p.expect(tokLeftBracket, "`[`", hint), func() {
		p.descend()
		defer p.ascend()
		p.fieldName()
		p.recordFields(p.expect(tokType, "a type", hint))
	})
}
