package fused

import "slices"

// A draft is a group whose code is not linked yet.
type draft struct {
	group
	from, to     int   // in its function's code
	next, target int32 // plain addresses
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
	beyond := map[*instr]*instr{} // where the skips that take no step lead
	at := func(pc int32) *instr {
		if next := beyond[c.entries[pc]]; next != nil {
			return next
		}
		return c.entries[pc]
	}
	for _, d := range slices.Backward(drafts) {
		last := &code[d.to-1]
		last.last = true
		last.final = true
		if last.op != opLeave && last.op != opReturn {
			last.next = at(d.next)
			last.target = at(d.target)
		}
		ahead := d.steps
		if last.op != opLeave && !last.op.endsRun() {
			ahead += last.next.ahead
		}
		if last.op == opSkip && d.steps == 0 && c.m.Counts == nil {
			beyond[last] = last.next
		}
		if last.op.calls() {
			c.calls[last.pc] = last
		}
		chain(code[d.from:d.to], d.start, ahead)
	}
	return groups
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
