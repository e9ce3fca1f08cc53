package breakpoint

import (
	"context"
	"fmt"
	"slices"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A watcher is all that the Set knows of a watch: it decides what a change is.
type watcher interface {
	// name says what is watched.
	name() string
	// born returns the step that made the call that the watch belongs to.
	born() int64
	// ended reports whether there is nothing left to watch.
	ended(m *interp.Machine) bool
	// rebind finds the variable again in a program that has been reloaded.
	rebind(env expr.Env) error

	// resolve finds the target in a state that the watch has not followed the
	// machine to. It comes before the methods below.
	resolve(m *interp.Machine)
	// trapped returns the places whose writes the watch must see.
	trapped() []interp.Place
	// limit tightens the limits of a run that starts at step now.
	limit(now int64, limits interp.Limits) interp.Limits
	// check looks at the step just run.
	check(m *interp.Machine) watchResult
}

// A watchResult is what one step meant to a watch.
type watchResult struct {
	change   string // if the value changed, how
	ended    string // if the watch ended, why
	rearm    bool   // resolve must be called again
	rerouted bool   // trapped has changed, which is cheaper than that
}

// A watch follows a target from one binding. It traps every place along the
// path, so it sees a write through any alias, and follows the variable to a new
// container. When the value is a container, it sees writes to its items too.
type watch struct {
	target expr.Target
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

func newWatch(env expr.Env, text string) (watcher, error) {
	t, err := env.ParseTarget(context.Background(), text)
	if err != nil {
		return nil, err
	}
	root, err := env.Variable(t.Name)
	if err != nil {
		return nil, err
	}
	w := &watch{target: t, label: words.Short(text), root: root.Place}
	if root.Place.Captured() {
		w.pinned = []interp.Place{root.Place}
	}
	if !root.Value.Valid() || len(t.Indexes) == 0 {
		return w, nil
	}
	found, err := env.Find(t)
	if err != nil {
		return nil, err
	}
	w.label = found.Label
	w.pinned = []interp.Place{found.Place}
	return w, nil
}

func (w *watch) name() string { return w.label }

func (w *watch) born() int64 { return w.root.Born() }

func (w *watch) trapped() []interp.Place { return w.places }

func (w *watch) ended(m *interp.Machine) bool {
	return w.pinned == nil && m.Step() > w.root.Born() && !m.Holds(w.root)
}

func (w *watch) rebind(env expr.Env) error {
	root, err := env.Variable(w.target.Name)
	w.root = root.Place
	return err
}

// resolve takes time in proportion to the depth of calls.
func (w *watch) resolve(m *interp.Machine) {
	w.rooted = m.Holds(w.root)
	w.start = m.Read(w.root)
	w.follow()
}

// follow goes along the path from the root's value.
func (w *watch) follow() {
	w.value = w.start
	w.contents = interp.Place{}
	if !w.rooted {
		w.places = append(w.places[:0], w.pinned...)
		return
	}
	w.places = append(w.places[:0], w.root)
	for _, index := range w.target.Indexes {
		if !w.value.Valid() {
			return
		}
		key, ok := w.value.Key(index)
		if !ok {
			w.value = interp.Value{}
			return
		}
		w.places = append(w.places, w.value.Place(key))
		w.value = w.value.Get(key)
	}
	if contents, ok := w.value.Contents(); ok {
		w.contents = contents
		w.places = append(w.places, contents)
	}
}

// limit makes the machine report when root's call begins or returns.
func (w *watch) limit(now int64, limits interp.Limits) interp.Limits {
	if level, _ := w.root.Level(); w.rooted {
		limits.Depth = max(limits.Depth, level+1)
	} else if now <= w.root.Born() {
		limits.Steps = min(limits.Steps, w.root.Born()+1-now)
	}
	return limits
}

func (w *watch) check(m *interp.Machine) watchResult {
	if w.rooted != m.Holds(w.root) {
		result := watchResult{rearm: true}
		if w.rooted && w.pinned == nil {
			result.ended = howEnded(m, w.root)
		}
		return result
	}
	for _, write := range m.Writes() {
		if slices.Contains(w.places, write.Place) && !write.Old.Same(write.New) {
			return w.written(write)
		}
	}
	return watchResult{}
}

// written handles a write to one of w's places.
func (w *watch) written(write interp.Write) (result watchResult) {
	label := w.label
	old, now := write.Old, write.New
	if write.Place == w.contents {
		label += w.value.Label(write.Key)
	} else if w.rooted {
		old = w.value
		if write.Place == w.root {
			w.start = write.New
		}
		w.follow()
		now = w.value
		result.rerouted = true
	}
	if !old.Same(now) {
		const width = words.NoteWidth / 2
		result.change = fmt.Sprintf("%s: %s → %s", label, words.ValueOrUnset(old, width), words.ValueOrUnset(now, width))
	}
	return result
}

// howEnded says what has just become of the call that held a binding.
func howEnded(m *interp.Machine, binding interp.Place) string {
	if level, _ := binding.Level(); level < m.Depth() {
		return "a tail call replaced its call"
	}
	return "its call returned"
}
