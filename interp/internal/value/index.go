package value

import (
	"math/bits"
	"slices"
)

// An index finds names among those of a table. It gives the number of an item, from
// 1, or 0 for none.
//
// Small integers are looked up by position, as far as enough of them are keys. The
// rest are hashed, with linear probing, in slots that are at most half full. Neither
// part ever shrinks, so undoing a removal never has to rebuild one.
type index struct {
	dense []uint32
	slots []indexSlot
	used  int // of slots
}

type indexSlot struct{ tag, item uint32 }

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

func (x *index) isDense(tag uint32) bool { return uint(tag) < uint(len(x.dense)) }

// home returns where the search for a tag starts.
func (x *index) home(tag uint32) int {
	at, _ := bits.Mul64(uint64(tag)*scatter, uint64(len(x.slots)))
	return int(at)
}

func (x *index) after(at int) int { return (at + 1) & (len(x.slots) - 1) }

// findOwnTag finds an integer below hashedTag. It spells out home and after, to be
// small enough for the fast loop to have it inlined.
func (x *index) findOwnTag(n uint64) uint32 {
	if n < uint64(len(x.dense)) {
		return x.dense[n]
	}
	at, _ := bits.Mul64(n*scatter, uint64(len(x.slots)))
	for x.slots[at].item != 0 && uint64(x.slots[at].tag) != n {
		at = (at + 1) & uint64(len(x.slots)-1)
	}
	return x.slots[at].item
}

func newIndex(names []Name) *index {
	x := &index{slots: make([]indexSlot, 4*recordSize)}
	for i, name := range names {
		x.add(name, i)
	}
	return x
}

func (x *index) clone() *index { return &index{slices.Clone(x.dense), slices.Clone(x.slots), x.used} }

// add indexes item i, which has a name that is not there yet.
func (x *index) add(name Name, i int) {
	tag := name.tag()
	if !x.isDense(tag) && 2*x.used >= len(x.slots) {
		x.grow(i)
	}
	x.insert(indexSlot{tag, uint32(i + 1)})
}

func (x *index) insert(slot indexSlot) {
	if x.isDense(slot.tag) {
		x.dense[slot.tag] = slot.item
		return
	}
	at := x.home(slot.tag)
	for x.slots[at].item != 0 {
		at = x.after(at)
	}
	x.slots[at] = slot
	x.used++
}

// grow makes room in the slots, for an index of count items.
func (x *index) grow(count int) {
	old := x.slots
	length, left := x.denseLength(count)
	if length > len(x.dense) {
		dense := makeLarge[uint32](length, length)
		copy(dense, x.dense)
		x.dense = dense
	}
	size := len(old)
	if 4*left > size {
		size *= 2
	}
	x.slots = makeLarge[indexSlot](size, size)
	x.used = 0
	for _, slot := range old {
		if slot.item != 0 {
			x.insert(slot)
		}
	}
}

// denseLength returns the longest that dense can be while one in eight of its
// positions is used, and how many slots would still be used.
func (x *index) denseLength(count int) (length, left int) {
	var byWidth [33]int
	for _, slot := range x.slots {
		if slot.item != 0 {
			byWidth[bits.Len32(slot.tag)]++
		}
	}
	length, left = len(x.dense), x.used
	hashed := x.used
	for width, moved := range byWidth[:31] {
		hashed -= moved
		if moved > 0 && count-hashed >= 1<<width/8 {
			length, left = 1<<width, hashed
		}
	}
	return length, left
}

// slotOf returns the slot of item i, which has the given tag.
func (x *index) slotOf(tag uint32, i int) int {
	at := x.home(tag)
	for x.slots[at].item != uint32(i+1) {
		at = x.after(at)
	}
	return at
}

// renumber notes that the item with a name is stored at another index.
func (x *index) renumber(name Name, from, to int) {
	if tag := name.tag(); x.isDense(tag) {
		x.dense[tag] = uint32(to + 1)
	} else {
		x.slots[x.slotOf(tag, from)].item = uint32(to + 1)
	}
}

// remove forgets item i, which has the given name.
func (x *index) remove(name Name, i int) {
	tag := name.tag()
	if x.isDense(tag) {
		x.dense[tag] = 0
		return
	}
	// Those whose search would end at the gap move back into it.
	gap, mask := x.slotOf(tag, i), len(x.slots)-1
	for at := x.after(gap); x.slots[at].item != 0; at = x.after(at) {
		if (at-x.home(x.slots[at].tag))&mask >= (at-gap)&mask {
			x.slots[gap] = x.slots[at]
			gap = at
		}
	}
	x.slots[gap] = indexSlot{}
	x.used--
}
