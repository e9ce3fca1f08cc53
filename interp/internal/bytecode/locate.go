package bytecode

import (
	"iter"
	"maps"
	"slices"
	"sort"
)

// anchorsFrom returns the anchors of the first line that has code at or after
// offset.
func (p *Program) anchorsFrom(offset int) []anchor {
	from := func(offset int) int {
		return sort.Search(len(p.anchors), func(i int) bool { return int(p.anchors[i].offset) >= offset })
	}
	first := from(offset)
	if first == len(p.anchors) {
		return nil
	}
	line := p.Source().LineSpan(p.Source().LineAt(int(p.anchors[first].offset)))
	return p.anchors[first:from(line.End+1)]
}

// LinePoints finds the first line with code at or after the given one, and
// returns the first point on it of each function that has code there. Code that
// macros have copied has a point for each copy.
func (p *Program) LinePoints(line int) []int32 {
	var points []int32
	first := map[int]int32{}
	for _, a := range p.anchorsFrom(p.Source().LineSpan(line).Start) {
		fn := p.FuncAt(p.Points.PC(a.point))
		if offset, seen := first[fn]; !seen || offset == a.offset {
			first[fn] = a.offset
			points = append(points, a.point)
		}
	}
	return slices.Compact(points)
}

// Lines yields each line that has code, with its LinePoints.
func (p *Program) Lines() iter.Seq2[int, []int32] {
	return func(yield func(int, []int32) bool) {
		last := 0
		for _, a := range p.anchors {
			line := p.Source().LineAt(int(a.offset))
			if line != last && !yield(line, p.LinePoints(line)) {
				return
			}
			last = line
		}
	}
}

// OffsetPoints returns the points of the first expression that starts at or
// after offset, if there is one.
func (p *Program) OffsetPoints(offset int) []int32 {
	var points []int32
	anchors := p.anchorsFrom(offset)
	for _, a := range anchors {
		if a.offset == anchors[0].offset {
			points = append(points, a.point)
		}
	}
	return slices.Compact(points)
}

// FunctionPoints returns the first point of each function of the given name.
func (p *Program) FunctionPoints(name string) []int32 {
	var points []int32
	for _, fn := range p.named()[name] {
		points = append(points, p.firstPoint(fn))
	}
	return points
}

// EntryPoints returns the first point of each function in the first unit's text.
func (p *Program) EntryPoints() []int32 {
	var points []int32
	for _, fn := range p.Funcs[1:] {
		if fn.Source == p.Source() {
			points = append(points, p.firstPoint(fn))
		}
	}
	return points
}

// StatementPoints returns the points that begin a statement of the first unit's text.
func (p *Program) StatementPoints() []int32 {
	var points []int32
	for i := range p.Points.Len() {
		if p.Points.Begins(i) && p.Funcs[p.FuncAt(p.Points.PC(i))].Source == p.Source() {
			points = append(points, i)
		}
	}
	return points
}

// firstPoint follows the jump to the guard of a loop that opens fn.
func (p *Program) firstPoint(fn *Func) int32 {
	pc := fn.Entry
	for !p.Code[pc].Starts {
		if p.Code[pc].Op == Jump {
			pc = int(p.Code[pc].Arg)
		} else {
			pc++
		}
	}
	return p.Code[pc].Point
}

// Functions returns the names of the program's functions, sorted.
func (p *Program) Functions() []string { return slices.Sorted(maps.Keys(p.named())) }

// named returns the functions in the program's text, by name.
func (p *Program) named() map[string][]*Func {
	if p.byName == nil {
		p.byName = map[string][]*Func{}
		for _, fn := range p.Funcs[1:] {
			if fn.Tree.Name != "" && fn.Source == p.Source() {
				p.byName[fn.Tree.Name] = append(p.byName[fn.Tree.Name], fn)
			}
		}
	}
	return p.byName
}
