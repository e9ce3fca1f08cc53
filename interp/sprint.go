package interp

import (
	"hbdbg/interp/internal/value"
)

// sprint runs fused code until it meets an instruction that it cannot do, or
// a run that there is not enough fuel for. It returns that instruction.
//
// Everything it calls is inlined, so its state stays in the CPU's registers.
func (m *Machine) sprint(in *fused, fuel int64) (*fused, int64) {
	for {
		switch in.op {
		case opSkip:

		case opMove:
			if in.a.IsNone() {
				return in, fuel
			}
			in.dst.set(in.a.Value)

		case opClear:
			in.dst.Value, in.dst.bound = value.Value{}, false

		case opUnbox:
			v := in.a.Unboxed()
			if v.IsNone() {
				return in, fuel
			}
			in.dst.set(v)

		case opAdd:
			if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() && value.FitsSmall(a.Int()+b.Int()) {
				in.dst.set(value.Small(a.Int() + b.Int()))
			} else if a.IsFloat() && b.IsFloat() {
				in.dst.set(value.Float(a.Float() + b.Float()))
			} else {
				return in, fuel
			}

		case opSubtract:
			if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() && value.FitsSmall(a.Int()-b.Int()) {
				in.dst.set(value.Small(a.Int() - b.Int()))
			} else if a.IsFloat() && b.IsFloat() {
				in.dst.set(value.Float(a.Float() - b.Float()))
			} else {
				return in, fuel
			}

		case opMultiply:
			if a, b := in.a, in.b; a.IsFloat() && b.IsFloat() {
				in.dst.set(value.Float(a.Float() * b.Float()))
			} else if a.IsSmall() && b.IsSmall() && value.ProductFitsSmall(a.Int(), b.Int()) {
				in.dst.set(value.Small(a.Int() * b.Int()))
			} else {
				return in, fuel
			}

		case opLess:
			if a, b := in.a, in.b; a.IsSmall() && b.IsSmall() {
				in.dst.set(value.Bool(a.Int() < b.Int() != in.negate))
			} else if apart(a, b) {
				in.dst.set(value.Bool(a.Float() < b.Float() != in.negate))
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
			in.dst.set(value.Bool(equal != in.negate))

		case opAnd:
			if !in.a.IsBool() || !in.b.IsBool() {
				return in, fuel
			}
			in.dst.set(value.And(in.a.Value, in.b.Value))

		case opOr:
			if !in.a.IsBool() || !in.b.IsBool() {
				return in, fuel
			}
			in.dst.set(value.Or(in.a.Value, in.b.Value))

		case opNot:
			if !in.a.IsBool() {
				return in, fuel
			}
			in.dst.set(value.Bool(!in.a.Bool()))

		case opLen:
			if in.a.Kind() != value.KindArray {
				return in, fuel
			}
			in.dst.set(value.Small(int64(len(in.a.Object().Items()))))

		case opIndex:
			if in.a.Kind() != value.KindArray || !in.b.IsSmall() {
				return in, fuel
			}
			items, i := in.a.Object().Items(), uint64(in.b.Int())
			if i >= uint64(len(items)) {
				return in, fuel
			}
			in.dst.set(items[i])

		case opField:
			if !in.field.Fits(in.a.Value) {
				return in, fuel
			}
			in.dst.set(in.field.Get(in.a.Value))

		case opSetField:
			v := in.args[2].Value
			if !in.field.Fits(in.a.Value) || v.IsNone() || !m.env.TrySetField(&in.field, in.a.Object(), v) {
				return in, fuel
			}
			in.dst.set(in.a.Value)

		case opSetItem:
			v := in.args[2].Value
			if in.a.Kind() != value.KindArray || !in.b.IsSmall() || v.IsNone() || !m.env.TrySetItem(in.a.Object(), in.b.Int(), v) {
				return in, fuel
			}
			in.dst.set(in.a.Value)

		case opDetour:
			in = in.detour
			continue

		case opUnless:
			if !in.a.IsBool() || in.a.Bool() {
				return in, fuel
			}

		case opCallable:
			if !in.a.IsFunction() || m.program.Funcs[in.a.Function()].Params != int(in.count) {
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
			} else if apart(a, b) {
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
			index := in.a.Function()
			fn, kept, depth := &m.fused.funcs[index], int(in.count), len(m.frames)
			base, top := len(m.trail), len(m.trail)+kept+len(fn.locals)
			if fn.entry == nil || fn.params != len(in.args) || top > cap(m.trail) || depth >= min(cap(m.frames), maxCalls) ||
				len(in.args) > 0 && in.args[0].IsNone() {
				return in, fuel
			}
			m.frames, m.trail = m.frames[:depth+1], m.trail[:top]
			m.frames[depth] = frame{fn: int32(index), call: in.pc, entered: m.fused.lastStep - fuel}
			for i := range kept {
				m.trail[base+i].set(m.operands[i].Value)
			}
			for i, local := range fn.locals {
				m.trail[base+kept+i].copy(local)
				if local.bound = false; i < len(in.args) {
					local.set(in.args[i].Value)
				}
			}
			in = fn.entry
			goto newRun

		case opReturn:
			depth, result := len(m.frames)-1, in.a.Value
			call := m.fused.calls[m.frames[depth].call]
			if call == nil || depth < m.fused.depth || result.IsNone() {
				return in, fuel
			}
			base := len(m.trail) - len(in.args)
			for i, local := range in.args {
				local.copy(&m.trail[base+i])
			}
			base -= int(call.count)
			for i := range int(call.count) {
				m.operands[i].set(m.trail[base+i].Value)
			}
			m.frames, m.trail = m.frames[:depth], m.trail[:base]
			call.dst.set(result)
			in = call.next
			goto newRun

		default:
			return in, fuel
		}
		in = in.next
		continue

	newRun:
		if fuel -= int64(in.ahead); fuel < 0 {
			return in, fuel
		}
	}
}

// These write a field at a time, which needs no call to the runtime.
func (r *register) set(v value.Value)   { r.Value, r.bound = v, true }
func (r *register) copy(from *register) { r.Value, r.bound = from.Value, from.bound }

func (in *fused) choose(holds bool) *fused {
	if holds {
		return in.target
	}
	return in.next
}

// apart reports whether a and b are floats of which one is less. Languages
// differ on the rest: NaN, and the two zeros.
func apart(a, b *register) bool {
	return a.IsFloat() && b.IsFloat() && (a.Float() < b.Float() || a.Float() > b.Float())
}
