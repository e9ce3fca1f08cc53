package expand

import (
	"fmt"
	"slices"

	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/internal/front"
)

// A pattern is a sequence of elements, and the variables that they bind.
type pattern struct {
	elements  []*element
	variables []variable
}

// A variable's capture is in the given slot of a match.
type variable struct {
	id          Ident
	slot, depth int // depth counts the ... that follow it
}

type elementKind uint8

const (
	matchToken elementKind = iota // of this spelling
	matchAny
	matchKind
	matchExpression
	matchClass
	matchGroup
	matchRepeat
	matchList // an expression_list: a repeat, and before it all that it covers
)

// An element matches some terms, and gives a capture for each of its width
// variables in the order in which they are written.
type element struct {
	kind   elementKind
	token  *read.Token
	of     read.Kind // for matchKind and matchGroup
	class  *class
	inner  []*element // of a group; of a repeat, the one element
	width  int
	wanted string // for messages
}

// A class is a named choice of patterns that bind the same variables.
type class struct {
	alternatives []pattern
	order        [][]int // for each alternative, its slot of each variable of the first
}

// defineClass = name "(" literals ")" "{" pattern "}" { "{" pattern "}" }
func (x *Expander) defineClass() {
	const hint = "a class is written `pattern pair(=) { name:identifier = value:expression }`"
	name := x.name("the pattern's name", hint)
	literals, c := x.literals(hint), &class{}
	for c.alternatives == nil || x.peek().isKind(read.Braces) {
		group := x.expectKind(read.Braces, "a pattern in `{ }`", hint)
		if body := (cursor{group: group}); body.peek().is("syntax") && body.ahead(1).isKind(read.Parens) {
			x.fail(group.Span, "a result clause in a `pattern` is unsupported", "use the class's variables in the macro's template instead")
		}
		if !c.add(x.pattern(group, literals)) {
			x.fail(group.Span, "the alternatives of "+front.Quote(name.Name)+" bind different variables", "each needs the same names, with as many `...`")
		}
	}
	x.declare(x.scope, name, &Binding{class: c})
}

// add reports whether p binds the variables of the first alternative.
func (c *class) add(p pattern) bool {
	c.alternatives = append(c.alternatives, p)
	own := byIdent(p.variables)
	var order []int
	for _, v := range c.alternatives[0].variables {
		twin, ok := own[v.id]
		if !ok || twin.depth != v.depth {
			return false
		}
		order = append(order, twin.slot)
	}
	c.order = append(c.order, order)
	return len(order) == len(p.variables)
}

func byIdent(variables []variable) map[Ident]variable {
	index := make(map[Ident]variable, len(variables))
	for _, v := range variables {
		index[v.id] = v
	}
	return index
}

// A patternReader compiles one pattern.
type patternReader struct {
	*Expander
	literals  map[string]bool
	variables []variable
	bound     map[Ident]bool
}

func (x *Expander) pattern(group term, literals map[string]bool) pattern {
	r := patternReader{Expander: x, literals: literals, bound: map[Ident]bool{}}
	elements := r.sequence(group)
	return pattern{elements, r.variables}
}

func (r *patternReader) sequence(group term) (elements []*element) {
	outer := r.depth
	r.inside(group, func() {
		for !r.atEnd() {
			r.descend() // matching recurses for each element
			first := len(r.variables)
			e := r.element()
			for e.width = len(r.variables) - first; r.accept("..."); r.descend() {
				e = &element{kind: matchRepeat, inner: []*element{e}, width: e.width}
				for i := range r.variables[first:] {
					r.variables[first+i].depth++
				}
			}
			elements = append(elements, e)
		}
	})
	r.depth = outer
	return elements
}

func (r *patternReader) element() *element {
	t := r.take()
	switch {
	case t.is("..."):
		r.fail(t.Span, "this `...` has nothing to repeat", "put it after an element of the pattern")
	case t.Kind.IsGroup():
		return &element{kind: matchGroup, of: t.Kind, inner: r.sequence(t), wanted: t.Describe()}
	case t.Kind != read.Name || r.literals[t.Text] && !r.atClass(t):
		return &element{kind: matchToken, token: t.Token, wanted: t.Describe()}
	case t.is("_") && !r.atClass(t):
		return &element{kind: matchAny, wanted: "a token"}
	}
	r.bind(t, "", 0)
	if !r.atClass(t) {
		return &element{kind: matchAny, wanted: "a token"}
	}
	r.next++
	return r.classed(t, r.take())
}

var tokenClasses = map[string]read.Kind{"identifier": read.Name, "number": read.Number, "string": read.String}

// atClass reports whether `:class` follows name. With spaces around it, a colon
// before another name is just a colon.
func (r *patternReader) atClass(name term) bool {
	colon, class := r.peek(), r.ahead(1)
	if !colon.is(":") || !class.isKind(read.Name) {
		return false
	}
	_, known := tokenClasses[class.Text]
	return known || class.is("expression") || class.is("expression_list") || r.meaning(class).class != nil ||
		name.End == colon.Start && colon.End == class.Start && !r.literals[name.Text]
}

func (r *patternReader) classed(name, class term) *element {
	expression := &element{kind: matchExpression, width: 1, wanted: "an expression"}
	if c := r.meaning(class).class; c != nil {
		for _, v := range c.alternatives[0].variables {
			r.bind(name, "_"+v.id.Name, v.depth)
		}
		return &element{kind: matchClass, class: c}
	}
	switch class.Text {
	case "expression":
		return expression
	case "expression_list":
		r.bind(name, "_each_result", 1)
		return &element{kind: matchList, inner: []*element{{kind: matchRepeat, inner: []*element{expression}, width: 1}}}
	case "identifier":
		return &element{kind: matchKind, of: read.Name, wanted: "an identifier"}
	case "number", "string":
		return &element{kind: matchKind, of: tokenClasses[class.Text], wanted: "a " + class.Text}
	}
	builtin := []string{"expression", "expression_list", "identifier", "number", "string"}
	hint := front.DidYouMean(class.Text, slices.Concat(builtin, r.scope.Names(class.mark)))
	if hint == "" {
		hint = fmt.Sprintf("the classes are %v, and those defined above with `pattern`", builtin)
	}
	r.fail(class.Span, "unknown pattern class "+class.Describe(), hint)
	return nil
}

func (r *patternReader) bind(name term, suffix string, depth int) {
	id := Ident{name.Text + suffix, name.mark}
	if r.bound[id] && name.Text != "_" {
		r.fail(name.Span, "the pattern binds "+front.Quote(id.Name)+" twice", "rename one, or list it among the literals")
	}
	for range 1 + len(id.Name)/16 { // classes of classes make long names
		r.Grow(name.Span)
	}
	r.variables, r.bound[id] = append(r.variables, variable{id, len(r.variables), depth}), true
}
