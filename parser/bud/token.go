package bud

import "hbdbg/parser"

type kind uint8

const (
	tokEOF kind = iota
	tokNewline
	tokComment // or anything else that the grammar passes over
	tokIllegal
	tokName
	tokInteger
	tokReal
	tokString

	tokBinary
	tokTilde
	tokAssign
	tokDot
	tokComma
	tokColon
	tokHash
	tokLeftParen
	tokLeftBracket
	tokLeftBrace
	tokRightParen
	tokRightBracket
	tokRightBrace

	// The rest are reserved words.
	tokTrue
	tokFalse
	tokThis
	tokNot
	tokAnd
	tokOr
	tokXor
	tokAs
	tokFunction
	tokElse
	tokEnd
	tokIf
	tokLoop
	tokBreak
	tokContinue
	tokReturn
)

func (k kind) opens() bool      { return tokLeftParen <= k && k <= tokLeftBrace }
func (k kind) closes() bool     { return tokRightParen <= k && k <= tokRightBrace }
func (k kind) closer() kind     { return k + tokRightParen - tokLeftParen }
func (k kind) isReserved() bool { return k >= tokTrue }
func (k kind) isControl() bool  { return k >= tokIf }
func (k kind) isNumber() bool   { return k == tokInteger || k == tokReal }
func (k kind) endsLine() bool   { return k == tokNewline || k == tokEOF }

func (k kind) endsOperand() bool {
	return tokName <= k && k <= tokString || k.closes() || k == tokTrue || k == tokFalse
}

func (k kind) startsExpression() bool {
	return tokName <= k && k <= tokString || k.opens() || k == tokTilde || tokTrue <= k && k <= tokNot || k.isControl()
}

// A level is how tightly a binary operator binds.
type level uint8

const (
	notBinary level = iota
	logical
	bitwise
	comparison
	conversion
	additive
	multiplicative
)

// A spelling is what a fixed piece of text means.
type spelling struct {
	kind  kind
	level level
	op    Operator
}

var spellings = func() map[string]spelling {
	all := map[string]spelling{
		"and": {kind: tokAnd, level: logical}, "or": {kind: tokOr, level: logical}, "xor": {tokXor, logical, Xor},
		"as": {kind: tokAs, level: conversion}, "not": {kind: tokNot, op: Not}, "~": {kind: tokTilde, op: Complement},
	}
	for text, k := range map[string]kind{
		":=": tokAssign, ".": tokDot, ",": tokComma, ":": tokColon, "#": tokHash,
		"(": tokLeftParen, "[": tokLeftBracket, "{": tokLeftBrace, ")": tokRightParen, "]": tokRightBracket, "}": tokRightBrace,
		"true": tokTrue, "false": tokFalse, "this": tokThis, "function": tokFunction, "else": tokElse, "end": tokEnd,
		"if": tokIf, "loop": tokLoop, "break": tokBreak, "continue": tokContinue, "return": tokReturn,
	} {
		all[text] = spelling{kind: k}
	}
	for l, ops := range map[level][]Operator{
		bitwise:        {BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight},
		comparison:     {Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual},
		additive:       {Add, Subtract},
		multiplicative: {Multiply, Divide},
	} {
		for _, op := range ops {
			all[op.String()] = spelling{tokBinary, l, op}
		}
	}
	return all
}()

type token struct {
	parser.Span
	spelling
	first  bool       // on its line
	indent int        // of its line
	fault  *complaint // why it is not Bud; its spelling is then the likeliest repair
}

func (t token) isMinus() bool { return t.kind == tokBinary && t.op == Subtract }

// A complaint is a diagnostic that has no place yet.
type complaint struct{ message, hint string }
