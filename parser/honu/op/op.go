// Package op lists the operations that Honu's trees apply.
package op

import (
	"math/big"
	"strings"
)

// A Code is an operation that needs nothing but its operands.
type Code uint8

// The operators.
const (
	Add Code = iota
	Subtract
	Multiply
	Divide
	Modulo
	Power
	Negate
	Plus
	Not
	Equal
	NotEqual
	StringEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	Cons
	Range
	Index
	Peek // Index, but of a hash too; only the debugger has it
	List // a list as written
	Empty

	// What forms are lowered to.

	Show     // prints a top-level value
	Bound    // checks the ends of a range, and gives the first
	Begin    // (sequence) gives its first cursor
	More     // (sequence, cursor)
	Item     // (sequence, cursor)
	Advance  // (sequence, cursor) gives the next cursor
	Reverse  // (list)
	Clock    // reads the time
	Elapsed  // (clock, value) prints the time since, and gives value
	Generic  // (function of type checkers) makes a generic
	Mappable // (name, function, list) checks the last two
	Fallback // (hash, key, default) gives default if it is to be called, or false

	// The built-in functions.

	Void
	Print
	Printf
	Format
	Error
	Display
	Write
	Newline
	MakeList
	Length
	First
	Rest
	IsEmpty
	IsPair
	Append
	StringLength
	StringAppend
	Substring
	SymbolToString
	NumberToString
	StringToNumber
	IsNumber
	IsSymbol
	Square
	Sqrt
	Sin
	Cos
	Min
	Max
	Round
	NewHash
	HashUpdate
	HashLookup
	ReadLine
	Values
)

var spellings = [...]string{
	Add: "+", Subtract: "-", Multiply: "*", Divide: "/", Modulo: "%", Power: "^", Negate: "-", Plus: "+", Not: "!",
	Equal: "==", NotEqual: "!=", StringEqual: "string_equal", Less: "<", LessEqual: "<=", Greater: ">", GreaterEqual: ">=",
	Cons: "::", Range: "to", Bound: "to", Index: "[]", Peek: "[]", Begin: "in", HashLookup: "hash_lookup",
}

// String returns the operator as it is written, or "" for another operation.
func (c Code) String() string {
	if int(c) >= len(spellings) {
		return ""
	}
	return spellings[c]
}

// An Update is the arithmetic of an assignment such as +=.
type Update Code

func (u Update) String() string { return Code(u).String() + "=" }

// Many is the Most of a Builtin that takes any number of arguments.
const Many = 1 << 30

// A Builtin is a call of a built-in function, perhaps with the wrong number of
// arguments.
type Builtin struct {
	Name        string
	Code        Code
	Least, Most int
}

func (b Builtin) String() string { return b.Name }

// A Spread applies a Builtin to the items of an array, but for the last Hidden.
type Spread struct {
	Builtin
	Hidden int
}

// A Symbol is a quoted name.
type Symbol string

func (s Symbol) String() string { return "'" + string(s) }

// MaxBits is the size of the largest integer, numerator or denominator.
const MaxBits = 1 << 21

// An Integer is a literal too large for a parser.Int.
type Integer struct{ *big.Int }

// A Field reads a field of a struct.
type Field string

func (f Field) String() string { return "." + string(f) }

// A SetField writes a field of a struct.
type SetField string

func (f SetField) String() string { return "." + string(f) + " =" }

// A Struct makes an instance of itself. Its address is its identity.
type Struct struct {
	Name   string
	Fields []string
}

func (s *Struct) String() string { return s.Name + "(" + strings.Join(s.Fields, ", ") + ")" }

// An IsStruct tests for an instance.
type IsStruct struct{ Of *Struct }

func (s IsStruct) String() string { return s.Of.Name + "?" }

// A Shape is what can be told of a value's type by looking at it.
type Shape uint8

// The shapes.
const (
	ShapeBool Shape = iota
	ShapeInt
	ShapeReal
	ShapeString
	ShapeFunction
	ShapeGeneric
)

// A Check gives back its operand if that has a Shape, and else fails.
type Check struct {
	Shape   Shape
	Count   int    // of a function's or a generic's parameters
	Type    string // as written
	Purpose string // what the value is for, such as "as parameter n of f"
}

func (c Check) String() string { return "(" + c.Type + ")" }

// An Instantiate gives the function within a generic of this many parameters.
type Instantiate int

func (Instantiate) String() string { return "<>" }
