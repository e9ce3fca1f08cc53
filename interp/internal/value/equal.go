package value

// Comparisons this small are over before cycles or sharing could matter.
const rememberFrom = 1 << 12

// Equal compares a and b by content, tables in any order. atoms compares two
// values that are not containers of one kind, or are functions. Cyclic values are equal if no
// path through them shows a difference.
func (h *Heap) Equal(a, b Value, atoms func(a, b Value) bool) (bool, error) {
	if !a.hasContent() || a.Kind() != b.Kind() {
		return atoms(a, b), nil
	}
	var assumed partition
	compared := 0
	pending := [][2]*Object{{a.obj, b.obj}}
	for len(pending) > 0 {
		x, y := pending[len(pending)-1][0], pending[len(pending)-1][1]
		pending = pending[:len(pending)-1]
		if len(x.items) != len(y.items) {
			return false, nil
		}
		if compared > rememberFrom && !assumed.join(x, y) {
			continue
		}
		if h.Interrupted() {
			return false, ErrInterrupted
		}
		compared += 1 + len(x.items)
		h.Work += valueSize * int64(len(x.items))
		for i, left := range x.items {
			right := y.items[i]
			if x.keys != y.keys {
				right = y.Lookup(x.keys.names[i])
			}
			if left.hasContent() && left.Kind() == right.Kind() {
				pending = append(pending, [2]*Object{left.obj, right.obj})
			} else if right.IsNone() || !atoms(left, right) {
				return false, nil
			}
		}
	}
	return true, nil
}

// QuickEqual decides the comparisons that all languages agree on and that take
// no call: of small integers, of Bools, and with unit.
func QuickEqual(a, b Value) (equal, known bool) {
	if a.obj == b.obj {
		return a.bits == b.bits, a.obj == &smallTag || a.obj == &boolTag || a.obj == &unitTag
	}
	return false, a.obj == &unitTag && b.obj != nil || b.obj == &unitTag && a.obj != nil
}

// QuickEqualText is QuickEqual for two strings, where their lengths or first few
// bytes settle it.
func QuickEqualText(a, b Value) (equal, known bool) {
	x, y := a.obj.text.s, b.obj.text.s
	const few = 12
	if len(x) != len(y) || a.obj == b.obj {
		return a.obj == b.obj, true
	}
	for i := range min(len(x), few) {
		if x[i] != y[i] {
			return false, true
		}
	}
	return true, len(x) <= few
}

// A partition is a union-find of the containers taken to be equal so far.
type partition struct{ parent map[*Object]*Object }

// join puts x and y in one class, and reports whether they still have to be
// compared. A container is compared once even with itself: it may hold a NaN.
func (p *partition) join(x, y *Object) bool {
	if p.parent == nil {
		p.parent = map[*Object]*Object{}
	}
	known := p.parent[x] != nil
	x, y = p.root(x), p.root(y)
	p.parent[x] = y
	return x != y || !known
}

func (p *partition) root(o *Object) *Object {
	for {
		parent := p.parent[o]
		if parent == nil {
			p.parent[o] = o
		}
		if parent == nil || parent == o {
			return o
		}
		p.parent[o] = p.parent[parent]
		o = p.parent[o]
	}
}
