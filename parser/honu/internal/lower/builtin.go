package lower

import (
	"maps"
	"slices"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/build"
	"hbdbg/parser/honu/internal/expand"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/honu/op"
	"hbdbg/parser/internal/front"
)

var builtins = build.Table(
	build.Takes("void", op.Void, 0, op.Many),
	build.Takes("print", op.Print, 1, 1),
	build.Takes("printf", op.Printf, 1, op.Many),
	build.Takes("format", op.Format, 1, op.Many),
	build.Takes("error", op.Error, 1, op.Many),
	build.Takes("readLine", op.ReadLine, 0, 0),
	build.Takes("length", op.Length, 1, 1),
	build.Takes("first", op.First, 1, 1),
	build.Takes("rest", op.Rest, 1, 1),
	build.Takes("empty?", op.IsEmpty, 1, 1),
	build.Takes("null?", op.IsEmpty, 1, 1),
	build.Takes("append", op.Append, 0, op.Many),
	build.Takes("string_length", op.StringLength, 1, 1),
	build.Takes("string_append", op.StringAppend, 0, op.Many),
	build.Takes("substring", op.Substring, 2, 3),
	build.Takes("symbol_to_string", op.SymbolToString, 1, 1),
	build.Takes("number?", op.IsNumber, 1, 1),
	build.Takes("symbol?", op.IsSymbol, 1, 1),
	build.Takes("sqr", op.Square, 1, 1),
	build.Takes("sqrt", op.Sqrt, 1, 1),
	build.Takes("sin", op.Sin, 1, 1),
	build.Takes("cos", op.Cos, 1, 1),
	build.Takes("min", op.Min, 1, op.Many),
	build.Takes("max", op.Max, 1, op.Many),
	build.Takes("integer", op.Round, 1, 1),
	build.Takes("values", op.Values, 0, op.Many),
	build.Takes("mutable_hash", op.NewHash, 0, 1),
	build.Takes("hash_update", op.HashUpdate, 3, 3),
	build.Takes("hash_lookup", op.HashLookup, 2, 3),
)

// prelude holds the built-ins that call the program's functions. Being ordinary
// code, they can be paused and reversed. None makes a tail call, so the caller's
// frame is there to report an error at.
var prelude = map[string]string{
	"map":    `function(f, items) { [f(item): item <- items] }`,
	"filter": `function(f, items) { [item: item <- items, where f(item)] }`,
	"hash_lookup": `function(arguments) {
  var make = default_to_call(arguments);
  var found = if (make) make() else stored_or_default(arguments);
  found
}`,
}

// internals are what only the prelude can call.
var internals = map[string]parser.Op{
	"default_to_call":   op.Spread{Builtin: build.Takes("hash_lookup", op.Fallback, 2, 3)},
	"stored_or_default": op.Spread{Builtin: builtins["hash_lookup"]},
}

// IsBuiltin reports whether name is a built-in function or constant.
func IsBuiltin(name string) bool {
	_, isFunction := builtins[name]
	return isFunction || name == "filter" || constant(parser.Span{}, name) != nil
}

func builtinNames() []string {
	return append(slices.Sorted(maps.Keys(builtins)), "true", "false", "null", "empty", "filter")
}

// Builtins returns the built-ins that p does not hide, and the syntax of its top level.
func (p *Program) Builtins() []string {
	names := slices.DeleteFunc(builtinNames(), func(name string) bool { return p.top.Lookup(expand.Ident{Name: name}) != nil })
	return append(names, p.top.SyntaxNames()...)
}

func (l *lowerer) builtinHolder(name string) *parser.Variable {
	l.makesValues = l.makesValues || name == "values"
	return l.library.Holder(name, func() *parser.Function {
		if text, ok := prelude[name]; ok {
			return preludeFunction(name, text)
		}
		return build.Function(builtins[name])
	})
}

func preludeFunction(name, text string) *parser.Function {
	source, _ := build.Source(text)
	report := &front.Report{Source: source}
	l := lowerer{Expander: &expand.Expander{Report: report}, prelude: true, scope: new(expand.Scope)}
	statements := l.Open(expand.Whole(read.Macros.Read(report, 0, expand.Level)), l.scope)
	fn := l.function(statements[0].(*expand.Function))
	fn.Span = parser.Span{}
	fn.Name = name
	fn.Source = source
	fn.Variadic = fn.Params[0].Name == "arguments"
	if !fn.Variadic {
		// The check stays out of the text, which people step through.
		check := build.Do(op.Mappable, &parser.Literal{Value: parser.String(name)}, build.Get(fn.Params[0]), build.Get(fn.Params[1]))
		build.Prepend(fn, check)
	}
	return fn
}

// call applies a built-in at once, if it is called by its name.
func (l *lowerer) call(span parser.Span, callee expand.Node, args ...expand.Node) parser.Node {
	if name, ok := expand.Bare(callee).(*expand.Name); ok && l.scope.Lookup(name.Ident) == nil {
		if internal := internals[name.Name]; l.prelude && internal != nil {
			return &parser.Apply{Span: span, Op: internal, Args: l.exprs(args...)}
		}
		if b, ok := builtins[name.Name]; ok && (b.Code != op.HashLookup || len(args) != 3 || l.isData(args[2])) {
			l.makesValues = l.makesValues || b.Code == op.Values
			return &parser.Apply{Span: span, Op: b, Args: l.exprs(args...)}
		}
	} else if ok && l.scope.Lookup(name.Ident).IsClass {
		return &parser.Call{Span: span, Callee: l.checkedCallee(name, op.Callee{}), Args: l.exprs(args...)}
	}
	return &parser.Call{Span: span, Callee: l.expr(callee), Args: l.exprs(args...)}
}

// isData reports whether n is plainly not a function.
func (l *lowerer) isData(n expand.Node) bool {
	switch n := expand.Bare(n).(type) {
	case *expand.Literal, *expand.List:
		return true
	case *expand.Name:
		return l.scope.Lookup(n.Ident) == nil && constant(n.Span, n.Name) != nil
	}
	return false
}
