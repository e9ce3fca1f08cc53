package machine

import (
	"slices"
	"sort"

	"hbdbg/interp/internal/value"
)

// A bindingIndex finds what any call sees in a variable. Running keeps only the
// newest version of a variable in its register; each call that binds it has put
// the version before into Saved.
//
// Running does not keep the index up. It catches up when it is asked, by the
// calls that have come and gone since, so a question costs the same at any depth.
type bindingIndex struct {
	calls   []indexedCall // by level
	binders [][]binder    // by slot, from the outermost call
	inUse   []int32       // the slots that have binders, in the order of their first
}

type indexedCall struct {
	entered   int64
	fn        int32
	base, end int32 // its part of Saved
}

// A binder is a call that binds a variable.
type binder struct {
	level int32
	saved int32 // where in Saved its caller's version is
	// unassigned is how many of the binders just below it are known not to have assigned the
	// variable. They wait for it to return, so only an edit can change that.
	unassigned int32
}

// index must not be used during an evaluation, whose frames are not the program's.
func (m *State) index() *bindingIndex {
	x := &m.bindings
	if len(x.binders) < len(m.Variables) {
		x.binders = Extend(x.binders, len(m.Variables))
	}
	if len(x.calls) == 0 {
		x.calls = append(x.calls, indexedCall{entered: m.Frames[0].Entered})
	}
	m.unindexEnded()
	x.calls = slices.Grow(x.calls, len(m.Frames)-len(x.calls))
	for len(x.calls) < len(m.Frames) {
		m.indexCall()
	}
	return x
}

// unindexEnded drops the calls that are not in progress. While one is, so are all
// below it.
func (m *State) unindexEnded() {
	x := &m.bindings
	for len(x.calls) > 0 && !m.InProgress(len(x.calls)-1, x.calls[len(x.calls)-1].entered) {
		m.unindexCall()
	}
}

func (m *State) indexCall() {
	x := &m.bindings
	level := len(x.calls)
	f := &m.Frames[level]
	base := x.calls[level-1].end
	next := base + m.Program.Code[f.Call].Slot
	for _, slot := range m.FuncAt(level).Locals {
		if len(x.binders[slot]) == 0 {
			x.inUse = append(x.inUse, slot)
		}
		if binders := x.binders[slot]; len(binders) == cap(binders) {
			x.binders[slot] = slices.Grow(binders, 2*len(binders)) // append would copy a long one more often
		}
		x.binders[slot] = append(x.binders[slot], binder{level: int32(level), saved: next})
		next++
	}
	x.calls = append(x.calls, indexedCall{f.Entered, f.Func, base, next})
}

func (m *State) unindexCall() {
	x := &m.bindings
	last := len(x.calls) - 1
	for _, slot := range m.Program.Funcs[x.calls[last].fn].Locals {
		x.binders[slot] = x.binders[slot][:len(x.binders[slot])-1]
		if len(x.binders[slot]) == 0 {
			x.inUse = x.inUse[:len(x.inUse)-1] // those of this call are the last
		}
	}
	x.calls = x.calls[:last]
}

// versions are those of one variable: the program's is number 0, and number n is
// that of binders[n-1].
type versions struct {
	m       *State
	slot    int32
	binders []binder
}

func (m *State) versionsOf(slot int32) versions { return versions{m, slot, m.index().binders[slot]} }

// seenBy returns the newest version that belongs to level or to a caller.
func (v versions) seenBy(level int) int {
	return sort.Search(len(v.binders), func(i int) bool { return int(v.binders[i].level) > level })
}

func (v versions) register(n int) *Register {
	if n == len(v.binders) {
		return &v.m.Variables[v.slot]
	}
	return &v.m.Saved[v.binders[n].saved]
}

func (v versions) level(n int) int {
	if n == 0 {
		return 0
	}
	return int(v.binders[n-1].level)
}

// SeenBy returns the register with what the call at level sees in a variable.
func (m *State) SeenBy(level int, slot int32) *Register {
	if level == m.Top() {
		return &m.Variables[slot]
	}
	v := m.versionsOf(slot)
	return v.register(v.seenBy(level))
}

// Binder returns the level of the nearest call, from level down, whose code
// binds a variable. If there is none it is the program's.
func (m *State) Binder(level int, slot int32) int {
	v := m.versionsOf(slot)
	return v.level(v.seenBy(level))
}

// Supplier returns the level of the nearest call, from level down, that has
// assigned a variable, if one has.
func (m *State) Supplier(level int, slot int32) (int, bool) {
	v := m.versionsOf(slot)
	newest := v.seenBy(level)
	// A call starts with its caller's value, so none below has one if it has not.
	for n := newest; n >= 0 && !v.register(n).IsNone(); n = v.below(n) {
		if v.register(n).Bound {
			v.noteUnassigned(n, newest)
			return v.level(n), true
		}
	}
	return 0, false
}

// below returns the next older version that may have been assigned, or -1.
func (v versions) below(n int) int {
	if n == 0 {
		return -1
	}
	return n - 1 - int(v.binders[n-1].unassigned)
}

// noteUnassigned records that a search from one version found none assigned before
// another. Without it, each read in a deep recursion could search all the calls again.
func (v versions) noteUnassigned(found, from int) {
	for n := from; n > found; {
		next := v.below(n)
		v.binders[n-1].unassigned = int32(n - 1 - found)
		n = next
	}
}

// forgetUnassigned must follow an edit that gives a waiting call a binding.
func (m *State) forgetUnassigned(slot int32) {
	binders := m.index().binders[slot]
	for i := range binders {
		binders[i].unassigned = 0
	}
}

// passUp gives v to the calls above level that have yet to assign a variable.
func (m *State) passUp(level int, slot int32, v value.Value) {
	all := m.versionsOf(slot)
	for n := all.seenBy(level) + 1; n <= len(all.binders) && !all.register(n).Bound; n++ {
		m.keepVersion(all.level(n), slot)
		all.register(n).Value = v
	}
}

// A Swap is a variable, and where in Saved another version of it is.
type Swap struct{ slot, saved int32 }

// SwapsFor adds to swaps those that give each variable what the call at level
// sees in it.
func (m *State) SwapsFor(level int, swaps []Swap) []Swap {
	if level == m.Top() {
		return swaps
	}
	x := m.index()
	for _, slot := range x.inUse {
		v := versions{m, slot, x.binders[slot]}
		if n := v.seenBy(level); n < len(v.binders) {
			swaps = append(swaps, Swap{slot, v.binders[n].saved})
		}
	}
	return swaps
}

// Swap makes the swaps. Doing it again undoes it.
func (m *State) Swap(swaps []Swap) {
	for _, s := range swaps {
		m.Variables[s.slot], m.Saved[s.saved] = m.Saved[s.saved], m.Variables[s.slot]
	}
}
