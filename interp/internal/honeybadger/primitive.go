package honeybadger

import (
	"errors"
	"fmt"
	"io"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
	syntax "hbdbg/parser/honeybadger"
)

var operators = [...]rules.Primitive{
	syntax.Add:          {Apply: add, Copies: true, Native: rules.NativeAdd},
	syntax.Subtract:     {Apply: subtract, Native: rules.NativeSubtract},
	syntax.Multiply:     {Apply: multiply, Native: rules.NativeMultiply},
	syntax.Divide:       {Apply: divide, Native: rules.NativeDivide},
	syntax.Equal:        {Apply: equality(true), Native: rules.NativeEqual},
	syntax.NotEqual:     {Apply: equality(false), Native: rules.NativeNotEqual},
	syntax.Less:         {Apply: ordering(func(c int) bool { return c < 0 }), Native: rules.NativeLess},
	syntax.LessEqual:    {Apply: ordering(func(c int) bool { return c <= 0 }), Native: rules.NativeLessEqual},
	syntax.Greater:      {Apply: ordering(func(c int) bool { return c > 0 }), Native: rules.NativeGreater},
	syntax.GreaterEqual: {Apply: ordering(func(c int) bool { return c >= 0 }), Native: rules.NativeGreaterEqual},
	syntax.And:          {Apply: and, Native: rules.NativeAnd},
	syntax.Or:           {Apply: or, Native: rules.NativeOr},
	syntax.Negate:       {Apply: negate},
	syntax.Not:          {Apply: not, Native: rules.NativeNot},
	syntax.Complement:   {Apply: complement, Native: rules.NativeComplement},
	syntax.Index:        {Apply: index, Native: rules.NativeIndex, Flow: rules.FlowIndex},
	syntax.Field:        {Apply: field, Native: rules.NativeField, Flow: rules.FlowIndex},
	syntax.StoreIndex:   {Apply: storeIndex, Effect: true, Native: rules.NativeStore, Flow: rules.FlowPass},
	syntax.StoreField:   {Apply: storeField, Effect: true, Native: rules.NativeStoreField, Flow: rules.FlowPass},
	syntax.Array:        {Apply: newArray, Quiet: true, Native: rules.NativeArray, Flow: rules.FlowArray},
	syntax.Print:        {Apply: printLine, Effect: true},
	syntax.Len:          {Apply: length, Native: rules.NativeLen, Kinds: value.KindsOf(value.KindArray, value.KindString), Flow: rules.FlowShape},
	syntax.ReadLine:     {Apply: readLine, Effect: true},
	syntax.ToInt:        {Apply: toInt, Native: rules.NativeTruncate},
	syntax.ToFloat:      {Apply: toFloat, Native: rules.NativeToFloat},
	syntax.ToBool:       {Apply: toBool},
	syntax.ToString:     {Apply: toString, Native: rules.NativeText},
	syntax.ToArr:        {Apply: requireKind(value.KindArray, "Can't cast to Arr "), Flow: rules.FlowPass},
	syntax.ToTop:        {Apply: identity, Flow: rules.FlowPass},
	syntax.ToRecord:     {Apply: requireKind(value.KindTable, "Can't cast to Record"), Flow: rules.FlowPass},
}

func (l *language) Primitive(node *parser.Apply) rules.Primitive {
	switch op := node.Op.(type) {
	case syntax.Operator:
		if op == syntax.Negate {
			return rules.Primitive{Apply: negate, Native: rules.NativeNegate, Constant: negativeLiteral(node.Args[0])}
		}
		return operators[op]
	case syntax.Dict:
		return rules.Primitive{Apply: newDict(l.sharedNames(op.Keys)), Quiet: true, Flow: rules.FlowFields, Fields: op.Keys}
	case syntax.Throw:
		return rules.Primitive{Apply: throw(op.Name), Native: rules.NativeThrow}
	}
	panic(fmt.Sprintf("honeybadger: unknown operation %v", node.Op))
}

// negativeLiteral returns the value of -n if n is a number as written.
func negativeLiteral(n parser.Node) value.Value {
	if literal, ok := n.(*parser.Literal); ok {
		switch number := literal.Value.(type) {
		case parser.Int:
			return wrap(-int64(number))
		case parser.Float:
			return value.Float(0 - float64(number))
		}
	}
	return value.Value{}
}

func throw(name string) rules.Operation {
	return func(env *rules.Env, args []value.Value) (value.Value, error) {
		message, err := toText(env, args[0])
		if err != nil {
			return value.Value{}, err
		}
		return value.Value{}, &rules.Exception{Name: name, Message: message}
	}
}

func printLine(env *rules.Env, args []value.Value) (value.Value, error) {
	text, err := toText(env, args[0])
	if err != nil {
		return value.Value{}, err
	}
	env.Print(text + "\n")
	return value.Unit(), nil
}

func readLine(env *rules.Env, _ []value.Value) (value.Value, error) {
	line, err := env.ReadLine()
	if errors.Is(err, io.EOF) {
		err = rules.Throw(eofException, "End of input.")
	}
	if err != nil {
		return value.Value{}, err
	}
	return value.String(line), nil
}
