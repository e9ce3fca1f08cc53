package reference

import (
	"slices"
	"strconv"
	"strings"

	"hbdbg/interp"
)

// uncut is a width that no generated value reaches.
const uncut = 1 << 20

// A value is a deep copy of a value of the program. nil stands for none.
type value struct {
	typeName string
	scalar   string       // the text of anything but a container
	identity interp.Place // of a container that can be changed in place
	items    []item       // in the order that print shows them
}

type item struct {
	label string // such as [2], ["k"] or .v
	value *value
}

func copyValue(v interp.Value) *value {
	if !v.Valid() {
		return nil
	}
	c := &value{typeName: v.Type()}
	identity, isContainer := v.Contents()
	switch {
	case v.IsFunction():
		c.scalar = "function"
	case !isContainer:
		c.scalar = v.Text(uncut)
	default:
		if !v.Immutable() {
			c.identity = identity
		}
		c.items = make([]item, v.Len())
		for i := range c.items {
			key, child := v.At(i)
			c.items[i] = item{v.Label(key), copyValue(child)}
		}
	}
	return c
}

// looksLike reports whether print shows the same for v and w.
func (v *value) looksLike(w *value) bool {
	if v == nil || w == nil {
		return v == w
	}
	return v.typeName == w.typeName && v.scalar == w.scalar && slices.EqualFunc(v.items, w.items, func(a, b item) bool {
		return a.label == b.label && a.value.looksLike(b.value)
	})
}

// isSameContainer reports whether v and w are copies of one mutable container.
func (v *value) isSameContainer(w *value) bool {
	return v != nil && w != nil && v.identity != interp.Place{} && v.identity == w.identity
}

// at follows a path of labels, and returns nil if it leads nowhere.
func (v *value) at(path ...string) *value {
	if v == nil || len(path) == 0 {
		return v
	}
	for _, it := range v.items {
		if it.label == path[0] {
			return it.value.at(path[1:]...)
		}
	}
	return nil
}

func (v *value) number() (int, bool) {
	if v == nil || v.scalar == "" {
		return 0, false
	}
	n, err := strconv.Atoi(v.scalar)
	return n, err == nil
}

// holds reports whether v has a scalar as an item, at any depth.
func (v *value) holds(scalar string) bool {
	return slices.ContainsFunc(v.items, func(it item) bool { return it.value.scalar == scalar || it.value.holds(scalar) })
}

// counterpart finds, at any depth of v, another copy of the container w.
func (v *value) counterpart(w *value) *value {
	if v.isSameContainer(w) {
		return v
	}
	for _, it := range v.items {
		if found := it.value.counterpart(w); found != nil {
			return found
		}
	}
	return nil
}

// differingPart narrows a change made in place to the one item that differs.
// Any other change is returned whole.
func differingPart(before, after *value) (*value, *value) {
	if !before.isSameContainer(after) || len(before.items) != len(after.items) {
		return before, after
	}
	var differing []int
	for i, it := range before.items {
		if it.label != after.items[i].label {
			return before, after
		}
		if !it.value.looksLike(after.items[i].value) {
			differing = append(differing, i)
		}
	}
	if len(differing) != 1 {
		return before, after
	}
	return differingPart(before.items[differing[0]].value, after.items[differing[0]].value)
}

// asLabel returns the label of the item that v, a number or a list of numbers,
// selects as a key.
func (v *value) asLabel() string {
	if _, isNumber := v.number(); isNumber {
		return "[" + v.scalar + "]"
	}
	var numbers []string
	for _, it := range v.items {
		numbers = append(numbers, it.value.scalar)
	}
	return "[[" + strings.Join(numbers, ", ") + "]]"
}
