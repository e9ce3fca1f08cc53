// Package rules is the seam between the machine and a language: what the
// machine asks of a language, and what it lends to the language's built-ins.
package rules

import (
	"fmt"

	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// A Language is a front end and the meaning of what it parses. One value
// serves one program, so it may remember things about it.
type Language interface {
	Syntax
	Semantics
	Presentation
}

// Syntax reads source. Its errors are parser.Diagnostics.
type Syntax interface {
	// Parse reads a whole program.
	Parse(src *parser.Source) (*parser.Function, error)
	// ParseExpression reads text typed in the debugger as a function without
	// parameters. In a lexical language it may use the variables in sight, by
	// their names, and any that the program's outermost Scope hides.
	ParseExpression(src *parser.Source, inSight map[string]*parser.Variable) (*parser.Function, error)
	// Check returns every error and warning.
	Check(src *parser.Source) parser.Diagnostics
	// Highlight classifies any text, valid or not.
	Highlight(src *parser.Source) []parser.Token
	// Builtins returns the names, other than variables, that ParseExpression takes:
	// built-in functions and constants, and any macros.
	Builtins() []string
}

// Semantics gives meaning to a tree. Its errors are *Exception.
type Semantics interface {
	// Traits returns how the language differs in what the machine does itself.
	Traits() Traits
	// Primitive returns the operation that node applies. But for its Constant, it
	// must follow from the Op and the number of Args, as other nodes may share it.
	Primitive(node *parser.Apply) Primitive
	// Test decides a guard that is not a Bool.
	Test(v value.Value, guard Guard) (bool, error)
	// Undefined is the outcome of reading a variable that has no value.
	Undefined(name string) (value.Value, error)
	// BadCall is the error for calling something that is not a function, in
	// which case fn is nil, or with the wrong number of arguments.
	BadCall(env *Env, callee value.Value, fn *parser.Function, args int) error
	// Overflow is the error for a call nested too deep.
	Overflow() error
}

// Traits are a language's choices among what the machine can do.
type Traits struct {
	// PrintsTrees keeps the body of each function, which Env.Function otherwise lacks.
	PrintsTrees       bool
	Lexical           bool // all its variables are; otherwise none is
	TailCalls         bool // a call that gives its caller's result takes over the frame
	ChecksCalleeFirst bool // a bad call fails before its arguments are evaluated
	EqualsCompares    bool // a = b is a comparison, and a := b the assignment
	AddsStrings       bool // NativeAdd of two strings is Heap.JoinStrings
	// OrdersByValue is set if an integer can be ordered with a float, and the two
	// zeros tie.
	OrdersByValue bool
	Truth         Truth
}

// Presentation writes values for people.
type Presentation interface {
	// Result is what `hbdbg run` prints for the program's value.
	Result(env *Env, v value.Value) (string, error)
	// Uncaught is what `hbdbg run` prints on stdout for an uncaught exception.
	Uncaught(e *Exception) string
	// Display is how the debugger writes values.
	Display(env *Env) value.Layout
	// TypeName names the type of v.
	TypeName(v value.Value) string
	// Label writes a container's key as it follows the container's name.
	Label(container value.Value, key value.Key) string
	// Key is the key that index selects in container, if it can select one.
	Key(env *Env, container, index value.Value) (value.Key, bool)
}

// A Guard is the kind of test being made.
type Guard uint8

// The guards.
const (
	GuardIf Guard = iota
	GuardLoop
)

// An Operation computes a Primitive's result. It must not keep args. If it fails
// it must have changed nothing. Errors other than *Exception are passed on from env.
type Operation func(env *Env, args []value.Value) (value.Value, error)

// A Primitive is a built-in operation.
type Primitive struct {
	Apply Operation
	// Constant, if not zero, is the result: there is nothing to evaluate.
	Constant value.Value
	// Quiet operations, such as building an array, look the same before and
	// after, so they are not a step of their own.
	Quiet bool
	// Unseen operations, such as a type check, are no part of any step that a
	// person sees. Their span only says where they fail.
	Unseen bool
	// Effect marks those that print, read or change a container.
	Effect bool
	// Copies marks those that may make a container of the items of others.
	Copies bool
	// Implicit marks those that use an item of a container that the text does not name.
	Implicit bool
	// Spreads marks those whose one operand is the array of their function's arguments.
	// Their Flow speaks of those.
	Spreads bool
	// Shared marks those that serve for every use of an equal Op, as they keep no cache.
	// It goes without saying if the Op is a mere number.
	Shared bool
	// Keeps marks those that take functions only so that others can give them out again:
	// any whose Selects is the function's name.
	Keeps   bool
	Selects string
	Native  Native
	Flow    Flow
	Fields  []string // for FlowFields
	// These are for the native operations that name them.
	Kinds  value.Kinds
	Member *Member
}

// An Env is what built-ins may use of the machine.
type Env struct {
	value.Heap
	// Print adds to the program's output.
	Print func(text string)
	// ReadLine gives the next line of input, io.EOF, or an error to pass on.
	ReadLine func() (string, error)
	// Function gives the tree of a callable value.
	Function func(v value.Value) *parser.Function
	// SourceOf gives a function value as it was written, on one line. It may
	// be cut after room bytes.
	SourceOf func(v value.Value, room int) string
}

// An Exception is an error of the running program.
type Exception struct{ Name, Message string }

// Throw returns an exception with a formatted message.
func Throw(name, format string, args ...any) error {
	return &Exception{name, fmt.Sprintf(format, args...)}
}

// Error returns "Name: message".
func (e *Exception) Error() string { return e.Name + ": " + e.Message }
