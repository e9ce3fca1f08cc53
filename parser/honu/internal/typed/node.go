package typed

import (
	"hbdbg/parser"
	"hbdbg/parser/honu/internal/read"
)

// A node is an expression, a statement or a definition.
type node interface{ Extent() parser.Span }

// The expressions. A *read.Token is a name or a literal.
type (
	paren struct {
		parser.Span
		inner node
	}
	block struct {
		parser.Span
		body []node
	}
	cast struct {
		parser.Span
		to      *typ
		operand node
	}
	operation struct {
		parser.Span
		sign string
		args []node
	}
	// A choice is a ?: or, with statements for branches, an if.
	choice struct {
		parser.Span
		test, then, otherwise node
	}
	call struct {
		parser.Span
		callee node
		args   []node
	}
	instantiation struct {
		parser.Span
		generic node
		args    []*typ
	}
	function struct {
		parser.Span
		name      string
		signature *typ
		generic   *typ // nil unless it is one; its result is the signature
		params    []binder
		body      *block
	}
)

// The statements and definitions.
type (
	// A statement is a place to stop.
	statement struct {
		parser.Span
		inner node
	}
	// A branch is the block of an if, which may be empty.
	branch struct{ *block }
	timed  struct {
		parser.Span
		inner node
	}
	definition struct {
		parser.Span
		binder
		fixed string // what it is, if it cannot be assigned to
		value node
	}
)

// A binder is a name and its declared type.
type binder struct {
	name *read.Token
	typ  *typ
}

func (f *function) typ() *typ {
	if f.generic != nil {
		return f.generic
	}
	return f.signature
}
