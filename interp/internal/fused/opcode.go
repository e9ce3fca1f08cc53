package fused

import "hbdbg/interp/internal/rules"

type opcode uint8

const (
	opLeave    opcode = iota // fall back to plain code
	opSkip                   // nothing
	opMove                   // dst = a
	opClear                  // dst has no value
	opUnbox                  // dst = what is in the cell a
	opPlain                  // the plain instruction at pc, with dst as its operand
	opAdd                    // dst = a + b
	opSubtract               // dst = a - b
	opMultiply               // dst = a * b
	opLess                   // dst = (a < b) != negate
	opEqual                  // dst = (a == b) != negate
	opAnd                    // dst = a & b
	opOr                     // dst = a | b
	opNot                    // dst = !a
	opLen                    // dst = len(a)
	opIndex                  // dst = a[b]
	opField                  // dst = a.b
	opSetField               // a.b = args[2]; dst = a
	opSetItem                // a[b] = args[2]; dst = a
	opApply                  // dst = any primitive of args
	opDetour                 // go to detour, which is the group with a trap in it
	opUnless                 // leave unless a is false
	opCallable               // leave unless a is a function of count parameters
	opJump                   // go to next
	opIf                     // go to target if a, and else to next
	opIfLess                 // likewise if a < b
	opIfEqual                // likewise if a == b
	opCall                   // call a with args, keeping count operands; dst awaits the result
	opTailCall               // likewise, in place of the call in progress
	opReturn                 // return a, restoring the variables in args
)

// opcodes has what is known of each operation.
var opcodes = [...]struct {
	name      string
	primitive bool   // it stands for an Apply, so the language can do it instead
	endsRun   bool   // it jumps, calls or returns
	branch    opcode // the operation that jumps on its result, or opLeave for none
}{
	opLeave:    {name: "leave"},
	opSkip:     {name: "skip"},
	opMove:     {name: "move"},
	opClear:    {name: "clear"},
	opUnbox:    {name: "unbox"},
	opPlain:    {name: "plain"},
	opAdd:      {name: "add", primitive: true},
	opSubtract: {name: "subtract", primitive: true},
	opMultiply: {name: "multiply", primitive: true},
	opLess:     {name: "less", primitive: true, branch: opIfLess},
	opEqual:    {name: "equal", primitive: true, branch: opIfEqual},
	opAnd:      {name: "and", primitive: true},
	opOr:       {name: "or", primitive: true},
	opNot:      {name: "not", primitive: true},
	opLen:      {name: "len", primitive: true},
	opIndex:    {name: "index", primitive: true},
	opField:    {name: "field", primitive: true},
	opSetField: {name: "setfield", primitive: true},
	opSetItem:  {name: "setitem", primitive: true},
	opApply:    {name: "apply", primitive: true},
	opDetour:   {name: "detour"},
	opUnless:   {name: "unless"},
	opCallable: {name: "callable"},
	opJump:     {name: "jump", endsRun: true},
	opIf:       {name: "if", endsRun: true},
	opIfLess:   {name: "ifless", primitive: true, endsRun: true},
	opIfEqual:  {name: "ifequal", primitive: true, endsRun: true},
	opCall:     {name: "call", endsRun: true},
	opTailCall: {name: "tailcall", endsRun: true},
	opReturn:   {name: "return", endsRun: true},
}

func (op opcode) isPrimitive() bool { return opcodes[op].primitive }
func (op opcode) endsRun() bool     { return opcodes[op].endsRun }
func (op opcode) calls() bool       { return op == opCall || op == opTailCall }

// natives gives each native operation's instruction. All orderings are < with
// the operands swapped or the result negated, as no tie is decided natively
// except between integers.
var natives = [...]struct {
	op           opcode
	swap, negate bool
}{
	rules.NativeNone:         {op: opApply},
	rules.NativeAdd:          {op: opAdd},
	rules.NativeSubtract:     {op: opSubtract},
	rules.NativeMultiply:     {op: opMultiply},
	rules.NativeLess:         {op: opLess},
	rules.NativeLessEqual:    {op: opLess, swap: true, negate: true},
	rules.NativeGreater:      {op: opLess, swap: true},
	rules.NativeGreaterEqual: {op: opLess, negate: true},
	rules.NativeEqual:        {op: opEqual},
	rules.NativeNotEqual:     {op: opEqual, negate: true},
	rules.NativeAnd:          {op: opAnd},
	rules.NativeOr:           {op: opOr},
	rules.NativeNot:          {op: opNot},
	rules.NativeLen:          {op: opLen},
	rules.NativeIndex:        {op: opIndex},
	rules.NativeField:        {op: opField},
	rules.NativeStoreField:   {op: opSetField},
	rules.NativeStore:        {op: opSetItem},
}

// native returns the instruction that applies a primitive to args.
func native(n rules.Native, args []*register) instr {
	out := instr{op: natives[n].op, negate: natives[n].negate, args: args}
	if len(args) > 0 {
		out.a = args[0]
		out.b = args[min(1, len(args)-1)]
	}
	if natives[n].swap {
		out.a, out.b = out.b, out.a
	}
	return out
}
