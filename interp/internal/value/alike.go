package value

// Alike reports whether a and b have the same items in the same order, at every
// depth. atoms decides for two values that are not Same and have no items to
// compare. Cyclic values are alike if no path through them shows a difference.
func Alike(a, b Value, atoms func(a, b Value) bool) bool {
	alike, _ := AlikeUnless(a, b, atoms, func() bool { return false })
	return alike
}

// AlikeUnless is Alike, but the answer is not known once giveUp reports true. It asks
// only about large values.
func AlikeUnless(a, b Value, atoms func(a, b Value) bool, giveUp func() bool) (alike, known bool) {
	var assumed partition
	var pending [][2]*Object
	matches := func(a, b Value) bool {
		if a == b {
			return true
		}
		if !a.hasContent() && !b.hasContent() {
			return Same(a, b) || atoms(a, b)
		}
		if !sameOutline(a, b) {
			return false
		}
		pending = append(pending, [2]*Object{a.obj, b.obj})
		return true
	}
	if !matches(a, b) {
		return false, true
	}
	for compared := 0; len(pending) > 0; {
		x, y := pending[len(pending)-1][0], pending[len(pending)-1][1]
		pending = pending[:len(pending)-1]
		if compared > rememberFrom && giveUp() {
			return false, false
		}
		if compared > rememberFrom && !assumed.join(x, y) {
			continue
		}
		compared += 1 + len(x.items)
		for n := sharedPrefix(x, y); n < len(x.items); n++ {
			left, right, sameKey := itemsAt(x, y, n)
			if !sameKey || !matches(left, right) {
				return false, true
			}
		}
	}
	return true, true
}

// itemsAt is At for two containers of one kind. It spells their keys only if it must.
func itemsAt(x, y *Object, n int) (left, right Value, sameKey bool) {
	if x.keys == nil && y.keys == nil {
		return x.items[n], y.items[n], true
	}
	if x.keys != nil && y.keys != nil && x.keys.ordered == y.keys.ordered {
		if i, j := x.shown(n), y.shown(n); x.keys.names[i] == y.keys.names[j] {
			return x.items[i], y.items[j], true
		}
	}
	leftKey, left := x.At(n)
	rightKey, right := y.At(n)
	return left, right, leftKey == rightKey
}

func sameOutline(a, b Value) bool {
	return a.Kind() == b.Kind() && len(a.obj.items) == len(b.obj.items) && a.Pairs() == b.Pairs()
}

// sharedPrefix returns how many items two arrays have in the very same storage,
// as they do after a join.
func sharedPrefix(x, y *Object) int {
	count := min(len(x.items), len(y.items))
	if x.kind != KindArray || y.kind != KindArray || count == 0 || &x.items[0] != &y.items[0] {
		return 0
	}
	return count
}

// Suffix returns an array, a table or a list without its first n items, only to be looked at.
func (v Value) Suffix(n int) Value {
	if v.Kind() == KindArray {
		return Value{obj: &Object{kind: KindArray, items: v.obj.items[n:]}}
	}
	if v.Kind() == KindTable {
		return v.obj.tableSuffix(n)
	}
	for range n {
		v = v.Rest()
	}
	return v
}

func (o *Object) tableSuffix(from int) Value {
	suffix := &Object{kind: KindTable, keys: &Keys{ordered: o.keys.ordered}}
	for n := from; n < len(o.items); n++ {
		i := o.shown(n)
		suffix.keys.names = append(suffix.keys.names, o.keys.names[i])
		suffix.items = append(suffix.items, o.items[i])
	}
	return Value{obj: suffix}
}

// AlikePrefix returns how many items at the start of two containers of one kind
// are Alike and have the same keys. For pairs it counts along their chains.
func AlikePrefix(a, b Value, atoms func(a, b Value) bool) int {
	n := 0
	if a.Kind() == KindPair {
		for a.Kind() == KindPair && b.Kind() == KindPair && Alike(a.First(), b.First(), atoms) {
			a, b = a.Rest(), b.Rest()
			n++
		}
		return n
	}
	for n = sharedPrefix(a.obj, b.obj); n < min(len(a.obj.items), len(b.obj.items)); n++ {
		left, right, sameKey := itemsAt(a.obj, b.obj, n)
		if !sameKey || left != right && !Alike(left, right, atoms) {
			break
		}
	}
	return n
}
