package bytecode

import (
	"encoding/binary"
	"math"
	"math/bits"

	"hbdbg/parser"
)

const blockSize = 1 << 7

// A column is a list of numbers, each an index, an offset or none. Neighbours in
// the code have numbers that are close, so it keeps each in a few bits.
type column struct {
	blocks []block
	latest []int32 // after the blocks, and not packed
}

// A block holds blockSize numbers as their distances from base, in width bits each.
// The distance 0 stands for none.
type block struct {
	base   int32
	width  uint8
	packed []byte
}

func (c *column) len() int32 { return int32(len(c.blocks)*blockSize + len(c.latest)) }

func (c *column) add(n int32) {
	if len(c.latest) == blockSize {
		c.blocks = append(c.blocks, pack(c.latest))
		c.latest = c.latest[:0]
	}
	c.latest = append(c.latest, n)
}

// setLast replaces the number that was added last.
func (c *column) setLast(n int32) { c.latest[len(c.latest)-1] = n }

func (c *column) at(i int32) int32 {
	index, within := uint(i)/blockSize, uint(i)%blockSize
	if index == uint(len(c.blocks)) {
		return c.latest[within]
	}
	return c.blocks[index].at(within)
}

func pack(numbers []int32) block {
	least, most := int32(math.MaxInt32), int32(none)
	for _, n := range numbers {
		if n != none {
			least = min(least, n)
			most = max(most, n)
		}
	}
	if most == none {
		return block{}
	}
	b := block{base: least - 1}
	b.width = uint8(bits.Len32(uint32(most - b.base)))
	const wordBytes = 8 // the last number is read as a whole word too
	b.packed = make([]byte, blockSize/8*int(b.width)+wordBytes)
	for i, n := range numbers {
		if n != none {
			bit := i * int(b.width)
			word := b.packed[bit/8:]
			shifted := uint64(uint32(n-b.base)) << (bit % 8)
			binary.LittleEndian.PutUint64(word, binary.LittleEndian.Uint64(word)|shifted)
		}
	}
	return b
}

func (b *block) at(i uint) int32 {
	if b.width == 0 {
		return none
	}
	bit := i * uint(b.width)
	word := binary.LittleEndian.Uint64(b.packed[bit/8:])
	distance := word >> (bit % 8) & (1<<b.width - 1)
	if distance == 0 {
		return none
	}
	return b.base + int32(distance)
}

// A spanColumn is a column of pieces of text.
type spanColumn struct{ start, length column }

func (c *spanColumn) add(s parser.Span) {
	c.start.add(int32(s.Start))
	c.length.add(int32(s.End - s.Start))
}

func (c *spanColumn) setLast(s parser.Span) {
	c.start.setLast(int32(s.Start))
	c.length.setLast(int32(s.End - s.Start))
}

func (c *spanColumn) at(i int32) parser.Span {
	start := int(c.start.at(i))
	return parser.Span{Start: start, End: start + int(c.length.at(i))}
}
