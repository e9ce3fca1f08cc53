package track

import (
	"fmt"
	"strings"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A Change is how a step or an edit changed a target. It is good until the machine
// moves.
type Change struct {
	// Old and New are the target's values, or those of the item within it that was
	// set, added or removed. One that is not Valid stands for none.
	Old, New interp.Value

	label  string
	offset int
	// For a change within the target, the event, and what knows the way to its container.
	inner *interp.Event
	reach *interp.Reach
}

// changeBy returns the change that an event of the last step made, or nil.
func (t *Tracker) changeBy(m *interp.Machine, e *interp.Event) *Change {
	v, indexes, variable := t.start(m)
	if e.Kind == interp.VariableSet && variable.set && e.Place == variable.place {
		return t.compare(descend(e.Old, indexes), descend(e.New, indexes))
	}
	if e.Kind&interp.ItemChanges == 0 {
		return nil
	}
	for i, index := range indexes {
		key, ok := v.Key(index)
		if !ok {
			return nil
		}
		if v.Same(e.Container) {
			if old, now, written := e.At(key); written {
				return t.compare(descend(old, indexes[i+1:]), descend(now, indexes[i+1:]))
			}
		}
		v = v.Get(key)
	}
	return t.changeWithin(e)
}

func descend(v interp.Value, indexes []interp.Value) interp.Value {
	for _, index := range indexes {
		key, ok := v.Key(index)
		if !ok {
			return interp.Value{}
		}
		v = v.Get(key)
	}
	return v
}

func (t *Tracker) compare(old, now interp.Value) *Change {
	if old.Alike(now) {
		return nil
	}
	return &Change{Old: old, New: now, label: t.label}
}

func (t *Tracker) changeWithin(e *interp.Event) *Change {
	if !t.reach.LeadsTo(e.Container) || e.Kind == interp.ItemSet && !e.Reorders && e.Old.Alike(e.New) {
		return nil
	}
	return &Change{Old: e.Old, New: e.New, label: t.label, inner: e, reach: &t.reach}
}

// Offset returns where in the source a step made the change, and whether that was
// within the target's value.
func (c *Change) Offset() (offset int, within bool) { return c.offset, c.inner != nil }

// valueWidth is the room for each of the values in a description.
const valueWidth = words.NoteWidth / 2

// String names the operation as the program did it, and shows what differs.
func (c *Change) String() string {
	e := c.inner
	if e == nil {
		return c.label + ": " + c.contrast()
	}
	container := c.containerLabel()
	item := container + e.Container.Label(e.Place.Key())
	index, positional := e.Place.Key().Index()
	switch {
	case e.Kind == interp.ItemSet && c.Old.Alike(c.New):
		return fmt.Sprintf("%s was set to %s again, which moves it to the front", item, c.New.Text(valueWidth))
	case e.Kind == interp.ItemSet:
		return item + ": " + c.contrast()
	case e.Kind == interp.ItemAdded && !positional:
		return fmt.Sprintf("%s: %s, a new item", item, c.contrast())
	case e.Kind == interp.ItemAdded && e.Shifts:
		return fmt.Sprintf("%s: %s was added at the front", container, c.New.Text(valueWidth))
	case e.Kind == interp.ItemAdded:
		return fmt.Sprintf("%s: %s was added at the end, as %s", container, c.New.Text(valueWidth), item)
	}
	removed := item
	if positional {
		removed = describePosition(index, e)
	}
	return fmt.Sprintf("%s: %s, %s, was removed", container, removed, c.Old.Text(valueWidth))
}

// describePosition says which item of an array was removed.
func describePosition(index int, e *interp.Event) string {
	switch {
	case e.Container.Len() == 0:
		return "the only item"
	case index == 0:
		return "the first item"
	case !e.Shifts:
		return "the last item"
	}
	return "item " + e.Container.Label(e.Place.Key())
}

func (c *Change) contrast() string {
	old, now := words.Contrast(c.Old, c.New, valueWidth)
	return old + " → " + now
}

// containerLabel names the container that was changed. The middle of a long path
// is left out.
func (c *Change) containerLabel() string {
	const ends = 4
	var label strings.Builder
	label.WriteString(c.label)
	path, _ := c.reach.PathTo(c.inner.Container)
	for i, step := range path {
		if i < ends || i >= len(path)-ends {
			label.WriteString(step.Container.Label(step.Key))
		} else if i == ends {
			label.WriteString("…")
		}
	}
	return label.String()
}
