package op

import "strconv"

// A Class makes an object of itself, from its methods and then its arguments. Its
// address is its identity.
type Class struct {
	Name                  string
	Params, Vars, Methods []string
}

func (c *Class) String() string { return "new " + c.Name }

// A Method gives the method of this name that an object has.
type Method string

func (m Method) String() string { return "->" + string(m) }

// A Callee gives back a function that is about to be called, and fails unless it is a
// class just where `new` was written.
type Callee struct{ New bool }

func (Callee) String() string { return "new" }

// An Expect gives back its operand if that is this many values, and else fails.
type Expect int

func (e Expect) String() string { return "expect " + strconv.Itoa(int(e)) }

// A Part gives one of several values, counting from 0.
type Part int

func (p Part) String() string { return "value " + strconv.Itoa(int(p)) }
