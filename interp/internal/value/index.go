package value

import "math/bits"

// An index finds names among those of a table, by open addressing with linear
// probing. It is at most half full. It never shrinks, so undoing a removal never
// has to rebuild it.
type index []indexSlot

type indexSlot struct {
	tag  uint32
	item uint32 // from 1; 0 in a free slot
}

// A tag below hashedTag is the name itself, an integer. The others are hashes.
const hashedTag = 1 << 31

// scatter is 2^64 divided by the golden ratio. Multiples of it are evenly spread.
const scatter = 0x9e3779b97f4a7c15

func (n Name) tag() uint32 {
	if n.text == "" && uint64(n.code) < hashedTag {
		return uint32(n.code)
	}
	high, low := bits.Mul64(uint64(n.code), scatter)
	return uint32(high^low>>32) | hashedTag
}

// home returns where the search for a tag starts.
func (x index) home(tag uint32) int {
	at, _ := bits.Mul64(uint64(tag)*scatter, uint64(len(x)))
	return int(at)
}

func (x index) after(at int) int { return (at + 1) & (len(x) - 1) }

func newIndex(names []Name) index {
	x := make(index, 2<<bits.Len(uint(len(names))))
	for i, name := range names {
		x.insert(indexSlot{name.tag(), uint32(i + 1)})
	}
	return x
}

func (x index) doubled() index {
	larger := make(index, 2*len(x))
	for _, slot := range x {
		if slot.item != 0 {
			larger.insert(slot)
		}
	}
	return larger
}

func (x index) insert(slot indexSlot) {
	at := x.home(slot.tag)
	for x[at].item != 0 {
		at = x.after(at)
	}
	x[at] = slot
}

// slotOf returns the slot of item i, which has the given name.
func (x index) slotOf(name Name, i int) int {
	at := x.home(name.tag())
	for x[at].item != uint32(i+1) {
		at = x.after(at)
	}
	return at
}

// free empties a slot, and moves back those whose search would end at the gap.
func (x index) free(gap int) {
	mask := len(x) - 1
	for at := x.after(gap); x[at].item != 0; at = x.after(at) {
		if (at-x.home(x[at].tag))&mask >= (at-gap)&mask {
			x[gap] = x[at]
			gap = at
		}
	}
	x[gap] = indexSlot{}
}
