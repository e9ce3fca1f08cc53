package fused

type opcode uint8

const (
	opLeave      opcode = iota // fall back to plain code
	opSkip                     // nothing
	opMove                     // dst = a
	opClear                    // the variables in args have no value
	opUnbox                    // dst = what is in the cell a
	opSetCell                  // what is in the cell b = a
	opPlain                    // the plain instruction at pc, with dst as its operand
	opAdd                      // dst = a + b
	opSubtract                 // dst = a - b
	opMultiply                 // dst = a * b
	opDivide                   // dst = a / b, as a float
	opQuotient                 // dst = a / b, rounded if they are integers
	opRatio                    // dst = a / b, exactly if they are integers
	opModulo                   // dst = a mod b
	opNegate                   // dst = -a
	opSqrt                     // dst = the square root of a
	opMin                      // dst = the lesser of a and b
	opMax                      // dst = the greater of a and b
	opTruncate                 // dst = a as an integer
	opToFloat                  // dst = a as a float
	opBitAnd                   // dst = a & b
	opBitOr                    // dst = a | b
	opBitXor                   // dst = a ^ b
	opShiftLeft                // dst = a << b
	opShiftRight               // dst = a >> b
	opComplement               // dst = ^a
	opLess                     // dst = (a < b) != negate
	opEqual                    // dst = (a == b) != negate
	opTrue                     // dst = (a holds) != negate
	opKind                     // dst = whether a is among kinds
	opStruct                   // dst = whether member fits a
	opMore                     // dst = whether the sequence a has an item at the cursor b
	opAnd                      // dst = a and b
	opOr                       // dst = a or b
	opCheck                    // dst = a, which is among kinds
	opCheckItems               // dst = a, which member fits and counts the items of
	opUnit                     // dst = unit, if all args have a value
	opLen                      // dst = len(a)
	opIndex                    // dst = a[b]
	opSetItem                  // a[b] = args[2]; dst = a
	opAppend                   // dst = a + [b]
	opAppendText               // dst = a + the text of b
	opLookup                   // dst = the item of the table a under b, or else args[2]
	opReplace                  // dst = the item of the table a under b, which becomes args[2]
	opUpdate                   // likewise, but dst = unit
	opPush                     // add b to the end of a; dst = b
	opPop                      // dst = the last item of a, which loses it
	opField                    // dst = a.b
	opSetField                 // a.b = args[2]; dst = a
	opFirst                    // dst = the first part of the pair a
	opRest                     // dst = its second part
	opMember                   // dst = a.member
	opSetMember                // a.member = b; dst = unit
	opItem                     // dst = the item of the sequence a at the cursor b
	opAdvance                  // dst = the cursor after b
	opApply                    // dst = any primitive of args
	opDetour                   // go to detour, which is the group with a trap in it
	opUnless                   // leave unless a is false
	opTally                    // count a hit if a; dst = a
	opCallable                 // leave unless a is a function of count parameters
	opIf                       // go to target if a holds, and else to next
	opIfLess                   // these jump on a test's outcome, and also put it in dst if there is one
	opIfEqual
	opIfTrue
	opIfKind
	opIfMore
	opIfAnd
	opIfOr
	opCall     // call a with args, keeping count operands; dst awaits the result
	opTailCall // likewise, in place of the call in progress
	opReturn   // return a, restoring the variables in args
)

// opcodes has what is known of each operation.
var opcodes = [...]struct {
	name      string
	primitive bool   // it stands for an Apply, so the language can do it instead
	endsRun   bool   // it jumps, calls or returns
	branch    opcode // the operation that jumps on its result, or opLeave for none
}{
	opLeave:      {name: "leave"},
	opSkip:       {name: "skip"},
	opMove:       {name: "move"},
	opClear:      {name: "clear"},
	opUnbox:      {name: "unbox"},
	opSetCell:    {name: "setcell"},
	opPlain:      {name: "plain"},
	opAdd:        {name: "add", primitive: true},
	opSubtract:   {name: "subtract", primitive: true},
	opMultiply:   {name: "multiply", primitive: true},
	opDivide:     {name: "divide", primitive: true},
	opQuotient:   {name: "quotient", primitive: true},
	opRatio:      {name: "ratio", primitive: true},
	opModulo:     {name: "modulo", primitive: true},
	opNegate:     {name: "negate", primitive: true},
	opSqrt:       {name: "sqrt", primitive: true},
	opMin:        {name: "min", primitive: true},
	opMax:        {name: "max", primitive: true},
	opTruncate:   {name: "truncate", primitive: true},
	opToFloat:    {name: "tofloat", primitive: true},
	opBitAnd:     {name: "bitand", primitive: true},
	opBitOr:      {name: "bitor", primitive: true},
	opBitXor:     {name: "bitxor", primitive: true},
	opShiftLeft:  {name: "shiftleft", primitive: true},
	opShiftRight: {name: "shiftright", primitive: true},
	opComplement: {name: "complement", primitive: true},
	opLess:       {name: "less", primitive: true, branch: opIfLess},
	opEqual:      {name: "equal", primitive: true, branch: opIfEqual},
	opTrue:       {name: "true", primitive: true, branch: opIfTrue},
	opKind:       {name: "kind", primitive: true, branch: opIfKind},
	opStruct:     {name: "struct", primitive: true},
	opMore:       {name: "more", primitive: true, branch: opIfMore},
	opAnd:        {name: "and", primitive: true, branch: opIfAnd},
	opOr:         {name: "or", primitive: true, branch: opIfOr},
	opCheck:      {name: "check", primitive: true},
	opCheckItems: {name: "checkitems", primitive: true},
	opUnit:       {name: "unit", primitive: true},
	opLen:        {name: "len", primitive: true},
	opIndex:      {name: "index", primitive: true},
	opSetItem:    {name: "setitem", primitive: true},
	opAppend:     {name: "append"},
	opAppendText: {name: "addtext"},
	opLookup:     {name: "lookup", primitive: true},
	opReplace:    {name: "replace", primitive: true},
	opUpdate:     {name: "update", primitive: true},
	opPush:       {name: "push", primitive: true},
	opPop:        {name: "pop", primitive: true},
	opField:      {name: "field", primitive: true},
	opSetField:   {name: "setfield", primitive: true},
	opFirst:      {name: "first", primitive: true},
	opRest:       {name: "rest", primitive: true},
	opMember:     {name: "member", primitive: true},
	opSetMember:  {name: "setmember", primitive: true},
	opItem:       {name: "item", primitive: true},
	opAdvance:    {name: "advance", primitive: true},
	opApply:      {name: "apply", primitive: true},
	opDetour:     {name: "detour"},
	opUnless:     {name: "unless"},
	opTally:      {name: "tally"},
	opCallable:   {name: "callable"},
	opIf:         {name: "if", endsRun: true},
	opIfLess:     {name: "ifless", primitive: true, endsRun: true},
	opIfEqual:    {name: "ifequal", primitive: true, endsRun: true},
	opIfTrue:     {name: "iftrue", primitive: true, endsRun: true},
	opIfKind:     {name: "ifkind", primitive: true, endsRun: true},
	opIfMore:     {name: "ifmore", primitive: true, endsRun: true},
	opIfAnd:      {name: "ifand", primitive: true, endsRun: true},
	opIfOr:       {name: "ifor", primitive: true, endsRun: true},
	opCall:       {name: "call", endsRun: true},
	opTailCall:   {name: "tailcall", endsRun: true},
	opReturn:     {name: "return", endsRun: true},
}

func (op opcode) isPrimitive() bool { return opcodes[op].primitive }
func (op opcode) endsRun() bool     { return opcodes[op].endsRun }
func (op opcode) calls() bool       { return op == opCall || op == opTailCall }
