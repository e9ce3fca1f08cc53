package fused

import (
	"math"

	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
)

// runFast runs fused code until it meets an instruction that it cannot do, or
// a run that there is not enough fuel for. It returns that instruction.
//
// Everything it calls is inlined, so its state stays in the CPU's registers. The
// compiler stops inlining into a function of 5,000 nodes, so rare cases belong in the
// slow path.
//
// Each case ends in a jump of its own: the end of a for loop's body would cost all of
// them a second one. A case whose usual successor comes next falls through to it.
// The cases that call copy what they need out of in before their loops, or the compiler
// would spill it on every dispatch.
func (c *Code) runFast(in *instr) *instr {
	var holds, known bool
dispatch:
	switch in.op {
	case opLeave:
		return in

	case opSkip:
		in = in.next
		goto dispatch

	case opMove:
		if in.a.IsNone() {
			return in
		}
		in = in.give(in.a.Value)
		goto dispatch

	case opUnbox:
		v := in.a.Unboxed()
		if v.IsNone() {
			return in
		}
		in = in.give(v)
		goto dispatch

	case opSetCell:
		if !in.b.Is(value.KindCell) || in.a.IsNone() || c.m.TrapsCells() {
			return in
		}
		heap, cell := &c.m.Env.Heap, in.b.Object()
		if slot := heap.FreeSlot(cell, 0); slot == nil || !heap.TryStore(cell, slot, in.a.Value) {
			return in
		}
		in = in.next
		goto dispatch

	case opMultiply:
		if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() {
			if !value.ProductFitsSmall(a.Int(), b.Int()) {
				return in
			}
			in = in.give(value.Small(a.Int() * b.Int()))
		} else if a.IsFloat() && b.IsFloat() {
			in = in.give(value.Float(a.LoadFloat() * b.LoadFloat()))
			goto dispatch
		} else if x, y, ok := floats(a, b); ok && !eitherIsZero(a, b) {
			in = in.give(value.Float(x * y))
			goto dispatch
		} else {
			return in
		}
		if in.op != opAdd {
			goto dispatch
		}
		fallthrough

	case opAdd:
		if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() {
			if !value.FitsSmall(a.Int() + b.Int()) {
				return in
			}
			in = in.give(value.Small(a.Int() + b.Int()))
		} else if a.IsFloat() && b.IsFloat() {
			in = in.give(value.Float(a.LoadFloat() + b.LoadFloat()))
			goto dispatch
		} else if x, y, ok := floats(a, b); ok {
			in = in.give(value.Float(x + y))
			goto dispatch
		} else {
			return in
		}
		if in.op != opIfLess {
			goto dispatch
		}
		fallthrough

	case opIfLess:
		if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() && in.dst == nil {
			in = in.choose(a.Int() < b.Int())
			goto newRun
		}
		fallthrough

	case opLess:
		if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() {
			holds = a.Int() < b.Int()
		} else if differentFloats(a, b) {
			holds = a.LoadFloat() < b.LoadFloat()
		} else if x, y, ok := floats(a, b); ok && c.orders(a, b, x, y) {
			holds = x < y
		} else {
			return in
		}
		goto tested

	case opSubtract:
		if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() {
			if !value.FitsSmall(a.Int() - b.Int()) {
				return in
			}
			in = in.give(value.Small(a.Int() - b.Int()))
		} else if a.IsFloat() && b.IsFloat() {
			in = in.give(value.Float(a.LoadFloat() - b.LoadFloat()))
			goto dispatch
		} else if x, y, ok := floats(a, b); ok {
			in = in.give(value.Float(x - y))
			goto dispatch
		} else {
			return in
		}
		goto dispatch

	case opDivide:
		if a, b := in.a, in.b; a.IsFloat() && b.IsFloat() {
			in = in.give(value.Float(a.LoadFloat() / b.LoadFloat()))
			goto dispatch
		}
		x, y, ok := floats(in.a, in.b)
		if !ok {
			return in
		}
		in = in.give(value.Float(x / y))
		goto dispatch

	case opQuotient, opRatio:
		if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() {
			if b.Int() <= 0 || in.op == opRatio && a.Int()%b.Int() != 0 {
				return in
			}
			in = in.give(value.Small(a.Int() / b.Int()))
		} else if x, y, ok := floats(a, b); ok && !eitherIsZero(a, b) {
			in = in.give(value.Float(x / y))
		} else {
			return in
		}
		goto dispatch

	case opModulo:
		if !in.a.IsSmall() || !in.b.IsSmall() || in.b.Int() <= 0 {
			return in
		}
		in = in.give(value.Small(modulo(in.a.Int(), in.b.Int())))
		goto dispatch

	case opNegate:
		if a := in.a; a.IsSmall() && value.FitsSmall(-a.Int()) {
			in = in.give(value.Small(-a.Int()))
		} else if a.IsFloat() && math.Abs(a.Float()) > 0 {
			in = in.give(value.Float(-a.Float()))
		} else {
			return in
		}
		goto dispatch

	case opSqrt:
		if !in.a.IsFloat() || !(in.a.Float() >= 0) {
			return in
		}
		in = in.give(value.Float(math.Sqrt(in.a.Float())))
		goto dispatch

	case opMin, opMax:
		a, b := in.a, in.b
		if a.IsSmall() && b.IsSmall() {
			holds = a.Int() < b.Int()
		} else if differentFloats(a, b) {
			holds = a.LoadFloat() < b.LoadFloat()
		} else {
			return in
		}
		if holds == (in.op == opMax) {
			a = b
		}
		in = in.give(a.Value)
		goto dispatch

	case opTruncate:
		if a := in.a; a.IsFloat() && math.Abs(a.Float()) < 1<<62 {
			in = in.give(value.Small(int64(a.Float())))
		} else if a.IsSmall() {
			in = in.give(a.Value)
		} else {
			return in
		}
		goto dispatch

	case opToFloat:
		if !in.a.IsNumber() {
			return in
		}
		in = in.give(value.Float(in.a.ToFloat()))
		goto dispatch

	case opBitAnd:
		if !integers(in.a, in.b) {
			return in
		}
		in = in.give(value.Int(in.a.Int() & in.b.Int()))
		goto dispatch

	case opBitOr:
		if !integers(in.a, in.b) {
			return in
		}
		in = in.give(value.Int(in.a.Int() | in.b.Int()))
		goto dispatch

	case opBitXor:
		if !integers(in.a, in.b) {
			return in
		}
		in = in.give(value.Int(in.a.Int() ^ in.b.Int()))
		goto dispatch

	case opShiftLeft:
		if !integers(in.a, in.b) || uint64(in.b.Int()) >= 64 {
			return in
		}
		in = in.give(value.Int(in.a.Int() << uint64(in.b.Int())))
		goto dispatch

	case opShiftRight:
		if !integers(in.a, in.b) || uint64(in.b.Int()) >= 64 {
			return in
		}
		in = in.give(value.Int(int64(uint64(in.a.Int()) >> uint64(in.b.Int()))))
		goto dispatch

	case opComplement:
		if !in.a.Is(value.KindInt) {
			return in
		}
		in = in.give(value.Int(^in.a.Int()))
		goto dispatch

	case opIfEqual:
		if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() && in.dst == nil {
			in = in.choose(a.Int() == b.Int())
			goto newRun
		}
		fallthrough

	case opEqual:
		a, b := in.a.Value, in.b.Value
		holds, known = value.QuickEqual(a, b)
		switch {
		case known:
		case a.Kind() != b.Kind():
			holds, known = false, !a.IsNone() && !b.IsNone()
		case textKinds.Has(a.Kind()):
			holds, known = value.QuickEqualText(a, b)
		case a.IsFloat():
			holds, known = equalFloats(a, b)
		}
		if !known {
			return in
		}
		goto tested

	case opIf, opTrue, opIfTrue:
		if in.a.IsBool() {
			holds = in.a.Bool()
		} else if holds, known = truthOf(in.a.Value, c.traits.Truth); !known {
			return in
		}
		goto tested

	case opKind, opIfKind:
		if in.a.IsNone() {
			return in
		}
		holds = in.kinds.Has(in.a.Kind())
		goto tested

	case opStruct:
		if in.a.IsNone() {
			return in
		}
		holds = in.member.Fits(in.a.Value)
		goto tested

	case opMore, opIfMore:
		if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() {
			holds = b.Int() < a.Int()
		} else if !a.IsNone() && listKinds.Has(b.Kind()) {
			holds = b.Is(value.KindPair)
		} else {
			return in
		}
		goto tested

	case opAnd, opIfAnd:
		if !in.a.IsBool() || !in.b.IsBool() {
			return in
		}
		holds = value.And(in.a.Value, in.b.Value).Bool()
		goto tested

	case opOr, opIfOr:
		if !in.a.IsBool() || !in.b.IsBool() {
			return in
		}
		holds = value.Or(in.a.Value, in.b.Value).Bool()
		goto tested

	case opCheck:
		if !in.kinds.Has(in.a.Kind()) {
			return in
		}
		in = in.give(in.a.Value)
		goto dispatch

	case opCheckItems:
		if !in.member.Fits(in.a.Value) || len(in.a.Object().Items()) != in.member.Item {
			return in
		}
		in = in.give(in.a.Value)
		goto dispatch

	case opUnit:
		for _, arg := range in.args {
			if arg.IsNone() {
				return in
			}
		}
		in = in.give(value.Unit())
		goto dispatch

	case opFirst:
		if !in.a.Is(value.KindPair) {
			return in
		}
		in = in.give(in.a.First())
		goto dispatch

	case opRest:
		if !in.a.Is(value.KindPair) {
			return in
		}
		in = in.give(in.a.Rest())
		goto dispatch

	case opMember:
		if !in.member.Fits(in.a.Value) {
			return in
		}
		item := in.a.Object().Items()[in.member.Item]
		if item.IsNone() {
			return in
		}
		in = in.give(item)
		goto dispatch

	case opSetMember:
		if !in.member.Fits(in.a.Value) || in.b.IsNone() {
			return in
		}
		heap, instance := &c.m.Env.Heap, in.a.Object()
		if slot := heap.FreeSlot(instance, int64(in.member.Item)); slot == nil || !heap.TryStore(instance, slot, in.b.Value) {
			return in
		}
		in = in.give(value.Unit())
		goto dispatch

	case opClear:
		for i, former := range in.variables {
			former.Keep(in.args[i])
		}
		for _, variable := range in.args {
			variable.Value = value.Value{}
			variable.Bound = false
		}
		in = in.next
		if in.op != opItem {
			goto dispatch
		}
		fallthrough

	case opItem:
		if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() {
			in = in.give(b.Value)
		} else if !a.IsNone() && b.Is(value.KindPair) {
			in = in.give(b.First())
		} else {
			return in
		}
		if in.op != opAdvance {
			goto dispatch
		}
		fallthrough

	case opAdvance:
		if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() {
			in = in.give(value.Small(b.Int() + 1))
		} else if !a.IsNone() && b.Is(value.KindPair) {
			in = in.give(b.Rest())
		} else {
			return in
		}
		goto dispatch

	case opPush:
		heap, array := &c.m.Env.Heap, in.a.Object()
		if !in.a.Is(value.KindArray) || in.b.IsNone() || !heap.CanPush(array) || !heap.TryResize(array) {
			return in
		}
		heap.Push(array, in.b.Value)
		in = in.give(in.b.Value)
		goto dispatch

	case opPop:
		heap, array := &c.m.Env.Heap, in.a.Object()
		if !in.a.Is(value.KindArray) || !heap.CanPop(array) || !heap.TryResize(array) {
			return in
		}
		slot := &array.Items()[len(array.Items())-1]
		v := *slot
		if !heap.TryStore(array, slot, value.Value{}) {
			return in
		}
		array.Shorten()
		in = in.give(v)
		goto dispatch

	case opLen:
		if !in.kinds.Has(in.a.Kind()) {
			return in
		}
		in = in.give(value.Small(in.a.Length()))
		goto dispatch

	case opIndex:
		if in.a.Is(value.KindArray) {
			items, i := in.a.Object().Items(), uint64(in.b.Int())
			if !in.b.IsSmall() || i >= uint64(len(items)) {
				return in
			}
			in = in.give(items[i])
			goto dispatch
		}
		fallthrough

	case opLookup:
		if !value.IsIndexed(in.a.Value, in.b.Value) {
			return in
		}
		table, found := in.a.Object(), value.Unit()
		i := table.FindIndexed(in.b.Value)
		if in.op == opLookup {
			found = in.args[len(in.args)-1].Value
			if found.IsNone() || i < 0 && len(in.args) < 3 {
				return in
			}
		}
		if i >= 0 {
			found = table.Items()[i]
		}
		in = in.give(found)
		goto dispatch

	case opReplace, opUpdate:
		v := in.args[2].Value
		if !value.IsIndexed(in.a.Value, in.b.Value) || v.IsNone() {
			return in
		}
		heap, table := &c.m.Env.Heap, in.a.Object()
		slot := heap.FreeEntry(table, table.FindIndexed(in.b.Value))
		if slot == nil {
			return in
		}
		result := *slot
		if !heap.TryStore(table, slot, v) {
			return in
		}
		if in.op == opUpdate {
			result = value.Unit()
		}
		in = in.give(result)
		goto dispatch

	case opField:
		if !in.field.Fits(in.a.Value) {
			return in
		}
		in = in.give(in.field.Get(in.a.Value))
		goto dispatch

	case opSetField:
		v := in.args[2].Value
		if !in.field.Fits(in.a.Value) || v.IsNone() {
			return in
		}
		heap, record := &c.m.Env.Heap, in.a.Object()
		if slot := heap.FreeField(&in.field, record); slot == nil || !heap.TryKeepOrder(record) || !heap.TryStore(record, slot, v) {
			return in
		}
		in.field.Promote(record)
		in = in.give(in.a.Value)
		goto dispatch

	case opSetItem:
		v := in.args[2].Value
		if !in.a.Is(value.KindArray) || !in.b.IsSmall() || v.IsNone() {
			return in
		}
		heap, array := &c.m.Env.Heap, in.a.Object()
		if slot := heap.FreeSlot(array, in.b.Int()); slot == nil || !heap.TryStore(array, slot, v) {
			return in
		}
		in = in.give(in.a.Value)
		goto dispatch

	case opDetour:
		in = in.detour
		goto dispatch

	case opUnless:
		if !in.a.IsBool() || in.a.Bool() {
			return in
		}
		in = in.next
		goto dispatch

	case opTally:
		if !in.a.IsBool() {
			return in
		}
		if depth := c.m.Listening().TallyDepth; depth != 0 && depth != len(c.m.Frames) {
			in = in.give(value.Bool(false))
			goto dispatch
		}
		if in.a.Bool() {
			c.tallied++
		}
		in = in.give(in.a.Value)
		goto dispatch

	case opCallable:
		if !in.a.IsFunction() || c.m.Program.Funcs[in.a.Function()].Params != int(in.count) {
			return in
		}
		in = in.next
		goto dispatch

	case opTailCall:
		if !in.a.IsCallable() {
			return in
		}
		m := c.m
		index, cells := in.a.Code()
		fn := &c.funcs[index]
		if fn.replaces {
			frame := &m.Frames[len(m.Frames)-1]
			old := c.funcs[frame.Func].locals
			base := len(m.Saved) - len(old)
			top := base + len(fn.locals)
			if !fn.accepts(in) || top > cap(m.Saved) || len(m.Frames) <= c.minFrames {
				return in
			}
			args := in.args
			if int(frame.Func) == index {
				// What the frame has saved stays as it is.
				for i, arg := range args {
					old[i].Set(arg.Value)
				}
				for i := len(args); i < len(old); i++ {
					old[i].Value = m.Saved[base+i].Value
					old[i].Bound = false
				}
			} else {
				// The arguments may be in variables that are about to be restored.
				copies := m.Operands[in.count+1:][:len(args)]
				for i, arg := range args {
					copies[i].Value = arg.Value
				}
				for i, local := range old {
					local.Copy(&m.Saved[base+i])
				}
				m.Saved = m.Saved[:top]
				for i, local := range fn.locals {
					m.Saved[base+i].Copy(local)
					local.Bound = false
					if i < len(copies) {
						local.Set(copies[i].Value)
					}
				}
			}
			fn.bindCells(cells)
			frame.Replace(int32(index), c.lastStep-c.fuel)
			in = fn.entry
			goto newRun
		}
		fallthrough

	case opCall:
		callee := in.a.Value
		index := callee.Function()
		if !callee.IsFunction() {
			if !callee.Is(value.KindClosure) {
				return in
			}
			index, _ = callee.Code()
		}
		m := c.m
		fn := &c.funcs[index]
		args, kept := in.args, int(in.count)
		depth := len(m.Frames)
		base := len(m.Saved)
		top := base + kept + len(fn.locals)
		if !fn.accepts(in) || top > cap(m.Saved) || depth >= cap(m.Frames) || depth >= machine.MaxCalls {
			return in
		}
		m.Frames = m.Frames[:depth+1]
		m.Frames[depth] = machine.Frame{Func: int32(index), Call: in.pc, Entered: c.lastStep - c.fuel}
		m.Saved = m.Saved[:top]
		for i := range kept {
			m.Saved[base+i].Set(m.Operands[i].Value)
		}
		saved := m.Saved[base+kept:]
		for i, local := range fn.locals {
			saved[i].Copy(local)
			local.Bound = false
			if i < len(args) {
				local.Set(args[i].Value)
			}
		}
		if !callee.IsFunction() {
			_, cells := callee.Code()
			fn.bindCells(cells)
		}
		in = fn.entry
		goto newRun

	case opReturn:
		m := c.m
		depth := len(m.Frames) - 1
		result := in.a.Value
		call := c.calls[m.Frames[depth].Call]
		if call == nil || depth < c.minFrames || result.IsNone() {
			return in
		}
		base := len(m.Saved) - len(in.args)
		for i, local := range in.args {
			local.Copy(&m.Saved[base+i])
		}
		base -= int(call.count)
		for i := range int(call.count) {
			m.Operands[i].Set(m.Saved[base+i].Value)
		}
		m.Frames = m.Frames[:depth]
		m.Saved = m.Saved[:base]
		call.dst.Set(result)
		in = call.next
		goto newRun

	default:
		return in
	}

tested:
	if in.dst != nil {
		in.dst.Set(value.Bool(holds != in.negate))
	}
	if !in.branches {
		in = in.next
		goto dispatch
	}
	in = in.choose(holds)

newRun:
	in.entered++
	c.fuel -= int64(in.ahead)
	if c.fuel < 0 {
		return in
	}
	goto dispatch
}
