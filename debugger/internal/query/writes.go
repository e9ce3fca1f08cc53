package query

import (
	"cmp"
	"slices"

	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A write is a change and how it came about.
type write struct {
	Change
	how string
	old interp.Value
	// first is set if the place came into being with this value.
	first interp.Value
}

// writes returns at least the latest count changes of the subject, or all of
// them, oldest first. It leaves the machine anywhere.
func (s Subject) writes(count int) (all []write, complete bool) {
	m, place := s.timeline.Machine(), s.found.Place
	first, edits := s.found.Value, s.edits()
	var window []write
	scan := timeline.Scan{Pass: timeline.Pass{Places: []interp.Place{place}}, Visit: func() {
		for _, w := range m.Writes() {
			if w.Place == place {
				change := Change{m.Step() - 1, m.Source().Position(w.Offset), words.ValueOrUnset(w.New, words.NoteWidth)}
				window = append(window[max(0, len(window)-count):], write{Change: change, how: "here", old: w.Old})
			}
		}
	}}
	floor := max(0, place.Born())
	_, complete = s.timeline.Search(scan, floor, m.Step(), func() bool {
		all = append(window, all...)
		window = nil
		return len(all) >= count
	})
	all = append(window, all...)
	whole := len(all) < count
	if !whole {
		edits = slices.DeleteFunc(edits, func(e write) bool { return e.Step <= all[0].Step })
	}
	// An edit at a step comes before the write that the step makes.
	all = append(edits, all...)
	slices.SortStableFunc(all, func(a, b write) int { return cmp.Compare(a.Step, b.Step) })
	if len(all) > 0 {
		first = all[0].old
	}
	if whole && first.Valid() {
		change := Change{Step: floor, Value: first.Text(words.NoteWidth)}
		all = slices.Insert(all, 0, write{Change: change, first: first, how: howMade(place)})
	}
	return all, complete
}

// edits returns what the user has done to the subject so far.
func (s Subject) edits() []write {
	var writes []write
	for _, e := range s.timeline.Effects() {
		if e.Place == s.found.Place {
			writes = append(writes, write{Change: Change{Step: e.Step, Value: e.Shown}, how: "from your `set` here", old: e.Old})
		}
	}
	return writes
}

func howMade(place interp.Place) string {
	if _, isBinding := place.Level(); isBinding || place.Captured() {
		return "as an argument of this call"
	}
	return "when its container was made here"
}

// fillIn adds what no trap saw: where a place came into being, and what a
// container held then. It reports false if it is interrupted.
func (s Subject) fillIn(w *write, present int64) bool {
	t := s.timeline
	if w.Position.Line != 0 {
		return true
	}
	if !t.SeekStep(w.Step) {
		return false
	}
	w.Position = source.Position(t.Machine())
	if _, mutable := w.first.Contents(); mutable && t.SeekStep(min(w.Step+1, present)) {
		w.Value = counterpart(t.Machine(), w.first).Text(words.NoteWidth)
	}
	return true
}

// counterpart returns a container from another moment as it is at this one, if
// it is within easy reach of the innermost frame, and otherwise as it was given.
func counterpart(m *interp.Machine, container interp.Value) interp.Value {
	const reach = 10_000 // values
	level := m.Depth() - 1
	var queue []interp.Value
	for _, part := range m.Parts(level) {
		queue = append(queue, part.Value)
	}
	for _, name := range m.Names(level) {
		b, _ := m.Lookup(level, name)
		queue = append(queue, b.Value)
	}
	for i := 0; i < len(queue); i++ {
		if queue[i].Same(container) {
			return queue[i]
		}
		for n := range min(queue[i].Len(), reach-len(queue)) {
			_, item := queue[i].At(n)
			queue = append(queue, item)
		}
	}
	return container
}
