package interp_test

import (
	"fmt"
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
)

func TestHonuValuesAcrossCheckpoints(t *testing.T) {
	m := load(t, parser.NewSource("t.honu", `#lang honu
struct point { x, y }
var long = 0 to 100000;
var pair = 1 :: 2 :: 3;
var p = point(1, [point(2, 3)]);
var atoms = [2 ^ 100, 1 / 3, 'name, "é"[0], []];`), interp.Options{})
	m.runTo(forever)
	lookup := func(name string) interp.Value {
		b, _ := m.Lookup(0, name)
		return b.Value
	}
	atoms := lookup("atoms")
	m.Restore(m.Snapshot())

	for n := range atoms.Len() {
		for other := range atoms.Len() {
			_, before := atoms.At(n)
			_, after := lookup("atoms").At(other)
			equal(t, before.Same(after), n == other)
		}
	}
	for name, want := range map[string]string{
		"long": "list of 100000, immutable true, ending [99999] = 99999",
		"pair": "pair of 3, immutable true, ending [2] = 3",
		"p":    "point of 2, immutable false, ending .y = (list (point 2 3))",
	} {
		v := lookup(name)
		var key interp.Key
		var last interp.Value
		for n := range v.Len() { // quadratic time would show
			key, last = v.At(n)
		}
		equal(t, fmt.Sprintf("%s of %d, immutable %t, ending %s = %s", v.Type(), v.Len(), v.Immutable(), v.Label(key), last.Text(width)), want)
	}
}
