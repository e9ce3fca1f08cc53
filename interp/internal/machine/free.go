package machine

import (
	"slices"

	"hbdbg/interp/internal/value"
)

// FreeReads asks for the reads of some variables by calls that have not bound them.
type FreeReads struct {
	Names []string // sorted
	// Hear is given the variable, the function that read it and the one whose binding it found.
	Hear func(slot, reader, supplier int32, v value.Value)
}

// A freeIndex is the Names of FreeReads, by slot.
type freeIndex struct {
	wanted    []bool
	declarers []int32
}

func (x *freeIndex) wants(slot int32) bool { return int(slot) < len(x.wanted) && x.wanted[slot] }

// listenForFreeReads reports whether other variables are wanted than before.
func (m *State) listenForFreeReads(names []string) (changed bool) {
	var x freeIndex
	if len(names) > 0 {
		x = freeIndex{make([]bool, len(m.Program.Variables)), m.Program.Declarers()}
		for slot, v := range m.Program.Variables {
			_, named := slices.BinarySearch(names, v.Name)
			x.wanted[slot] = named && !v.Hidden
		}
	}
	changed = !slices.Equal(x.wanted, m.listener.free.wanted)
	m.listener.free = x
	return changed
}

// TrapsFreeRead reports whether a function may make a wanted free read in the
// instructions from start up to end.
func (m *State) TrapsFreeRead(fn int, start, end int32) bool {
	if m.listener.free.wanted == nil {
		return false
	}
	loads := m.Program.FreeLoads(fn)
	from, _ := slices.BinarySearch(loads, start)
	to, _ := slices.BinarySearch(loads, end)
	return slices.ContainsFunc(loads[from:to], func(pc int32) bool { return m.listener.free.wants(m.Program.Code[pc].Arg) })
}

// reportFreeRead is called for each read of a wanted variable that plain code makes.
func (m *State) reportFreeRead(slot int32) {
	top, v := m.Top(), m.Variables[slot].Unboxed()
	if top == 0 || m.Evaluating() || v.IsNone() || m.FuncAt(top).Builtin {
		return
	}
	reader, hear := m.Frames[top].Func, m.listener.FreeReads.Hear
	if m.Program.Variables[slot].Lexical {
		if declarer := m.listener.free.declarers[slot]; declarer != reader {
			hear(slot, reader, declarer, v)
		}
	} else if level, _ := m.Supplier(top, slot); level != top {
		hear(slot, reader, m.Frames[level].Func, v)
	}
}
