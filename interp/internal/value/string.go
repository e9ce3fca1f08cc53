package value

import (
	"strconv"
	"strings"
	"unsafe"
)

// Shorter strings are copied when joined, as sharing would cost more. Arrays of
// fewer items are not worth shrinking.
const shareFrom = 64

// A string of up to this many bytes is allocated in one piece with them.
const inlineBytes = 24

type text struct {
	s    string
	more *moreText // nil in most
}

type moreText struct {
	// tail is the buffer that s is a prefix of. The string that reaches its
	// end may extend it, which makes s = s + "x" take constant time.
	tail  *strings.Builder
	exact *exact // of a KindExact
	// ofTrial tells whose tail it is. A trial leaves the program's alone, as it
	// does an array's spare room.
	ofTrial bool
}

// exact returns the number of a KindExact, and else nil.
func (t *text) exact() *exact {
	if t.more == nil {
		return nil
	}
	return t.more.exact
}

// detached returns t without the parts that change, for a machine that may run
// on another goroutine.
func (t *text) detached() *text {
	switch {
	case t.more == nil:
		return t
	case t.more.exact != nil:
		copied := exactText(t.more.exact.Rat)
		return &copied
	}
	return &text{s: t.s}
}

// String returns a string that is not counted against a memory limit, such as
// a constant of the program.
func String(s string) Value { return newText(text{s: s}) }

// A textObject is an Object and its text in one allocation.
type textObject struct {
	Object
	own text
}

func (o *textObject) holding(t text) Value {
	o.kind = KindString
	o.own = t
	o.text = &o.own
	return Value{obj: &o.Object}
}

func newText(t text) Value { return new(textObject).holding(t) }

// newShortString returns a string of up to inlineBytes, and its bytes for the
// caller to fill in. The two sizes fill size classes of Go's allocator.
func newShortString(length int) (Value, []byte) {
	var o *textObject
	var bytes []byte
	if length <= 8 {
		both := new(struct {
			textObject
			bytes [8]byte
		})
		o, bytes = &both.textObject, both.bytes[:length]
	} else {
		both := new(struct {
			textObject
			bytes [inlineBytes]byte
		})
		o, bytes = &both.textObject, both.bytes[:length]
	}
	return o.holding(text{s: unsafe.String(unsafe.SliceData(bytes), length)}), bytes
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

// NewDecimal returns the string of n's digits.
func (h *Heap) NewDecimal(n int64) (Value, error) {
	var room [inlineBytes]byte
	digits := strconv.AppendInt(room[:0], n, 10)
	if err := h.Reserve(textSize + int64(len(digits))); err != nil {
		return Value{}, err
	}
	s, bytes := newShortString(len(digits))
	copy(bytes, digits)
	return s, nil
}

// JoinDecimal is NewDecimal and then JoinStrings. If the result is short, the string
// in between is counted, and never made.
func (h *Heap) JoinDecimal(a Value, n int64) (Value, error) {
	var room [inlineBytes]byte
	left, digits := a.Text(), strconv.AppendInt(room[:0], n, 10)
	if err := h.Reserve(textSize + int64(len(digits))); err != nil {
		return Value{}, err
	}
	total := len(left) + len(digits)
	if total > inlineBytes {
		right, bytes := newShortString(len(digits))
		copy(bytes, digits)
		return h.JoinStrings(a, right)
	}
	if err := h.Reserve(textSize + int64(total)); err != nil {
		return Value{}, err
	}
	s, bytes := newShortString(total)
	copy(bytes[copy(bytes, left):], digits)
	return s, nil
}

// JoinStrings returns the string a followed by the string b.
func (h *Heap) JoinStrings(a, b Value) (Value, error) {
	left, right := a.obj.text, b.Text()
	total := len(left.s) + len(right)
	if total <= inlineBytes {
		if err := h.Reserve(textSize + int64(total)); err != nil {
			return Value{}, err
		}
		s, bytes := newShortString(total)
		copy(bytes[copy(bytes, left.s):], right)
		return s, nil
	}
	if total < shareFrom {
		return h.NewString(left.s + right)
	}
	more := left.more
	mayExtend := more != nil && more.ofTrial == h.trial.active
	var tail *strings.Builder
	if mayExtend {
		tail = more.tail
	}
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
		more = &moreText{tail: tail, ofTrial: h.trial.active}
		if err := h.write(tail, left.s); err != nil {
			return Value{}, err
		}
	}
	if !there {
		if err := h.write(tail, right); err != nil {
			return Value{}, err
		}
	}
	return newText(text{s: tail.String()[:total], more: more}), nil
}

// roomFor returns the capacity for a join. Only one that looks like growth by
// appending gets room to spare.
func roomFor(left, right int) int {
	if right < left/4 {
		return left + right + left/2
	}
	return left + right
}
