package honu

import (
	"math"
	"math/big"
	"unicode/utf8"

	"github.com/dustin/go-humanize/english"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

func cons(c call, args []value.Value) (value.Value, error) { return c.NewPair(args[0], args[1]) }

func (c call) chain(items []value.Value, tail value.Value) (value.Value, error) {
	return c.NewChain(len(items), func(n int) (value.Value, error) { return items[n], nil }, tail)
}

func makeList(c call, args []value.Value) (value.Value, error) { return c.chain(args, c.empty) }

func appendPairs(pairs []value.Value, list value.Value) []value.Value {
	for ; list.Kind() == value.KindPair; list = list.Rest() {
		pairs = append(pairs, list)
	}
	return pairs
}

func reverse(c call, args []value.Value) (value.Value, error) {
	rest := args[0]
	return c.CopyChain(rest.Pairs(), func(int) value.Value {
		pair := rest
		rest = rest.Rest()
		return pair
	}, c.empty)
}

// appendLists shares its last argument, which need not be a list.
func appendLists(c call, args []value.Value) (value.Value, error) {
	if len(args) == 0 {
		return c.empty, nil
	}
	var pairs []value.Value
	for _, list := range args[:len(args)-1] {
		if !list.IsList() {
			return needs("a list", list)
		}
		if c.Limit > 0 && int64(len(pairs)) > c.Limit/64 {
			return value.Value{}, value.ErrMemory
		}
		pairs = appendPairs(pairs, list)
	}
	return c.CopyChain(len(pairs), func(n int) value.Value { return pairs[n] }, args[len(args)-1])
}

func length(_ call, args []value.Value) (value.Value, error) {
	if !args[0].IsList() {
		return needs("a list", args[0])
	}
	return value.Small(int64(args[0].Pairs())), nil
}

func part(of func(value.Value) value.Value) operation {
	return func(_ call, args []value.Value) (value.Value, error) {
		if args[0].Kind() != value.KindPair {
			return needs("a list that is not empty", args[0])
		}
		return of(args[0]), nil
	}
}

func rangeList(c call, args []value.Value) (value.Value, error) {
	from, err := allNumbers(c, args)
	if err != nil {
		return value.Value{}, err
	}
	count := roundsBetween(from, args[1])
	if count > math.MaxInt32 {
		return value.Value{}, value.ErrMemory
	}
	if from.IsFloat() {
		return c.floatRange(from, args[1], int(count))
	}
	sum := []value.Value{from, from}
	return c.NewChain(int(count), func(n int) (value.Value, error) {
		sum[1] = value.Small(int64(n))
		return add(c, sum)
	}, c.empty)
}

// roundsBetween returns how many of from, from+1, … are below end.
func roundsBetween(from, end value.Value) int64 {
	switch order, ok := compare(from, end); {
	case !ok || order >= 0:
		return 0
	case from.IsSmall() && end.IsSmall():
		return end.Int() - from.Int()
	case infinity(from) != 0 || infinity(end) != 0:
		return math.MaxInt64
	}
	gap := new(big.Rat).Sub(ratOf(from), ratOf(end))
	if floor := new(big.Int).Div(gap.Num(), gap.Denom()); floor.BitLen() < 63 {
		return -floor.Int64()
	}
	return math.MaxInt64
}

// floatRange adds 1 again and again, as a loop does, which rounds differently.
func (c call) floatRange(from, end value.Value, about int) (value.Value, error) {
	if err := c.Reserve(int64(about) * 100); err != nil {
		return value.Value{}, err
	}
	var items []value.Value
	for ; len(items) <= about; from = value.Float(from.Float() + 1) {
		if order, ok := compare(from, end); !ok || order >= 0 {
			break
		}
		items = append(items, from)
	}
	return c.chain(items, c.empty)
}

// A finger remembers the place last looked up in a list, so that going through
// one by index takes linear time.
type finger struct {
	list, pair value.Value
	n          int
}

// nth returns the pair or the tail that follows n pairs of list.
func (f *finger) nth(list value.Value, n int) value.Value {
	const near = 16
	if n < near {
		f = new(finger)
	}
	if f.list != list || f.n > n {
		*f = finger{list, list, 0}
	}
	for ; f.n < n; f.n++ {
		f.pair = f.pair.Rest()
	}
	return f.pair
}

func index(c call, args []value.Value) (value.Value, error) {
	of, at := args[0], args[1]
	count, noun := of.Pairs(), "item"
	switch {
	case of.Kind() == value.KindString:
		count, noun = of.Characters(), "character"
	case of.Kind() == value.KindTable:
		return fail(typeError, "a hash cannot be indexed; use hash_lookup")
	case count == 0 && !of.IsList():
		return fail(typeError, "only a list or a string can be indexed, not %s", c.quote(c.Env, of))
	}
	switch {
	case !isInteger(at):
		return fail(typeError, "an index must be an exact integer, not %s", c.quote(c.Env, at))
	case !at.IsSmall() || at.Int() < 0 || at.Int() >= int64(count):
		return fail(indexError, "index %s is outside %s, which has %s", c.quote(c.Env, at), c.quote(c.Env, of), english.Plural(count, noun, ""))
	case of.Kind() == value.KindString:
		return c.charAt(of.Text()[c.offsetOf(of, int(at.Int())):])
	}
	c.Work += at.Int()
	return c.finger.nth(of, int(at.Int())).First(), nil
}

func peek(c call, args []value.Value) (value.Value, error) {
	if args[0].Kind() == value.KindTable {
		return hashLookup(c, args)
	}
	return index(c, args)
}

// A loop's cursor is the rest of a list, an offset in a string, or a count.

func begin(c call, args []value.Value) (value.Value, error) {
	switch s := args[0]; {
	case s.IsList():
		return s, nil
	case s.Kind() == value.KindString || isInteger(s) && !isNegative(s):
		return value.Small(0), nil
	}
	return fail(typeError, "a loop goes through a list, a string or a count from 0 up, not %s", c.quote(c.Env, args[0]))
}

func more(_ call, args []value.Value) (value.Value, error) {
	switch s, cursor := args[0], args[1]; {
	case !cursor.IsSmall():
		return value.Bool(cursor.Kind() == value.KindPair), nil
	case s.Kind() == value.KindString:
		return value.Bool(cursor.Int() < int64(len(s.Text()))), nil
	default:
		return value.Bool(!s.IsSmall() || cursor.Int() < s.Int()), nil
	}
}

func item(c call, args []value.Value) (value.Value, error) {
	switch s, cursor := args[0], args[1]; {
	case !cursor.IsSmall():
		return cursor.First(), nil
	case s.Kind() == value.KindString:
		return c.charAt(s.Text()[cursor.Int():])
	default:
		return cursor, nil
	}
}

func advance(_ call, args []value.Value) (value.Value, error) {
	s, cursor := args[0], args[1]
	if !cursor.IsSmall() {
		return cursor.Rest(), nil
	}
	size := 1
	if s.Kind() == value.KindString {
		_, size = utf8.DecodeRuneInString(s.Text()[cursor.Int():])
	}
	return value.Small(cursor.Int() + int64(size)), nil
}

func mappable(c call, args []value.Value) (value.Value, error) {
	refuse := func(wanted string, got value.Value) (value.Value, error) {
		return value.Value{}, rules.Throw(typeError, "`%s` needs %s, not %s", args[0].Text(), wanted, c.quote(c.Env, got))
	}
	if !args[1].IsCallable() {
		return refuse("a function", args[1])
	}
	if !args[2].IsList() {
		return refuse("a list", args[2])
	}
	return value.Unit(), nil
}
