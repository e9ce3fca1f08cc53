package fused

import (
	"cmp"
	"slices"
)

// A draft is a group whose code is not linked yet.
type draft struct {
	group
	from, to int // in its function's code
}

// link joins a function's instructions. It goes from the last group to the first,
// so that the rest of each run is known.
func (c *Code) link(code []instr, drafts []draft) []group {
	groups := make([]group, len(drafts))
	for i, d := range drafts {
		d.code = code[d.from:d.to]
		d.op = d.code[0].op
		c.entries[d.start] = &d.code[0]
		groups[i] = d.group
	}
	for _, d := range slices.Backward(drafts) {
		last := &code[d.to-1]
		last.last = true
		last.final = true
		if last.op != opLeave && last.op != opReturn {
			last.next = c.entryAt(d.next)
			last.target = c.entryAt(d.target)
		}
		ahead := d.steps
		if last.op != opLeave && !last.op.endsRun() {
			ahead += last.next.ahead
		}
		if last.op.calls() {
			c.calls[last.pc] = last
		}
		chain(code[d.from:d.to], d.start, ahead)
	}
	return groups
}

// bypassSkips aims a function's groups past those that do nothing and take no step,
// unless they are counted or their jump is trapped.
func (c *Code) bypassSkips(groups []group) {
	beyond := map[int32]*instr{} // where such a group leads, by its start
	at := func(pc int32) *instr { return cmp.Or(beyond[pc], c.entries[pc]) }
	for _, g := range slices.Backward(groups) {
		last := &g.code[len(g.code)-1]
		if last.next == nil {
			continue
		}
		last.next = at(g.next)
		last.target = at(g.target)
		if g.op == opSkip && g.steps == 0 && c.m.Counts == nil && !c.m.TrapsJump(int(g.end-1)) {
			beyond[g.start] = last.next
		}
	}
}

// chain makes instructions follow one another, as parts of the group at start.
func chain(code []instr, start, ahead int32) {
	for i := range code {
		code[i].start = start
		code[i].ahead = ahead
		if i+1 < len(code) {
			code[i].next = &code[i+1]
		}
	}
}
