package bud

import (
	"cmp"
	"math"
	"strings"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

func equality(want bool) rules.Operation {
	return func(env *rules.Env, args []value.Value) (value.Value, error) {
		order, err := compare(env, args[0], args[1], judgeEquality)
		return value.Bool(order == 0 == want), err
	}
}

func ordering(holds func(order int) bool) rules.Operation {
	return func(env *rules.Env, args []value.Value) (value.Value, error) {
		order, err := compare(env, args[0], args[1], judgeOrder)
		return value.Bool(holds(order)), err
	}
}

// A judge compares two values without looking at their items. A zero order is
// a tie, unless deeper says that the items decide.
type judge func(a, b value.Value) (order int, deeper bool, err error)

func judgeEquality(a, b value.Value) (order int, deeper bool, err error) {
	same := value.Same(a, b)
	switch {
	case same || a.Kind() != b.Kind():
	case a.IsFloat():
		x, y := a.Float(), b.Float()
		same = math.Abs(x-y) < epsilon || math.IsNaN(x) && math.IsNaN(y)
	case a.IsContainer() && len(a.Object().Items()) == len(b.Object().Items()):
		return 0, true, nil
	}
	if same {
		return 0, false, nil
	}
	return 1, false, nil
}

func judgeOrder(a, b value.Value) (order int, deeper bool, err error) {
	switch {
	case a.Kind() != b.Kind() || a.Kind() == value.KindTable:
		_, err = fault(typeMismatch, "cannot order %s and %s", describe(a), describe(b))
	case a.IsFloat():
		order = orderReals(a.Float(), b.Float())
	case isString(a):
		order = strings.Compare(a.Text(), b.Text())
	case a.IsContainer():
		deeper = true
	default: // void and Booleans have an Int too
		order = cmp.Compare(a.Int(), b.Int())
	}
	return order, deeper, err
}

// orderReals puts NaN first, and -0 before 0.
func orderReals(x, y float64) int {
	if x == 0 && y == 0 {
		x, y = math.Copysign(1, x), math.Copysign(1, y)
	}
	return cmp.Compare(x, y)
}

const (
	// Comparisons this small are over before cycles or sharing could matter.
	rememberFrom = 1 << 12
	// Two long cycles may go round many times before a pair comes again.
	deepestDescent = 1 << 21
	bytesPerItem   = 16
)

// A descent compares two collections item by item, without recursing.
type descent struct {
	env     *rules.Env
	judge   judge
	path    []progress
	visited int
	tied    map[pair]bool // false while the pair is on the path
}

type pair struct{ a, b *value.Object }

type progress struct {
	pair
	next int
}

// compare returns the order of the first difference between a and b.
func compare(env *rules.Env, a, b value.Value, judge judge) (int, error) {
	d := descent{env: env, judge: judge}
	order, err := d.visit(a, b)
	for order == 0 && err == nil && len(d.path) > 0 {
		order, err = d.advance()
	}
	return order, err
}

func (d *descent) visit(a, b value.Value) (int, error) {
	d.env.Work += bytesPerItem
	if isString(a) {
		d.env.Work += int64(len(a.Text()))
	}
	order, deeper, err := d.judge(a, b)
	d.visited++
	if d.visited > rememberFrom && d.env.Interrupted() {
		return 0, value.ErrInterrupted
	}
	if !deeper {
		return order, err
	}
	return 0, d.enter(pair{a.Object(), b.Object()})
}

func (d *descent) enter(p pair) error {
	tied, met := d.tied[p]
	switch {
	case tied:
		return nil
	case met || len(d.path) == deepestDescent:
		return rules.Throw(stackOverflow, "endless descent comparing collections that contain themselves")
	case d.visited > rememberFrom:
		if d.tied == nil {
			d.tied = map[pair]bool{}
		}
		d.tied[p] = false
	}
	d.path = append(d.path, progress{pair: p})
	return nil
}

// advance compares the next items of the innermost pair, or else their lengths.
func (d *descent) advance() (int, error) {
	top := &d.path[len(d.path)-1]
	left, right := top.a.Items(), top.b.Items()
	if top.next == min(len(left), len(right)) {
		if d.tied != nil {
			d.tied[top.pair] = true
		}
		d.path = d.path[:len(d.path)-1]
		return cmp.Compare(len(left), len(right)), nil
	}
	key, item := top.a.At(top.next)
	top.next++
	return d.visit(item, top.b.Get(key))
}
