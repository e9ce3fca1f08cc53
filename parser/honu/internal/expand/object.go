package expand

import "hbdbg/parser/honu/internal/read"

// class = "class" name "(" names ")" block
func (x *Expander) class() Node {
	const hint = "a class is defined as `class Box(side) { var n = 0; area() { side * side } }`"
	start := x.next
	x.next++
	name := nameOf(x.take())
	binding := x.Bind(x.scope, name)
	binding.IsClass = true
	params := x.names(x.expectKind(read.Parens, "parameters in `( )`", hint), "a parameter's name", hint)
	body := x.block(x.expectKind(read.Braces, "a body in `{ }`", hint))
	return &Class{x.since(start), binding, params, body}
}

// atClass tells a definition from a use of a variable called class.
func (x *Expander) atClass() bool {
	name := x.ahead(1)
	return x.meaning(x.peek()).form == formClass && name.Kind == read.Name && !x.canFollowVariable(name)
}

// instance = "new" name "(" values ")"
func (x *Expander) instance(start int) Node {
	const hint = "an object is made with `new Box(3)`"
	class := x.name("a class's name", hint)
	args := x.values(x.expectKind(read.Parens, "arguments in `( )`", hint))
	return &New{x.since(start), class, args}
}

// atMethodCall reports whether `->` is next, and calls a method. In a program without
// classes it is left for a macro's pattern to match.
func (x *Expander) atMethodCall() bool {
	if x.meaning(x.peek()).form != formArrow {
		return false
	}
	return !x.unsettled || x.ahead(1).Kind == read.Name && x.ahead(2).isKind(read.Parens) && x.Features().Classes
}

// methodCall = e "->" name "(" values ")"
func (x *Expander) methodCall(object Node, start int) Node {
	const hint = "a method is called as `box->area()`, and a field is read as `box.side`"
	x.next++
	name := x.name("a method's name", hint)
	method := &Method{x.since(start), object, name.Name}
	args := x.values(x.expectKind(read.Parens, "arguments in `( )`", hint))
	return &Call{x.since(start), method, args}
}
