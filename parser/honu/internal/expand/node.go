package expand

import (
	"hbdbg/parser"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/honu/op"
)

// A Node is an expression or a definition. Its names are not looked up yet, so
// one node can be substituted in several scopes.
type Node interface{ At() Where }

// The expressions.
type (
	// A Literal is a number, a string, or a symbol with its name as Text.
	Literal struct {
		Where
		Kind read.Kind
		Text string
	}
	// A Name is a variable being read, written or bound.
	Name struct {
		Where
		Ident
	}
	// A Paren is an expression in parentheses.
	Paren struct {
		Where
		Inner Node
	}
	// An Argument is an expression that stands for a pattern variable.
	Argument struct {
		Where
		Inner Node
	}
	// An Operation applies a built-in operator to one operand or two.
	Operation struct {
		Where
		Operator *Operator
		Args     []Node
	}
	// A Custom applies an operator that the program defines.
	Custom struct {
		Where
		Sign     Where
		Operator *Operator
		Args     []Node
	}
	// A Field is Of.Name.
	Field struct {
		Where
		Of   Node
		Name string
	}
	// An Index is Of[Index].
	Index struct {
		Where
		Of, Index Node
	}
	// A Call is Callee(Args).
	Call struct {
		Where
		Callee Node
		Args   []Node
	}
	// A New is new Class(Args).
	New struct {
		Where
		Class *Name
		Args  []Node
	}
	// A Method is Of->Name, which is always a Call's Callee.
	Method struct {
		Where
		Of   Node
		Name string
	}
	// A List is [Items].
	List struct {
		Where
		Items []Node
	}
	// A Function is a function value. Its Body is a Block, except after =>.
	Function struct {
		Where
		Name   string
		Params []*Name
		Body   Node
	}
	// A Block is statements that [Expander.Open] has yet to parse.
	Block struct {
		Where
		group term
		top   *read.Window // as in a cursor
		// unread is set, in place of group, if the tokens are to be read from it again.
		unread *read.Window
		depth  depth
		use    *use
	}
	// A Choice is an if, a when or a cond.
	Choice struct {
		Where
		Clauses []Clause
	}
	// A While is a while loop.
	While struct {
		Where
		Test, Body Node
	}
	// An Iteration is a for, a fold or a comprehension.
	Iteration struct {
		Where
		Collects   bool     // it is a comprehension
		Carries    []Binder // of a fold
		Head       Where    // a for or a fold up to its do
		Clauses    Where    // the Generators
		Generators []Binder
		Filters    []Node
		Body       Node
	}
	// A Use is a use of a macro that expanded to one expression, or to a Block.
	Use struct {
		Where
		Macro  *parser.Expansion
		Result Node
	}
)

// A Clause is a branch of a Choice. Test is nil for an else.
type Clause struct{ Test, Body Node }

// A Binder is a loop's variable and where it gets its values.
type Binder struct {
	Name  *Name
	Value Node
}

// The statements that are not expressions.
type (
	// A Define is a var or a named function.
	Define struct {
		Where
		Binding *Binding
		Value   Node
	}
	// An Unpack is a var with several names.
	Unpack struct {
		Where
		Bindings []*Binding
		Value    Node
	}
	// A Class defines a class.
	Class struct {
		Where
		Binding *Binding
		Params  []*Name
		Body    *Block
	}
	// A Struct defines a constructor and a predicate.
	Struct struct {
		Where
		Type       *op.Struct
		Make, Test *Binding
	}
	// A Splice is a use of a macro that expanded to statements.
	Splice struct {
		Where
		Macro *parser.Expansion
		Body  []Node
	}
	// A Declaration defines syntax, and does nothing at run time.
	Declaration struct{ Where }
)

// Function returns the function that d defines, unless d is a var.
func (d *Define) Function() (*Function, bool) {
	fn, ok := d.Value.(*Function)
	return fn, ok && fn.Where == d.Where
}

// IsExpression reports whether a statement has a value.
func IsExpression(n Node) bool {
	switch n.(type) {
	case *Define, *Unpack, *Class, *Struct, *Splice, *Declaration:
		return false
	}
	return true
}

// Bare returns n without the parentheses and substitutions around it.
func Bare(n Node) Node {
	for {
		switch outer := n.(type) {
		case *Paren:
			n = outer.Inner
		case *Argument:
			n = outer.Inner
		default:
			return n
		}
	}
}

// An Effect is what a built-in operator is lowered to.
type Effect uint8

// The effects.
const (
	Applies Effect = iota // its Code
	And
	Or
	Maps
	Pipes
	Assigns
	Updates // a variable or a field, with its Code
	Abstracts
)

// An Operator is a prefix, infix or postfix operator.
type Operator struct {
	Name   string
	Effect Effect
	Code   op.Code

	// One that the program defines has the expression F, which is to be looked
	// up in Home. Unless F is a name, Holder is a variable for it.
	F      Node
	Home   *Scope
	Holder *parser.Variable

	level   float64
	right   bool
	postfix bool
	macro   *macro // of an infix macro, whose two variables are the operands
}

// Function returns what Holder holds: F if it is a function written out, and
// else a function that evaluates it.
func (o *Operator) Function() *Function {
	if written, ok := Bare(o.F).(*Function); ok {
		return written
	}
	return &Function{Body: o.F}
}

// Holds reports whether an operand of the infix o that is made with the infix
// inner needs no parentheses.
func (o *Operator) Holds(inner *Operator, onLeft bool) bool {
	return inner.level > o.level || inner.level == o.level && onLeft && !inner.right && !o.right
}
