package bytecode

import "slices"

const chunkSize = 1 << 10

// A Table is a list that grows without copying. Its chunks are small enough to
// reuse the memory of the syntax tree, which is freed as they are filled.
type Table[T any] struct {
	chunks [][]T
	length int32
}

// Len returns the number of rows.
func (t *Table[T]) Len() int32 { return t.length }

// At returns a row, which is valid until the next is added.
func (t *Table[T]) At(i int32) *T { return &t.chunks[uint32(i)/chunkSize][uint32(i)%chunkSize] }

func (t *Table[T]) last() *T { return t.At(t.length - 1) }

// add returns the index of the new row.
func (t *Table[T]) add(row T) int32 {
	if t.length == 0 {
		t.chunks = make([][]T, 1) // most tables never fill their first chunk
	} else if t.length%chunkSize == 0 {
		t.chunks = append(t.chunks, make([]T, 0, chunkSize))
	}
	chunk := &t.chunks[len(t.chunks)-1]
	*chunk = append(*chunk, row)
	t.length++
	return t.length - 1
}

// drain empties t, and returns its rows.
func (t *Table[T]) drain() []T {
	rows := slices.Concat(t.chunks...)
	*t = Table[T]{}
	return rows
}
