package notes

import (
	"strconv"
	"strings"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// valueWidth is the most that is kept of a value's text.
const valueWidth = 60

// noteStep adds what a step of the call itself did.
func (w *walk) noteStep(events []interp.Event) {
	for _, a := range w.m.TakeActs(valueWidth) {
		if a.Level == w.level && a.Entered == w.entered {
			w.noteAct(&a, events)
		}
	}
}

func (w *walk) noteAct(a *interp.Act, events []interp.Event) {
	d := deed{site: a.Site, span: a.Span, operand: a.First}
	if a.Failed {
		w.noteThrow(d, w.m.Exception().Name)
		return
	}
	switch a.Kind {
	case interp.ActDecide:
		w.noteGuard(d, a.Holds)
	case interp.ActCall:
		w.calling = d
	case interp.ActStore:
		if a.Name != "" && a.Moves[0].Kind == interp.VariableSet {
			w.noteAssignment(d, a)
		}
	case interp.ActConstant: // it speaks for itself
		w.deeds = append(w.deeds, d)
	case interp.ActRead, interp.ActCompute, interp.ActBuild, interp.ActInput, interp.ActPass:
		if !w.noteEffects(d, a, events) && !a.MadeUp && !isUnseen(a) {
			w.noteResult(d, a.Value, a.Unit || a.Function)
		}
	}
}

// isUnseen reports whether an act reads a variable that the parser made up, or only checks a value.
func isUnseen(a *interp.Act) bool {
	_, ofVariable := a.Place.Level()
	return a.Kind == interp.ActPass || a.Kind == interp.ActRead && a.Name == "" && ofVariable && a.Count == 0
}

func (w *walk) noteResult(d deed, text string, quiet bool) {
	if !quiet {
		d.text = text
	}
	w.deeds = append(w.deeds, d)
}

func (w *walk) noteAssignment(d deed, a *interp.Act) {
	if a.Function {
		w.noteResult(d, "", true)
		return
	}
	w.noteEffect(d, write, words.Short(a.Name), a.Value)
}

func (w *walk) noteGuard(d deed, holds bool) {
	then, otherwise, isIf := w.outline.Branches(d.site)
	loop, isLoop := w.decide(d.site, holds)
	if !isIf && !isLoop {
		return // the left of an and or an or
	}
	d.kind = guard
	d.skipped = then
	if holds {
		d.skipped = otherwise
	}
	if !loop.MadeUp {
		d.text = strconv.FormatBool(holds)
	}
	w.deeds = append(w.deeds, d)
}

// noteEffects adds what an act printed or did to items, and reports whether there was any.
func (w *walk) noteEffects(d deed, a *interp.Act, events []interp.Event) bool {
	before := len(w.deeds)
	for _, e := range events {
		switch {
		case e.Site != a.Site || a.MadeUp:
		case e.Kind == interp.Printed:
			w.noteEffect(d, effect, "", "printed "+strconv.Quote(shorten(strings.TrimSuffix(e.Text, "\n"))))
		case e.Kind&interp.ItemChanges != 0 && !a.Made(e.Place):
			w.noteItem(d, a, &e)
		}
		if len(w.deeds) > before {
			return true
		}
	}
	return false
}

func shorten(text string) string {
	if len(text) <= valueWidth {
		return text
	}
	return strings.ToValidUTF8(text[:valueWidth], "") + "…"
}

// noteItem names a container as the act's first operand is written.
func (w *walk) noteItem(d deed, a *interp.Act, e *interp.Event) {
	name := words.Printable(w.m.Source().Slice(w.source(a.First)), valueWidth)
	label := e.Container.Label(e.Place.Key())
	item := name + label
	if a.Implicit {
		item = strings.TrimPrefix(label, ".")
	}
	if e.Kind == interp.ItemRemoved {
		w.noteEffect(d, effect, item, "removed "+e.Old.Text(valueWidth))
	} else {
		w.noteEffect(d, write, item, e.New.Text(valueWidth))
	}
}

func (w *walk) noteThrow(d deed, name string) {
	w.noteEffect(d, effect, "", "threw "+words.Short(name))
}

func (w *walk) noteEffect(d deed, kind deedKind, target, text string) {
	d.kind, d.target, d.text = kind, target, text
	d.use, _ = w.m.MacroUse(d.site)
	w.deeds = append(w.deeds, d)
}

// noteEndOfCall adds what came of the call that the walk has waited for.
func (w *walk) noteEndOfCall(events []interp.Event) {
	if returned, ok := w.m.Returned(); ok {
		v := returned.Value
		w.noteResult(w.calling, v.Text(valueWidth), v.IsUnit() || v.IsFunction())
	}
	for _, e := range events {
		if e.Kind == interp.Caught {
			w.noteThrow(w.calling, e.Text)
		}
	}
}
