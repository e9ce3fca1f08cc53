package debugger

import (
	"context"
	"fmt"
	"slices"

	"hbdbg/interp"
)

// A watch follows a target from one binding. It traps every place along the
// path, so it sees a write through any alias, and follows the variable to a new
// container. When the value is a container, it sees writes to its items too.
type watch struct {
	target target
	label  string
	root   interp.Place
	// pinned is the item that the path first led to. It is what is watched
	// while root's call is not in progress.
	pinned []interp.Place

	rooted   bool         // root's call is in progress
	start    interp.Value // what root holds
	places   []interp.Place
	value    interp.Value
	contents interp.Place
}

func (s *Session) newWatch(text string) (*watch, error) {
	t, err := s.wholeTarget(context.Background(), text)
	if err != nil {
		return nil, err
	}
	root, err := s.root(t.name, s.level())
	if err != nil {
		return nil, err
	}
	w := &watch{target: t, label: printable(text, noteWidth), root: root.Place}
	if root.Place.Captured() {
		w.pinned = []interp.Place{root.Place}
	}
	if !root.Value.Valid() || len(t.indexes) == 0 {
		return w, nil
	}
	found, err := s.find(t, s.level())
	if err != nil {
		return nil, err
	}
	w.label, w.pinned = found.label, []interp.Place{found.place}
	return w, nil
}

// resolve finds the target in the machine's present state. Reading the root
// takes time in proportion to the depth of calls.
func (w *watch) resolve(m *interp.Machine) {
	w.rooted, w.start = m.Holds(w.root), m.Read(w.root)
	w.follow()
}

// follow goes along the path from the root's value.
func (w *watch) follow() {
	w.value, w.contents = w.start, interp.Place{}
	if !w.rooted {
		w.places = append(w.places[:0], w.pinned...)
		return
	}
	w.places = append(w.places[:0], w.root)
	for _, index := range w.target.indexes {
		if !w.value.Valid() {
			return
		}
		key, ok := w.value.Key(index)
		if !ok {
			w.value = interp.Value{}
			return
		}
		w.places, w.value = append(w.places, w.value.Place(key)), w.value.Get(key)
	}
	if contents, ok := w.value.Contents(); ok {
		w.contents, w.places = contents, append(w.places, contents)
	}
}

// bound makes the machine report when root's call begins or returns.
func (w *watch) bound(now int64, limits *interp.Limits) {
	if level, _ := w.root.Level(); w.rooted {
		limits.Depth = max(limits.Depth, level+1)
	} else if now <= w.root.Born() {
		limits.Steps = min(limits.Steps, w.root.Born()+1-now)
	}
}

// ended reports whether the watch has nothing left to watch.
func (w *watch) ended(m *interp.Machine) bool {
	return w.pinned == nil && m.Step() > w.root.Born() && !m.Holds(w.root)
}

func (s *Session) checkWatch(b *breakpoint) {
	m, w := s.machine, b.watch
	if w.rooted != m.Holds(w.root) {
		s.driver.stale = true
		if w.rooted && w.pinned == nil {
			s.report(b, ReasonWatch, []string{fmt.Sprintf("watch %d on %s has ended: %s", b.id, w.label, howEnded(m, w.root))})
		}
		return
	}
	for _, write := range m.Writes() {
		if !slices.Contains(w.places, write.Place) || write.Old.Same(write.New) {
			continue
		}
		label, old, now := w.label, write.Old, write.New
		if write.Place == w.contents {
			label += w.value.Label(write.Key)
		} else if w.rooted {
			if old = w.value; write.Place == w.root {
				w.start = write.New
			}
			w.follow()
			now, s.driver.rerouted = w.value, true
		}
		if !old.Same(now) {
			s.fire(b, 0, ReasonWatch, []string{fmt.Sprintf("%s: %s → %s", label, watchText(old), watchText(now))})
		}
		return
	}
}

// howEnded says what has just become of the call that held a binding.
func howEnded(m *interp.Machine, binding interp.Place) string {
	if level, _ := binding.Level(); level < m.Depth() {
		return "a tail call replaced its call"
	}
	return "its call returned"
}

func watchText(v interp.Value) string { return textOrUnset(v, noteWidth/2) }

func textOrUnset(v interp.Value, width int) string {
	if !v.Valid() {
		return "(unset)"
	}
	return v.Text(width)
}

// dropWatchesFrom deletes the watches on calls made at or after step, which
// will not be made again, and returns a note on each.
func (s *Session) dropWatchesFrom(step int64) (notes []string) {
	for _, b := range slices.Clone(s.breakpoints) {
		if b.watch != nil && b.watch.root.Born() >= step {
			s.remove(b)
			notes = append(notes, fmt.Sprintf("watch %d on %s was deleted with the call it belonged to", b.id, b.watch.label))
		}
	}
	return notes
}
