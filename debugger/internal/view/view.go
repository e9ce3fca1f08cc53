// Package view shows a stopped machine as a person reads it: frames, scopes,
// values and expressions, and which of them have changed since the stop before.
//
// Frames count from 0, the innermost, where the machine's levels count from the
// program.
package view

import (
	"context"
	"fmt"
	"strings"

	"hbdbg/debugger/internal/expr"
	"hbdbg/interp"
	"hbdbg/parser"
)

// A View shows one machine. It never moves it.
type View struct {
	machine  *interp.Machine
	tokens   []parser.Token // nil until they are wanted
	selected int
	scopes   map[int][]Binding // by level, those made since the last Refresh
	changes  changes
	earlier  changes // what BeforeChange replaced
	aliases  aliases

	displays    []*Display
	lastDisplay int // its id
}

// New returns a view of m.
func New(m *interp.Machine) *View {
	v := &View{}
	v.Reset(m)
	return v
}

// Reset turns to a new run, on m. Only the displays stay.
func (v *View) Reset(m *interp.Machine) {
	if m != v.machine {
		v.machine = m
		v.tokens = nil
	}
	v.selected = 0
	v.scopes = map[int][]Binding{}
	v.changes = changes{now: seen{}}
	v.earlier = changes{}
	v.aliases = aliases{tags: map[interp.Place]int{}}
}

// BeforeChange must be called before the machine is moved or edited. It
// remembers the values that the next stop is compared with.
func (v *View) BeforeChange() {
	v.Scope(v.machine.Depth() - 1)
	for frame := range min(framesCompared, v.machine.Depth()) {
		v.Scope(frame)
	}
	clear(v.scopes)
	v.earlier = v.changes
	v.changes.nextStop(v.displays)
	for _, d := range v.displays {
		d.Value = Value{} // so that the data can be freed
	}
}

// AfterNoMove undoes BeforeChange, for a machine that has come back to the same stop.
func (v *View) AfterNoMove(ctx context.Context) {
	v.changes = v.earlier
	v.Refresh(ctx)
}

// AfterMove selects the innermost frame of a new stop, and refreshes.
func (v *View) AfterMove(ctx context.Context) {
	v.selected = 0
	v.Refresh(ctx)
}

// Refresh must be called once the machine has been edited or restored, even to
// the same step, since the values that the view holds are then out of date.
func (v *View) Refresh(ctx context.Context) {
	clear(v.scopes)
	v.aliases.names = nil
	v.evaluateDisplays(ctx)
}

// Selected returns the frame that expressions are evaluated in.
func (v *View) Selected() int { return v.selected }

// Select selects a frame until the next move.
func (v *View) Select(ctx context.Context, frame int) error {
	if depth := v.machine.Depth(); frame < 0 || frame >= depth {
		return fmt.Errorf("there is no frame %d: they go from 0 to %d", frame, depth-1)
	}
	if frame != v.selected {
		v.selected = frame
		v.evaluateDisplays(ctx)
	}
	return nil
}

// Env returns the selected frame, to look names up in.
func (v *View) Env() expr.Env { return expr.Env{Machine: v.machine, Level: v.levelOf(v.selected)} }

// levelOf returns the level of a frame, or of the nearest one that exists.
func (v *View) levelOf(frame int) int {
	innermost := v.machine.Depth() - 1
	return innermost - min(max(frame, 0), innermost)
}

// Tokens returns the highlighting of the program's text.
func (v *View) Tokens() []parser.Token {
	if v.tokens == nil {
		v.tokens = v.machine.Highlight(v.machine.Source())
	}
	return v.tokens
}

// Evaluate gives the value of an expression in the selected frame.
func (v *View) Evaluate(ctx context.Context, text string) (Value, error) {
	return v.evaluate(ctx, strings.TrimSpace(text), expr.PrintBudget)
}

func (v *View) evaluate(ctx context.Context, text string, budget expr.Budget) (Value, error) {
	result, err := v.Env().Evaluate(ctx, text, budget)
	if err != nil {
		return Value{}, err
	}
	value := Value{v: result, view: v}
	if expr.IsTarget(v.machine, text) {
		value.path = text
	}
	return value, nil
}
