package honeybadger

import "strings"

// An Operator is a built-in operation that its operands describe in full.
type Operator uint8

// The operators, with their operands where those are not plain.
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
	And
	Or
	Negate
	Not // both ! and not
	Complement
	Index      // container, key
	Field      // container, key written as a string literal
	StoreIndex // container, key, value
	StoreField // container, key written as a string literal, value
	Array      // the elements
	Print
	Len
	ReadLine
	ToInt
	ToFloat
	ToBool
	ToString
	ToArr
	ToTop
	ToRecord
)

var operatorText = [...]string{
	Add: "+", Subtract: "-", Multiply: "*", Divide: "/",
	Equal: "==", NotEqual: "!=", Less: "<", LessEqual: "<=", Greater: ">", GreaterEqual: ">=",
	And: "&", Or: "|", Negate: "negate", Not: "!", Complement: "~",
	Index: "index", Field: "field", StoreIndex: "store-index", StoreField: "store-field",
	Array: "array", Print: "print", Len: "len", ReadLine: "readline",
	ToInt: "Int", ToFloat: "Float", ToBool: "Bool", ToString: "String",
	ToArr: "Arr", ToTop: "Top", ToRecord: "Record",
}

// String returns the operator's spelling, or a name for it if it has none.
func (o Operator) String() string {
	if int(o) >= len(operatorText) {
		return ""
	}
	return operatorText[o]
}

// Dict builds a dictionary. Its operands are the values of Keys.
type Dict struct{ Keys []string }

// String names the operation and its keys.
func (d Dict) String() string { return "dict:" + strings.Join(d.Keys, ",") }

// Throw raises the exception Name. Its operand is the message.
type Throw struct{ Name string }

// String names the operation and its exception.
func (t Throw) String() string { return "throw:" + t.Name }
