package value

import (
	"strings"
	"unsafe"
)

// makeItems is make, for an array that may be large.
func makeItems(length, capacity int) []Value {
	items := make([]Value, length, capacity)
	preferHugePages(unsafe.Pointer(unsafe.SliceData(items)), capacity*valueSize)
	return items
}

// newBuffer returns a buffer that holds text, for a string that may be large.
func newBuffer(text string, capacity int) *strings.Builder {
	b := new(strings.Builder)
	b.Grow(capacity)
	preferHugePages(unsafe.Pointer(unsafe.StringData(b.String())), b.Cap())
	b.WriteString(text)
	return b
}
