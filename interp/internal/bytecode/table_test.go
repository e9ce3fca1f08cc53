package bytecode

import (
	"slices"
	"testing"
)

func TestTableKeepsRowsAcrossChunks(t *testing.T) {
	var table Table[int32]
	for _, length := range []int32{1, chunkSize, 2*chunkSize + 1} {
		var want []int32
		for i := range length {
			want = append(want, -i)
			if index := table.add(-i); index != i || *table.At(i / 2) != -(i/2) {
				t.Fatalf("row %d was added as %d, and row %d is %d", i, index, i/2, *table.At(i / 2))
			}
		}
		if got := table.drain(); !slices.Equal(got, want) || table.Len() != 0 {
			t.Errorf("draining %d rows gave %d others, and left %d", length, len(got), table.Len())
		}
	}
}
