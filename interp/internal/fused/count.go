package fused

// AddCounts adds to counts, by plain address, how often fused code has done each
// instruction.
//
// The fast loop counts only where a run is entered, and where it is left early. Every
// other group has been done as often as those that go on to it.
func (c *Code) AddCounts(counts []int64) {
	for _, groups := range c.groups {
		arrived := map[*instr]int64{}
		for _, g := range groups { // a run only goes forward
			first, last := &g.code[0], &g.code[len(g.code)-1]
			if int(g.end) > len(counts) {
				break // an expression that was typed
			}
			done := first.entered + arrived[first]
			for pc := g.start; pc < g.end; pc++ {
				counts[pc] += done
			}
			if g.borrowed != 0 {
				counts[g.borrowed] += done
			}
			if !last.op.endsRun() {
				arrived[last.next] += done
			}
		}
	}
}
