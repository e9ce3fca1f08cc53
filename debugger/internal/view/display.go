package view

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A Display is an expression that is evaluated at each stop.
type Display struct {
	ID      int
	Expr    string
	Value   Value
	Err     error // why there is no Value here
	Changed bool  // it had another value at the stop before

	shown string
}

// AddDisplay adds a display. The expression must be well formed, but need not
// have a value yet.
func (v *View) AddDisplay(ctx context.Context, text string) (Display, error) {
	text = strings.TrimSpace(text)
	if _, err := v.Env().Compile(text); err != nil {
		return Display{}, err
	}
	v.lastDisplay++
	d := &Display{ID: v.lastDisplay, Expr: text}
	v.evaluateDisplay(ctx, d)
	v.displays = append(v.displays, d)
	return *d, nil
}

// ReinstateDisplay adds a display under an id, which must be above all others. It is
// evaluated at the next stop.
func (v *View) ReinstateDisplay(id int, text string) {
	v.lastDisplay = id
	v.displays = append(v.displays, &Display{ID: id, Expr: text})
}

// RemoveDisplay removes a display.
func (v *View) RemoveDisplay(id int) error {
	i := slices.IndexFunc(v.displays, func(d *Display) bool { return d.ID == id })
	if i < 0 {
		return fmt.Errorf("there is no display %d", id)
	}
	v.displays = slices.Delete(v.displays, i, i+1)
	return nil
}

// Displays returns the displays, with their values in the selected frame.
func (v *View) Displays() []Display {
	displays := make([]Display, len(v.displays))
	for i, d := range v.displays {
		displays[i] = *d
	}
	return displays
}

// NoteLostNames tells of the displays that name a variable of an earlier version of the
// program, which this one lacks.
func (v *View) NoteLostNames(earlier *interp.Machine) (notes []string) {
	if len(v.displays) == 0 {
		return nil
	}
	kept := v.machine.VariableNames()
	lost := slices.DeleteFunc(earlier.VariableNames(), func(name string) bool {
		_, found := slices.BinarySearch(kept, name)
		return found
	})
	for _, d := range v.displays {
		if _, used, _ := expr.Parameterise(v.machine, d.Expr, lost); len(used) > 0 {
			notes = append(notes, fmt.Sprintf("display %d names %s, which the program no longer has", d.ID, words.Short(used[0])))
		}
	}
	return notes
}

// displayGrace is how long the displays may go on after an interrupt, so that the
// quick ones have a value at a pause.
const displayGrace = 200 * time.Millisecond

func (v *View) evaluateDisplays(ctx context.Context) {
	if len(v.displays) == 0 {
		return
	}
	patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	release := context.AfterFunc(ctx, func() { time.AfterFunc(displayGrace, cancel) })
	defer release()
	for _, d := range v.displays {
		v.evaluateDisplay(patient, d)
	}
}

func (v *View) evaluateDisplay(ctx context.Context, d *Display) {
	d.Value, d.Err = v.evaluate(ctx, d.Expr, expr.DisplayBudget)
	before := v.changes.displays[d.ID] // "" if it had no value
	d.shown = d.Value.Text(comparedWidth)
	d.Changed = before != "" && d.Err == nil && before != d.shown
}
