package profiler

import (
	"cmp"
	"maps"
	"slices"

	"hbdbg/parser"
)

// A Profile tells where the steps of a run went. A step belongs to the call and the line
// that the machine shows before it. Code that macros have copied is counted as one.
type Profile struct {
	Source    *parser.Source
	Steps     int64
	Functions []Function // the program itself first, then in source order
	Lines     []Line     // those that took a step, in order
	Guards    []Guard    // in source order
	Samples   []Sample
}

// An Origin is where the code of a function comes from.
type Origin uint8

// The origins.
const (
	InText  Origin = iota // the program's text
	BuiltIn               // the language
	Typed                 // an edit made in the debugger
)

// A Function is what all the calls of one function took. One that is not InText is
// listed only if it was called.
type Function struct {
	Name   string
	Origin Origin
	Offset int // where it is written, if it is InText

	Calls int64
	Own   int64 // the steps at which it was the innermost call
	Total int64 // the steps at which it had a frame, which a tail call gives up

	FirstStep int64 // of its first call
	FirstLine int   // that is shown then
}

// A Line is the steps taken on a line, with those of the built-ins that it called.
type Line struct {
	Number    int
	Steps     int64
	FirstStep int64
}

// A Guard is how often a test in the program's text went each way. A constant is not one.
type Guard struct {
	Span         parser.Span
	Held, Failed int64
}

// A Sample is the steps that were taken with one stack.
//
// A recursive call is in the Stack once, at its outermost. So a sample has each function
// and line of the real stack, and a deep recursion makes no more samples than a shallow one.
type Sample struct {
	Stack []Location // the innermost first
	Steps int64
	// Cut is set if the callers are missing, because the run had too many different stacks.
	Cut bool
}

// A Location is a line of a function.
type Location struct {
	Function int // in Functions
	Line     int // 0 unless the function is InText
}

// Profile returns what has been counted so far.
func (p *Profiler) Profile() Profile {
	listed := slices.SortedFunc(maps.Values(p.byIdentity), func(a, b *function) int {
		return cmp.Or(cmp.Compare(a.Origin, b.Origin), cmp.Compare(a.Offset, b.Offset), cmp.Compare(a.Name, b.Name))
	})
	listed = slices.Insert(listed, 0, p.byIndex[0])
	profile := Profile{Source: p.m.Program.Source(), Steps: p.m.Step, Guards: p.guards()}
	indexes := map[*function]int{}
	for i, f := range listed {
		indexes[f] = i
		profile.Functions = append(profile.Functions, f.at(p.m.Step))
	}
	for _, line := range p.lines {
		if line.Steps > 0 {
			profile.Lines = append(profile.Lines, line)
		}
	}
	profile.Samples = p.stacks.samples(indexes)
	return profile
}
