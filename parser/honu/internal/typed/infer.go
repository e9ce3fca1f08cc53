package typed

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/build"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/honu/op"
	"hbdbg/parser/internal/front"
)

var builtins = build.Table(
	build.Takes("display", op.Display, 1, 1),
	build.Takes("write", op.Write, 1, 1),
	build.Takes("newline", op.Newline, 0, 0),
	build.Takes("list", op.MakeList, 0, op.Many),
	build.Takes("cons", op.Cons, 2, 2),
	build.Takes("first", op.First, 1, 1),
	build.Takes("rest", op.Rest, 1, 1),
	build.Takes("isEmpty", op.IsEmpty, 1, 1),
	build.Takes("isCons", op.IsPair, 1, 1),
	build.Takes("numberToString", op.NumberToString, 1, 1),
	build.Takes("stringToNumber", op.StringToNumber, 1, 1),
)

// IsBuiltin reports whether name is a built-in function or constant.
func IsBuiltin(name string) bool {
	_, isFunction := builtins[name]
	return isFunction || build.Constant(parser.Span{}, name) != nil
}

func builtinNames() []string {
	return append(slices.Sorted(maps.Keys(builtins)), "true", "false", "empty")
}

// Builtins returns the names of the built-in functions and constants.
func (*Program) Builtins() []string { return builtinNames() }

// infer lowers an expression of which no type is expected.
func (c *checker) infer(n node) (parser.Node, *typ) {
	c.descend(n)
	defer func() { c.depth-- }()
	switch n := n.(type) {
	case *read.Token:
		return c.atom(n)
	case *paren:
		inner, t := c.infer(n.inner)
		return &parser.Group{Span: n.Span, Inner: inner}, t
	case *cast:
		return &parser.Group{Span: n.Span, Inner: c.check(n.operand, goal{n.to, "in this cast", n.Span})}, n.to
	case *operation:
		return c.operation(n)
	case *call:
		return c.call(n)
	case *instantiation:
		return c.instantiation(n)
	case *function:
		return c.function(n), n.typ()
	}
	return c.check(n, anything), objType
}

func (c *checker) atom(t *read.Token) (parser.Node, *typ) {
	switch {
	case t.Kind == read.String:
		return &parser.Literal{Span: t.Span, Value: parser.String(read.Typed.Unquote(t.Text))}, stringType
	case t.Kind == read.Number && strings.Contains(t.Text, "."):
		return build.Number(c.Report, t.Span, t.Text), realType
	case t.Kind == read.Number:
		return build.Number(c.Report, t.Span, t.Text), intType
	}
	if v, ok := c.variables.lookup(t.Text); ok {
		return &parser.Name{Span: t.Span, Var: v.Variable}, v.typ
	}
	if b, ok := builtins[t.Text]; ok {
		holder := c.library.Holder(b.Name, func() *parser.Function { return build.Function(b, checkedFlag()) })
		return &parser.Name{Span: t.Span, Var: holder}, objType
	}
	switch constant := build.Constant(t.Span, t.Text); constant.(type) {
	case nil:
		c.undefined(t)
		return build.Void(), objType
	case *parser.Literal:
		return constant, boolType
	default:
		return constant, objType
	}
}

const leftOutHint = "hbdbg leaves this part of Honu out"

func isLeftOut(name string) bool { return name == "class" || name == "require" }

var foreignWords = map[string]string{
	"while": "this dialect has no loops; use a function that calls itself last", "null": "the empty list is `empty`",
	"print": "write `display`", "printf": "write `display`, once for each part", "println": "write `display`, and then `newline()`",
}

func (c *checker) undefined(name *read.Token) {
	if isLeftOut(name.Text) {
		c.Error(name.Span, name.Describe()+" is unsupported", leftOutHint)
		return
	}
	candidates := slices.Concat(c.variables.declared, builtinNames())
	c.Error(name.Span, name.Describe()+" is not defined", cmp.Or(foreignWords[name.Text], front.DidYouMean(name.Text, candidates)))
}

// An operator takes operands of one type.
type operator struct {
	code          op.Code
	takes, result *typ
}

var (
	infixOperators = map[string]operator{
		"+": {op.Add, intType, intType}, "-": {op.Subtract, intType, intType}, "*": {op.Multiply, intType, intType},
		"/": {op.Divide, objType, objType}, "%": {op.Modulo, objType, objType},
		"==": {op.Equal, objType, boolType}, "!=": {op.NotEqual, objType, boolType},
		"<": {op.Less, objType, boolType}, "<=": {op.LessEqual, objType, boolType},
		">": {op.Greater, objType, boolType}, ">=": {op.GreaterEqual, objType, boolType},
	}
	prefixOperators = map[string]operator{
		"+": {op.Plus, intType, intType}, "-": {op.Negate, intType, intType}, "!": {op.Not, objType, boolType},
	}
)

func (c *checker) operation(n *operation) (parser.Node, *typ) {
	switch n.sign {
	case "=":
		return c.assignment(n), objType
	case "&&", "||":
		return &parser.Logic{Span: n.Span, Or: n.sign == "||", Left: c.check(n.args[0], anything), Right: c.check(n.args[1], anything)}, objType
	}
	o := infixOperators[n.sign]
	if len(n.args) == 1 {
		o = prefixOperators[n.sign]
	}
	apply := &parser.Apply{Span: n.Span, Op: o.code, Args: make([]parser.Node, len(n.args))}
	wanted := goal{typ: o.takes, purpose: "as an operand of " + n.sign}
	for i, arg := range n.args {
		apply.Args[i] = c.check(arg, wanted)
	}
	return apply, o.result
}

func (c *checker) assignment(n *operation) parser.Node {
	name, ok := n.args[0].(*read.Token)
	if !ok || name.Kind != read.Name {
		c.Error(n.args[0].Extent(), "only a variable can be assigned to", "compare with `==`")
		return build.Void()
	}
	switch v, ok := c.variables.lookup(name.Text); {
	case ok && v.fixed == "":
		value := c.check(n.args[1], goal{typ: v.typ, purpose: "as the value of " + v.Name})
		if v.pending {
			value = build.OnceDefined(v.Variable, value)
		}
		return &parser.Assign{Span: n.Span, Var: v.Variable, Value: value, Void: true}
	case ok:
		c.Error(name.Span, "cannot assign to "+name.Describe()+", which is "+v.fixed,
			fmt.Sprintf("it is defined on line %d; only a variable can change", c.Source.LineAt(v.span.Start)))
	case IsBuiltin(name.Text):
		c.Error(name.Span, "cannot assign to the built-in "+name.Describe(), "define your own with `var`")
	default:
		c.undefined(name)
	}
	return c.check(n.args[1], anything)
}

func (c *checker) call(n *call) (parser.Node, *typ) {
	if name, ok := n.callee.(*read.Token); ok {
		if _, shadowed := c.variables.lookup(name.Text); !shadowed && builtins[name.Text].Name != "" {
			return &parser.Apply{Span: n.Span, Op: builtins[name.Text], Args: c.objects(n.args)}, objType
		}
	}
	callee, t := c.infer(n.callee)
	lowered := &parser.Call{Span: n.Span, Callee: callee}
	if t.kind != kindFunction || len(t.params) != len(n.args) {
		if t != objType {
			c.badCall(n, t)
		}
		lowered.Args = append(c.objects(n.args), checked(false))
		return lowered, objType
	}
	for i, arg := range n.args {
		purpose := fmt.Sprintf("as argument %d of %s", i+1, c.quote(n.callee))
		lowered.Args = append(lowered.Args, c.check(arg, goal{typ: t.params[i], purpose: purpose}))
	}
	lowered.Args = append(lowered.Args, checked(true))
	return lowered, t.result
}

// checked returns the hidden last argument of a call.
func checked(already bool) parser.Node { return &parser.Literal{Value: parser.Bool(already)} }

func (c *checker) quote(n node) string { return front.Quote(c.Source.Slice(n.Extent())) }

func (c *checker) objects(args []node) (lowered []parser.Node) {
	for _, arg := range args {
		lowered = append(lowered, c.check(arg, anything))
	}
	return lowered
}

func (c *checker) badCall(n *call, t *typ) {
	switch callee := c.quote(n.callee); t.kind {
	case kindGeneric:
		c.Error(n.Span, callee+" is generic, and must be instantiated before it is called", "give it types first, as in `f<int>(1)`")
	case kindFunction:
		c.Error(n.Span, fmt.Sprintf("%s takes %s, not %d", callee, front.Counted(len(t.params), "argument"), len(n.args)), "its type is "+t.String())
	default:
		c.Error(n.Span, fmt.Sprintf("%s has type %s, and cannot be called", callee, t), "")
	}
}

func (c *checker) instantiation(n *instantiation) (parser.Node, *typ) {
	generic, t := c.infer(n.generic)
	result := objType
	switch {
	case t.kind == kindGeneric && len(t.params) == len(n.args):
		result = c.instance(t, n.args)
	case t.kind == kindGeneric:
		c.Error(n.Span, fmt.Sprintf("%s takes %s, not %d", c.quote(n.generic), front.Counted(len(t.params), "type"), len(n.args)), "its type is "+t.String())
	case t != objType:
		c.Error(n.Span, fmt.Sprintf("%s has type %s, which is not generic", c.quote(n.generic), t), "")
	}
	if name, ok := generic.(*parser.Name); ok {
		generic = build.Get(name.Var) // its name says more than #<generic> would
	}
	return c.instantiate(n.Span, generic, n.args, n.Span), result
}
