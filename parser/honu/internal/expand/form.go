package expand

import (
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/honu/op"
	"hbdbg/parser/internal/front"
)

// form reads built-in syntax where an operand is expected.
func (x *Expander) form(f form) Node {
	start := x.next
	t := x.take()
	switch f {
	case formIf, formWhen:
		return x.choice(start, f == formIf)
	case formCond:
		if x.atEnd() || x.peek().is(";") { // as when a template repeats no clauses
			return x.block(t)
		}
		return x.cond(start)
	case formWhile:
		test := x.expression()
		body := x.block(x.expectKind(read.Braces, "a body in `{ }`", "a loop is written `while n > 0 { n -= 1 }`"))
		return &While{x.since(start), test, body}
	case formFor, formFold:
		return x.loop(start, f == formFold)
	case formFunction:
		if x.peek().Kind != read.Name {
			return x.function(start, "")
		}
	case formNew:
		return x.instance(start)
	case formClass:
		if x.peek().Kind != read.Name {
			x.expected("the class's name", "a class is defined as `class Box(side) { … }`")
		}
	case formElse:
		x.fail(t.Span, "this `else` belongs to no `if` or `cond`", "there is no `;` before the `else` of an `if`, and `when` takes none")
	case formUnsupported:
		x.unsupported(t, t.Text)
	}
	x.fail(t.Span, "a definition with "+front.Quote(t.Text)+" cannot be part of an expression", "make it a statement of its own, or put `{ }` around it and its uses")
	return nil
}

// choice = "if" "(" test ")" e [ "else" e ] | "when" "(" test ")" e
func (x *Expander) choice(start int, takesElse bool) Node {
	const hint = "a choice is written `if (test) a else b`"
	test := x.enclosed(x.expectKind(read.Parens, "a test in `( )`", hint), hint)
	clauses := []Clause{{test, x.expression()}}
	if takesElse && !x.ahead(1).is(":") && x.accept("else") {
		clauses = append(clauses, Clause{Body: x.expression()})
	}
	return &Choice{x.since(start), clauses}
}

// cond = "cond" { ( test | "else" ) ":" e [ "," ] }
func (x *Expander) cond(start int) Node {
	var clauses []Clause
	for {
		end := x.next
		if clauses != nil {
			x.accept(",")
		}
		x.skipSpareCommas()
		test, ok := x.condTest()
		if !ok && clauses == nil {
			x.expression()
			x.expected("`:`", "a cond is written `cond test: a, else: b`")
		} else if !ok {
			x.next = end
			return &Choice{x.since(start), clauses}
		}
		clauses = append(clauses, Clause{test, x.expression()})
	}
}

// condTest reads a test and its colon, if they are next.
func (x *Expander) condTest() (test Node, ok bool) {
	if x.peek().is("else") && x.ahead(1).is(":") {
		x.next += 2
		return nil, true
	}
	o := x.try(x.cursor)
	if o.node == nil || !x.ahead(o.end-x.next).is(":") {
		return nil, false
	}
	x.next = o.end + 1
	if assignment, ok := Bare(o.node).(*Operation); ok && assignment.Operator.Effect == Assigns {
		return &Operation{o.node.At(), builtinSyntax["=="].infix, assignment.Args}, true
	}
	return o.node, true
}

// loop = ( "for" | "fold" { name "=" e [ "," ] } ) generators "do" e
func (x *Expander) loop(start int, folds bool) Node {
	hint, n := "a loop is written `for x in items do e`", &Iteration{}
	var bound []*Name
	if folds {
		hint = "a fold is written `fold sum = 0, x in items do sum + x`"
		for more := true; more; more = x.atCarry() {
			carry := x.binder(hint, "=", "=")
			n.Carries, bound = append(n.Carries, carry), append(bound, carry.Name)
			x.accept(",")
			x.skipSpareCommas()
		}
	}
	first := x.next
	for more := true; more; more = !x.accept("do") {
		if n.Generators != nil && !x.accept(",") && !x.ahead(1).is("in") && !x.ahead(1).is("=") {
			x.expected("`do`", hint)
		}
		g := x.binder(hint, "in", "=")
		n.Generators, bound = append(n.Generators, g), append(bound, g.Name)
		n.Head, n.Clauses = x.since(start), x.since(first)
	}
	restore := x.shadow(bound...)
	n.Body = x.expression()
	restore()
	n.Where = x.since(start)
	return n
}

// atCarry reports whether a further `name = e` of a fold is carried. It is a generator
// instead if it is the last, or a range, or if nothing could give several values.
func (x *Expander) atCarry() bool {
	if !x.ahead(1).is("=") || !x.Features().Values {
		return false
	}
	o := x.try(x.cursor.movedTo(x.next + 2))
	if bounds, ok := o.node.(*Operation); o.node == nil || ok && bounds.Operator.Code == op.Range {
		return false
	}
	return !x.ahead(o.end - x.next).is("do")
}

// binder = name ( link | other ) e
func (x *Expander) binder(hint, link, other string) Binder {
	name := x.name("a variable's name", hint)
	if !x.accept(other) {
		x.expect(link, hint)
	}
	return Binder{name, x.expression()}
}

// list = "[" values "]" | "[" e ":" clauses "]"
func (x *Expander) list(group term) (n Node) {
	where := between(group, group)
	x.inside(group, func() {
		if !x.moreItems() {
			n = &List{Where: where}
			return
		}
		restore := x.shadow(likelyBinders(group.items())...)
		first := x.value()
		if x.accept(":") {
			n = x.comprehension(where, first)
		} else {
			x.accept(",")
			n = &List{where, x.moreValues([]Node{first})}
		}
		restore()
	})
	return n
}

// likelyBinders looks ahead for the variables of a comprehension, which are
// used before they are bound.
func likelyBinders(items termList) (names []*Name) {
	colon := false
	for i := range items.len() - 1 {
		t, next := items.at(i), items.at(i+1)
		colon = colon || t.is(":")
		if colon && t.isKind(read.Name) && (next.is("<-") || next.is("=")) {
			names = append(names, nameOf(t))
		}
	}
	return names
}

// comprehension = { ( name ( "<-" | "=" ) e | "where" e ) [ "," ] }
func (x *Expander) comprehension(where Where, element Node) Node {
	const hint = "a comprehension is written `[x * x: x <- items, where x > 0]`"
	n, first := &Iteration{Where: where, Collects: true, Body: element}, x.next
	for x.moreItems() || n.Generators == nil {
		if n.Generators != nil && x.accept("where") {
			n.Filters = append(n.Filters, x.expression())
		} else {
			n.Generators = append(n.Generators, x.binder(hint, "<-", "="))
			n.Clauses = x.since(first)
		}
		x.accept(",")
	}
	return n
}
