package interp

import (
	"iter"

	"hbdbg/interp/internal/value"
)

// A Difference is an item that may be written otherwise in two states of a container.
type Difference struct {
	Key      Key
	Old, New Value // Old is not Valid if the key is new
}

// Differences yields at least the items of v that are not Alike those of old, in no
// particular order. old must be an earlier state of the Same container, with the same Len.
// What the two share is passed over quickly.
func (v Value) Differences(old Value) iter.Seq[Difference] {
	return func(yield func(Difference) bool) {
		switch v.v.Kind() {
		case value.KindArray, value.KindTable, value.KindPair:
			for d := range value.Differences(old.v, v.v) {
				if !yield(Difference{Key{d.Key}, v.m.wrap(d.Old), v.m.wrap(d.New)}) {
					return
				}
			}
		default: // only the language knows which items are shown
			for n := range v.Len() {
				key, item := v.At(n)
				if !yield(Difference{key, old.Get(key), item}) {
					return
				}
			}
		}
	}
}

// AlikeUnlessInterrupted is Alike, except that it may give up if the machine is
// interrupted. known is then false.
func (v Value) AlikeUnlessInterrupted(w Value) (alike, known bool) {
	if !v.Valid() {
		return !w.Valid(), true
	}
	return v.m.viewer.AlikeUnless(v.v, w.v, v.m.state.Env.Interrupted)
}
