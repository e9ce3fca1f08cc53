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

	// Reserved words, which isReserved lists.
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

func (k kind) isNumber() bool { return k == tokInteger || k == tokReal }
func (k kind) endsLine() bool { return k == tokNewline || k == tokEOF }

func (k kind) opens() bool { return k == tokLeftParen || k == tokLeftBracket || k == tokLeftBrace }

func (k kind) closes() bool { return k == tokRightParen || k == tokRightBracket || k == tokRightBrace }

// closer returns the bracket that closes k, which must be an opening one.
func (k kind) closer() kind {
	switch k {
	case tokLeftParen:
		return tokRightParen
	case tokLeftBracket:
		return tokRightBracket
	}
	return tokRightBrace
}

func (k kind) isReserved() bool {
	switch k {
	case tokTrue, tokFalse, tokThis, tokNot, tokAnd, tokOr, tokXor, tokAs:
		return true
	}
	return k.shapesBlocks()
}

// shapesBlocks reports whether k begins, divides, ends or leaves a block.
func (k kind) shapesBlocks() bool {
	return k == tokFunction || k == tokElse || k == tokEnd || k.isControl()
}

func (k kind) isControl() bool {
	switch k {
	case tokIf, tokLoop, tokBreak, tokContinue, tokReturn:
		return true
	}
	return false
}

func (k kind) isNameOrLiteral() bool {
	switch k {
	case tokName, tokInteger, tokReal, tokString, tokTrue, tokFalse:
		return true
	}
	return false
}

func (k kind) endsOperand() bool { return k.isNameOrLiteral() || k.closes() }

func (k kind) startsExpression() bool {
	return k.isNameOrLiteral() || k.opens() || k.isControl() || k == tokTilde || k == tokThis || k == tokNot
}

// A level is how tightly a binary operator binds: the higher, the tighter.
type level uint8

const (
	notBinary      level = 0
	logical        level = 1
	bitwise        level = 2
	comparison     level = 3
	conversion     level = 4
	additive       level = 5
	multiplicative level = 6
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
