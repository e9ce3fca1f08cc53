package bytecode

import "hbdbg/parser"

// Points are the places where the machine can rest between steps, numbered in the
// order of the code.
type Points struct {
	pc, offset, reads column
	current           spanColumn
	begins            []bool
}

// Len returns how many there are.
func (p *Points) Len() int32 { return p.pc.len() }

// PC returns the address at which a point's step begins.
func (p *Points) PC(point int32) int { return int(p.pc.at(point)) }

// Offset returns the place in the text that is reported for a point.
func (p *Points) Offset(point int32) int { return int(p.offset.at(point)) }

// Current returns what a point's step evaluates.
func (p *Points) Current(point int32) parser.Span { return p.current.at(point) }

// Reads returns the variable that a point's step reads, if it reads one.
func (p *Points) Reads(point int32) (variable int32, ok bool) {
	variable = p.reads.at(point)
	return variable, variable != none
}

// Begins reports whether a point is the first of a statement.
func (p *Points) Begins(point int32) bool { return p.begins[point] }

func (p *Points) add(pc, offset int, current parser.Span, begins bool) {
	p.pc.add(int32(pc))
	p.offset.add(int32(offset))
	p.reads.add(none)
	p.current.add(current)
	p.begins = append(p.begins, begins)
}
