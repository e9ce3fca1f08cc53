package breakpoint

import (
	"slices"
	"testing"
)

func TestSavedCountsHoldBetweenEqualOnes(t *testing.T) {
	var saved savedCounts
	expect := func(want ...int) {
		t.Helper()
		var got []int
		for step := range want {
			got = append(got, saved.at(int64(step)))
		}
		if !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
	saved.save(7, 5)
	saved.save(1, 2)
	saved.save(3, 2)
	saved.save(5, 5)
	expect(unknown, 2, 2, 2, unknown, 5, 5, 5, unknown)
	saved.dropAfter(6)
	expect(unknown, 2, 2, 2, unknown, 5, 5, unknown)
	saved.dropAfter(4)
	expect(unknown, 2, 2, 2, unknown, unknown)
}
