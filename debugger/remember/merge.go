package remember

import (
	"slices"

	"hbdbg/parser"
)

// merge applies to theirs, which is on file now, what this session did to get
// from base to mine. src is the session's text of the program, which may be
// another version than the one that any of the records was made from.
func merge(src *parser.Source, base, mine, theirs record) record {
	relocate := relocator(src, slices.Concat(base.Breakpoints, theirs.Breakpoints))
	place := func(b breakpoint) breakpoint {
		return breakpoint{Kind: b.Kind, anchor: relocate(b).anchor, Column: b.Column, Name: b.Name}
	}
	breakpoints := merger[breakpoint]{normal: relocate, identity: place, combine: combineSettings}
	displays := merger[string]{normal: itself[string], identity: itself[string], combine: func(_, mine, _ string) string { return mine }}
	mine.Breakpoints = breakpoints.merge(base.Breakpoints, mine.Breakpoints, theirs.Breakpoints)
	mine.Displays = displays.merge(base.Displays, mine.Displays, theirs.Displays)
	return mine
}

// union returns a with whatever only b has.
func union(src *parser.Source, a, b record) record { return merge(src, record{}, b, a) }

// relocator returns a function that anchors any of the breakpoints in src, if
// its code is there.
func relocator(src *parser.Source, breakpoints []breakpoint) func(breakpoint) breakpoint {
	current := func(b breakpoint) bool { return b.Kind != kindLine || b.anchor == anchorAt(src, b.Line) }
	lines := indexLines(src, slices.DeleteFunc(breakpoints, current))
	return func(b breakpoint) breakpoint {
		if current(b) {
			return b
		}
		if line, found := lines.find(b.anchor); found {
			b.anchor = anchorAt(src, line)
		}
		return b
	}
}

// combineSettings takes each setting from mine if this session changed it.
func combineSettings(base, mine, theirs breakpoint) breakpoint {
	mine.Condition = latest(base.Condition, mine.Condition, theirs.Condition)
	mine.Log = latest(base.Log, mine.Log, theirs.Log)
	mine.Ignore = latest(base.Ignore, mine.Ignore, theirs.Ignore)
	mine.Temporary = latest(base.Temporary, mine.Temporary, theirs.Temporary)
	mine.Disabled = latest(base.Disabled, mine.Disabled, theirs.Disabled)
	return mine
}

func latest[T comparable](base, mine, theirs T) T {
	if mine != base {
		return mine
	}
	return theirs
}

func itself[T any](item T) T { return item }

// A merger joins two lists that were both made from one.
type merger[T comparable] struct {
	normal   func(T) T // is equal for items that mean the same
	identity func(T) T // is equal for an item before and after a change
	combine  func(base, mine, theirs T) T
}

// merge keeps the order of theirs. An item that one side deleted is gone, unless
// the other changed it.
func (m merger[T]) merge(base, mine, theirs []T) []T {
	mineOf, myNew := match(base, mine, itself, m.normal, m.identity)
	theirsOf, theirNew := match(base, theirs, itself, m.normal, m.identity)

	merged := slices.Clone(theirs)
	deleted := map[int]bool{}
	for i, old := range base {
		my, iKept := mineOf[i]
		their, theyKept := theirsOf[i]
		switch {
		case iKept && theyKept:
			merged[their] = m.combine(old, mine[my], theirs[their])
		case theyKept:
			deleted[their] = m.normal(theirs[their]) == m.normal(old)
		case iKept && m.normal(mine[my]) != m.normal(old):
			myNew = append(myNew, mine[my])
		}
	}

	var kept []T
	for i, item := range merged {
		if !deleted[i] {
			kept = append(kept, item)
		}
	}
	_, onlyMine := match(theirNew, myNew, m.normal)
	return append(kept, onlyMine...)
}

// match pairs items of a with items of b that have the same key, trying each
// key in turn on those still unpaired. It returns the pairs, by index from a to
// b, and what is left of b.
func match[T comparable](a, b []T, keys ...func(T) T) (pairs map[int]int, rest []T) {
	pairs = map[int]int{}
	taken := make([]bool, len(b))
	for _, key := range keys {
		free := map[T][]int{}
		for j, item := range b {
			if !taken[j] {
				k := key(item)
				free[k] = append(free[k], j)
			}
		}
		for i, item := range a {
			if _, paired := pairs[i]; paired {
				continue
			}
			if k := key(item); len(free[k]) > 0 {
				pairs[i] = free[k][0]
				taken[pairs[i]] = true
				free[k] = free[k][1:]
			}
		}
	}
	for j, item := range b {
		if !taken[j] {
			rest = append(rest, item)
		}
	}
	return pairs, rest
}
