package honu

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
	"hbdbg/parser/honu/op"
)

// A call is what an operation works with.
type call struct {
	*language
	*rules.Env
}

type operation func(c call, args []value.Value) (value.Value, error)

// A meaning is an operation and how the machine should treat it.
type meaning struct {
	apply operation
	rules.Primitive
}

func native(apply operation, n rules.Native) meaning {
	return meaning{apply, rules.Primitive{Native: n}}
}

func effect(apply operation) meaning { return meaning{apply, rules.Primitive{Effect: true}} }

func copying(apply operation) meaning { return meaning{apply, rules.Primitive{Copies: true}} }

func unseen(apply operation) meaning { return meaning{apply, rules.Primitive{Unseen: true}} }

var meanings = [...]meaning{
	op.Add:          native(add, rules.NativeAdd),
	op.Subtract:     native(subtract, rules.NativeSubtract),
	op.Multiply:     native(multiply, rules.NativeMultiply),
	op.Divide:       native(divide, rules.NativeRatio),
	op.Modulo:       native(modulo, rules.NativeModulo),
	op.Power:        {apply: power},
	op.Negate:       native(negate, rules.NativeNegate),
	op.Plus:         {apply: allNumbers},
	op.Not:          native(not, rules.NativeNot),
	op.Equal:        native(equality(true), rules.NativeEqual),
	op.NotEqual:     native(equality(false), rules.NativeNotEqual),
	op.StringEqual:  {apply: stringEqual},
	op.Less:         native(ordering(func(c int) bool { return c < 0 }), rules.NativeLess),
	op.LessEqual:    native(ordering(func(c int) bool { return c <= 0 }), rules.NativeLessEqual),
	op.Greater:      native(ordering(func(c int) bool { return c > 0 }), rules.NativeGreater),
	op.GreaterEqual: native(ordering(func(c int) bool { return c >= 0 }), rules.NativeGreaterEqual),
	op.Cons:         native(cons, rules.NativePair),
	op.Range:        {apply: rangeList},
	op.Index:        {apply: index},
	op.Peek:         {apply: peek},
	op.List:         {makeList, rules.Primitive{Quiet: true}},

	op.Show:     effect(show),
	op.Bound:    {apply: allNumbers},
	op.Begin:    {apply: begin},
	op.More:     native(more, rules.NativeMore),
	op.Item:     native(item, rules.NativeItem),
	op.Advance:  native(advance, rules.NativeAdvance),
	op.Reverse:  {reverse, rules.Primitive{Copies: true, Unseen: true}},
	op.Clock:    {apply: clock},
	op.Elapsed:  effect(elapsed),
	op.Generic:  {apply: makeGeneric},
	op.Mappable: {apply: mappable},
	op.Fallback: {apply: fallback},

	op.Void:           native(void, rules.NativeUnit),
	op.Print:          effect(printer(printStyle)),
	op.Display:        effect(printer(displayStyle)),
	op.Write:          effect(printer(writeStyle)),
	op.Newline:        effect(newline),
	op.Printf:         effect(printf),
	op.Format:         {apply: format},
	op.Error:          {apply: raise},
	op.ReadLine:       effect(readLine),
	op.MakeList:       {apply: makeList},
	op.Length:         {apply: length},
	op.First:          native(part(value.Value.First), rules.NativeFirst),
	op.Rest:           native(part(value.Value.Rest), rules.NativeRest),
	op.IsEmpty:        isKind(value.KindEmpty),
	op.IsPair:         isKind(value.KindPair),
	op.IsSymbol:       isKind(value.KindSymbol),
	op.IsNumber:       isKind(numberKinds...),
	op.Append:         copying(appendLists),
	op.StringLength:   {apply: stringLength},
	op.StringAppend:   {apply: stringAppend},
	op.Substring:      {apply: substring},
	op.SymbolToString: {apply: symbolToString},
	op.NumberToString: {apply: numberToString},
	op.StringToNumber: {apply: stringToNumber},
	op.Square:         native(square, rules.NativeMultiply),
	op.Sqrt:           native(sqrt, rules.NativeSqrt),
	op.Sin:            {apply: circular(sin, 0)},
	op.Cos:            {apply: circular(cos, 1)},
	op.Min:            native(extreme(-1), rules.NativeMin),
	op.Max:            native(extreme(+1), rules.NativeMax),
	op.Round:          {apply: round},
	op.Values:         {apply: makeValues},
	op.NewHash:        copying(newHash),
	op.HashUpdate:     {hashUpdate, rules.Primitive{Effect: true, Native: rules.NativeUpdate}},
	op.HashLookup:     native(hashLookup, rules.NativeLookup),
}

// flows has those that are not rules.FlowAll.
var flows = map[op.Code]rules.Flow{
	op.Cons: rules.FlowPair, op.List: rules.FlowList, op.MakeList: rules.FlowList,
	op.Index: rules.FlowIndex, op.Peek: rules.FlowIndex, op.HashLookup: rules.FlowIndex,
	op.First: rules.FlowFirst, op.Rest: rules.FlowRest,
	op.Begin: rules.FlowBegin, op.Bound: rules.FlowBegin, op.Item: rules.FlowNext, op.Reverse: rules.FlowCollect,
	op.Length: rules.FlowShape, op.IsEmpty: rules.FlowShape, op.IsPair: rules.FlowShape, op.IsSymbol: rules.FlowShape,
	op.IsNumber: rules.FlowShape, op.More: rules.FlowShape, op.HashUpdate: rules.FlowShape, op.NewHash: rules.FlowKeyed,
}

func meaningOf(code op.Code) meaning {
	m := meanings[code]
	m.Flow = flows[code]
	return m
}

func (l *language) Primitive(node *parser.Apply) rules.Primitive {
	if constant := l.constant(node); !constant.IsNone() {
		return rules.Primitive{Constant: constant}
	}
	m := l.meaning(node)
	m.Apply = l.reporting(node.Op, m.apply)
	return m.Primitive
}

// reporting makes an operation's mismatches into errors that name it. It is given no
// node, as that would keep the tree from being freed.
func (l *language) reporting(o parser.Op, apply operation) rules.Operation {
	return func(env *rules.Env, args []value.Value) (value.Value, error) {
		v, err := apply(call{l, env}, args)
		if err != nil {
			if bad, ok := errors.AsType[*mismatch](err); ok {
				return fail(typeError, "`%s` needs %s, not %s", o, bad.wanted, l.quote(env, bad.got))
			}
		}
		return v, err
	}
}

// constant returns the value of a node that is a literal in all but name.
func (l *language) constant(node *parser.Apply) value.Value {
	switch o := node.Op.(type) {
	case op.Symbol:
		return value.Symbol(string(o))
	case op.Integer:
		return value.Exact(new(big.Rat).SetInt(o.Int))
	case op.Code:
		if o == op.Empty || o == op.List && len(node.Args) == 0 {
			return l.empty
		}
		if o == op.Negate {
			return negativeLiteral(node.Args[0])
		}
	}
	return value.Value{}
}

func negativeLiteral(n parser.Node) value.Value {
	if literal, ok := n.(*parser.Literal); ok {
		switch number := literal.Value.(type) {
		case parser.Int:
			return value.Small(-int64(number))
		case parser.Float:
			return value.Float(-float64(number))
		}
	}
	return value.Value{}
}

func (l *language) meaning(node *parser.Apply) meaning {
	switch o := node.Op.(type) {
	case op.Code:
		return meaningOf(o)
	case op.Update:
		m := meanings[o]
		m.Quiet = true
		m.Flow = rules.FlowUpdate
		return m
	case op.Builtin:
		if count := len(node.Args); count < o.Least || count > o.Most {
			return meaning{apply: counting(o)}
		}
		m := meaningOf(o.Code)
		if len(node.Args) > 2 && (o.Code == op.Min || o.Code == op.Max) {
			m.Native = rules.NativeNone
		}
		if o.Code == op.Values {
			return l.valuesMeaning(m, len(node.Args))
		}
		return m
	case op.Spread:
		m, apply := meanings[o.Code], counting(o.Builtin)
		m.Native = rules.NativeNone // its operand is an array of the arguments
		m.Spreads = true
		if o.Code == op.HashLookup {
			m.Flow = rules.FlowIndex
		}
		m.apply = func(c call, args []value.Value) (value.Value, error) {
			all := args[0].Object().Items()
			return apply(c, all[:len(all)-o.Hidden])
		}
		if o.Code == op.Values {
			return l.valuesMeaning(m, -1)
		}
		return m
	case *op.Struct:
		return meaning{l.constructor(o), rules.Primitive{Flow: rules.FlowArray}}
	case op.IsStruct:
		return l.predicate(o.Of)
	case op.Field:
		f := &field{name: string(o)}
		return meaning{f.read, rules.Primitive{Native: rules.NativeMember, Flow: rules.FlowMember, Member: &f.Member}}
	case op.SetField:
		f := &field{name: string(o)}
		return meaning{f.write, rules.Primitive{Effect: true, Native: rules.NativeStoreMember, Flow: rules.FlowShape, Member: &f.Member}}
	case *op.Class:
		return l.instantiator(o)
	case op.Method:
		return selector(string(o))
	case op.Callee:
		return checkCallee(o)
	case op.Expect:
		return l.expecting(int(o))
	case op.Part:
		return l.valuePart(int(o))
	case op.Check:
		return meaning{check(o), rules.Primitive{Unseen: true, Shared: true, Native: rules.NativeCheck, Flow: rules.FlowPass, Kinds: passingKinds[o.Shape]}}
	case op.Instantiate:
		return unseen(instantiate(int(o)))
	}
	panic(fmt.Sprintf("honu: unknown operation %v", node.Op))
}

// counting applies b if it is given the right number of arguments.
func counting(b op.Builtin) operation {
	return func(c call, args []value.Value) (value.Value, error) {
		if len(args) < b.Least || len(args) > b.Most {
			return value.Value{}, badCount(b.Name, b.Least, b.Most, len(args))
		}
		return meanings[b.Code].apply(c, args)
	}
}

func void(call, []value.Value) (value.Value, error) { return value.Unit(), nil }

func not(_ call, args []value.Value) (value.Value, error) {
	return value.Bool(args[0] == value.Bool(false)), nil
}

func isKind(kinds ...value.Kind) meaning {
	set := value.KindsOf(kinds...)
	test := func(_ call, args []value.Value) (value.Value, error) { return value.Bool(set.Has(args[0].Kind())), nil }
	return meaning{test, rules.Primitive{Native: rules.NativeIsKind, Kinds: set}}
}

func equality(wanted bool) operation {
	return func(c call, args []value.Value) (value.Value, error) {
		if c.classOf(args[0]) != nil { // which spares a walk through all that it holds
			return value.Bool(value.Same(args[0], args[1]) == wanted), nil
		}
		equal, err := c.Equal(args[0], args[1], sameAtom)
		return value.Bool(equal == wanted), err
	}
}

// sameAtom tells the two zeros apart, and takes all NaNs for one.
func sameAtom(a, b value.Value) bool { return value.Same(a, b) || isNaN(a) && isNaN(b) }

func isNaN(v value.Value) bool { return v.IsFloat() && math.IsNaN(v.Float()) }
