package bud

// An Operator is the parser.Op of an operator, a collection literal or a
// built-in function.
type Operator uint8

// The operators. The first group take two operands.
const (
	Add Operator = iota
	Subtract
	Multiply
	Divide
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	BitAnd
	BitOr
	BitXor
	ShiftLeft
	ShiftRight
	Xor

	Not
	Complement
	List     // its operands are the elements
	Map      // its operands are a key, a value, a key…
	Print    // it has as many operands as were written
	ReadLine // likewise
)

var operatorNames = [...]string{
	Add: "+", Subtract: "-", Multiply: "*", Divide: "/",
	Equal: "=", NotEqual: "!=", Less: "<", LessEqual: "<=", Greater: ">", GreaterEqual: ">=",
	BitAnd: "&", BitOr: "|", BitXor: "^", ShiftLeft: "<<", ShiftRight: ">>", Xor: "xor",
	Not: "not", Complement: "~", List: "list", Map: "map", Print: "print", ReadLine: "readline",
}

// String returns the operator as it is written.
func (o Operator) String() string {
	if int(o) >= len(operatorNames) {
		return ""
	}
	return operatorNames[o]
}

func (o Operator) compares() bool {
	switch o {
	case Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual:
		return true
	}
	return false
}

// A Convert is the parser.Op of `as`. It holds any name that was written.
type Convert string

// The names of the kinds of value.
const (
	ToVoid    Convert = "Void"
	ToBoolean Convert = "Boolean"
	ToInteger Convert = "Integer"
	ToReal    Convert = "Real"
	ToString  Convert = "String"
	ToList    Convert = "List"
	ToMap     Convert = "Map"
)

var conversions = []Convert{ToInteger, ToReal, ToString, ToBoolean, ToList, ToMap, ToVoid}

// String returns the conversion as it is written.
func (c Convert) String() string { return "as " + string(c) }

// A Method is the parser.Op of a method call, whose first operand is the
// receiver. It holds any name that was written.
type Method string

var methodParams = map[Method]int{
	"len": 0, "replace": 2, "count": 0, "get": 1, "insert": 2, "remove": 1,
	"push": 1, "push_front": 1, "pop": 0, "pop_front": 0,
}

// Params returns how many arguments the method takes, on any kind that has it.
func (m Method) Params() int { return methodParams[m] }

// String returns the method as it follows its receiver.
func (m Method) String() string { return "." + string(m) }

// A builtin is a function that needs no declaration.
type builtin struct {
	op     Operator
	params int
}

var builtins = map[string]builtin{"print": {Print, 1}, "readline": {ReadLine, 0}}

// Builtins returns the names that an expression in the debugger can use without
// declaring them, in no order.
func Builtins() []string {
	names := []string{"true", "false", string(ToVoid), string(ToInteger), string(ToReal), string(ToString), string(ToBoolean)}
	for name := range builtins {
		names = append(names, name)
	}
	return names
}
