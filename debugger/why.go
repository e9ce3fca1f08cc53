package debugger

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"hbdbg/interp"
	"hbdbg/parser"
)

// A Change is one value that a variable, element or field has had.
type Change struct {
	Step     int64 // just before the write
	Position parser.Position
	Value    string
}

// An origin is a change and how it came about.
type origin struct {
	Change
	how string
	old interp.Value
	// first is set if the place came into being with this value.
	first interp.Value
}

// Why goes back to just before the write that gave target its value. For a
// parameter that is the call, and for an item never written, the making of its
// container.
func (s *Session) Why(ctx context.Context, target string) (Stop, error) {
	found, err := s.findTraceable(target)
	if err != nil {
		return s.stop, err
	}
	if !found.value.Valid() {
		return s.whyMissing(ctx, found)
	}
	value, item, from := found.value.Text(noteWidth), "", s.machine.Step()
	if found.value.Len() > 0 {
		key, _ := found.value.At(0)
		item = found.label + found.value.Label(key)
	}
	return s.travel(ctx, true, func() cause {
		origins, complete := s.origins(found, 1)
		if !complete || !s.complete(&origins[len(origins)-1], from) {
			s.returnTo(from)
			return cause{reason: ReasonPause}
		}
		last := origins[len(origins)-1]
		notes := []string{fmt.Sprintf("%s got the value %s %s", found.label, last.Value, last.how)}
		if last.Value != value && item != "" {
			notes = append(notes, fmt.Sprintf("its items were written later, making it %s; `last` goes back to ask about one, as in `why %s`", value, item))
		}
		return s.jump(last.Step, cause{reason: ReasonWrite, notes: notes})
	}), nil
}

// whyMissing goes back to just before an item was removed, and fails if it never
// was there.
func (s *Session) whyMissing(ctx context.Context, found located) (Stop, error) {
	changes, _, err := s.changesOf(ctx, found, 1)
	if err != nil {
		return s.stop, err
	}
	removal := cause{reason: ReasonWrite, notes: []string{found.label + " was removed here"}}
	return s.travel(ctx, true, func() cause { return s.jump(changes[0].Step, removal) }), nil
}

// complete fills in what was not seen as a write: where a place came into being,
// and what a container held then. It reports false if it is interrupted.
func (s *Session) complete(o *origin, present int64) bool {
	if o.Position.Line != 0 {
		return true
	}
	if !s.seek(o.Step) {
		return false
	}
	o.Position = s.Frame(0).Position
	if _, mutable := o.first.Contents(); mutable && s.seek(min(o.Step+1, present)) {
		o.Value = s.counterpart(o.first).Text(noteWidth)
	}
	return true
}

// History returns the latest values, at most limit, that target has had up to
// now, oldest first. more reports that there were earlier ones.
func (s *Session) History(ctx context.Context, target string, limit int) (changes []Change, more bool, err error) {
	if limit < 1 {
		return nil, false, fmt.Errorf("a count must be at least 1, not %d", limit)
	}
	found, err := s.findTraceable(target)
	if err != nil {
		return nil, false, err
	}
	return s.changesOf(ctx, found, limit)
}

func (s *Session) changesOf(ctx context.Context, found located, limit int) (changes []Change, more bool, err error) {
	from, missing := s.machine.Step(), found.missing()
	s.startDriving()
	release := s.interruptOn(ctx)
	origins, complete := s.origins(found, min(limit, math.MaxInt-1)+1)
	for i := range origins {
		complete = complete && s.complete(&origins[i], from)
	}
	release()
	s.returnTo(from)
	s.refresh(context.WithoutCancel(ctx))
	if !complete {
		return nil, false, fmt.Errorf("interrupted while looking for the history of %s", found.label)
	}
	if len(origins) == 0 {
		return nil, false, missing
	}
	for _, o := range origins[max(0, len(origins)-limit):] {
		changes = append(changes, o.Change)
	}
	return changes, len(origins) > limit, nil
}

// origins returns at least the latest count changes of a place, or all of them,
// oldest first. It leaves the machine anywhere.
func (s *Session) origins(found located, count int) (all []origin, complete bool) {
	m, place := s.machine, found.place
	first, edits := found.value, s.editsOf(place)
	var window []origin
	sc := scan{places: []interp.Place{place}, visit: func() {
		for _, w := range m.Writes() {
			if w.Place == place {
				change := Change{m.Step() - 1, s.Source().Position(w.Offset), textOrUnset(w.New, noteWidth)}
				window = append(window[max(0, len(window)-count):], origin{Change: change, how: "here", old: w.Old})
			}
		}
	}}
	floor := max(0, place.Born())
	_, complete = s.search(sc, floor, m.Step(), func() bool {
		all, window = append(window, all...), nil
		return len(all) >= count
	})
	all = append(window, all...)
	whole := len(all) < count
	if !whole {
		edits = slices.DeleteFunc(edits, func(e origin) bool { return e.Step <= all[0].Step })
	}
	// An edit at a step comes before the write that the step makes.
	all = append(edits, all...)
	slices.SortStableFunc(all, func(a, b origin) int { return cmp.Compare(a.Step, b.Step) })
	if len(all) > 0 {
		first = all[0].old
	}
	if whole && first.Valid() {
		all = slices.Insert(all, 0, origin{Change: Change{Step: floor, Value: first.Text(noteWidth)}, first: first, how: firstOrigin(place)})
	}
	return all, complete
}

// counterpart returns a container from another moment as it is at this one, if
// it is within easy reach of the innermost frame, and otherwise as it was given.
func (s *Session) counterpart(container interp.Value) interp.Value {
	const reach = 10_000 // values
	m, level := s.machine, s.Depth()-1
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

func firstOrigin(place interp.Place) string {
	if _, isBinding := place.Level(); isBinding || place.Captured() {
		return "as an argument of this call"
	}
	return "when its container was made here"
}

// editsOf returns what Set has done to a place so far.
func (s *Session) editsOf(place interp.Place) []origin {
	var origins []origin
	for _, e := range s.history.edits[:s.history.applied] {
		if e.place == place {
			origins = append(origins, origin{Change: Change{Step: e.step, Value: e.shown}, how: "from your `set` here", old: e.old})
		}
	}
	return origins
}
