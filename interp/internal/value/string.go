package value

import "strings"

// Shorter strings and arrays are copied when joined: sharing would cost more.
const shareFrom = 64

// A string of up to this many bytes is allocated in one piece with them.
const inlineBytes = 24

type text struct {
	s string
	// tail is the buffer that s is a prefix of. The string that reaches its
	// end may extend it, which makes s = s + "x" take constant time.
	tail  *strings.Builder
	exact *exact // of a KindExact
	// ofTrial tells whose tail it is. A trial leaves the program's alone, as it
	// does an array's spare room.
	ofTrial bool
}

// detached returns t without the parts that change, for a machine that may run
// on another goroutine.
func (t *text) detached() *text {
	switch {
	case t.exact != nil:
		return &text{exact: &exact{Rat: t.exact.Rat}}
	case t.tail != nil:
		return &text{s: t.s}
	}
	return t
}

// String returns a string that is not counted against a memory limit, such as
// a constant of the program.
func String(s string) Value { return newText(text{s: s}) }

func newText(t text) Value {
	both := &struct {
		Object
		text text
	}{Object{kind: KindString}, t}
	both.Object.text = &both.text
	return Value{obj: &both.Object}
}

// Text returns the bytes of a KindString.
func (v Value) Text() string { return v.obj.text.s }

// NewString returns a string that the program computed.
func (h *Heap) NewString(s string) (Value, error) {
	if err := h.Reserve(textSize + int64(len(s))); err != nil {
		return Value{}, err
	}
	return String(s), nil
}

// JoinStrings returns the string a followed by the string b.
func (h *Heap) JoinStrings(a, b Value) (Value, error) {
	left, right := a.obj.text, b.Text()
	total := len(left.s) + len(right)
	if total < shareFrom {
		return h.NewString(left.s + right)
	}
	tail := left.tail
	mayExtend := tail != nil && left.ofTrial == h.trial.active
	// After going back, the buffer already has what a replay would add to it.
	there := mayExtend && strings.HasPrefix(tail.String()[len(left.s):], right)
	fits := there || mayExtend && tail.Len() == len(left.s) && total <= tail.Cap()
	fresh := total
	if fits {
		fresh = len(right)
	}
	if err := h.Reserve(textSize + int64(fresh)); err != nil {
		return Value{}, err
	}
	if !fits {
		tail = newBuffer(roomFor(len(left.s), len(right)))
		if err := h.write(tail, left.s); err != nil {
			return Value{}, err
		}
	}
	if !there {
		if err := h.write(tail, right); err != nil {
			return Value{}, err
		}
	}
	return newText(text{s: tail.String()[:total], tail: tail, ofTrial: h.trial.active}), nil
}

// roomFor returns the capacity for a join. Only one that looks like growth by
// appending gets room to spare.
func roomFor(left, right int) int {
	if right < left/4 {
		return left + right + left/2
	}
	return left + right
}
