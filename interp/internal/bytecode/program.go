// Package bytecode compiles syntax trees to the machine's plain instructions.
//
// Every variable has one slot, whatever the depth of calls. A call saves the
// slots that its function binds and a return restores them, so a read finds
// the nearest binding among the callers in constant time. Operands are
// numbered by their depth in the expression, which is known when compiling.
//
// Lexical scope uses the same slots. Each declaration has its own, and one that
// a closure captures holds a cell, which a call binds like an argument.
//
// Instructions are grouped into steps. A step begins at one of the [Points] and
// makes one reduction that a person can see; loading a literal or jumping is part
// of a neighbouring step.
package bytecode

import (
	"reflect"
	"sort"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// An Op is what an instruction does. Below, R is the operand numbered Slot.
type Op uint8

// The operations.
const (
	Nop         Op = iota // nothing; it gives a point somewhere to be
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
	Declare               // variable Arg has no value; its Former takes any that it had
	End                   // stop, with R as the value of the whole unit
	TailCall              // Call, in place of the call in progress
	Box                   // variable Arg = a new cell that holds its value
	LoadCell              // R = what is in the cell in variable Arg
	StoreCell             // the cell in variable Arg = R
	Closure               // R = Funcs[Arg] with the cells that it captures
)

// An Instr is a plain instruction.
type Instr struct {
	Op      Op
	Starts  bool // a step begins here
	Repeats bool // it is the first of a function or of a loop's body
	MadeUp  bool // it gives a value that is not in the text, or jumps on such a test, and is no loop's
	Slot    int32
	Arg     int32
	Count   int32
	Point   int32 // the nearest point at or before it
}

// Jumps reports whether Arg is an address.
func (in Instr) Jumps() bool { return in.Op == Jump || in.Op == JumpIfFalse || in.Op == JumpIfTrue }

// Live returns how many operands hold values before in runs.
func (in Instr) Live() int32 {
	before, _ := liveness(in)
	return before
}

// A Scope is some lexical variables that are declared together, or the code
// that a macro use expands to.
type Scope struct {
	Vars  []int32
	Macro *parser.Expansion
	Func  int
	Outer *Scope
	row   int32 // in Program.scopes
}

// Macros returns the use whose template has the code in s at offset, then the
// one whose template has that use, and so on. s may be nil.
func (s *Scope) Macros(offset int) []*parser.Expansion {
	var uses []*parser.Expansion
	for ; s != nil; s = s.Outer {
		if s.Macro != nil && s.Macro.Template.Contains(parser.Span{Start: offset, End: offset}) {
			uses, offset = append(uses, s.Macro), s.Macro.Use.Start
		}
	}
	return uses
}

// An anchor ties the start of an expression to the point that begins it.
type anchor struct{ offset, point int32 }

// A Mention is a variable's name in the source.
type Mention struct {
	Offset int32
	Var    int32
	Reads  bool // or else it is only assigned
	scope  int32
}

// ScopeOf returns the scope that a mention is in, which may be nil.
func (p *Program) ScopeOf(m Mention) *Scope { return p.scopeAt(m.scope) }

// A Handler catches an exception thrown by the instructions [Start, End).
type Handler struct {
	Start, End, Target int
	Name               string
}

// An Exit is the Jump of a statement that leaves a loop, a round or a call early.
type Exit struct {
	PC   int
	Span parser.Span
}

// A Loop is the instructions [Body, End): its body, from Post on what prepares the next
// round, and from Test on its guard. The last is the jump on that.
type Loop struct {
	Body, Post, Test, End int32
	MadeUp                bool // its guard is not in the text
}

// An If is the jump on the guard of one, and the text of its branches.
type If struct {
	Jump       int32
	Then, Else Extent
}

// A Func is a compiled function, program or debugger expression.
type Func struct {
	Tree       *parser.Function // once compiled, without its Body unless Traits.PrintsTrees
	Source     *parser.Source
	Entry, End int // its instructions
	Builtin    bool
	Forwards   bool    // it makes tail calls
	Params     int     // or AnyCount
	Locals     []int32 // the variables it binds, parameters first and then Captures
	Captures   []int32
	// Borrowed are the Locals of a debugger expression that are the program's own
	// variables. Binding them makes the expression's end undo its assignments.
	Borrowed  []int32
	Handlers  []Handler // innermost first
	Exits     []Exit    // by address
	Loops     []Loop    // inner ones before those around them
	Ifs       []If      // by address; those whose guards are in the text
	Mentions  []Mention // in source order
	scope     *Scope    // that it is written in
	outer     int       // the function that it is written in; 0 for a unit
	freeLoads []int32   // nil until FreeLoads is asked
}

// ReplacesCaller reports whether a tail call of fn takes over its caller's frame.
// A built-in leaves that frame, to show where it was called, unless it may be
// part of a chain of tail calls.
func (fn *Func) ReplacesCaller() bool { return !fn.Builtin || fn.Forwards }

// A Primitive is a built-in operation, for one place in the code or several.
type Primitive struct {
	rules.Primitive
	Op parser.Op
}

// AnyCount is the Params of a variadic function.
const AnyCount = -1

// A Program is all the code of one machine. It only grows, so positions in it
// stay valid.
type Program struct {
	Code       []Instr
	Points     Points
	Funcs      []*Func
	Constants  []value.Value
	Primitives []Primitive
	Variables  []Variable
	Operands   int // how many any function needs

	sites      siteTable // one for each instruction
	statements Table[statementRow]
	nested     Table[nestedRow]
	dones      doneTable
	scopes     Table[*Scope]
	newAnchors Table[anchor] // of the unit being compiled
	anchors    []anchor      // of the first unit, in source order

	language        rules.Semantics
	traits          rules.Traits
	slots           map[string]int32
	lexical         map[*parser.Variable]int32
	assignedGlobals []int32 // by functions
	constants       map[parser.Constant]int32
	operators       map[operator]int32 // in Primitives
	byName          map[string][]*Func // made when first needed
}

// NewProgram returns a program with no code yet.
func NewProgram(language rules.Semantics) *Program {
	return &Program{
		language: language, traits: language.Traits(),
		slots: map[string]int32{}, lexical: map[*parser.Variable]int32{}, constants: map[parser.Constant]int32{},
		operators: map[operator]int32{},
	}
}

// Source returns the text of the first unit.
func (p *Program) Source() *parser.Source { return p.Funcs[0].Source }

// FuncAt returns the index of the function that has the instruction at pc.
func (p *Program) FuncAt(pc int) int {
	return sort.Search(len(p.Funcs), func(i int) bool { return p.Funcs[i].End > pc })
}

// Slot returns the dynamic variable of the given name.
func (p *Program) Slot(name string) (int32, bool) {
	slot, ok := p.slots[name]
	return slot, ok
}

func (p *Program) slot(v *parser.Variable) int32 {
	if v.Lexical {
		return slotIn(p, p.lexical, v, v)
	}
	return slotIn(p, p.slots, v.Name, v)
}

func slotIn[K comparable](p *Program, slots map[K]int32, key K, v *parser.Variable) int32 {
	slot, ok := slots[key]
	if !ok {
		slot = int32(len(p.Variables))
		slots[key] = slot
		p.Variables = append(p.Variables, Variable{Variable: v})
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
		// Remembering every literal of a large table would take more room than it saves.
		const remembered = 1 << 14
		if len(p.constants) == remembered {
			clear(p.constants)
		}
		index = p.addConstant(literalValue(c))
		p.constants[c] = index
	}
	return index
}

// An operator is an Op that keeps no cache, with its count of operands.
type operator struct {
	op    parser.Op
	count int32
}

// addPrimitive returns an index in Primitives. The uses of an operator share one.
// Any other Op gets its own, as it may keep a cache for its place in the code.
func (p *Program) addPrimitive(primitive Primitive, count int32) int32 {
	index := int32(len(p.Primitives))
	if op := reflect.ValueOf(primitive.Op); primitive.Shared || op.CanInt() || op.CanUint() {
		key := operator{primitive.Op, count}
		if shared, ok := p.operators[key]; ok {
			return shared
		}
		p.operators[key] = index
	}
	p.Primitives = append(p.Primitives, primitive)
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
