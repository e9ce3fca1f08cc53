package value

import (
	"slices"
	"strings"
)

// Keys are the names of a table's items. The tables of one literal share their
// Keys, which then never change, until one of them needs its own.
type Keys struct {
	names   []Name
	index   *index // nil while a search through names is quicker
	ring    ring
	bytes   int64 // of all names, as spelled
	private bool
	// ordered keys are shown as they were added, and the rest as last written.
	ordered bool
}

// NewKeys returns keys for NewTable, shown in the order given.
func NewKeys(names []string) *Keys {
	k := &Keys{}
	for _, name := range names {
		k.push(textName(name))
	}
	return k
}

func (k *Keys) isRecord() bool { return len(k.names) <= recordSize && !k.ordered }

func (k *Keys) size() int64 { return objectSize + keySize*int64(len(k.names)) + k.bytes }

// clone returns a private copy.
func (k *Keys) clone() *Keys {
	c := *k
	c.names = slices.Clone(k.names)
	if k.index != nil {
		c.index = k.index.clone()
	}
	c.ring.links = slices.Clone(k.ring.links)
	c.private = true
	return &c
}

// nameOf returns the name that is in a Key as text.
func (k *Keys) nameOf(text string) Name {
	if k.ordered {
		return SpelledName(text)
	}
	return textName(text)
}

// key is the inverse of nameOf.
func (k *Keys) key(name Name) Key {
	if k.ordered {
		return Key{Name: name.Spelling(), Named: true}
	}
	return Key{Name: name.text, Named: true}
}

func (k *Keys) lengthOf(name Name) int64 {
	if k.ordered {
		return int64(name.spelledLength())
	}
	return int64(len(name.text))
}

// find returns the index of a name, or -1.
func (k *Keys) find(name Name) int {
	x := k.index
	if x == nil {
		for i := range k.names {
			if other := &k.names[i]; other.code == name.code && other.text == name.text {
				return i
			}
		}
		return -1
	}
	tag := name.tag()
	if x.isDense(tag) {
		return int(x.dense[tag]) - 1
	}
	for at := x.home(tag); ; at = x.after(at) {
		slot := x.slots[at]
		if slot.item == 0 || slot.tag == tag && (tag < hashedTag || k.names[slot.item-1] == name) {
			return int(slot.item) - 1
		}
	}
}

// push stores a name last, and leaves it out of the ring.
func (k *Keys) push(name Name) {
	// A short string's bytes are part of its Object, which a large table should not
	// keep alive. A small one keeps the very bytes, for a FieldCache.
	const copyFrom = 64
	if len(k.names) >= copyFrom && len(name.text) <= inlineBytes {
		name.text = strings.Clone(name.text)
	}
	k.names = append(roomy(k.names), name)
	k.bytes += k.lengthOf(name)
	count := len(k.names)
	if k.ring.links != nil {
		k.ring.links = append(roomy(k.ring.links), ringLink{})
	}
	if k.index != nil {
		k.index.add(name, count-1)
	} else if count > recordSize {
		k.index = newIndex(k.names)
	}
}

// roomy returns s with room for one more. It grows faster than append would.
func roomy[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	const doubleUpTo = 1 << 20
	return append(makeLarge[T](0, len(s)+max(4, min(len(s), doubleUpTo), len(s)/2)), s...)
}

// add stores a name last, and shows it where a new one belongs.
func (k *Keys) add(name Name) {
	k.push(name)
	if k.ring.links == nil {
		return
	}
	var previous int32
	if k.ordered {
		previous = k.ring.last()
	}
	k.ring.link(len(k.names)-1, previous)
}

// remove stores the last key in the place of key i. Unless they are the same, k must
// have a ring, which keeps it where it was shown.
func (k *Keys) remove(i int) {
	name, last := k.names[i], len(k.names)-1
	if k.index != nil {
		k.index.remove(name, i)
	}
	if k.ring.links != nil {
		k.ring.unlink(i)
	}
	if i != last {
		k.renumber(last, i)
	}
	if k.ring.links != nil {
		k.ring.links = k.ring.links[:last+1]
	}
	k.names[last] = Name{}
	k.names = k.names[:last]
	k.bytes -= k.lengthOf(name)
}

// renumber stores a key at an index that is free.
func (k *Keys) renumber(from, to int) {
	k.names[to] = k.names[from]
	k.ring.renumber(from, to)
	if k.index != nil {
		k.index.renumber(k.names[from], from, to)
	}
}

// undoRemove undoes the latest operation, which removed key i from after a node of
// the ring.
func (k *Keys) undoRemove(i int, name Name, previous int32) {
	k.push(name)
	if last := len(k.names) - 1; i != last {
		if k.index != nil {
			k.index.remove(name, last)
		}
		k.renumber(i, last)
		k.names[i] = name
		if k.index != nil {
			k.index.add(name, i)
		}
	}
	k.ring.link(i, previous)
}
