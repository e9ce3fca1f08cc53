package query

import (
	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// A write is a moment at which the subject got a value, or lost it.
//
// A search may pass millions, of which few are wanted. So it notes only where each
// is, and those that are kept are replayed once more to describe them.
type write struct {
	step   int64
	byEdit bool // and not by the step itself, which comes after
	edit   int  // if so, how many edits came before that one
	// initial is set if the place came into being with the value, and no event tells of it.
	initial bool
	moved   bool // the subject is no longer in place
	place   interp.Place
	offset  int

	// described is set once the rest is known.
	described   bool
	position    parser.Position
	text        string // with the part that differs in view
	plainText   string
	container   interp.Place // the value, if isContainer
	isContainer bool
	absent      bool // there is no value
}

// stepWrite returns the write that an event of a step tells of.
func stepWrite(e *interp.Event) write {
	return write{step: e.Step, place: e.Place, offset: e.Span.Start}
}

// editWrite is stepWrite for the edit that t is making. It is described at once,
// since the same edit may write over it.
func editWrite(t *timeline.Timeline, e *interp.Event) write {
	w := write{step: e.Step, byEdit: true, edit: t.EditsMade(), place: e.Place}
	w.setValue(e.Old, e.New)
	return w
}

func (w *write) setValue(old, now interp.Value) {
	w.described = true
	w.text = contrasted(old, now)
	w.plainText = now.Text(words.NoteWidth)
	w.container, w.isContainer = now.Contents()
	w.absent = !now.Valid()
}

// arrival returns the first step at which the write has been made.
func (w *write) arrival() int64 {
	if w.byEdit {
		return w.step
	}
	return w.step + 1
}

// madeBy reports whether the write has been made at a step, after so many edits.
func (w *write) madeBy(step int64, edits int) bool {
	return w.arrival() < step || w.arrival() == step && (!w.byEdit || w.edit < edits)
}

func (w *write) how() string {
	_, isBinding := w.place.Level()
	switch {
	case w.byEdit:
		return "from your `set` here"
	case !w.initial:
		return "here"
	case isBinding || w.place.Captured():
		return "as an argument of this call"
	}
	return "when its container was made here"
}

// describe completes writes. It leaves out a place's coming into being if it had no
// value then, and reports false if it is interrupted.
func (s Subject) describe(writes []write) (described []write, complete bool) {
	for _, w := range writes {
		if !s.fillIn(&w) {
			return nil, false
		}
		if !w.initial || !w.absent {
			described = append(described, w)
		}
	}
	return described, true
}

func (s Subject) fillIn(w *write) bool {
	t, m := s.timeline, s.machine()
	if !t.SeekStep(w.step) {
		return false
	}
	w.position = m.Source().Position(w.offset)
	if w.initial && t.Edited(w.step) && w.place.Born() == w.step && valueAt(m, w.place).Valid() {
		w.byEdit = true // it is there before the step has run
	}
	if w.initial || w.byEdit {
		w.position = source.Position(m)
	}
	if w.described {
		return true
	}
	return t.Revisit(w.arrival(), timeline.Pass{Listener: &describer{timeline: t, write: w}})
}

// valueAt returns what is in a place now.
func valueAt(m *interp.Machine, p interp.Place) interp.Value {
	if _, isBinding := p.Level(); isBinding {
		return m.Read(p)
	}
	return m.Find(p).Get(p.Key())
}

// A describer listens to the arrival that makes a write.
type describer struct {
	timeline.Idle
	timeline *timeline.Timeline
	write    *write
}

func (d *describer) AddTraps(traps *interp.Traps) {
	traps.Places = append(traps.Places, d.write.place)
	if d.write.initial {
		traps.Kinds |= interp.ItemsCopied // as in a + [x], its container may not outlast the step
	}
}

func (d *describer) AfterRun(events []interp.Event) {
	if !d.write.byEdit {
		d.look(events)
	}
}

func (d *describer) AfterEdit(events []interp.Event) {
	if d.write.byEdit && !d.write.described {
		d.write.edit = d.timeline.EditsMade()
		d.look(events)
	}
}

// look goes by the first event on the place, if there is one. What that wrote over
// is the value that the place began with.
func (d *describer) look(events []interp.Event) {
	w := d.write
	for i := range events {
		e := &events[i]
		old, now, concerns := valuesAt(e, w.place)
		switch {
		case !concerns:
			continue
		case w.initial:
			w.setValue(interp.Value{}, old)
		default:
			w.setValue(old, now)
		}
		return
	}
	if v := valueAt(d.timeline.Machine(), w.place); v.Valid() || !w.byEdit {
		w.setValue(interp.Value{}, v)
	}
}

// valuesAt returns what was in a place before an event and after it, if the event
// tells.
func valuesAt(e *interp.Event, p interp.Place) (old, now interp.Value, ok bool) {
	switch {
	case e.Kind == interp.ItemsCopied:
		offset := indexOf(p) - indexOf(e.From)
		key := e.Place.Key() // of a table, which has an event for each item
		if first, isPosition := key.Index(); isPosition {
			key = interp.IndexKey(first + offset)
		}
		v := e.Container.Get(key)
		return v, v, e.From.Contents() == p.Contents() && 0 <= offset && offset < e.Count
	case e.Place == p:
		return e.Old, e.New, true
	case e.Shifts && e.Place.Contents() == p.Contents():
		return e.At(p.Key())
	}
	return old, now, false
}

// indexOf returns the position of an item of an array or a list.
func indexOf(p interp.Place) int {
	index, _ := p.Key().Index()
	return index
}
