package parser

// A Variable is what a name in the source refers to.
type Variable struct {
	Name string
	// Lexical variables are told apart by their address, and each is declared
	// by a [Scope] or as a parameter. Functions share those that they capture.
	// Other variables of one Name are the same, found along the chain of
	// callers and bound by assignment.
	Lexical bool
	Hidden  bool       // the debugger does not show it
	Macro   *Expansion // the macro use that made it up, or nil
	// Check is the operation that tests a value against the declared type. It is
	// nil if there is none, or if only the running program knows the type.
	Check Op
	Field *Field // set if its value is kept in a container
}

// A Field says where a lexical variable is kept that is no more than a name for
// an item, as an object's fields are within its methods.
type Field struct {
	Of       *Variable // holds the container
	Name     string    // selects the item
	Get, Set Op        // take the container, and for Set the value
}

// An Expansion is one use of a macro.
type Expansion struct {
	Name          string // of the macro
	Template, Use Span
	// Arguments are the text that each pattern variable stands for, unless it repeats.
	Arguments map[string]Span
	Definer   *Expansion // the use that wrote the macro, if one did
}

// A Scope evaluates Body with new variables, which have no value yet.
type Scope struct {
	Span
	Vars []*Variable
	Body Node
}

// An Escape evaluates Body, unless an [Exit] leaves it early. Around a loop it
// is what break leaves, around a loop's body continue, and around a function's
// body return.
type Escape struct {
	Span
	Body Node
}

// An Exit leaves an enclosing Escape of its own function, which then has the
// value of Value. That may be nil, which gives unit.
type Exit struct {
	Span
	From  *Escape
	Value Node
}
