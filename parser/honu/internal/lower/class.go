package lower

import (
	"slices"
	"strconv"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/build"
	"hbdbg/parser/honu/internal/expand"
	"hbdbg/parser/honu/op"
)

// class defines a function that makes an object. Fields are kept in the object, and
// methods are closures over it. It is in a variable that only the debugger can name.
func (l *lowerer) class(n *expand.Class) parser.Node {
	leave := l.enter()
	l.functions++
	c := constructor{
		this:  &parser.Variable{Name: "this", Lexical: true},
		shape: &op.Class{Name: n.Binding.Var.Name},
	}
	for _, param := range n.Params {
		c.params = append(c.params, l.Bind(l.scope, param).Var)
	}
	statements := c.withoutMethods(l.Open(n.Body, l.scope))
	c.nameMembers()
	fn := &parser.Function{Span: n.Span, Name: c.shape.Name, Class: true}
	for _, field := range c.params {
		fn.Params = append(fn.Params, build.Hidden(field.Name))
	}

	body := l.prepare(l.scope.Vars[len(c.params):])
	var operands []parser.Node
	for _, method := range c.methods {
		body = append(body, build.Set(method.Binding.Var, l.method(method, c.this)))
		operands = append(operands, build.Get(method.Binding.Var))
	}
	for _, method := range c.methods {
		delete(l.pending, method.Binding.Var)
	}
	for _, param := range fn.Params {
		operands = append(operands, build.Get(param))
	}
	body = append(body, build.Set(c.this, build.Do(c.shape, operands...)))
	body = append(body, l.statements(statements, false)...)
	fn.Body = build.Block(n.Body.Span, append([]*parser.Variable{c.this}, l.scope.Vars...), append(body, build.Get(c.this))...)
	leave()
	delete(l.pending, n.Binding.Var)
	return &parser.Assign{Span: n.Span, Var: n.Binding.Var, Value: fn, Void: true}
}

// method always captures its object, so that all fields are in the debugger's sight.
func (l *lowerer) method(n method, this *parser.Variable) parser.Node {
	if len(n.within) > 0 {
		use, inner := n.within[0], method{n.Define, n.within[1:]}
		return &parser.Group{Macro: use.Macro, Inner: l.expanding(use.Span, func() parser.Node { return l.method(inner, this) })}
	}
	written, _ := n.Function()
	fn := l.function(written)
	fn.Hoisted = true
	build.Prepend(fn, build.Get(this))
	return fn
}

// A constructor is what is known of a class as it is lowered.
type constructor struct {
	this         *parser.Variable
	shape        *op.Class
	params, vars []*parser.Variable
	methods      []method
}

// A method is a definition, and the macro uses that wrote it, from the outermost.
type method struct {
	*expand.Define
	within []*expand.Splice
}

// withoutMethods collects the members that statements define, and returns those that
// run in order.
func (c *constructor) withoutMethods(statements []expand.Node, within ...*expand.Splice) (rest []expand.Node) {
	for _, statement := range statements {
		switch n := statement.(type) {
		case *expand.Define:
			if _, isMethod := n.Function(); isMethod {
				c.methods = append(c.methods, method{n, within})
				continue
			}
			c.vars = append(c.vars, n.Binding.Var)
		case *expand.Unpack:
			for _, b := range n.Bindings {
				c.vars = append(c.vars, b.Var)
			}
		case *expand.Splice:
			n.Body = c.withoutMethods(n.Body, append(slices.Clip(within), n)...)
			if len(n.Body) == 0 {
				continue
			}
		}
		rest = append(rest, statement)
	}
	return rest
}

// nameMembers completes the shape, and makes the fields' variables stand for its items.
func (c *constructor) nameMembers() {
	var methods []*parser.Variable
	for _, method := range c.methods {
		methods = append(methods, method.Binding.Var)
	}
	fields := slices.Concat(c.params, c.vars)
	names := memberNames(fields)
	c.shape.Params, c.shape.Vars = names[:len(c.params)], names[len(c.params):]
	c.shape.Methods = memberNames(methods)
	for i, v := range fields {
		v.Field = &parser.Field{Of: c.this, Name: names[i], Get: op.Field(names[i]), Set: op.SetField(names[i])}
	}
}

// memberNames returns what members are called from outside. One that a macro made up is
// numbered, and so out of reach, if the user's or an earlier one has its name.
func memberNames(members []*parser.Variable) []string {
	uses := map[string]int{}
	for _, v := range members {
		if v.Macro == nil {
			uses[v.Name]++
		}
	}
	names := make([]string, len(members))
	for i, v := range members {
		names[i] = v.Name
		if v.Macro == nil {
			continue
		}
		uses[v.Name]++
		if uses[v.Name] > 1 {
			names[i] += "@" + strconv.Itoa(uses[v.Name])
		}
	}
	return names
}

func (l *lowerer) instance(n *expand.New) parser.Node {
	return &parser.Call{Span: n.Span, Callee: l.checkedCallee(n.Class, op.Callee{New: true}), Args: l.exprs(n.Args...)}
}

// checkedCallee reads a name and checks its value, and leaves the name on show.
func (l *lowerer) checkedCallee(name *expand.Name, check op.Callee) parser.Node {
	callee := l.name(name, l.scope, name.Span)
	if read, ok := callee.(*parser.Name); ok {
		read.Span = parser.Span{}
	}
	return &parser.Group{Inner: build.Do(check, callee)}
}
