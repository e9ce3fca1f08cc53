package expand

import (
	"strings"

	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/internal/front"
)

// loosest is below every level, as those have no sign.
const loosest = -1

func (x *Expander) expression() Node { return x.operation(loosest, false) }

// value reads an argument, a list item or an initialiser.
func (x *Expander) value() Node {
	if !x.atShortFunction() {
		return x.expression()
	}
	start := x.next
	return x.continued(x.function(start, x.take().Text), start, loosest, false)
}

// operation reads the operand of an operator of the given level. If it is a
// whole statement, a macro may turn it into several.
func (x *Expander) operation(level float64, statement bool) Node {
	x.descend()
	start := x.next
	n := x.continued(x.operand(statement), start, level, statement)
	x.ascend()
	return n
}

// continued reads what follows left, which began at start.
func (x *Expander) continued(left Node, start int, level float64, statement bool) Node {
	for IsExpression(left) && !x.atEnd() {
		if longer := x.suffix(left, start); longer != nil {
			left = longer
			continue
		}
		o := x.infixOperator(x.peek())
		if o == nil || o.level < level || o.level == level && !o.right {
			break
		}
		left = x.infix(o, left, start, statement)
	}
	return left
}

// operator returns t in one of its roles. A sign that is redefined in one role
// keeps its built-in meaning in the other.
func (x *Expander) operator(t term, role func(Binding) *Operator) *Operator {
	o := role(x.meaning(t))
	if builtin := builtinSyntax[t.Text]; o == nil && builtin != nil && t.isKind(read.Sign) {
		return role(*builtin)
	}
	return o
}

// prefix returns t as an operator before its operand. A postfix one may stand
// there too, unless its sign has a built-in meaning there.
func (x *Expander) prefix(t term) *Operator {
	return x.operator(t, func(b Binding) *Operator {
		if b.infix != nil && b.infix.postfix && !isPrefixSign(t) {
			return b.infix
		}
		return b.prefix
	})
}

func isPrefixSign(t term) bool {
	builtin := builtinSyntax[t.Text]
	return t.Kind == read.Sign && builtin != nil && builtin.prefix != nil
}

func (x *Expander) infixOperator(t term) *Operator {
	return x.operator(t, func(b Binding) *Operator { return b.infix })
}

// atInfix reports whether an operator that follows its operand is next.
func (x *Expander) atInfix() bool {
	return x.peek().is(".") || x.atMethodCall() || x.infixOperator(x.peek()) != nil
}

// suffix reads a call, an index, a field or a method call, if one is next.
func (x *Expander) suffix(left Node, start int) Node {
	switch t := x.peek(); {
	case t.isKind(read.Parens):
		args := x.values(x.take())
		return &Call{x.since(start), left, args}
	case t.isKind(read.Brackets):
		index := x.enclosed(x.take(), "an index is one expression; to start a list here, end the statement before it with `;`")
		return &Index{x.since(start), left, index}
	case x.accept("."):
		name := x.name("a field's name", "")
		return &Field{x.since(start), left, name.Name}
	case x.atMethodCall():
		return x.methodCall(left, start)
	}
	return nil
}

func (x *Expander) infix(o *Operator, left Node, start int, statement bool) Node {
	at := x.next
	sign := x.take()
	switch {
	case o.postfix:
		return x.applied(o, sign, start, left)
	case o.Effect == Abstracts:
		return x.arrow(o, left, start)
	}
	right := x.operation(o.level, false)
	if o.macro == nil {
		return x.applied(o, sign, start, left, right)
	}
	operands := []capture{x.captured(x.cursor, left, start, at), x.captured(x.cursor, right, at+1, x.next)}
	return x.expand(o.macro, operands, x.since(start), statement)
}

func (x *Expander) applied(o *Operator, sign term, start int, args ...Node) Node {
	if o.F != nil {
		return &Custom{x.since(start), between(sign, sign), o, args}
	}
	return &Operation{x.since(start), o, args}
}

// arrow reads the body of `x => e`.
func (x *Expander) arrow(o *Operator, left Node, start int) Node {
	param, ok := Bare(left).(*Name)
	if !ok {
		hint := "`=>` binds loosest of all, so put the function in parentheses: `(x => x + 1)`"
		if _, curried := left.(*Function); curried {
			hint = "`=>` groups to the left, so put the inner function in parentheses: `x => (y => x + y)`"
		}
		x.fail(left.At().Span, "only one name can come before `=>`", hint)
	}
	restore, unsettled := x.shadow(param), x.unsettled
	x.unsettled = true
	body := x.operation(o.level, false)
	x.unsettled = unsettled
	restore()
	return &Function{x.since(start), "", []*Name{param}, body}
}

// enclosed reads a group that holds one expression.
func (x *Expander) enclosed(group term, hint string) (n Node) {
	x.inside(group, func() {
		if x.atEnd() {
			x.expected("an expression", hint)
		}
		n = x.expression()
		x.expectEnd(hint)
	})
	return n
}

// values reads a group of arguments.
func (x *Expander) values(group term) (items []Node) {
	x.inside(group, func() { items = x.moreValues(nil) })
	return items
}

func (x *Expander) moreValues(items []Node) []Node {
	for x.moreItems() {
		items = append(items, x.value())
		x.accept(",")
	}
	return items
}

// moreItems reports whether a list goes on.
func (x *Expander) moreItems() bool {
	x.skipSpareCommas()
	return !x.atEnd()
}

// skipSpareCommas skips those that a template leaves beside an empty repeat.
func (x *Expander) skipSpareCommas() {
	for x.peek().mark != nil && x.accept(",") {
	}
}

// startsOperand tells cheaply that there is no point in parsing from t.
func (x *Expander) startsOperand(t term) bool {
	switch {
	case t.parsed != nil:
		return true
	case t.Kind == read.Sign:
		return x.prefix(t) != nil
	case t.Kind == read.Punctuation:
		return t.isQuote()
	}
	f := x.meaning(t).form
	return t.Kind != read.End && f != formElse && !f.isDefinition()
}

func (x *Expander) operand(statement bool) Node {
	start, t := x.next, x.peek()
	if o := x.prefix(t); o != nil && !(o.postfix && x.ahead(1).is("=>")) {
		x.next++
		operand := x.operation(o.level, false)
		return x.applied(o, t, start, operand)
	}
	switch {
	case t.parsed != nil:
		return &Argument{between(x.take(), t), t.parsed}
	case t.Kind == read.Name:
		return x.named(statement)
	case t.Kind == read.Number || t.Kind == read.String:
		return &Literal{between(x.take(), t), t.Kind, t.Text}
	case t.Kind == read.Parens:
		return &Paren{between(x.take(), t), x.enclosed(t, "parentheses hold one expression; use `{ }` for several, and `[ ]` for a list")}
	case t.Kind == read.Brackets:
		return x.list(x.take())
	case t.Kind == read.Braces:
		return x.block(x.take())
	case t.isQuote():
		return x.quoted()
	case x.meaning(t).form == formUnsupported:
		x.unsupported(t, t.Text)
	}
	x.expected("an expression", x.strayHint())
	return nil
}

// quoted reads a symbol, or a number or a string, which a quote leaves as it is.
func (x *Expander) quoted() Node {
	start := x.next
	quote := x.take()
	t := x.take()
	if t.Kind != read.Name && t.Kind != read.Number && t.Kind != read.String {
		x.fail(quote.Span, "quoting anything but a name, a number or a string is unsupported", "a symbol is written `'name`, and a list `[1, 2]`")
	}
	return &Literal{x.since(start), t.Kind, t.Text}
}

// strayHint advises on the next token, which cannot start an operand.
func (x *Expander) strayHint() string {
	t := x.peek()
	if x.next > 0 {
		if before := x.ahead(-1); before.End == t.Start && foreignSigns[before.Text+t.Text] != "" {
			return foreignSigns[before.Text+t.Text]
		}
	}
	return strayAdvice[t.Text]
}

// foreignSigns are those of other languages, which read as two tokens.
var foreignSigns = map[string]string{
	"**": "a power is written `x ^ 2`", "<>": "write `!=`", "%=": "write `x = x % n`", "=<": "write `<=`",
}

var strayAdvice = map[string]string{
	"<-":  "`<-` belongs in a comprehension; to compare with a negative number, write `< -`",
	":=":  "write `=`",
	":":   "`:` belongs in a `cond` or a comprehension",
	"->":  "`->` calls a method of the object before it; a function is written `x => x + 1`",
	"...": "`...` belongs in a macro's pattern or template",
	"$":   "`$` belongs in a macro's template",
	"=":   "compare with `==`",
	".":   "a number needs a digit on each side of its point",
}

// named reads an operand that starts with a name.
func (x *Expander) named(statement bool) Node {
	t := x.peek()
	switch b := x.meaning(t); {
	case x.ahead(1).is("=>") && b.macro == nil:
	case b.form.mayBeVariable() && x.unsettled && x.canFollowVariable(x.ahead(1)):
	case b.macro != nil:
		return x.macroUse(b.macro, statement)
	case b.form != formNone:
		return x.form(b.form)
	case b.infix != nil:
		x.expected("an expression", front.Quote(t.Text)+" is an operator, which needs an operand before it")
	case t.is("define") && strings.HasPrefix(x.Source.Text[t.Start:], "define-honu-syntax"):
		x.unsupported(t, "define-honu-syntax")
	}
	return nameOf(x.take())
}
