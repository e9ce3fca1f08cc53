package view

import "hbdbg/interp"

// Bounds on the work of telling what has changed.
const (
	comparedWidth  = 200 // characters of a container
	maxCompared    = 500 // bindings of one frame, or items of one page
	framesCompared = 8   // innermost ones, remembered whether or not they were looked at
)

// changes tells which values differ from the stop before. It knows only the
// values that were shown there, since copying the whole state would be slow.
type changes struct {
	before, now seen
	displays    map[int]string // by id, their texts at the stop before
}

// seen is what was shown at one stop.
type seen map[interp.Place]seenValue

// A seenValue holds no container, or going back would keep the old data beside the new.
type seenValue struct {
	plain    interp.Value
	contents interp.Place
	text     string // of a container, whose items may change under the same value
}

func see(v interp.Value) seenValue {
	contents, isContainer := v.Contents()
	if !isContainer {
		return seenValue{plain: v}
	}
	seen := seenValue{contents: contents}
	if v.Len() > 0 {
		seen.text = v.Text(comparedWidth)
	}
	return seen
}

func (s seenValue) same(other seenValue) bool {
	return s.plain.Same(other.plain) && s.contents == other.contents && s.text == other.text
}

// check reports whether a place, which holds v, had another value at the stop before.
// One that is new has not changed. It remembers v for the next stop.
func (c *changes) check(place interp.Place, v interp.Value) bool {
	now, ok := c.now[place]
	if !ok {
		now = see(v)
		c.now[place] = now
	}
	before, ok := c.before[place]
	return ok && !before.same(now)
}

// nextStop makes the present stop the one before.
func (c *changes) nextStop(displays []*Display) {
	*c = changes{before: c.now, now: seen{}, displays: map[int]string{}}
	for _, d := range displays {
		c.displays[d.ID] = d.shown
	}
}
