package parser

// MaxNesting is how deep a syntax tree may be nested in the source.
const MaxNesting = 10_000

// A Node is an expression. All languages parse to these few nodes; what is
// particular to one language is the Op of an [Apply].
//
// A node with the zero Span was made up by the parser. It runs as part of a
// neighbouring step, unless it is a call or a loop's test.
type Node interface {
	Extent() Span
}

// An Op is a built-in operation. Each language's parser defines its own, and
// that language's rules give them meaning.
type Op interface {
	String() string
}

// A Constant is the value of a [Literal]: Unit, Bool, Int, Float or String.
type Constant interface{ constant() }

// The kinds of Constant.
type (
	// Unit is the value of an expression that has none.
	Unit struct{}
	// Bool is a truth value.
	Bool bool
	// Int is a whole number.
	Int int64
	// Float is an IEEE double.
	Float float64
	// String is text, with any escapes already read.
	String string
)

func (Unit) constant()   {}
func (Bool) constant()   {}
func (Int) constant()    {}
func (Float) constant()  {}
func (String) constant() {}

// A Literal is a constant.
type Literal struct {
	Span
	Value Constant
}

// A Name reads a variable.
type Name struct {
	Span
	Var *Variable
}

// An Assign writes a variable, and has the value written.
type Assign struct {
	Span
	Var   *Variable
	Value Node
	Void  bool // it gives unit instead
}

// An Apply evaluates Args from left to right and hands them to a built-in
// operation: an operator, an index, a store, a cast, a container literal.
type Apply struct {
	Span
	Op   Op
	Args []Node
}

// A Group is an expression in parentheses, or what a macro use expands to.
type Group struct {
	Span
	Inner Node
	Macro *Expansion
}

// A Statement marks Inner as a place where a debugger stops. It never wraps a
// Block directly, because braces alone are not a stop.
type Statement struct {
	Span
	Inner Node
	// Expanded is set in a macro's template, which is stepped over like a call.
	Expanded bool
}

// A Block evaluates Body in order and has the value of the last, or unit.
type Block struct {
	Span
	Body []Node
}

// An If evaluates one branch. Else may be nil, which gives unit.
type If struct {
	Span
	Guard, Then, Else Node
}

// A Logic has the value of Left if that decides it, and else that of Right.
type Logic struct {
	Span
	Or          bool // a Left that passes as a guard decides; otherwise one that fails
	Left, Right Node
}

// A Loop evaluates Init, then Body and Post for as long as Guard holds, and
// gives unit. Init and Post may be nil.
type Loop struct {
	Span
	Init, Guard, Body, Post Node
	Until                   bool // it goes on for as long as Guard fails instead
}

// A Function is a function literal, or a whole program.
type Function struct {
	Span
	Name   string // what it is first assigned to, or ""
	Params []*Variable
	Body   Node
	// Variadic functions have one parameter, an array of all the arguments.
	Variadic bool
	// Hoisted functions are made before their scope runs, so their text is no stop.
	Hoisted bool
	// Class is set if the function is a class, whose calls make its objects.
	Class bool
	// Source is set on a built-in function, whose Params and Body are not in
	// the program's text. Its own Span is then zero.
	Source *Source
}

// A Call evaluates Callee, then Args from left to right, and calls it.
type Call struct {
	Span
	Callee Node
	Args   []Node
}

// A Try evaluates Body, and the matching handler if an exception leaves it.
type Try struct {
	Span
	Body    Node
	Catches []Catch
}

// A Catch handles the exceptions of one name.
type Catch struct {
	Name    string
	Handler Node
}

// Children returns the nodes directly inside n, in source order.
func Children(n Node) []Node {
	switch n := n.(type) {
	case *Assign:
		return []Node{n.Value}
	case *Apply:
		return n.Args
	case *Group:
		return []Node{n.Inner}
	case *Statement:
		return []Node{n.Inner}
	case *Block:
		return n.Body
	case *If:
		return nonNil(n.Guard, n.Then, n.Else)
	case *Logic:
		return []Node{n.Left, n.Right}
	case *Scope:
		return []Node{n.Body}
	case *Escape:
		return []Node{n.Body}
	case *Exit:
		return nonNil(n.Value)
	case *Loop:
		return nonNil(n.Init, n.Guard, n.Post, n.Body)
	case *Function:
		return []Node{n.Body}
	case *Call:
		return append([]Node{n.Callee}, n.Args...)
	case *Try:
		nodes := []Node{n.Body}
		for _, c := range n.Catches {
			nodes = append(nodes, c.Handler)
		}
		return nodes
	}
	return nil
}

func nonNil(nodes ...Node) []Node {
	kept := nodes[:0]
	for _, n := range nodes {
		if n != nil {
			kept = append(kept, n)
		}
	}
	return kept
}
