package value

import (
	"strings"
	"unsafe"
)

// pieceBytes is the most that is copied at once. A copy cannot be interrupted,
// and holds up the collector and with it the screen.
const pieceBytes = 1 << 20

// makeLarge is make, for a slice that may be large.
func makeLarge[T any](length, capacity int) []T {
	var element T
	s := make([]T, length, capacity)
	preferHugePages(unsafe.Pointer(unsafe.SliceData(s)), capacity*int(unsafe.Sizeof(element)))
	return s
}

func makeItems(length, capacity int) []Value { return makeLarge[Value](length, capacity) }

// newBuffer returns an empty buffer for a string that may be large.
func newBuffer(capacity int) *strings.Builder {
	b := new(strings.Builder)
	b.Grow(capacity)
	preferHugePages(unsafe.Pointer(unsafe.StringData(b.String())), b.Cap())
	return b
}

// write adds text to b. If it is interrupted, b has some of it.
func (h *Heap) write(b *strings.Builder, text string) error {
	for len(text) > pieceBytes {
		b.WriteString(text[:pieceBytes])
		if h != nil && h.Interrupted() {
			return ErrInterrupted
		}
		text = text[pieceBytes:]
	}
	b.WriteString(text)
	return nil
}
