package bud

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
	syntax "hbdbg/parser/bud"
)

var operators = [...]rules.Primitive{
	syntax.Add:          {Apply: add, Native: rules.NativeAdd},
	syntax.Subtract:     {Apply: subtract, Native: rules.NativeSubtract},
	syntax.Multiply:     {Apply: multiply, Native: rules.NativeMultiply},
	syntax.Divide:       {Apply: divide, Native: rules.NativeQuotient},
	syntax.Equal:        {Apply: equality(true), Native: rules.NativeEqual},
	syntax.NotEqual:     {Apply: equality(false), Native: rules.NativeNotEqual},
	syntax.Less:         {Apply: ordering(func(c int) bool { return c < 0 }), Native: rules.NativeLess},
	syntax.LessEqual:    {Apply: ordering(func(c int) bool { return c <= 0 }), Native: rules.NativeLessEqual},
	syntax.Greater:      {Apply: ordering(func(c int) bool { return c > 0 }), Native: rules.NativeGreater},
	syntax.GreaterEqual: {Apply: ordering(func(c int) bool { return c >= 0 }), Native: rules.NativeGreaterEqual},
	syntax.BitAnd:       {Apply: bitwise(syntax.BitAnd, func(a, b uint64) uint64 { return a & b }), Native: rules.NativeBitAnd},
	syntax.BitOr:        {Apply: bitwise(syntax.BitOr, func(a, b uint64) uint64 { return a | b }), Native: rules.NativeBitOr},
	syntax.BitXor:       {Apply: bitwise(syntax.BitXor, func(a, b uint64) uint64 { return a ^ b }), Native: rules.NativeBitXor},
	syntax.ShiftLeft:    {Apply: shift(syntax.ShiftLeft, func(a, b uint64) uint64 { return a << b }), Native: rules.NativeShiftLeft},
	syntax.ShiftRight:   {Apply: shift(syntax.ShiftRight, func(a, b uint64) uint64 { return a >> b }), Native: rules.NativeShiftRight},
	syntax.Xor:          {Apply: xor},
	syntax.Not:          {Apply: not, Native: rules.NativeNot},
	syntax.Complement:   {Apply: complement, Native: rules.NativeComplement},
	syntax.List:         {Apply: newList, Quiet: true, Flow: rules.FlowArray},
	syntax.Map:          {Apply: newMap, Quiet: true, Flow: rules.FlowEntries},
	syntax.Print:        {Apply: printLine, Effect: true},
	syntax.ReadLine:     {Apply: readLine, Effect: true},
}

func (*language) Primitive(node *parser.Apply) rules.Primitive {
	switch op := node.Op.(type) {
	case syntax.Operator:
		return operators[op]
	case syntax.Convert:
		return conversion(op)
	case syntax.Method:
		return methodCall(op, len(node.Args)-1)
	}
	panic(fmt.Sprintf("bud: unknown operation %v", node.Op))
}

func printLine(env *rules.Env, args []value.Value) (value.Value, error) {
	if len(args) != 1 {
		return value.Value{}, wrongCount("print", 1, len(args))
	}
	if args[0].Kind() == value.KindString {
		env.Print(args[0].Text() + "\n")
		return value.Unit(), nil
	}
	text, err := display(env, args[0])
	if err == nil {
		env.Print(text + "\n")
	}
	return value.Unit(), err
}

func readLine(env *rules.Env, args []value.Value) (value.Value, error) {
	if len(args) != 0 {
		return value.Value{}, wrongCount("readline", 0, len(args))
	}
	line, err := env.ReadLine()
	if errors.Is(err, io.EOF) {
		return value.Unit(), nil
	}
	return value.String(strings.ToValidUTF8(line, "\ufffd")), err
}
