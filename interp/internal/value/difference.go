package value

import "iter"

// A Difference is an item that is not the very same in two states of a container.
type Difference struct {
	Key      Key
	Old, New Value // Old is the zero Value if the key is new
}

// Differences yields those of two states of an array, a table or a chain of pairs, which
// have equally many items. The tail of a chain counts as its last item.
func Differences(old, now Value) iter.Seq[Difference] {
	if now.Kind() == KindPair {
		return chainDifferences(old, now)
	}
	x, y := old.obj, now.obj
	return func(yield func(Difference) bool) {
		for i, item := range y.items {
			was := x.items[i]
			if y.keys != nil && x.keys.names[i] != y.keys.names[i] {
				was = x.Lookup(y.keys.names[i])
			}
			if was != item && !yield(Difference{y.keyOfStored(i), was, item}) {
				return
			}
		}
	}
}

func (o *Object) keyOfStored(i int) Key {
	if o.keys == nil {
		return Key{Index: i}
	}
	return o.keys.key(o.keys.names[i])
}

func chainDifferences(old, now Value) iter.Seq[Difference] {
	return func(yield func(Difference) bool) {
		a, b := old, now
		for n := 0; a != b; n++ {
			key := Key{Index: n}
			if b.Kind() != KindPair {
				yield(Difference{key, a, b})
				return
			}
			if a.First() != b.First() && !yield(Difference{key, a.First(), b.First()}) {
				return
			}
			a, b = a.Rest(), b.Rest()
		}
	}
}
