package expand

import (
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/honu/op"
	"hbdbg/parser/internal/front"
)

func (x *Expander) statements() []Node {
	var body []Node
	for x.moreStatements() {
		if x.top != nil {
			x.top.Pass(x.next)
		}
		body = append(body, x.statement())
	}
	return body
}

// moreStatements skips separators, and reports whether anything follows them.
func (x *Expander) moreStatements() bool {
	for x.accept(";") || x.accept(",") {
	}
	return !x.atEnd()
}

func (x *Expander) statement() Node {
	start := x.next
	switch f := x.meaning(x.peek()).form; {
	case f == formVar:
		return x.variable()
	case f == formStruct:
		return x.structure()
	case x.atClass():
		return x.class()
	case f.isDeclaration():
		x.next++
		x.declaration(f)
		return &Declaration{x.since(start)}
	case f == formFunction && x.ahead(1).Kind == read.Name:
		x.next++
		return x.namedFunction(start)
	case x.atShortFunction():
		return x.namedFunction(start)
	}
	return x.operation(loosest, true)
}

func (x *Expander) declaration(f form) {
	switch f {
	case formProvide:
		x.provide()
	case formMacro:
		x.defineMacro()
	case formPattern:
		x.defineClass()
	case formOperator:
		x.defineInfixMacro()
	default:
		x.defineOperator(f == formBinaryOperator)
	}
}

// variable = "var" name { "," name } "=" value
func (x *Expander) variable() Node {
	const hint = "a variable is defined as `var x = 1`"
	start := x.next
	x.next++
	name := x.name("a name", hint)
	if name.Name == "values" && x.peek().isKind(read.Parens) {
		x.expected("`=`", "several values are taken as `var a, b = values(1, 2)`")
	}
	bindings := []*Binding{x.Bind(x.scope, name)}
	for x.skipSpareCommasBefore("="); x.accept(","); x.skipSpareCommasBefore("=") {
		bindings = append(bindings, x.Bind(x.scope, x.name("a name", hint)))
	}
	x.expect("=", hint)
	value := x.value()
	if len(bindings) > 1 {
		return &Unpack{x.since(start), bindings, value}
	}
	return &Define{x.since(start), bindings[0], value}
}

// skipSpareCommasBefore skips the comma that ends a template's repeat, if text follows it.
func (x *Expander) skipSpareCommasBefore(text string) {
	if x.ahead(1).is(text) {
		x.skipSpareCommas()
	}
}

// namedFunction = name parameters block
func (x *Expander) namedFunction(start int) Node {
	name := nameOf(x.take())
	binding := x.Bind(x.scope, name)
	fn := x.function(start, name.Name)
	return &Define{fn.Where, binding, fn}
}

// function = parameters block
func (x *Expander) function(start int, name string) *Function {
	const hint = "a function is written `function f(a, b) { a + b }`"
	params := x.names(x.expectKind(read.Parens, "parameters in `( )`", hint), "a parameter's name", hint)
	body := x.block(x.expectKind(read.Braces, "a body in `{ }`", hint))
	return &Function{x.since(start), name, params, body}
}

// names reads a group of names, whose commas are optional.
func (x *Expander) names(group term, wanted, hint string) (names []*Name) {
	x.inside(group, func() {
		for x.moreItems() {
			names = append(names, x.name(wanted, hint))
			x.accept(",")
		}
	})
	return names
}

func (x *Expander) block(group term) *Block {
	b := &Block{Where: between(group, group), depth: x.depth, use: x.use}
	if written := group.mark == nil; written && x.top != nil {
		// No block is opened until the whole top level is parsed, and the tokens of all of
		// them would take more memory than anything else.
		b.unread = x.top
	} else {
		b.group = group
	}
	return b
}

// atShortFunction reports whether `f(a, b) { … }` comes next.
func (x *Expander) atShortFunction() bool {
	if x.peek().Kind != read.Name || !x.ahead(1).isKind(read.Parens) || !x.ahead(2).isKind(read.Braces) {
		return false
	}
	b := x.meaning(x.peek())
	return (b.form == formNone || b.form.mayBeVariable()) && b.macro == nil && b.prefix == nil && areNames(x.ahead(1).items())
}

// areNames reports whether items could be a function's parameters.
func areNames(items termList) bool {
	for t := range items.all {
		if t.Kind != read.Name && !t.is(",") {
			return false
		}
	}
	return true
}

// structure = "struct" name "{" names "}"
func (x *Expander) structure() Node {
	const hint = "a struct is defined as `struct point { x, y }`"
	start := x.next
	x.next++
	name := x.name("the struct's name", hint)
	shape, seen := &op.Struct{Name: name.Name}, map[string]bool{}
	for _, field := range x.names(x.expectKind(read.Braces, "fields in `{ }`", hint), "a field's name", hint) {
		if seen[field.Name] {
			x.fail(field.Span, "repeated field "+front.Quote(field.Name), "rename or remove one")
		}
		shape.Fields, seen[field.Name] = append(shape.Fields, field.Name), true
	}
	test := &Name{name.Where, Ident{name.Name + "?", name.Mark}}
	return &Struct{x.since(start), shape, x.Bind(x.scope, name), x.Bind(x.scope, test)}
}

// provide skips names, up to one that starts a larger statement.
func (x *Expander) provide() {
	for x.peek().isKind(read.Name) {
		b, after := x.meaning(x.peek()), x.ahead(1)
		line := x.Source.LineAt(x.peek().Start)
		takesOperands := (after.Kind.IsGroup() || after.Kind == read.Sign || after.is(".")) && x.Source.LineAt(after.Start) == line
		onNewLine := line > x.Source.LineAt(x.item(x.next-1).Start)
		if takesOperands || b.form != formNone || b.macro != nil && onNewLine {
			return
		}
		x.next++
		x.accept(",")
	}
}
