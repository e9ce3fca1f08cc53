package honeybadger

import "hbdbg/parser"

// A kind is what the grammar knows of a token.
type kind uint8

const (
	tokEnd kind = iota
	tokIllegal
	tokComment
	tokOddSpace // white space that the original interpreter rejects
	tokName
	tokInt
	tokFloat
	tokString

	tokTrue
	tokFalse
	tokUnit
	tokIf
	tokThen
	tokElse
	tokWhile
	tokFor
	tokFun
	tokTry
	tokCatch
	tokNot // the lexer calls it a name; see [prescan]
	tokPrint
	tokLen
	tokReadLine
	tokExcept
	tokType

	tokBinary // any infix operator but the minus
	tokMinus
	tokBang
	tokTilde
	tokAssign

	tokLeftParen
	tokRightParen
	tokLeftBracket
	tokRightBracket
	tokLeftBrace
	tokRightBrace
	tokComma
	tokColon
	tokSemicolon
)

// A token is one word, number, string, comment or symbol.
type token struct {
	parser.Span
	kind   kind
	op     Operator // of an operator, a built-in or a type
	first  bool     // nothing comes before it on its line
	indent int      // of its line

	// A token with a fault is an error, but has the kind that was probably
	// meant, so that parsing can go on.
	fault *complaint
}

// A complaint is a diagnostic that has no place yet.
type complaint struct{ message, hint string }

// A spelling is what a fixed piece of text means.
type spelling struct {
	kind kind
	op   Operator
}

var keywords = map[string]spelling{
	"true": {kind: tokTrue}, "false": {kind: tokFalse}, "Unit": {kind: tokUnit},
	"if": {kind: tokIf}, "then": {kind: tokThen}, "else": {kind: tokElse},
	"while": {kind: tokWhile}, "for": {kind: tokFor}, "fun": {kind: tokFun},
	"try": {kind: tokTry}, "catch": {kind: tokCatch}, "Except": {kind: tokExcept},
	"print": {tokPrint, Print}, "len": {tokLen, Len}, "readline": {tokReadLine, ReadLine},
	"Int": {tokType, ToInt}, "Float": {tokType, ToFloat}, "Bool": {tokType, ToBool},
	"String": {tokType, ToString}, "Arr": {tokType, ToArr}, "Top": {tokType, ToTop},
	"Record": {tokType, ToRecord},
}

var symbols = map[string]spelling{
	"|": {tokBinary, Or}, "&": {tokBinary, And},
	"==": {tokBinary, Equal}, "!=": {tokBinary, NotEqual},
	"<": {tokBinary, Less}, "<=": {tokBinary, LessEqual},
	">": {tokBinary, Greater}, ">=": {tokBinary, GreaterEqual},
	"+": {tokBinary, Add}, "-": {tokMinus, Subtract},
	"*": {tokBinary, Multiply}, "/": {tokBinary, Divide},
	"!": {kind: tokBang}, "~": {kind: tokTilde}, "=": {kind: tokAssign},
	"(": {kind: tokLeftParen}, ")": {kind: tokRightParen},
	"[": {kind: tokLeftBracket}, "]": {kind: tokRightBracket},
	"{": {kind: tokLeftBrace}, "}": {kind: tokRightBrace},
	",": {kind: tokComma}, ":": {kind: tokColon}, ";": {kind: tokSemicolon},
}

// A precedence says how tightly an infix operator binds: the higher, the tighter.
type precedence uint8

const (
	notInfix    precedence = 0
	disjunction precedence = 1
	conjunction precedence = 2
	comparison  precedence = 3
	sum         precedence = 4
	product     precedence = 5
)

func (o Operator) precedence() precedence {
	switch o {
	case Or:
		return disjunction
	case And:
		return conjunction
	case Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual:
		return comparison
	case Add, Subtract:
		return sum
	case Multiply, Divide:
		return product
	}
	return notInfix
}

func (t token) precedence() precedence {
	if t.kind != tokBinary && t.kind != tokMinus {
		return notInfix
	}
	return t.op.precedence()
}

func (k kind) isKeyword() bool {
	switch k {
	case tokTrue, tokFalse, tokUnit, tokIf, tokThen, tokElse, tokWhile, tokFor, tokFun, tokTry, tokCatch,
		tokNot, tokPrint, tokLen, tokReadLine, tokExcept, tokType:
		return true
	}
	return false
}

func (k kind) isWord() bool { return k == tokName || k.isKeyword() }

func (k kind) startsExpression() bool {
	switch k {
	case tokInt, tokFloat, tokString, tokMinus, tokBang, tokTilde, tokLeftParen, tokLeftBracket, tokLeftBrace:
		return true
	}
	return k.isWord() && k != tokThen && k != tokElse && k != tokCatch
}
