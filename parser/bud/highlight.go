package bud

import (
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// Highlight classifies all of src but its white space, in order. It accepts
// any text.
func Highlight(src *parser.Source) []parser.Token {
	return front.CollectTokens(func(yield func(parser.Token) bool) {
		var h highlighter
		for t := range tokens(src.Text) {
			text := src.Slice(t.Span)
			if class := h.classify(t, text); strings.TrimSpace(text) != "" && !yield(parser.Token{Span: t.Span, Class: class}) {
				return
			}
		}
	})
}

// A highlighter knows just enough of what came before to tell what a word is.
type highlighter struct {
	prev     kind
	inHeader bool // of a loop
	// wantsWord is set in a header where no operand can come, so that a name
	// there must be one of the header's own words.
	wantsWord bool
}

func (h *highlighter) classify(t token, text string) parser.Class {
	class := t.class()
	if t.kind == tokName {
		class = h.classifyName(text)
	}
	h.inHeader = t.kind == tokLoop || h.inHeader && t.kind != tokNewline
	if t.kind == tokName && class == parser.ClassKeyword {
		h.wantsWord = text == "down" || text == "inclusive"
	} else {
		h.wantsWord = h.inHeader && (t.kind == tokLoop || t.kind.endsOperand())
	}
	h.prev = t.kind
	return class
}

func (h *highlighter) classifyName(text string) parser.Class {
	_, isBuiltin := builtins[text]
	switch {
	case h.prev == tokHash:
		return parser.ClassConstant
	case h.prev == tokDot || h.prev == tokAs:
		return parser.ClassBuiltin
	case h.wantsWord && strings.Contains(" for while until to down inclusive step ", " "+text+" "):
		return parser.ClassKeyword
	case isBuiltin:
		return parser.ClassBuiltin
	}
	return parser.ClassName
}

func (t token) class() parser.Class {
	switch {
	case t.kind == tokString:
		return parser.ClassString
	case t.fault != nil:
		return parser.ClassPlain
	case t.kind == tokComment:
		return parser.ClassComment
	case t.kind.isNumber() || t.kind == tokTrue || t.kind == tokFalse || t.kind == tokHash:
		return parser.ClassConstant
	case t.kind == tokBinary || t.kind == tokTilde || t.kind == tokAssign:
		return parser.ClassOperator
	case t.kind.isReserved():
		return parser.ClassKeyword
	}
	return parser.ClassPlain
}
