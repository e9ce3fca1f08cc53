package front

import (
	"iter"
	"slices"

	"hbdbg/parser"
)

// CollectTokens runs tokens twice, first to count them. A list that grew by
// copying would briefly take several times their room.
func CollectTokens(tokens iter.Seq[parser.Token]) []parser.Token {
	count := 0
	for range tokens {
		count++
	}
	return slices.AppendSeq(slices.Grow([]parser.Token(nil), count), tokens)
}
