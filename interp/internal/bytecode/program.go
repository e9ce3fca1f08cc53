// Package bytecode compiles syntax trees to the machine's plain instructions.
//
// Every variable has one slot, whatever the depth of calls. A call saves the
// slots that its function binds and a return restores them, so a read finds
// the nearest binding among the callers in constant time. Operands are
// numbered by their depth in the expression, which is known when compiling.
//
// Instructions are grouped into steps. A step begins at a [Point] and makes
// one reduction that a person can see; loading a literal or jumping is part
// of a neighbouring step.
package bytecode

import (
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// An Op is what an instruction does. Below, R is the operand numbered Slot.
type Op uint8

// The operations.
const (
	Nop         Op = iota // nothing; it gives a Point somewhere to be
	Const                 // R = Constants[Arg]
	Load                  // R = variable Arg
	Store                 // variable Arg = R
	Apply                 // R = Primitives[Arg] of Count operands from R up
	Jump                  // go to Arg
	JumpIfFalse           // go to Arg unless R; Count is the rules.Guard
	JumpIfTrue            // go to Arg if R; likewise
	Callable              // fail unless R is a function of Count parameters
	Call                  // R = R called with the Count operands above it
	Return                // leave the call with R
	End                   // stop, with R as the value of the whole unit
)

// An Instr is a plain instruction.
type Instr struct {
	Op      Op
	Starts  bool // a step begins here
	Repeats bool // it is the first of a function or of a loop's body
	Slot    int32
	Arg     int32
	Count   int32
	Live    int32 // the operands below this hold values before it runs
	Point   int32 // the nearest Point at or before it
}

// Jumps reports whether Arg is an address.
func (in Instr) Jumps() bool { return Jump <= in.Op && in.Op <= JumpIfTrue }

// A Site is where an instruction came from.
type Site struct {
	Span      parser.Span
	Statement *Statement
	Done      *Done
}

// A Statement is the innermost statement around some code.
type Statement struct {
	parser.Span
	Nested []parser.Span // the blocks and statements directly within it
}

// A Done is an evaluated expression whose value waits in an operand.
type Done struct {
	Span  parser.Span
	Slot  int32
	Outer *Done
}

// A Point is a place where the machine can rest between steps.
type Point struct {
	PC      int
	At      int         // the offset that is reported for it
	Current parser.Span // what the step evaluates
	Begins  bool        // it is the first of a statement
	Reads   int32       // the variable that the step reads, or -1
}

// An Anchor ties the start of an expression to the point that begins it.
type Anchor struct {
	Offset int
	Point  int32
	Func   int
}

// A Mention is a variable's name in the source.
type Mention struct {
	Offset int
	Var    int32
}

// A Handler catches an exception thrown by the instructions [Start, End).
type Handler struct {
	Start, End, Target int
	Name               string
}

// A Func is a compiled function, program or debugger expression.
type Func struct {
	Tree       *parser.Function
	Source     *parser.Source
	Entry, End int // its instructions
	FirstPoint int32
	Params     int
	Locals     []int32   // the variables it binds, parameters first
	Handlers   []Handler // innermost first
	Mentions   []Mention // in source order
}

// A Program is all the code of one machine. It only grows, so positions in it
// stay valid.
type Program struct {
	Code       []Instr
	Sites      []Site // one for each instruction
	Points     []Point
	Anchors    []Anchor // of the first unit, in source order
	Funcs      []*Func
	Constants  []value.Value
	Primitives []rules.Primitive
	Variables  []*parser.Variable
	Operands   int // how many any function needs

	language  rules.Semantics
	slots     map[string]int32
	constants map[parser.Constant]int32
}

// NewProgram returns a program with no code yet.
func NewProgram(language rules.Semantics) *Program {
	return &Program{language: language, slots: map[string]int32{}, constants: map[parser.Constant]int32{}}
}

// Slot returns the variable of the given name.
func (p *Program) Slot(name string) (int32, bool) {
	slot, ok := p.slots[name]
	return slot, ok
}

func (p *Program) slot(v *parser.Variable) int32 {
	slot, ok := p.slots[v.Name]
	if !ok {
		slot = int32(len(p.Variables))
		p.slots[v.Name], p.Variables = slot, append(p.Variables, v)
	}
	return slot
}

func (p *Program) addConstant(v value.Value) int32 {
	p.Constants = append(p.Constants, v)
	return int32(len(p.Constants) - 1)
}

func (p *Program) literal(c parser.Constant) int32 {
	if f, ok := c.(parser.Float); ok {
		return p.addConstant(value.Float(float64(f))) // as a map key, -0.0 would be 0.0
	}
	index, ok := p.constants[c]
	if !ok {
		index = p.addConstant(literalValue(c))
		p.constants[c] = index
	}
	return index
}

func literalValue(c parser.Constant) value.Value {
	switch c := c.(type) {
	case parser.Bool:
		return value.Bool(bool(c))
	case parser.Int:
		return value.Int(int64(c))
	case parser.String:
		return value.String(string(c))
	}
	return value.Unit()
}
