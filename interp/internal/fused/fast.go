package fused

import (
	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/value"
)

// runFast runs fused code until it meets an instruction that it cannot do, or
// a run that there is not enough fuel for. It returns that instruction.
//
// Everything it calls is inlined, so its state stays in the CPU's registers.
func (c *Code) runFast(in *instr, fuel int64) (*instr, int64) {
	for {
		switch in.op {
		case opSkip:

		case opMove:
			if in.a.IsNone() {
				return in, fuel
			}
			in.dst.Set(in.a.Value)

		case opClear:
			in.dst.Value = value.Value{}
			in.dst.Bound = false

		case opUnbox:
			v := in.a.Unboxed()
			if v.IsNone() {
				return in, fuel
			}
			in.dst.Set(v)

		case opAdd:
			if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() && value.FitsSmall(a.Int()+b.Int()) {
				in.dst.Set(value.Small(a.Int() + b.Int()))
			} else if a.IsFloat() && b.IsFloat() {
				in.dst.Set(value.Float(a.Float() + b.Float()))
			} else {
				return in, fuel
			}

		case opSubtract:
			if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() && value.FitsSmall(a.Int()-b.Int()) {
				in.dst.Set(value.Small(a.Int() - b.Int()))
			} else if a.IsFloat() && b.IsFloat() {
				in.dst.Set(value.Float(a.Float() - b.Float()))
			} else {
				return in, fuel
			}

		case opMultiply:
			if a, b := in.a, in.b; a.IsFloat() && b.IsFloat() {
				in.dst.Set(value.Float(a.Float() * b.Float()))
			} else if a.IsSmall() && b.IsSmall() && value.ProductFitsSmall(a.Int(), b.Int()) {
				in.dst.Set(value.Small(a.Int() * b.Int()))
			} else {
				return in, fuel
			}

		case opLess:
			if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() {
				in.dst.Set(value.Bool(a.Int() < b.Int() != in.negate))
			} else if differentFloats(a, b) {
				in.dst.Set(value.Bool(a.Float() < b.Float() != in.negate))
			} else {
				return in, fuel
			}

		case opEqual:
			equal, known := value.QuickEqual(in.a.Value, in.b.Value)
			if !known && in.a.Kind() == value.KindString && in.b.Kind() == value.KindString {
				equal, known = value.QuickEqualText(in.a.Value, in.b.Value)
			}
			if !known {
				return in, fuel
			}
			in.dst.Set(value.Bool(equal != in.negate))

		case opAnd:
			if !in.a.IsBool() || !in.b.IsBool() {
				return in, fuel
			}
			in.dst.Set(value.And(in.a.Value, in.b.Value))

		case opOr:
			if !in.a.IsBool() || !in.b.IsBool() {
				return in, fuel
			}
			in.dst.Set(value.Or(in.a.Value, in.b.Value))

		case opNot:
			if !in.a.IsBool() {
				return in, fuel
			}
			in.dst.Set(value.Bool(!in.a.Bool()))

		case opLen:
			if in.a.Kind() != value.KindArray {
				return in, fuel
			}
			in.dst.Set(value.Small(int64(len(in.a.Object().Items()))))

		case opIndex:
			if in.a.Kind() != value.KindArray || !in.b.IsSmall() {
				return in, fuel
			}
			items, i := in.a.Object().Items(), uint64(in.b.Int())
			if i >= uint64(len(items)) {
				return in, fuel
			}
			in.dst.Set(items[i])

		case opField:
			if !in.field.Fits(in.a.Value) {
				return in, fuel
			}
			in.dst.Set(in.field.Get(in.a.Value))

		case opSetField:
			v := in.args[2].Value
			if !in.field.Fits(in.a.Value) || v.IsNone() {
				return in, fuel
			}
			heap, record := &c.m.Env.Heap, in.a.Object()
			if slot := heap.FreeField(&in.field, record); slot == nil || !heap.TryKeepOrder(record) || !heap.TryStore(record, slot, v) {
				return in, fuel
			}
			in.field.Promote(record)
			in.dst.Set(in.a.Value)

		case opSetItem:
			v := in.args[2].Value
			if in.a.Kind() != value.KindArray || !in.b.IsSmall() || v.IsNone() {
				return in, fuel
			}
			heap, array := &c.m.Env.Heap, in.a.Object()
			if slot := heap.FreeSlot(array, in.b.Int()); slot == nil || !heap.TryStore(array, slot, v) {
				return in, fuel
			}
			in.dst.Set(in.a.Value)

		case opDetour:
			in = in.detour
			continue

		case opUnless:
			if !in.a.IsBool() || in.a.Bool() {
				return in, fuel
			}

		case opCallable:
			if !in.a.IsFunction() || c.m.Program.Funcs[in.a.Function()].Params != int(in.count) {
				return in, fuel
			}

		case opJump:
			in = in.next
			goto newRun

		case opIf:
			if !in.a.IsBool() {
				return in, fuel
			}
			in = in.choose(in.a.Bool())
			goto newRun

		case opIfLess:
			if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() {
				in = in.choose(a.Int() < b.Int())
			} else if differentFloats(a, b) {
				in = in.choose(a.Float() < b.Float())
			} else {
				return in, fuel
			}
			goto newRun

		case opIfEqual:
			equal, known := value.QuickEqual(in.a.Value, in.b.Value)
			if !known && in.a.Kind() == value.KindString && in.b.Kind() == value.KindString {
				equal, known = value.QuickEqualText(in.a.Value, in.b.Value)
			}
			if !known {
				return in, fuel
			}
			in = in.choose(equal)
			goto newRun

		case opCall:
			if !in.a.IsFunction() {
				return in, fuel
			}
			m := c.m
			index := in.a.Function()
			fn := &c.funcs[index]
			kept := int(in.count)
			depth := len(m.Frames)
			base := len(m.Saved)
			top := base + kept + len(fn.locals)
			if fn.entry == nil || fn.params != len(in.args) || top > cap(m.Saved) || depth >= min(cap(m.Frames), machine.MaxCalls) ||
				len(in.args) > 0 && in.args[0].IsNone() {
				return in, fuel
			}
			m.Frames = m.Frames[:depth+1]
			m.Frames[depth] = machine.Frame{Func: int32(index), Call: in.pc, Entered: c.lastStep - fuel}
			m.Saved = m.Saved[:top]
			for i := range kept {
				m.Saved[base+i].Set(m.Operands[i].Value)
			}
			for i, local := range fn.locals {
				m.Saved[base+kept+i].Copy(local)
				local.Bound = false
				if i < len(in.args) {
					local.Set(in.args[i].Value)
				}
			}
			in = fn.entry
			goto newRun

		case opReturn:
			m := c.m
			depth := len(m.Frames) - 1
			result := in.a.Value
			call := c.calls[m.Frames[depth].Call]
			if call == nil || depth < c.minFrames || result.IsNone() {
				return in, fuel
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
			return in, fuel
		}
		in = in.next
		continue

	newRun:
		fuel -= int64(in.ahead)
		if fuel < 0 {
			return in, fuel
		}
	}
}

func (in *instr) choose(holds bool) *instr {
	if holds {
		return in.target
	}
	return in.next
}

// differentFloats reports whether a and b are floats of which one is less. Languages
// differ on the rest: NaN, and the two zeros.
func differentFloats(a, b *register) bool {
	return a.IsFloat() && b.IsFloat() && (a.Float() < b.Float() || a.Float() > b.Float())
}
