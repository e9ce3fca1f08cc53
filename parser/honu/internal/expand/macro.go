package expand

import (
	"cmp"
	"fmt"
	"strconv"

	"hbdbg/parser/honu/internal/build"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/internal/front"
)

// A macro rewrites what its pattern matches as its template.
type macro struct {
	name     string
	line     int
	pattern  pattern // of an infix macro, only its variables
	template []piece
	written  term // the parentheses around the template
	home     *Scope
}

// defineMacro = name "(" literals ")" "{" pattern "}" "{" syntax "}"
func (x *Expander) defineMacro() {
	const hint = "a macro is written `macro twice() { e:expression } { syntax(e + e) }`"
	name := x.name("the macro's name", hint)
	literals := x.literals(hint)
	m := x.newMacro(name, x.pattern(x.expectKind(read.Braces, "a pattern in `{ }`", hint), literals))
	x.inside(x.expectKind(read.Braces, "a body in `{ }`", hint), func() { x.syntax(m) })
	x.declare(x.scope, name, &Binding{macro: m})
}

func (x *Expander) newMacro(name *Name, p pattern) *macro {
	return &macro{name: name.Name, line: x.Source.LineAt(name.Start), pattern: p, home: x.scope}
}

func (x *Expander) literals(hint string) map[string]bool {
	literals := map[string]bool{}
	for t := range x.expectKind(read.Parens, "literals in `( )`", hint).items().all {
		literals[t.Text] = true
	}
	return literals
}

// syntax = "syntax" "(" template ")"
func (x *Expander) syntax(m *macro) {
	found := x.accept("syntax") && x.peek().isKind(read.Parens)
	if found {
		m.written = x.take()
	}
	if !found || x.moreStatements() {
		x.fail(x.peek().Span, "a macro body other than one `syntax(…)` is unsupported", "running code while expanding needs Racket")
	}
	m.template = x.template(m.written, m.pattern.variables)
}

// operatorHead = ( name | sign ) level [ "'left" | "'right" ]
func (x *Expander) operatorHead(binary bool, hint string) (*Name, *Operator) {
	if kind := x.peek().Kind; kind != read.Name && kind != read.Sign {
		x.expected("the operator's name or sign", hint)
	}
	name := nameOf(x.take())
	if x.peek().Kind != read.Number {
		x.expected("a level such as `1.5`", hint)
	}
	o := &Operator{Name: name.Name, Home: x.scope}
	o.level, _ = strconv.ParseFloat(x.take().Text, 64) // one too large is infinite
	if binary {
		if side := x.ahead(1); !x.peek().isQuote() || !side.is("left") && !side.is("right") {
			x.expected("`'left` or `'right`", hint)
		}
		o.right, x.next = x.ahead(1).is("right"), x.next+2
	}
	return name, o
}

// defineOperator = operatorHead [ "postfix" ] e
func (x *Expander) defineOperator(binary bool) {
	hint := "an operator is written `unary_operator half 4 function(n) { n / 2 }`"
	if binary {
		hint = "an operator is written `binary_operator mean 1.5 'left function(a, b) { (a + b) / 2 }`"
	}
	name, o := x.operatorHead(binary, hint)
	o.postfix = !binary && x.accept("postfix")
	o.F = x.expression()
	if _, isName := Bare(o.F).(*Name); !isName {
		o.Holder = build.Hidden(o.Name)
		x.scope.Vars, x.scope.Operators = append(x.scope.Vars, o.Holder), append(x.scope.Operators, o)
	}
	if binary || o.postfix {
		x.declare(x.scope, name, &Binding{infix: o})
	} else {
		x.declare(x.scope, name, &Binding{prefix: o})
	}
}

const infixMacroShape = "`operator NAME LEVEL 'left function(l, r) { withSyntax a = l, b = r { syntax(…) } }`"

// defineInfixMacro = operatorHead "function" "(" name name ")" "{" withSyntax "}"
func (x *Expander) defineInfixMacro() {
	name, o := x.operatorHead(true, "write "+infixMacroShape)
	x.requireShape(x.meaning(x.peek()).form == formFunction && x.ahead(1).isKind(read.Parens) && x.ahead(2).isKind(read.Braces))
	params := x.names(x.ahead(1), "a parameter's name", "")
	x.requireShape(len(params) == 2)
	o.macro = x.newMacro(name, pattern{})
	x.next += 2
	x.inside(x.take(), func() { x.withSyntax(o.macro, params) })
	x.declare(x.scope, name, &Binding{infix: o})
}

// withSyntax = "withSyntax" { name "=" name [ "," ] } "{" syntax "}"
func (x *Expander) withSyntax(m *macro, params []*Name) {
	for x.requireShape(x.accept("withSyntax")); x.peek().Kind == read.Name; x.accept(",") {
		name := x.take()
		x.requireShape(x.accept("="))
		operand := x.peek().ident()
		x.requireShape(operand == params[0].Ident || operand == params[1].Ident)
		v := variable{id: name.ident()}
		x.next++
		if operand != params[0].Ident {
			v.slot = 1
		}
		m.pattern.variables = append(m.pattern.variables, v)
	}
	x.requireShape(x.peek().isKind(read.Braces))
	x.inside(x.take(), func() { x.syntax(m) })
	x.requireShape(!x.moreStatements())
}

func (x *Expander) requireShape(holds bool) {
	if !holds {
		x.fail(x.peek().Span, "an `operator` of this shape is unsupported", "write "+infixMacroShape)
	}
}

// macroUse reads a macro's name and what its pattern matches.
func (x *Expander) macroUse(m *macro, statement bool) Node {
	start := x.next
	name := x.take()
	matcher := matcher{Expander: x}
	captures, end, ok := matcher.first(m.pattern.elements, x.cursor, false)
	if !ok {
		hint := matcher.explain(m)
		x.fail(name.Span, "this use of "+front.Quote(m.name)+" does not match its pattern", hint)
	}
	x.next = end
	return x.expand(m, captures, x.since(start), statement)
}

// expand parses m's template, filled in, in place of the use at where.
func (x *Expander) expand(m *macro, captures []capture, where Where, statement bool) (n Node) {
	outer := x.use
	x.use = cmp.Or(outer, &use{m.name, where.Span})
	x.depth.expansions++
	if x.depth.expansions >= maxExpansionDepth {
		x.halt(where.Span, fmt.Sprintf("the expansion of %s is nested as deep as the limit of %d", front.Quote(m.name), maxExpansionDepth),
			"a macro has one clause, so one that uses itself never stops")
	}
	result := x.instantiate(m, captures, where.Span)
	switch {
	case !statement:
		n = useOf(where, result, x.asOperand(result))
	case x.atInfix() && !x.atShortFunction():
		n = x.beforeOperator(where, result)
	default:
		n = x.spliced(where, result)
	}
	x.use = outer
	x.depth.expansions--
	return n
}
