package fused

import (
	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/rules"
)

// natives gives each native operation's instruction. All orderings are < with
// the operands swapped or the result negated, as NaN is not ordered natively.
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
	rules.NativeNot:          {op: opTrue, negate: true},
	rules.NativeLen:          {op: opLen},
	rules.NativeIndex:        {op: opIndex},
	rules.NativeField:        {op: opField},
	rules.NativeStoreField:   {op: opSetField},
	rules.NativeStore:        {op: opSetItem},
	rules.NativeDivide:       {op: opDivide},
	rules.NativeQuotient:     {op: opQuotient},
	rules.NativeRatio:        {op: opRatio},
	rules.NativeModulo:       {op: opModulo},
	rules.NativeNegate:       {op: opNegate},
	rules.NativeSqrt:         {op: opSqrt},
	rules.NativeMin:          {op: opMin},
	rules.NativeMax:          {op: opMax},
	rules.NativeTruncate:     {op: opTruncate},
	rules.NativeToFloat:      {op: opToFloat},
	rules.NativeBitAnd:       {op: opBitAnd},
	rules.NativeBitOr:        {op: opBitOr},
	rules.NativeBitXor:       {op: opBitXor},
	rules.NativeShiftLeft:    {op: opShiftLeft},
	rules.NativeShiftRight:   {op: opShiftRight},
	rules.NativeComplement:   {op: opComplement},
	rules.NativeCheck:        {op: opCheck},
	rules.NativeCheckItems:   {op: opCheckItems},
	rules.NativeUnit:         {op: opUnit},
	rules.NativePush:         {op: opPush},
	rules.NativePop:          {op: opPop},
	rules.NativeFirst:        {op: opFirst},
	rules.NativeRest:         {op: opRest},
	rules.NativeMember:       {op: opMember},
	rules.NativeMore:         {op: opMore},
	rules.NativeItem:         {op: opItem},
	rules.NativeAdvance:      {op: opAdvance},
	rules.NativeTruth:        {op: opTrue},
	rules.NativeIsKind:       {op: opKind},
	rules.NativeIsStruct:     {op: opStruct},
	rules.NativeStoreMember:  {op: opSetMember},
	rules.NativeArray:        {op: opApply},
	rules.NativePair:         {op: opApply},
	rules.NativeText:         {op: opApply},
	rules.NativeLookup:       {op: opLookup},
	rules.NativeReplace:      {op: opReplace},
	rules.NativeUpdate:       {op: opUpdate},
	rules.NativeThrow:        {op: opLeave},
}

// native returns the instruction that applies the primitive at pc to args.
func native(p *bytecode.Program, pc int32, args []*register) instr {
	primitive := &p.Primitives[p.Code[pc].Arg]
	n := primitive.Native
	out := instr{
		op: natives[n].op, native: n, negate: natives[n].negate, args: args, pc: pc,
		kinds: primitive.Kinds, member: primitive.Member, apply: primitive.Apply,
	}
	if len(args) > 0 {
		out.a = args[0]
		out.b = args[min(1, len(args)-1)]
	}
	if natives[n].swap {
		out.a, out.b = out.b, out.a
	}
	return out
}
