package lower

import (
	"cmp"
	"fmt"
	"slices"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/build"
	"hbdbg/parser/honu/internal/expand"
	"hbdbg/parser/internal/front"
)

// name reads what n means in scope. span is where it is used.
func (l *lowerer) name(n *expand.Name, scope *expand.Scope, span parser.Span) parser.Node {
	b := scope.Lookup(n.Ident)
	if b != nil && b.Var != nil {
		return &parser.Name{Span: span, Var: b.Var}
	}
	if b == nil {
		if c := constant(span, n.Name); c != nil {
			return c
		}
		if IsBuiltin(n.Name) {
			return &parser.Name{Span: span, Var: l.builtinHolder(n.Name)}
		}
	}
	if !l.Borrowed {
		span = n.Span
	}
	l.notVariable(n, b, span)
	return build.Void()
}

func constant(span parser.Span, name string) parser.Node {
	if name == "null" {
		name = "empty"
	}
	return build.Constant(span, name)
}

// assignable returns the variable that n names.
func (l *lowerer) assignable(n *expand.Name) *parser.Variable {
	switch b := l.scope.Lookup(n.Ident); {
	case b != nil && b.Var != nil:
		return b.Var
	case b == nil && IsBuiltin(n.Name):
		l.Complain(n.Span, "cannot assign to the built-in "+front.Quote(n.Name), "define your own with "+front.Quote("var "+n.Name+" = …"))
	case b == nil && !expand.IsLeftOut(n.Name):
		l.Complain(n.Span, front.Quote(n.Name)+" is not defined"+l.inUse(n), cmp.Or(l.advice(n), "define it first, with "+front.Quote("var "+n.Name+" = …")))
	default:
		l.notVariable(n, b, n.Span)
	}
	return build.Hidden(n.Name)
}

func (l *lowerer) notVariable(n *expand.Name, b *expand.Binding, span parser.Span) {
	switch {
	case b == nil && expand.IsLeftOut(n.Name):
		// What follows it would be misread, as x in `val x = 1` is.
		message, hint := expand.Refusal(n.Name)
		l.Halt(span, message, hint)
		front.Bail()
	case b == nil:
		l.Complain(span, front.Quote(n.Name)+" is not defined"+l.inUse(n), l.advice(n))
	case b.IsUnsupported():
		message, hint := expand.Refusal(n.Name)
		l.Complain(span, message, hint)
	case b.Span.Start > span.Start && !l.Borrowed:
		l.Complain(span, fmt.Sprintf("%s is syntax that is not defined until line %d", front.Quote(n.Name), l.Source.LineAt(b.Span.Start)),
			"move the definition up: only the inside of `{ }` can use one further down")
	default:
		l.Complain(span, front.Quote(n.Name)+" is syntax, not a variable", "")
	}
}

// inUse names the macro use that wrote n, if one did.
func (l *lowerer) inUse(n *expand.Name) string {
	if n.Mark == nil || l.Borrowed {
		return ""
	}
	return l.InUse(n.Mark.Expansion.Name, n.Mark.Expansion.Use)
}

var foreignWords = map[string]string{
	"return": "there is no `return`: a function gives the value of its last statement",
	"then":   "a choice is written `if (test) a else b`",
	"elif":   "write `else if`",
	"let":    "write `var`", "const": "write `var`", "def": "write `function`", "lambda": "write `function`",
	"break": "a loop cannot be left early; test a flag, or recurse", "continue": "a round cannot be left early; use `when`",
	"do": "`do` belongs in a `for` or a `fold`", "in": "`in` belongs in a `for` or a `fold`",
	"where": "`where` belongs after the generators of a comprehension",
	"len":   "write `length` or `string_length`", "println": "write `printf(\"~a\\n\", x)`", "display": "write `printf(\"~a\", x)`",
	"this": "within a class, its fields and methods are used by their names", "self": "within a class, its fields and methods are used by their names",
	"cons": "write `a :: b`", "list": "write `[a, b]`", "nil": "write `[]`",
}

func (l *lowerer) advice(n *expand.Name) string {
	if macro, hidden := l.scope.Hides(n.Name); hidden && n.Mark == nil {
		return fmt.Sprintf("the %s that %s binds is its own; pass the name in through the pattern", front.Quote(n.Name), front.Quote(macro))
	}
	if n.Mark != nil && l.scope.Lookup(expand.Ident{Name: n.Name}) != nil {
		return "a template sees the names around its macro's definition, not around its use"
	}
	candidates := slices.Concat(l.scope.Names(n.Mark), builtinNames())
	return cmp.Or(foreignWords[n.Name], front.DidYouMean(n.Name, candidates))
}
