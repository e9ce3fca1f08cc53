package bytecode

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestAColumnGivesBackWhatWasPut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for width := range 32 {
		spread := int32(1<<width - 1)
		for _, least := range []int32{0, math.MaxInt32 - spread} {
			for _, nonePercent := range []int{0, 30, 100} {
				draw := func() int32 {
					if random.IntN(100) < nonePercent {
						return none
					}
					return least + [...]int32{0, spread, random.Int32() & spread}[random.IntN(3)]
				}
				var c column
				want := make([]int32, 3*blockSize+random.IntN(3))
				for i := range want {
					c.add(draw())
					want[i] = draw()
					c.setLast(want[i])
				}
				if int(c.len()) != len(want) {
					t.Fatalf("the length is %d, want %d", c.len(), len(want))
				}
				for i, n := range want {
					if got := c.at(int32(i)); got != n {
						t.Fatalf("%d bits from %d: number %d is %d, want %d", width, least, i, got, n)
					}
				}
			}
		}
	}
}
