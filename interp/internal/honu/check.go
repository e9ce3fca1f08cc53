package honu

import (
	"github.com/dustin/go-humanize/english"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
	"hbdbg/parser/honu/op"
)

// passingKinds has, for each shape, the kinds whose values all have it.
var passingKinds = map[op.Shape]value.Kinds{
	op.ShapeBool:   value.KindsOf(value.KindBool),
	op.ShapeInt:    value.KindsOf(value.KindInt),
	op.ShapeReal:   value.KindsOf(numberKinds...),
	op.ShapeString: value.KindsOf(value.KindString),
}

func check(o op.Check) operation {
	return func(c call, args []value.Value) (value.Value, error) {
		v := args[0]
		if c.hasShape(v, o) {
			return v, nil
		}
		got := c.quote(c.Env, v)
		if count, known := c.parameters(v); known && (o.Shape == op.ShapeFunction || o.Shape == op.ShapeGeneric) {
			got += ", which has " + english.Plural(count, "parameter", "")
		}
		return fail(checkError, "expected %s %s, got %s", o.Type, o.Purpose, got)
	}
}

func (l *language) Misfit(env *rules.Env, variable *parser.Variable, v value.Value) (declared string, misfit bool) {
	o, typed := variable.Check.(op.Check)
	if !typed || (call{l, env}).hasShape(v, o) {
		return "", false
	}
	return o.Type, true
}

func (c call) hasShape(v value.Value, o op.Check) bool {
	switch o.Shape {
	case op.ShapeBool:
		return v.IsBool()
	case op.ShapeInt:
		return isInteger(v)
	case op.ShapeReal:
		return isNumber(v)
	case op.ShapeString:
		return v.Kind() == value.KindString
	}
	count, known := c.parameters(v)
	if o.Shape == op.ShapeGeneric {
		return v.Kind() == value.KindGeneric && count == o.Count
	}
	return v.IsCallable() && (!known || count == o.Count)
}

// parameters counts those of a generic, or of a function that takes a fixed number.
func (c call) parameters(v value.Value) (count int, known bool) {
	switch {
	case v.Kind() == value.KindGeneric:
		return len(c.Function(makerOf(v)).Params), true
	case v.IsCallable():
		fn := c.Function(v)
		return len(fn.Params) - c.hiddenArguments(), !fn.Variadic
	}
	return 0, false
}

func makeGeneric(c call, args []value.Value) (value.Value, error) { return c.NewGeneric(args[0]) }

func makerOf(generic value.Value) value.Value { return generic.Object().Items()[0] }

func instantiate(types int) operation {
	return func(c call, args []value.Value) (value.Value, error) {
		v := args[0]
		if v.Kind() != value.KindGeneric {
			return fail(checkError, "expected a generic to instantiate, got %s", c.quote(c.Env, v))
		}
		if count, _ := c.parameters(v); count != types {
			return fail(checkError, "this generic takes %s, not %d", english.Plural(count, "type", ""), types)
		}
		return makerOf(v), nil
	}
}
