package view

import (
	"strconv"

	"hbdbg/interp"
)

// Bounds on the work of finding aliases, which is done at most once for each stop.
const (
	innerFrames  = 48
	outerFrames  = 8
	itemsOfOne   = 128  // the first items of a container
	itemsCounted = 4096 // of all containers, the nearest to a variable first
)

// aliases tags the containers that have several names. A name is a variable or an item.
// A container is known by the place of its contents, which a replay keeps.
type aliases struct {
	tags  map[interp.Place]int // given out as they are first shown
	names map[interp.Place]int // how many each has at this stop; nil until that is wanted
}

func (a *aliases) tag(m *interp.Machine, v interp.Value) string {
	container, ok := contentsOf(v)
	if !ok || v.Immutable() { // sharing what cannot change has no effect
		return ""
	}
	if a.names == nil {
		a.names = countNames(m)
	}
	if a.names[container] < 2 {
		return ""
	}
	if a.tags[container] == 0 {
		a.tags[container] = len(a.tags) + 1
	}
	return "#" + strconv.Itoa(a.tags[container])
}

// contentsOf is Contents, except that a closure is no container.
func contentsOf(v interp.Value) (interp.Place, bool) {
	contents, ok := v.Contents()
	return contents, ok && !v.IsFunction()
}

func countNames(m *interp.Machine) map[interp.Place]int {
	names := map[interp.Place]int{}
	var found []interp.Value
	count := func(v interp.Value) {
		container, ok := contentsOf(v)
		if !ok {
			return
		}
		names[container]++
		if names[container] == 1 {
			found = append(found, v)
		}
	}

	// A captured variable is in the scopes of several calls, and is still one name.
	counted := map[interp.Place]bool{}
	for level := m.Depth() - 1; level >= 0; level-- {
		if level < m.Depth()-innerFrames {
			level = min(level, outerFrames-1)
		}
		bindings := m.Bindings(level)
		for _, b := range bindings[:min(len(bindings), maxCompared)] {
			if !counted[b.Place] {
				counted[b.Place] = true
				count(b.Value)
			}
		}
	}

	for i, budget := 0, itemsCounted; i < len(found) && budget > 0; i++ {
		items := min(found[i].Len(), itemsOfOne)
		for n := range items {
			_, item := found[i].At(n)
			count(item)
		}
		budget -= items
	}
	return names
}
