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
	leftAt      int64          // the step of the stop before
	displays    map[int]string // by id, their texts at the stop before
}

// seen is what was shown at one stop. Its maps are nil if there was no such stop.
type seen struct {
	values map[interp.Place]seenValue
	calls  map[int64]bool // by the step that made each, whether all its bindings are in values
}

type seenValue struct {
	value interp.Value
	text  string // of a container, whose items may change under the same value
}

func newSeen() seen {
	return seen{values: map[interp.Place]seenValue{}, calls: map[int64]bool{}}
}

// check reports whether a place, which holds v, has changed. It remembers v for
// the next stop.
func (c *changes) check(place interp.Place, v interp.Value) bool {
	now, ok := c.now.values[place]
	if !ok {
		now.value = v
		if v.Len() > 0 {
			now.text = v.Text(comparedWidth)
		}
		c.now.values[place] = now
	}
	if before, ok := c.before.values[place]; ok {
		return !before.value.Same(v) || before.text != now.text
	}
	// A binding that was not seen is new if all of its call was seen, or if the
	// call has been made since.
	_, isBinding := place.Level()
	return isBinding && c.before.calls != nil && (c.before.calls[place.Born()] || place.Born() >= c.leftAt)
}

// sawCall notes that the bindings of a call have been checked.
func (c *changes) sawCall(entered int64, bindings int) {
	c.now.calls[entered] = bindings <= maxCompared
}

// nextStop makes the present stop, which is at step, the one before.
func (c *changes) nextStop(step int64, displays []*Display) {
	*c = changes{before: c.now, now: newSeen(), leftAt: step, displays: map[int]string{}}
	for _, d := range displays {
		c.displays[d.ID] = d.shown
	}
}
