package honeybadger

import (
	"sync"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// Highlight classifies all of src but its white space, in order. It accepts
// any text.
func Highlight(src *parser.Source) []parser.Token {
	notIsName := sync.OnceValue(func() bool { return prescanOf(src.Text).bindsNot })
	return front.CollectTokens(func(yield func(parser.Token) bool) {
		for t := range tokens(src.Text) {
			if t.isNot(src.Text) && !notIsName() {
				t.kind = tokNot
			}
			if t.kind != tokOddSpace && !yield(parser.Token{Span: t.Span, Class: t.class()}) {
				return
			}
		}
	})
}

func (t token) class() parser.Class {
	if t.fault != nil && t.kind != tokString {
		if t.kind.isWord() {
			return parser.ClassName // a bare exception name, or else an error
		}
		return parser.ClassPlain
	}
	switch t.kind {
	case tokComment:
		return parser.ClassComment
	case tokName:
		return parser.ClassName
	case tokString:
		return parser.ClassString
	case tokInt, tokFloat, tokTrue, tokFalse, tokUnit:
		return parser.ClassConstant
	case tokPrint, tokLen, tokReadLine, tokExcept, tokType:
		return parser.ClassBuiltin
	case tokBinary, tokMinus, tokBang, tokTilde, tokAssign:
		return parser.ClassOperator
	}
	if t.kind.isKeyword() {
		return parser.ClassKeyword
	}
	return parser.ClassPlain
}
