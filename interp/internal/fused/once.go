package fused

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
)

// longStretch is how many plain instructions make a stretch worth leaving out.
const longStretch = 64

// runOnce finds the long stretches of the program's own code that are in no loop, and
// returns the end of each by its start. Translating one would take longer than running
// it, and several times its memory.
func runOnce(program *bytecode.Func) map[int32]int32 {
	ends := map[int32]int32{}
	end := int32(program.End)
	note := func(start int32) {
		if end-start > longStretch {
			ends[start] = end
		}
	}
	for _, loop := range slices.Backward(program.Loops) {
		if outermost := loop.End <= end; outermost {
			note(loop.End)
			end = loop.Body
		}
	}
	note(int32(program.Entry))
	return ends
}

// entryAt returns the fused code for a group that goes on at pc. In a stretch that was
// left out, that hands over to the plain code.
func (c *Code) entryAt(pc int32) *instr {
	if c.entries[pc] == nil {
		c.entries[pc] = &instr{op: opLeave, start: pc, last: true, final: true}
	}
	return c.entries[pc]
}
