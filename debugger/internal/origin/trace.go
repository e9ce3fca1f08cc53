package origin

import (
	"slices"

	"hbdbg/interp"
)

// A row stands for at most so many copies, and so many guards and selections on their way.
const maxCopies, maxAsides = 1 << 14, 12

// A depth is how much of a container matters to what uses it.
type depth uint8

const (
	whole    depth = iota // all that is in it
	shape                 // its size and keys
	identity              // only which container it is
	layout                // that, and where the items that it took from others were
	chain                 // that too, and which list it goes on as
)

// selects reports whether a container is used only to get at one of its items.
func (d depth) selects() bool { return d >= identity }

// A use is when a value was used, and how much of it.
type use struct {
	step  int64
	at    position
	depth depth
}

func useBy(a *act, d depth) use { return use{a.Step, a.at, d} }

// A lead is an operand whose origin is wanted.
type lead struct {
	giver, user *act
	depth       depth
}

// A guard is a choice that an act was part of.
type guard struct {
	interp.Choice
	within *act
}

// A selection is an act that reads or writes an item, and its operands that say which.
type selection struct {
	*act
	operands []int
	from     interp.Place // the container, if it is a read
	written  *act         // what gave the value, if it is a write
}

// A trace follows a value back through plain copies, to the act that made it.
type trace struct {
	use      use
	value    string // at its use
	contents interp.Place

	source *act // an ActRead if the copies go on
	user   *act // of source's value, or nil
	write  *act // of an item, if source is its operand
	result *act // the last call in the program's text that gave the value, or nil
	isPart bool // source made a container, and the value with it

	via        []string // what held it on the way
	guards     []guard
	selections []selection
	selected   *selection // the lead itself, if it reads an item
}

func (t *trace) isContainer() bool { return t.contents != interp.Place{} }

// follow traces a lead.
func (w *walk) follow(l lead) *trace {
	t := &trace{use: useBy(l.user, l.depth), value: l.giver.Value, contents: l.giver.Contents, user: l.user}
	t.addGuards(w.choicesBetween(l.giver, l.user), l.giver)
	w.followCopies(t, l.giver)
	// How it begins is in the row above.
	t.via = t.via[min(1, len(t.via)):]
	if len(t.selections) > 0 && t.selections[0].act == l.giver {
		t.selected = &t.selections[0]
		t.selections = t.selections[1:]
	}
	if l.user.Operator != "" && l.giver.MadeUp {
		t.selected = nil // an update reads the item that it then writes
	}
	return t
}

// followPlace traces what a place holds at a use.
func (w *walk) followPlace(place interp.Place, v held, u use) (t *trace, writer *act) {
	t = &trace{use: u, value: v.text, contents: v.contents}
	writer, source := w.write(place, u.at)
	if source == interp.NoOperand {
		t.endAt(writer)
	} else {
		w.followCopies(t, w.throughWrite(t, writer, source, nil))
	}
	return t, writer
}

// endAt ends a trace at the act that made the container in which the value was.
func (t *trace) endAt(maker *act) {
	t.source = maker
	t.user = nil
	t.isPart = true
}

// held is what is kept of a value, which itself goes stale when the machine moves.
type held struct {
	text     string
	contents interp.Place
}

func hold(v interp.Value) held {
	h := held{text: v.Text(valueWidth)}
	if !v.IsFunction() {
		h.contents, _ = v.Contents()
	}
	return h
}

func (w *walk) followCopies(t *trace, a *act) {
	for copies := 0; w.err == nil; copies++ {
		t.source = a
		switch a.Kind {
		case interp.ActPass:
			a = w.throughOperand(t, a, a.Source)
		case interp.ActReceive:
			a = w.throughReturn(t, a)
		case interp.ActRead:
			t.write = nil
			if copies > 0 && (copies >= maxCopies || len(t.guards)+len(t.selections) >= maxAsides) {
				return
			}
			w.addRead(t, a)
			if a.Unpacks {
				w.throughCarrier(t, a)
			}
			writer, source := w.write(a.Place, a.at)
			if source == interp.NoOperand {
				t.endAt(writer)
				return
			}
			a = w.throughWrite(t, writer, source, a)
		default:
			return
		}
	}
}

func (w *walk) throughOperand(t *trace, user *act, slot int) *act {
	giver := w.operand(user, slot)
	t.user = user
	t.addGuards(w.choicesBetween(giver, user), giver)
	return giver
}

// throughCarrier adds the way that a value came while it travelled with several others.
func (w *walk) throughCarrier(t *trace, unpack *act) {
	carrier := &trace{guards: t.guards, via: t.via}
	w.followCopies(carrier, w.throughOperand(carrier, unpack, unpack.First))
	t.guards = carrier.guards
	t.via = carrier.via
}

func (w *walk) throughReturn(t *trace, received *act) *act {
	t.write = nil
	t.via = append(t.via, received.Name+"()")
	if received.BuiltIn == "" {
		t.result = received
	}
	returned, _ := w.scan(received.at, received.arrival, func(a *act) bool { return a.Kind == interp.ActReturn })
	if returned == nil {
		return received // the walk has failed
	}
	// A tail call has no return of its own, but a guard may have chosen it.
	for _, call := range slices.Backward(w.tailCalls(returned)) {
		t.addGuards(w.choicesBetween(call, nil), call)
	}
	return w.throughOperand(t, returned, returned.First)
}

// tailCalls returns the last few of those that led to a return, the latest first.
func (w *walk) tailCalls(returned *act) (calls []*act) {
	for a := returned; a.Entered != returned.Since && len(calls) < maxAsides; {
		a = w.callOf(a)
		calls = append(calls, a)
	}
	return calls
}

// throughWrite returns the giver of what was written. reader may be nil.
func (w *walk) throughWrite(t *trace, writer *act, source int, reader *act) *act {
	giver := w.throughOperand(t, writer, source)
	switch writer.Kind {
	case interp.ActCall:
	case interp.ActBuild:
		if writer.Chains {
			loop, _ := w.m.ComprehensionAt(writer.Site)
			t.addGuards(loop.Filters, writer)
		}
		if writer.Count > len(writer.Moves) && w.operand(writer, source-1).Kind != interp.ActConstant {
			t.selections = append(t.selections, selection{act: writer, operands: []int{source - 1}})
		}
	default:
		t.addGuards(innermost(w.choicesBetween(writer, reader)), writer)
		if writer.Kind != interp.ActStore && !writer.Implicit {
			t.write = writer
			t.selections = append(t.selections, selection{act: writer, operands: operandsBut(writer, source), written: giver})
		}
	}
	return giver
}

func (w *walk) addRead(t *trace, a *act) {
	if a.Count > 0 && !a.Implicit {
		user, slots := w.inputsOf(a)
		slots = slots[:min(2, len(slots))] // a default or a replacement selects nothing
		t.selections = append(t.selections, selection{act: user, operands: slots, from: a.Place.Contents()})
	}
	name := a.Name
	if a.Count > 0 && !a.MadeUp && a.BuiltIn == "" {
		name = w.text(a)
	}
	t.via = append(t.via, name)
}

func operandsBut(a *act, except int) (slots []int) {
	for slot := a.First; slot < a.First+a.Count; slot++ {
		if slot != except {
			slots = append(slots, slot)
		}
	}
	return slots
}

// choicesBetween returns those that an act is part of, and a later one, if any, is not.
func (w *walk) choicesBetween(a, later *act) []interp.Choice {
	if a.Kind == interp.ActEdit {
		return nil
	}
	choices, kept := w.choices[a.Site]
	if !kept {
		choices = w.m.ChoicesAround(a.Site)
		w.choices[a.Site] = choices
	}
	if later == nil || !a.inCallOf(later) {
		return choices
	}
	shared := slices.IndexFunc(choices, func(c interp.Choice) bool { return c.Has(later.Site) })
	if shared < 0 {
		return choices
	}
	return choices[:shared]
}

func innermost(choices []interp.Choice) []interp.Choice { return choices[:min(1, len(choices))] }

// addGuards keeps only the latest added of those in one place, which a recursion or a
// loop may pass thousands of times. Within one call it keeps one for each outcome.
func (t *trace) addGuards(choices []interp.Choice, within *act) {
	for _, c := range choices {
		t.guards = slices.DeleteFunc(t.guards, func(g guard) bool {
			return g.Choice == c || g.Guard == c.Guard && !g.within.inCallOf(within)
		})
		t.guards = append(t.guards, guard{c, within})
	}
}

// gather returns the leads of an expression: the variables, items and results that the
// operations within it use. A literal is one only if the expression's row does not show it.
func (w *walk) gather(top *act, d depth) (leads []lead) {
	var visit func(a *act, d depth)
	visit = func(a *act, d depth) {
		for _, l := range w.operandsOf(a, d) {
			giver := l.giver
			inline := w.isPartOf(top, l)
			switch {
			case a.MadeUp && w.isMadeUpConstant(l): // a loop counts by it
			case inline && giver.Kind == interp.ActConstant && !giver.Textless && w.line(giver) == w.line(top) && giver.Span.End-top.Span.Start < codeWidth:
			case inline && isOperation(giver):
				visit(giver, l.depth)
			default:
				leads = append(leads, l)
			}
		}
	}
	visit(top, d)
	return leads
}

// isPartOf reports whether the row of an expression shows the code of a lead, with no
// guard to name on the way.
func (w *walk) isPartOf(top *act, l lead) bool {
	text, hasText := w.textOf(l)
	isElsewhere := hasText && text != l.giver.Span
	return !isElsewhere && l.giver.inCallOf(top) && top.Span.Contains(l.giver.Span) && len(w.choicesBetween(l.giver, l.user)) == 0
}

// isMadeUpConstant reports whether a lead is one that is nowhere in the program's text.
func (w *walk) isMadeUpConstant(l lead) bool {
	_, hasText := w.textOf(l)
	return l.giver.Kind == interp.ActConstant && l.giver.Textless && !hasText
}

// isOperation reports whether an act only works out a value from its operands.
func isOperation(a *act) bool {
	return a.Kind == interp.ActBuild || a.Kind == interp.ActCompute && a.Count > 0 && (a.Copies || len(a.Moves) == 0)
}

// operandsOf returns those that matter to so much of an act's value.
func (w *walk) operandsOf(a *act, d depth) (leads []lead) {
	user, slots := w.inputsOf(a)
	for n, slot := range slots {
		needed := whole
		switch {
		case a.Chains && d == shape && n == 1:
			needed = shape
		case a.Kind == interp.ActBuild && d != whole && (a.Count == len(a.Moves) || n%2 == 1):
			continue // it is an item, and no key
		case a.ByShape && n == 0, a.Copies && !a.Keyed && d != whole:
			needed = shape
		}
		leads = append(leads, lead{w.operand(user, slot), user, needed})
	}
	return leads
}
