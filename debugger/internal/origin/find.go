package origin

import (
	"context"
	"slices"

	"hbdbg/debugger/internal/query"
	"hbdbg/interp"
)

// operand returns the act that put a value in one of user's operands.
func (w *walk) operand(user *act, slot int) *act {
	a := w.inCall(user, nil, func(a *act) bool { return gives(a) && a.First == slot })
	if a == nil {
		return &act{} // the walk has failed
	}
	// An edit can replace an operand while the call waits for another.
	for _, step := range slices.Backward(w.timeline.EditSteps(a.arrival, user.Step)) {
		edit, _ := w.scan(w.after(step), step, func(e *act) bool {
			return e.Kind == interp.ActEdit && e.inCallOf(user) && e.First == slot
		})
		if edit != nil {
			return edit
		}
	}
	return a
}

func gives(a *act) bool { return a.Kind <= interp.ActInput && !a.Failed || a.Kind == interp.ActReceive }

// inCall returns the last act that match accepts among those of later's call before it.
// It jumps over the calls made meanwhile. If far is not nil, it helps to pass long loops.
func (w *walk) inCall(later *act, far *goal, match func(*act) bool) *act {
	for from := later.at; ; {
		a, over := w.scan(from, later.Entered+1, func(a *act) bool {
			return a.inCallOf(later) && (match(a) || endsLongCall(a))
		})
		switch {
		case a != nil && match(a):
			return a
		case a != nil:
			from = w.after(a.Since + 1)
		case over:
			return nil
		case far != nil:
			from = w.skip(*far, from)
		default:
			from = endOfTapeBefore(from)
		}
	}
}

// endsLongCall reports whether a ends a call that began before its tape.
func endsLongCall(a *act) bool {
	return (a.Kind == interp.ActReceive || a.Kind == interp.ActCatch) && a.Since < a.at.start()
}

// callOf returns the act that made the call which an act is in.
func (w *walk) callOf(a *act) *act {
	calls := w.actsOf(a.Entered, func(a *act) bool { return a.Kind == interp.ActCall })
	if len(calls) == 0 {
		return &act{} // the walk has failed
	}
	return calls[0]
}

// inputsOf returns the act and its operands that an operation works on. The array in
// which a built-in function gets its arguments is no value of the program's.
func (w *walk) inputsOf(a *act) (user *act, slots []int) {
	if !a.Spreads {
		return a, operandsBut(a, interp.NoOperand)
	}
	call := w.callOf(a)
	return call, slices.DeleteFunc(operandsBut(call, call.First), func(slot int) bool {
		return w.isMadeUpConstant(lead{giver: w.operand(call, slot), user: call})
	})
}

// lastAt returns the last act of a site in later's call before it, or nil.
func (w *walk) lastAt(site interp.Site, later *act) *act {
	far := goal{kind: aVisit, earliest: later.Entered + 1, point: w.m.PointOf(site), level: later.Level, entered: later.Entered}
	return w.inCall(later, &far, func(a *act) bool { return a.Site == site && a.Kind != interp.ActEdit })
}

// write returns the act that put in what a place holds at a position, following it back
// through copies and shifts. source is the operand that was written. If it is NoOperand,
// the act made the value together with its container, or is an edit.
func (w *walk) write(place interp.Place, from position) (writer *act, source int) {
	const fewMoves = 4
	for moves := 0; ; {
		var earlier interp.Place
		var written *interp.Move
		a, over := w.scan(from, place.Born(), func(a *act) bool {
			earlier, written = undo(a, place)
			return written != nil || earlier != place || a.Made(place)
		})
		switch {
		case written != nil:
			return a, written.Source
		case a != nil && a.Made(earlier):
			return a, interp.NoOperand
		case a != nil:
			place = earlier
			from = a.at
			moves++
		case over:
			// An edit tells nothing of the items of a container that it makes.
			return w.editAt(max(0, place.Born())), interp.NoOperand
		case moves > fewMoves && from.tape > 0:
			place, from = w.skipMoves(place, from)
		default:
			from = w.skip(goal{kind: aWrite, earliest: place.Born(), place: place}, from)
		}
	}
}

// skipMoves is skip for an item that is often copied or shifted. It passes those too,
// and returns where the item was then.
func (w *walk) skipMoves(place interp.Place, from position) (interp.Place, position) {
	earlier, arrival, complete := query.ItemSource(w.timeline, place, from.start())
	if !complete {
		w.err = context.Canceled
	}
	return earlier, w.after(min(arrival, from.start()))
}

func (w *walk) editAt(step int64) *act {
	return &act{Act: interp.Act{Kind: interp.ActEdit, Step: step, Level: -1}, arrival: step}
}

// undo returns where the value in a place was before an act, or else the act's move
// that wrote it.
func undo(a *act, place interp.Place) (interp.Place, *interp.Move) {
	for i := range slices.Backward(a.Moves) {
		earlier, written := query.Before(&a.Moves[i], place)
		if written {
			return place, &a.Moves[i]
		}
		place = earlier
	}
	return place, nil
}

// resize returns the last act before a position that added an item to a container or
// removed one, or nil if there has been none since it was made.
func (w *walk) resize(contents interp.Place, from position) *act {
	far := goal{kind: aResize, earliest: contents.Born(), place: contents}
	for {
		a, over := w.scan(from, far.earliest, func(a *act) bool {
			return !a.Made(contents) && slices.ContainsFunc(a.Moves, func(m interp.Move) bool { return resizes(m.Kind, m.Place, contents) })
		})
		if over {
			return a
		}
		from = w.skip(far, from)
	}
}
