package value

import (
	"math/big"
	"math/bits"
	"unicode/utf8"
)

// Atoms are immutable, and kept as strings are: checkpoints share their text.

// Symbol returns the symbol of the given name, which is its Text.
func Symbol(name string) Value { return newAtom(KindSymbol, text{s: name}) }

// Char returns a character, which is its Text.
func Char(r rune) Value { return newAtom(KindChar, text{s: string(r)}) }

// Empty returns an empty list.
func Empty() Value { return newAtom(KindEmpty, text{}) }

// EOF returns the value that stands for the end of the input.
func EOF() Value { return newAtom(KindEOF, text{}) }

func newAtom(kind Kind, t text) Value {
	v := newText(t)
	v.obj.kind = kind
	return v
}

// Exact returns an integer or a fraction, which must not be changed afterwards.
// Only an integer that satisfies FitsSmall is a KindInt.
func Exact(r *big.Rat) Value {
	if r.IsInt() && r.Num().IsInt64() && FitsSmall(r.Num().Int64()) {
		return Small(r.Num().Int64())
	}
	return newAtom(KindExact, exactText(r))
}

// NewExact is Exact for a number that the program computed.
func (h *Heap) NewExact(r *big.Rat) (Value, error) {
	v := Exact(r)
	if v.IsSmall() {
		return v, nil
	}
	return v, h.Reserve(v.obj.size())
}

func exactText(r *big.Rat) text {
	both := &struct {
		more   moreText
		number exact
	}{number: exact{Rat: r}}
	both.more.exact = &both.number
	return text{more: &both.more}
}

type exact struct {
	*big.Rat
	digits string // once they have been asked for
}

// Rat returns the number of a KindExact, which the caller must not change.
func (v Value) Rat() *big.Rat { return v.obj.text.exact().Rat }

// Digits returns a KindExact in decimal. That is slow, so it is remembered.
func (v Value) Digits() string {
	e := v.obj.text.exact()
	if e.digits == "" {
		e.digits = e.RatString()
	}
	return e.digits
}

func (t *text) size() int64 {
	e := t.exact()
	if e == nil {
		return textSize + int64(len(t.s))
	}
	words := len(e.Num().Bits())
	if !e.IsInt() {
		words += len(e.Denom().Bits())
	}
	return textSize + objectSize + int64(words)*bits.UintSize/8
}

// equal compares two atoms of one kind.
func (t *text) equal(other *text) bool {
	if t.exact() == nil {
		return t.s == other.s
	}
	a, b := t.exact(), other.exact()
	return a.Num().Cmp(b.Num()) == 0 && a.IsInt() == b.IsInt() && (a.IsInt() || a.Denom().Cmp(b.Denom()) == 0)
}

// Characters returns how many code points a KindString has. They are counted once.
func (v Value) Characters() int {
	text := v.Text()
	if v.obj.shared == 0 {
		count := utf8.RuneCountInString(text)
		if int(uint32(count)) != count {
			return count
		}
		v.obj.shared = uint32(count)
	}
	return int(v.obj.shared)
}
