package typed

import (
	"cmp"
	"fmt"
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/build"
	"hbdbg/parser/honu/op"
)

// fit returns n, which has type from and is at span, as a value of the goal's type.
func (c *checker) fit(n parser.Node, from *typ, span parser.Span, g goal) parser.Node {
	span = cmp.Or(g.cast, span)
	if c.fits(from, g.typ) == fitsNever {
		c.Error(span, fmt.Sprintf("expected %s %s, found %s", g.typ, g.purpose, from), misfitAdvice(from, g.typ))
		return n
	}
	return coercion{checker: c, span: span, purpose: g.purpose}.value(n, from, g.typ)
}

func misfitAdvice(from, to *typ) string {
	switch {
	case from == realType && to == intType:
		return "`+`, `-` and `*` work on int alone, and no cast turns a real into one"
	case to.kind == kindParameter || from.kind == kindParameter:
		return "a type parameter could be any type; go through `(obj)` to have it checked at run time"
	case from.kind == kindGeneric && to.kind == kindFunction:
		return "instantiate the generic first, as in `f<int>`"
	}
	return ""
}

// A coercion inserts run-time checks at one place.
type coercion struct {
	*checker
	span       parser.Span // where a check fails, in the function that makes it
	purpose    string
	origin     parser.Span // in the program, if span is not
	inPrologue bool        // where the code may not run, and so must have no stop
}

// variable checks a parameter.
func (c coercion) variable(v *parser.Variable, to *typ) parser.Node {
	n := c.value(build.Get(v), objType, to)
	if to.result == nil && to.kind != kindParameter {
		return n
	}
	return build.Set(v, n)
}

func (c coercion) value(n parser.Node, from, to *typ) parser.Node {
	if c.fits(from, to) == fitsAlways {
		return n
	}
	if to.kind == kindParameter {
		call := &parser.Call{Callee: build.Get(c.checkers[to]), Args: []parser.Node{n}}
		if !c.inPrologue {
			call.Span = c.span
		}
		return call
	}
	if from == objType {
		n = &parser.Apply{Span: c.span, Op: to.check(c.purpose), Args: []parser.Node{n}}
	}
	if to.result == nil {
		return n
	}
	inner := build.Hidden("coerced")
	wrap := c.wrapFunction
	if to.kind == kindGeneric {
		wrap = c.wrapGeneric
	}
	wrapped := build.Block(parser.Span{}, []*parser.Variable{inner}, build.Set(inner, n), wrap(inner, from, to))
	if c.inPrologue {
		return wrapped
	}
	return &parser.Group{Span: c.span, Inner: wrapped} // so that its value shows
}

// wrapper starts a built-in function that stands for a coerced value, and the
// coercion of what it gets by evaluating the text.
func (c coercion) wrapper(to *typ, text string) (fn *parser.Function, inner parser.Span, delayed coercion) {
	cast := "(" + to.result.String() + ") "
	source, whole := build.Source(cast + text)
	origin := cmp.Or(c.origin, c.span)
	purpose := fmt.Sprintf("from what was coerced to %s at %s", to, c.Source.Locate(origin.Start))
	return &parser.Function{Name: "check " + to.String(), Source: source},
		parser.Span{Start: len(cast), End: whole.End},
		coercion{checker: c.checker, span: whole, purpose: purpose, origin: origin}
}

// wrapFunction has the function check its own arguments, and checks its result.
func (c coercion) wrapFunction(inner *parser.Variable, from, to *typ) parser.Node {
	var names []string
	var params []*parser.Variable
	var args []parser.Node
	for i := range to.params {
		v := &parser.Variable{Name: fmt.Sprintf("a%d", i+1), Lexical: true}
		names = append(names, v.Name)
		params = append(params, v)
		args = append(args, build.Get(v))
	}
	fn, span, delayed := c.wrapper(to, "f("+strings.Join(names, ", ")+")")
	fn.Params = append(params, checkedFlag())
	call := &parser.Call{Span: span, Callee: build.Get(inner), Args: append(args, checked(false))}
	fn.Body = &parser.Group{Span: delayed.span, Inner: delayed.value(call, cmp.Or(from.result, objType), to.result)}
	return fn
}

// wrapGeneric coerces each instance of the generic.
func (c coercion) wrapGeneric(inner *parser.Variable, from, to *typ) parser.Node {
	result := objType
	if from != objType {
		result = c.instance(from, to.params)
	}
	fn, span, delayed := c.wrapper(to, "f<…>")
	c.withCheckers(fn, to.params, func() parser.Node {
		instance := c.instantiate(span, build.Get(inner), to.params, delayed.origin)
		return &parser.Group{Span: delayed.span, Inner: delayed.value(instance, result, to.result)}
	})
	return build.Do(op.Generic, fn)
}

// instantiate calls a generic with a checking function for each of args.
func (c *checker) instantiate(span parser.Span, generic parser.Node, args []*typ, origin parser.Span) parser.Node {
	call := &parser.Call{Span: span, Callee: &parser.Apply{Span: span, Op: op.Instantiate(len(args)), Args: []parser.Node{generic}}}
	for _, t := range args {
		call.Args = append(call.Args, c.checkerOf(t, origin))
	}
	return call
}

// checkerOf returns a function that coerces an obj to t.
func (c *checker) checkerOf(t *typ, origin parser.Span) parser.Node {
	if t.kind == kindParameter {
		return build.Get(c.checkers[t])
	}
	source, whole := build.Source("(" + t.String() + ") value")
	value := &parser.Variable{Name: "value", Lexical: true}
	check := coercion{checker: c, span: whole, origin: origin, purpose: "for a type argument given at " + c.Source.Locate(origin.Start)}
	body := &parser.Group{Span: whole, Inner: check.value(build.Get(value), objType, t)}
	return &parser.Function{Name: "check " + t.String(), Params: []*parser.Variable{value}, Body: body, Source: source}
}
